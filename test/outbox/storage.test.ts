import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { pack, unpack } from '../../hydrant/src/main/ets/core/storage/frame';
import { lib, loaded, newPoint, newProject, png, started, until, useSurvey } from '../query/support';

const survey = useSurvey();
const notes = (points: any[]) => [...points].map((point) => point.note);

async function twoWaitingEdits() {
  const roof = await survey.roof(2);
  roof.phone.online = false;
  await roof.points.update(Object.assign(roof.list.data[0], { note: 'harmed' }));
  await roof.points.update(Object.assign(roof.list.data[1], { note: 'spared' }));
  await roof.phone.account.close();
  const [name, file] = [...roof.phone.files()].find(([, { bytes }]) => Buffer.from(bytes).includes('harmed'))!;
  return { ...roof, name, file };
}

async function withLaterLayout(text: string) {
  const { head, content } = await unpack(new Uint8Array(Buffer.from(text)));
  return Buffer.from(await pack({ owner: head.owner, layout: 99 }, content)).toString();
}

describe('a stored edit', () => {
  const harms: [string, string, (text: string) => string | Promise<string>][] = [
    ['is cut off', 'damaged', (text) => text.slice(0, -20)],
    ['is empty', 'damaged', () => ''],
    ['has a changed letter', 'damaged', (text) => text.replace('harmed', 'harmad')],
    ['comes from a later release', 'newer', (text) => text.replace('"format":2', '"format":3')],
    ['has a later layout', 'newer', withLaterLayout],
  ];
  for (const [name, reason, harm] of harms) {
    it(`that ${name} is set aside and reported until dismissed, and the others are sent`, async () => {
      const { phone, file, show, onServer } = await twoWaitingEdits();
      const bytes = (file.bytes = new Uint8Array(Buffer.from(await harm(Buffer.from(file.bytes).toString()))));
      phone.online = true;
      await phone.launch().sync();
      await phone.restart();
      const { outbox } = await show(phone);
      assert.deepEqual([...outbox.setAside].map((each) => [each.reason, each.heldEdits]), [[reason, true]]);
      assert.deepEqual(await phone.disk.read(outbox.setAside[0].path), bytes);
      assert.deepEqual(notes(await onServer()), [null, 'spared']);

      await outbox.dismissSetAside();
      await phone.restart();
      assert.equal((await show(phone)).outbox.setAside.length, 0);
      assert.ok([...phone.files().values()].some((each) => each.bytes === bytes), 'the file is still there');
    });
  }

  it('that cannot be read for now is reported, not overwritten, and sent later', async (t) => {
    const { phone, name, show, onServer } = await twoWaitingEdits();
    const read = phone.disk.read.bind(phone.disk);
    const broken = t.mock.method(phone.disk, 'read', (path: string) => (path === name ? Promise.reject(new Error('I/O')) : read(path)));
    phone.launch();
    const { outbox, list, points } = await show(phone);
    assert.equal(outbox.setAside[0].reason, 'unreadable');
    await points.update(Object.assign(list.data[0], { flowCoefficient: 1 }));
    broken.mock.restore();
    await phone.account.close();
    phone.online = true;
    await phone.launch().sync();
    assert.deepEqual((await onServer()).map((point: any) => [point.note, point.flowCoefficient]), [['harmed', 1], ['spared', 0.5]]);
  });

  it('keeps long integers exact', async () => {
    const { phone, list, points, other, path } = await survey.roof(1);
    phone.online = false;
    list.data[0].attributes.set('serial', 9007199254740993n);
    await points.update(list.data[0]);
    await phone.account.close();
    phone.online = true;
    await phone.launch().sync();
    assert.match((await other.get(path)).text, /"serial":9007199254740993\b/);
  });

  it('keeps its place in the order when the clock is set back', async (t) => {
    const { phone, points, show, onServer } = await survey.roof(0);
    phone.online = false;
    await points.create(newPoint('first'));
    const now = Date.now;
    t.mock.method(Date, 'now', () => now() - 86_400_000);
    await phone.restart();
    await (await show(phone)).points.create(newPoint('second'));
    phone.online = true;
    await phone.account.sync();
    assert.deepEqual(notes(await onServer()), ['first', 'second']);
  });
});

