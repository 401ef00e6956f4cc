// Files that the releases themselves wrote: layout1.json is from 0.1.0, and layout2.json from 1.0.0. Each entry has a
// phone's files and the server's notes at that moment. Every later release must open them, so they may never change.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { column, Device, done, type Kind, MINUTES, modelClass, pass } from './Device';
import layout1 from './layout1.json';
import layout2 from './layout2.json';
import { json } from './Server';

/** Stands as `<photo>` in the files. It is longer than the 64 KiB that the releases summed. */
const PHOTO = '0123456789'.repeat(8000);
const TEXT_IDS = { id: '', text: '', done: false, version: 0 };
const SERVER_IDS = { id: 0, text: '', done: false, parentId: 0, version: 0 };

/** Starts the app on the stored files, with no network and no page. */
async function open({ notes, files }: any, fields: Record<string, unknown>, kind: Kind = 'V2') {
  const device = new Device(kind, modelClass(kind, fields), { '/notes': structuredClone(notes), '/notes/41/files': [] });
  for (const [path, text] of Object.entries<string>(files)) {
    await device.disk.write(path, new Uint8Array(Buffer.from(text.replace('<photo>', PHOTO))));
  }
  device.online = false;
  await device.start();
  assert.deepEqual([...device.outbox.setAside], []);
  return device;
}

const sendAtOnce = (device: Device) => device.goOnline();

/** Each queue is then stored in this release's layout, and read from it. */
async function restartAfterEachWrite(device: Device) {
  const { between } = device;
  device.between = (request, serve) => {
    device.online = request.method === 'GET';
    return between(request, serve);
  };
  for (let round = 0; round < 30 && device.outbox.waiting > 0; round++) {
    await device.goOnline();
    device.online = false;
    await device.start();
  }
}

function assertAllSent({ outbox }: Device) {
  assert.deepEqual([outbox.state, column(outbox.problems, 'reason'), [...outbox.setAside]], ['saved', [], []]);
}

const bodyOf = (device: Device, path: string) => device.writes.find((request) => request.path === path)?.body;
const noteOf = (device: Device, id: unknown) => device.server.notes.find((note) => note.id === id);

/** Unwraps `bodyKey` and `batchKey`. */
function takeWrappedBodies(device: Device) {
  device.between = ({ body }, serve) => serve({ body: body?.note ?? body?.notes?.[0] ?? body });
}

/** The route with which the templates were made. */
const WITH_STATUS = {
  method: 'PUT', path: '/notes/{id}', body: (record: any) => ({ ...record, status: record.done ? 'closed' : 'open' }),
};
const WAYS = { 'at once': sendAtOnce, 'with a restart after each': restartAfterEachWrite };
const OLDEST_WRITES = [
  'PUT /notes/a', 'PUT /notes/a', 'PATCH /notes/b', 'DELETE /notes/c', 'POST /notes', 'PUT /notes/new/photo',
  'DELETE /notes/d/photo', 'POST /notes',
];

