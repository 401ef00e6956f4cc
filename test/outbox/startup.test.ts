// What an account reads, holds and asks of the system, apart from its requests.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { change, column, type Device, deviceWith, done, lib, MINUTES, pass, sleep } from './cases/Device';
import { json } from './cases/Server';

const MEGABYTE = 1_000_000;
const start = (count: number) =>
  deviceWith('V2', { id: 0, text: '' }, Array.from({ length: count }, (_, index) => ({ id: index + 1, text: 'old' })));

/** The size of each file that is read from now on. */
function watchReads({ disk }: Device) {
  const sizes: number[] = [];
  const read = disk.read.bind(disk);
  disk.read = (path: string) => read(path).then((bytes: any) => (bytes && sizes.push(bytes.length), bytes));
  return sizes;
}

it('reads no unsent photo until it is shown, and holds it no longer', async () => {
  setFlagsFromString('--expose-gc');
  const collect = (globalThis as any).gc ?? runInNewContext('gc');
  const device = await start(20);
  const { data } = await device.list();
  device.online = false;
  for (const note of data) await done(device.collection().putBytes(note, 'photo', new Uint8Array(MEGABYTE).fill(note.id), 'image/png'));
  const sizes = watchReads(device);
  await device.start();
  assert.equal((await device.list()).data.length, 20);
  assert.ok(sizes.reduce((sum, size) => sum + size) < 2 * MEGABYTE, `${sizes}`);

  const show = async () => {
    const photo = new lib.BytesQueryV2(device.account, '/notes/7/photo');
    photo.start();
    await pass();
    assert.deepEqual([photo.status, photo.data.length, photo.data[0]], ['success', MEGABYTE, 7]);
    // Until it is read, V8's stack trace of the failed fetch holds the query.
    void photo.error?.stack;
    photo.stop();
    return new WeakRef(photo.data);
  };
  const shown = await show();
  for (let round = 0; round < 5; round++) {
    await pass();
    await new Promise(setImmediate);
    collect();
  }
  assert.ok(shown.deref() === undefined, 'it is still in memory');
});

it("reads one file of remembered records for a list, and none of another collection's", async () => {
  const device = await start(2);
  await device.list();
  device.account.receiveDeletion('/notes', 1);
  device.account.receiveAll('/others', device.Note, Array.from({ length: 1000 }, (_, index) => ({ id: index + 10, text: 'other' })));
  device.online = false;
  const sizes = watchReads(device);
  await device.start();
  assert.deepEqual(sizes, []);
  const list = new lib.ListQueryV2(device.account, '/notes', device.Note);
  const shown: number[][] = [];
  list.onData((rows: any[]) => rows.length > 0 && shown.push(column(rows, 'id')));
  list.start();
  await pass();
  assert.deepEqual([shown, sizes.length, sizes.every((size) => size < 1000)], [[[2]], 2, true]);
});

it('lets a new reply outrank a remembered record, after the time was set back', async () => {
  const device = await start(1);
  device.account.receive('/notes', device.Note, { id: 1, text: 'pushed' });
  await done(device.account.close());
  const read = device.disk.read.bind(device.disk);
  device.disk.read = (path: string) => sleep(path.endsWith('.known') ? 20 : 0).then(() => read(path));
  const { now } = Date;
  Date.now = () => now() - 60 * MINUTES;
  await device.start();
  assert.deepEqual(column(await device.list(), 'text'), ['old']);
});

it('keeps the app awake while an edit is stored or sent, and not while it waits', async () => {
  const device = await start(1);
  let holders = 0;
  await device.start({ signals: { listen: () => () => {}, keepAwake: () => (holders++, () => holders--) } });
  const [note] = (await device.list()).data;
  const awake: boolean[] = [];
  const write = device.disk.write.bind(device.disk);
  device.disk.write = (path: string, bytes: any) => (path.endsWith('.record') && awake.push(holders > 0), write(path, bytes));
  device.online = false;
  await change(device.collection(), note, { text: 'mine' });
  assert.equal(holders, 0);
  device.between = ({ method }, serve) => method === 'PUT' && sleep(8000).then(() => (awake.push(holders > 0), serve()));
  await device.goOnline();
  await pass(MINUTES);
  assert.deepEqual([device.outbox.state, holders, awake.length > 2, awake.includes(false)], ['saved', 0, true, false]);
});

it('needs a sign-in after a read has met 401, until one comes through', async () => {
  const device = await start(1);
  device.between = () => json(401, {});
  const list = await device.list();
  assert.equal(device.outbox.needsSignIn, true);
  device.between = () => undefined;
  await done(list.refetch());
  assert.equal(device.outbox.needsSignIn, false);
});