describe('stored reads', () => {
  it('are set aside and fetched again when damaged', async () => {
    const { phone, show } = await survey.roof(2);
    await phone.account.close();
    phone.files().forEach((file) => (file.bytes = file.bytes.slice(0, -1)));
    phone.launch();
    const { list, outbox } = await show(phone);
    assert.deepEqual([list.data.length, outbox.setAside[0].heldEdits], [2, false]);
  });

  it('are trimmed and cleared without touching the edits', async () => {
    const { phone } = await twoWaitingEdits();
    const count = (folder: string) => [...phone.files().keys()].filter((path) => path.includes(folder)).length;
    assert.equal(count('/reads/'), 1);
    phone.launch({ maxStoredBytes: 10 });
    await until(() => count('/reads/') === 0);
    phone.online = true;
    phone.before = ({ method }) => method !== 'GET' && { status: 503 };
    await loaded(new lib.ListQuery(phone.account, '/projects', lib.Project));
    phone.before = ({ body }) => body?.note === 'spared' && { status: 503 };
    await phone.account.sync();
    assert.deepEqual([count('/reads/'), count('/edits/')], [1, 2]);
    await Promise.all([phone.account.clearStoredReads(), phone.account.close()]);
    assert.deepEqual([count('/reads/'), count('/edits/')], [0, 1]);
  });
});

describe('a full disk', () => {
  it('makes no answer to a problem reject, and keeps the bytes until they can be stored', async () => {
    const { phone, list, points, outbox } = await survey.roof(1);
    phone.diskFull = true;
    await (await points.putBytes(list.data[0], 'photo', png(2, 2), 'image/png')).problem.keepMine();
    assert.deepEqual([outbox.problems.length, phone.writes], [1, []]);
    phone.diskFull = false;
    await outbox.problems[0].keepMine();
    await phone.account.sync();
    assert.deepEqual([outbox.state, phone.writes[0].body], ['saved', png(2, 2)]);
  });

  it('refuses the edit without sending it, and keeps it for another try', async () => {
    const { phone, list, points, onServer } = await survey.roof(1);
    phone.diskFull = true;
    const { state, reason, problem } = await points.update(Object.assign(list.data[0], { note: 'typed' }));
    await phone.account.sync();
    assert.deepEqual([state, list.data[0].note, phone.writes], ['refused', null, []]);
    assert.match(reason, /could not be stored.*No space/);
    phone.diskFull = false;
    await problem.keepMine();
    await phone.account.sync();
    assert.deepEqual(notes(await onServer()), ['typed']);
  });
});

describe('accounts', () => {
  it('never see or send each other\'s data', async () => {
    const { phone, show, onServer, points } = await twoWaitingEdits();
    await assert.rejects(points.create(newPoint('late')), /closed/);
    phone.launch({ user: 'someone else' });
    const stranger = await show(phone);
    assert.deepEqual([stranger.list.data.length, stranger.list.status, stranger.outbox.state], [0, 'error', 'saved']);
    phone.online = true;
    await phone.account.sync();

    const elsewhere = new lib.Account(new lib.HttpClient(`${phone.baseUrl}/v2`), phone.user, { storage: phone.disk });
    await elsewhere.sync();
    assert.equal(started(new lib.OutboxStatus(elsewhere)).state, 'saved');
    await elsewhere.close();
    assert.deepEqual(phone.writes, []);

    await (await phone.restart()).sync();
    assert.deepEqual(notes(await onServer()), ['harmed', 'spared']);
  });

  it('keep an edit made between opening and closing, with no wait for either', async () => {
    const phone = survey.phone();
    const account = phone.launch();
    const project = newProject('In a hurry');
    const result = new lib.Collection(account, '/projects', lib.Project).create(project);
    void account.close();
    await phone.launch().sync();
    assert.equal((await result).state, 'waiting');
    assert.deepEqual(phone.writes.map(({ body, status }) => [body.id, status]), [[project.id, 201]]);
  });
});