for (const [layout, stored] of [[1, layout1], [2, layout2]] as const) {
  describe(`queues of layout ${layout}`, () => {
    for (const kind of ['V1', 'V2'] as const) {
      it(`show their edits over the stored list, in ${kind}`, async () => {
        const device = await open(stored.edits, TEXT_IDS, kind);
        const texts = Object.fromEntries((await device.list()).data.map(({ id, text }: any) => [id, text]));
        assert.deepEqual(['a', 'b', 'c', 'new', 'batch'].map((id) => texts[id]), ['屋顶', 'patched', undefined, 'new', 'batch']);
        assert.equal(device.outbox.edits[0].label, layout === 1 ? '' : 'roof');
      });
    }

    for (const [way, send] of Object.entries(WAYS)) {
      it(`send creates, updates, deletes and files, ${way}`, async () => {
        const device = await open(stored.edits, TEXT_IDS);
        takeWrappedBodies(device);
        await send(device);
        assertAllSent(device);
        assert.deepEqual(device.sent.slice(0, 8), OLDEST_WRITES);
        assert.deepEqual(noteOf(device, 'a'), { id: 'a', text: '屋顶', done: true, version: 3 });
        assert.deepEqual(bodyOf(device, '/notes/b'), { note: { text: 'patched' } });
        assert.deepEqual(device.writes[7].body, { notes: [{ id: 'batch', text: 'batch', done: false, version: 0 }] });
        assert.equal(device.server.files['/notes/new/photo'], PHOTO);
        assert.equal(device.writes[5].headers['content-type'], 'image/png');
        assert.deepEqual(device.writes.slice(0, 4).map(({ headers }) => headers['if-match']), ['"1"', '"2"', '"1"', '"1"']);
      });

      it(`give provisional ids their real values, ${way}`, async () => {
        const device = await open(stored.ids, SERVER_IDS);
        await send(device);
        assertAllSent(device);
        const notes = device.server.notes.slice(1).map(({ id, text, parentId }) => [id, text, parentId]);
        assert.deepEqual(notes, layout === 1 ? [[41, 'renamed', 0]] : [[41, 'renamed', 0], [42, 'child', 41]]);
        assert.deepEqual(column(device.server.tables['/notes/41/files'], 'text'), ['below']);
        assert.deepEqual(device.server.files, { '/notes/41/photo': 'pixels' });
      });
    }

    it('make no conflict of an update that had arrived', async () => {
      const device = await open(stored.lost, SERVER_IDS);
      await device.goOnline();
      assertAllSent(device);
      assert.deepEqual(device.server.notes, [{ id: 3, text: 'arrived', done: true, parentId: 0, version: 3 }]);
    });

    it('keep their idempotency keys', async () => {
      const device = await open(stored.ids, SERVER_IDS);
      await device.goOnline();
      const keys = device.writes.map(({ headers }) => headers['idempotency-key']);
      assert.deepEqual(keys.filter((key) => !JSON.stringify(stored.ids.files).includes(key)), []);
      assert.equal(new Set(keys).size, layout === 1 ? 4 : 5);
    });

    it('list each kind of problem with what was typed, and send none of them', async () => {
      const device = await open(stored.problems, TEXT_IDS);
      await device.goOnline();
      const { outbox: { problems }, Note } = device;
      const describeOne = ({ id, kind, action, status, mine }: any) => [id, kind, action, status, mine(Note).text];
      assert.deepEqual([...problems].map(describeOne), [
        ['refused', 'refused', 'update', 422, 'my refused'],
        ['conflict', 'conflict', 'update', 412, 'my conflict'],
        ['deleted', 'deleted', 'update', 404, 'my deleted'],
        ['kept', 'conflict', 'delete', 412, 'theirs'],
        ['photo', 'refused', 'putBytes', 413, 'old'],
        ['new', 'refused', 'create', 403, 'my new'],
        ['crash', 'refused', 'update', 500, 'my crash'],
      ]);
      assert.match(problems[0].reason, /Mind your words/);
      assert.deepEqual([problems[0].details[0].property, problems[1].theirs(Note).text, device.sent], ['text', 'theirs', []]);
    });

    it('send each problem that the user keeps', async () => {
      const device = await open(stored.problems, TEXT_IDS);
      for (let left = 7; left > 0; left--) {
        await done(device.problem.keepMine());
        await device.start();
      }
      await device.goOnline();
      assertAllSent(device);
      assert.deepEqual(column(device.server.notes, 'text').sort(), ['my conflict', 'my crash', 'my deleted', 'my new', 'my refused', 'old']);
      assert.equal(noteOf(device, 'conflict').done, true);
      assert.deepEqual(device.server.files, { '/notes/photo/photo': 'pixels', '/notes/new/photo': 'new pixels' });
    });

    it('leave no file of bytes once each problem is discarded', async () => {
      const device = await open(stored.problems, TEXT_IDS);
      for (let left = 20; left > 0 && device.problem; left--) await done(device.problem.discard());
      await device.start();
      await device.goOnline();
      assertAllSent(device);
      assert.deepEqual([device.sent, [...device.disk.files.keys()].filter((path) => path.endsWith('.bytes'))], [[], []]);
    });
  });
}

