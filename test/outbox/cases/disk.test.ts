// Edits on a disk that is shared, full or damaged.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { fileIo } from '../../../host/kits/CoreFileKit';
import { entries, FOLDERS } from '../../../host/kits/files/disk';
import { loadLibrary } from '../../simulation/library';
import { change, column, type Device, deviceWith, done, inBothKinds, lib, pass } from './Device';

const FIELDS = { id: 0, text: '', done: false };
const rows = () => [1, 2].map((id) => ({ id, text: 'old', done: false }));
const photo = (size: number) => Uint8Array.from({ length: size }, (_, index) => index % 251);

const UPLOADS: Record<string, (notes: any, note: any, bytes: Uint8Array) => Promise<any>> = {
  photo: (notes, note, bytes) => notes.putBytes(note, 'photo', bytes, 'image/jpeg'),
  form: (notes, note, bytes) =>
    notes.perform(note, { method: 'POST', path: '/notes/{id}/form', body: new lib.Multipart().file('photo', bytes, 'a.jpg') }),
};

inBothKinds('two accounts of one user on one storage', (kind) => {
  it("keep each other's edits, or the second is refused clearly", async () => {
    const device = await deviceWith(kind, FIELDS, rows());
    const list = await device.list();
    device.online = false;
    await change(device.collection(), list.data[0], { text: 'first' });
    const first = device.account;
    let refusal = '';
    try {
      device.account = device.newAccount();
      const result = await change(device.collection(), (await device.list()).data[0], { done: true });
      refusal = result.reason;
    } catch (error: any) {
      refusal = error.message;
    }
    const second = device.account;
    device.account = first;
    await change(device.collection(), list.data[0], { text: 'first again' });
    await done(second.close());
    await device.start();
    await device.goOnline();
    if (refusal !== '') assert.match(refusal, /already open|another account/i);
    assert.deepEqual(device.server.notes[0], { id: 1, text: 'first again', done: refusal === '' });
  });

  it('can follow one another with no wait for the first to close', async () => {
    const device = await deviceWith(kind, FIELDS, rows());
    const list = await device.list();
    device.online = false;
    void device.collection().update(Object.assign(list.data[0], { text: 'first' }));
    void device.account.close();
    device.account = device.newAccount();
    await device.goOnline();
    assert.equal(device.server.notes[0].text, 'first');
  });
});

describe('a disk that fills', () => {
  const ROOM = 1_000_000;
  const used = () => [...entries.values()].reduce((sum, { bytes }) => sum + (bytes?.length ?? 0), 0);
  /** As on a device, a write takes what fits, and reports fewer bytes. */
  const write = (fd: number, data: ArrayBuffer) => (fileIo as any).write(fd, data.slice(0, Math.max(0, ROOM - used())));
  const smallFileIo = new Proxy({}, { get: (_, name) => (name === 'write' ? write : (fileIo as any)[name]) });

  async function start(): Promise<[Device, object]> {
    entries.clear();
    const { FileStorage } = await loadLibrary(undefined, { CoreFileKit: { fileIo: smallFileIo } });
    const device = await deviceWith('V2', FIELDS, rows());
    const options = { get storage() { return new FileStorage(FOLDERS.filesDir); } };
    return [await device.start(options), options];
  }

  for (const [name, upload] of Object.entries(UPLOADS)) {
    it(`during a ${name} of 3 MB has nothing of it left once the problem is discarded`, async () => {
      const [device, options] = await start();
      const [note] = (await device.list()).data;
      const { state, problem } = await done(upload(device.collection(), note, photo(3_000_000)));
      assert.equal(state, 'refused');
      await done(problem.discard());
      await device.start(options);
      assert.ok(used() < 10_000, `${used()} bytes are in ${[...entries.keys()]}`);
      assert.equal((await change(device.collection(), (await device.list()).data[1], { text: 'mine' })).state, 'saved');
    });
  }

  it('has nothing left of a photo whose writing was cut short by a kill', async () => {
    const [device, options] = await start();
    const [note] = (await device.list()).data;
    device.online = false;
    await done(UPLOADS.photo(device.collection(), note, photo(900_000)));
    await done(device.account.close());
    // The disk as it was before the photo had its name, and before its edit was stored.
    for (const [path, entry] of [...entries].filter(([each]) => each.includes('/edits/'))) {
      entries.delete(path);
      if (entry.bytes!.length > 900_000) entries.set(`${path}.part`, entry);
    }
    await device.start(options);
    await pass(1000);
    assert.ok(used() < 10_000, `${used()} bytes are in ${[...entries.keys()]}`);
  });
});

describe('a waiting file', () => {
  for (const [name, upload] of Object.entries(UPLOADS)) {
    for (const [at, length] of [[70_000, 4096], [150_001, 1], [-1, 1]]) {
      it(`is set aside if ${length} bytes of the ${name} are damaged at ${at}`, async () => {
        const device = await deviceWith('V2', FIELDS, rows());
        const [first, second] = (await device.list()).data;
        device.online = false;
        await done(upload(device.collection(), first, photo(200_000)));
        await change(device.collection(), second, { text: 'mine' });
        await done(device.account.close());
        const { bytes } = [...device.disk.files.values()].find((file) => file.bytes.length > 200_000);
        const start = at < 0 ? bytes.length + at : at;
        bytes.fill(255, start, start + length);
        await device.start();
        await device.goOnline();
        assert.deepEqual([device.sent, column(device.outbox.setAside, 'reason')], [['PUT /notes/2'], ['damaged']]);
        assert.equal(device.problem.kind, 'refused');
      });
    }
  }
});