describe('what only layout 2 holds', () => {
  for (const [way, send] of Object.entries(WAYS)) {
    it(`goes out with its options, forms and actions, ${way}`, async () => {
      const device = await open(layout2.edits, TEXT_IDS);
      takeWrappedBodies(device);
      await send(device);
      assertAllSent(device);
      assert.deepEqual(device.sent.slice(8), [
        'PUT /notes/e', 'DELETE /notes/f?why=old&ifEmpty=true', 'POST /notes/g/save', 'POST /notes/h/finish',
        'POST /notes/h/share', 'POST /notes/h/raw', 'POST /notes/h/form',
      ]);
      assert.deepEqual(noteOf(device, 'e'), { id: 'e', text: 'merged', done: true, version: 3 });
      const bodies = ['g/save', 'h/finish', 'h/share', 'h/raw'].map((path) => bodyOf(device, `/notes/${path}`));
      assert.deepEqual(bodies, ['id=g&text=a%26b&done=false&version=1', undefined, { with: 'bo' }, 'raw']);
      assert.match(bodyOf(device, '/notes/h/form'), /name="caption"\r\n\r\ndoor\r\n[^]*filename="door.jpg"[^]*\r\n\r\npixels\r\n/);
    });

    it(`gives body templates our own ids and versions, with no function at hand, ${way}`, async () => {
      const device = await open(layout2.bodies, SERVER_IDS);
      const unknown = { source: undefined, status: undefined };
      device.between = ({ body }, serve) => body?.text && serve({ body: { ...body, ...unknown } });
      await send(device);
      assertAllSent(device);
      assert.match(bodyOf(device, '/notes/41/form'), /name="noteId"\r\n\r\n41\r\n[^]*pixels/);
      const common = { parentId: 0, done: false };
      assert.deepEqual(device.writes.filter(({ path }) => !path.endsWith('form')).map(({ path, body }) => [path, body]), [
        ['/notes', { ...common, text: 'new', version: 0, source: 'phone' }],
        ['/notes/41', { ...common, id: 41, text: 'new', done: true, version: 1, status: 'closed' }],
        ['/notes/41/share', { note: { id: 41 }, with: 'bo' }],
        ['/notes/1', { ...common, id: 1, text: 'first', version: 1, status: 'open' }],
        ['/notes/1', { ...common, id: 1, text: 'second', version: 2, status: 'open' }],
        ['/notes/1/bin', { ids: [1], rev: 3 }],
      ]);
    });
  }

  it('sends body templates by their function, once the server has added keys to the record', async () => {
    const device = await open(layout2.bodies, SERVER_IDS);
    await device.goOnline();
    assert.match(device.outbox.edits[0].reason, /collections/);
    device.collection({ serverIds: true, routes: { update: WITH_STATUS } });
    await device.goOnline();
    assertAllSent(device);
    assert.deepEqual([noteOf(device, 41).status, bodyOf(device, '/notes/1/bin')], ['closed', { ids: [1], rev: 3 }]);
  });

  it('waits for the function of a template whose branch has changed', async () => {
    const device = await open(layout2.branch, { id: 0, text: '', done: false });
    device.server.change(1, { done: false, status: 'open' });
    await device.goOnline();
    assert.deepEqual(device.sent, []);
    device.collection({ routes: { update: WITH_STATUS } });
    await pass();
    assert.deepEqual(device.server.notes, [{ id: 1, text: 'mine', done: false, status: 'open' }]);
  });

  it('sends a template with a branch as it is, while the record has not changed', async () => {
    const device = await open(layout2.branch, { id: 0, text: '', done: false });
    await device.goOnline();
    assert.deepEqual(device.server.notes, [{ id: 1, text: 'mine', done: true, status: 'closed' }]);
  });

  for (const name of ['unnamed', 'unlisted'] as const) {
    it(`finds the id of a create that was accepted without one (${name})`, async () => {
      const device = await open(layout2[name], SERVER_IDS);
      await device.goOnline();
      device.collection({ serverIds: true });
      const list = await device.list();
      await pass(MINUTES);
      assertAllSent(device);
      assert.deepEqual([device.sent, column(list, 'text')], [['PUT /notes/41'], ['old', 'renamed']]);
    });
  }

  it('shows what was saved or pushed over a stored list that is older', async () => {
    const device = await open(layout2.finished, TEXT_IDS);
    assert.deepEqual(column(await device.list(), 'text'), ['saved', 'pushed', 'created']);
    device.between = () => json(503, {});
    await device.goOnline();
    assert.deepEqual(device.sent, []);
  });

  it('sends edits of layout 1 that 1.0.0 has stored again, beside those that it has not', async () => {
    const device = await open(layout2.upgraded, TEXT_IDS);
    takeWrappedBodies(device);
    await device.goOnline();
    assertAllSent(device);
    assert.deepEqual(device.sent, [...OLDEST_WRITES, 'PUT /notes/a', 'PUT /notes/new']);
    assert.deepEqual([noteOf(device, 'a').text, noteOf(device, 'new').text], ['later', 'later']);
    assert.equal(device.server.files['/notes/new/photo'], PHOTO);
  });
});
