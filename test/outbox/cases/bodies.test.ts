// What a write sends: a route's `body` function, and `send: 'changes'`.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { change, column, type Device, deviceWith, done, inBothKinds, lib, MINUTES, pass } from './Device';
import { json } from './Server';

const FIELDS = { id: 0, text: '', done: false };
const withStatus = (record: any) => ({ ...record, status: record.done ? 'closed' : 'open' });
const updating = (body: (record: any) => unknown) => ({ routes: { update: { method: 'PUT', path: '/notes/{id}', body } } });
const REOPENED = { id: 1, text: 'mine', done: false, status: 'open' };

inBothKinds("a route's body function", (kind) => {
  /** The user has changed the text of a closed task, offline. */
  async function editOffline(options: object = updating(withStatus)) {
    const device = await deviceWith(kind, FIELDS, [{ id: 1, text: 'old', done: true, status: 'closed' }]);
    const list = await device.list();
    device.online = false;
    await change(device.collection(options), list.data[0], { text: 'mine' });
    return device;
  }
  const reopen = (device: Device) => device.server.change(1, { done: false, status: 'open' });

  it('takes the branch of the record as it is sent', async () => {
    const device = await editOffline();
    reopen(device);
    await device.goOnline();
    assert.deepEqual(device.server.notes, [REOPENED]);
  });

  it('is given nothing but real records', async () => {
    const given: unknown[] = [];
    const device = await editOffline(updating((record) => (given.push({ ...record }), record)));
    await device.goOnline();
    const distinct = [...new Set(given.map((record) => JSON.stringify(record)))];
    assert.deepEqual(distinct.map((each) => JSON.parse(each)), [{ id: 1, text: 'mine', done: true, status: 'closed' }]);
  });

  it('works out values from the real id, for an update, an action and a delete', async () => {
    const device = await deviceWith(kind, FIELDS, []);
    const body = ({ id }: any) => ({ shard: id > 1000 ? 'far' : 'near', code: id.toString(16) });
    const route = (name: string) => ({ method: 'POST', path: `/notes/{id}/${name}`, body });
    const notes = device.collection({ serverIds: true, routes: { update: route('save'), delete: route('bin'), read: null } });
    const note = device.note({ text: 'new' });
    device.online = false;
    await done(notes.create(note));
    await change(notes, note, { text: 'changed' });
    await done(notes.perform(note, route('star')));
    await done(notes.delete(note));
    await device.goOnline();
    assert.deepEqual(column(device.writes.slice(1), 'body'), Array(3).fill({ shard: 'near', code: '29' }));
  });

  it('that throws when the edit is sent makes a problem, and holds up no other edit', async () => {
    const device = await editOffline(updating((record) => {
      if (!record.done) throw new Error('An open task has no closing date');
      return record;
    }));
    await done(device.collection().create(device.note({ id: 2, text: 'other' })));
    reopen(device);
    await device.goOnline();
    assert.deepEqual([device.sent, device.problem.mine(device.Note).text], [['POST /notes'], 'mine']);
    assert.match(device.problem.reason, /no closing date/);
  });

  it('is not needed after a restart while the record is as it was', async () => {
    const device = await editOffline();
    await device.start();
    await device.goOnline();
    assert.deepEqual(device.server.notes, [{ id: 1, text: 'mine', done: true, status: 'closed' }]);
  });

  it('is waited for after a restart if the record has changed, and the edit says why', async () => {
    const device = await editOffline();
    reopen(device);
    await device.start();
    await device.goOnline();
    await pass(10 * MINUTES);
    assert.deepEqual([device.sent, device.outbox.state], [[], 'waiting']);
    assert.match(device.outbox.edits[0].reason, /collections/);
    device.collection(updating(withStatus));
    await pass();
    assert.deepEqual([device.server.notes, device.outbox.state], [[REOPENED], 'saved']);
  });

  it('is there with no page open if the app names its collections', async () => {
    const named = { name: 'tasks', ...updating(withStatus) };
    const device = await editOffline(named);
    reopen(device);
    await device.start({ collections: [{ name: 'other', ...updating(() => ({})) }, named] });
    await device.goOnline();
    assert.deepEqual(device.server.notes, [REOPENED]);
  });

  for (const restarts of [false, true]) {
    it(`is its own collection's, where two share a path${restarts ? ', after a restart' : ''}`, async () => {
      const rows = [1, 2].map((id) => ({ id, text: 'old', done: true }));
      const device = await deviceWith(kind, FIELDS, rows);
      const list = await device.list();
      const asEditor = updating((record) => ({ ...record, by: record.done ? 'editor' : 'EDITOR' }));
      const asAdmin = updating((record) => ({ ...record, by: record.done ? 'admin' : 'ADMIN' }));
      device.online = false;
      await change(device.collection(asEditor), list.data[0], { text: 'mine' });
      await change(device.collection(asAdmin), list.data[1], { text: 'mine' });
      for (const id of [1, 2]) device.server.change(id, { done: false });
      if (restarts) {
        await device.start();
        device.collection(asAdmin);
        await device.goOnline();
        assert.equal(device.server.notes[0].by, undefined);
        device.collection(asEditor);
      }
      await device.goOnline();
      assert.deepEqual(column(device.server.notes, 'by'), ['EDITOR', 'ADMIN']);
    });
  }
});

inBothKinds("send: 'changes'", (kind) => {
  const row = () => ({ id: 1, text: 'old', done: false, tag: 'red', createdAt: '2026-01-01T00:00:00.000Z' });

  async function start() {
    const Note = { ...FIELDS, tag: null };
    const device = await deviceWith(kind, Note, [row()]);
    lib.IsOptional()(device.Note.prototype, 'tag');
    return { device, note: (await device.list()).data[0] };
  }

  it('saves where a PUT of the whole record is refused for a key of the server\'s own', async () => {
    const { device, note } = await start();
    device.between = ({ method, body }, serve) => {
      if (method !== 'PUT') return undefined;
      if ('createdAt' in body) return json(400, { code: 105, error: 'createdAt is an invalid field name.' });
      return (serve({ method: 'PATCH' }), json(200, { updatedAt: '2026-01-02T00:00:00.000Z' }));
    };
    const whole = await change(device.collection(), note, { text: 'mine' });
    assert.equal(whole.state, 'refused');
    await done(whole.problem.discard());
    assert.equal((await change(device.collection({ send: 'changes' }), note, { text: 'mine' })).state, 'saved');
    assert.deepEqual([device.server.notes, note.text, note.tag], [[{ ...row(), text: 'mine' }], 'mine', 'red']);
  });

  const CASES: Record<string, [object, string, unknown]> = {
    PUT: [{}, 'PUT /notes/1', { text: 'mine', tag: null }],
    'a bodyKey': [{ bodyKey: 'note' }, 'PUT /notes/1', { note: { text: 'mine', tag: null } }],
    'a route by POST': [{ routes: { update: { method: 'POST', path: '/notes/{id}/save' } } }, 'POST /notes/1/save', { text: 'mine', tag: null }],
    'a route whose path lacks the id': [
      { routes: { update: { method: 'POST', path: '/update' } } }, 'POST /update', { id: 1, text: 'mine', tag: null },
    ],
    'a form': [
      { routes: { update: { method: 'PUT', path: '/notes/{id}', contentType: 'application/x-www-form-urlencoded' } } },
      'PUT /notes/1', 'text=mine&tag=',
    ],
  };
  for (const [name, [options, request, body]] of Object.entries(CASES)) {
    it(`sends only what changed, with ${name}, also after a restart`, async () => {
      const { device, note } = await start();
      device.online = false;
      await change(device.collection({ ...options, send: 'changes' }), note, { text: 'mine', tag: null });
      device.between = ({ method }) => method !== 'GET' && json(204);
      await device.start();
      await device.goOnline();
      assert.deepEqual([device.sent, device.writes[0].body], [[request], body]);
    });
  }

  it('leaves a create whole', async () => {
    const { device } = await start();
    await done(device.collection({ send: 'changes' }).create(device.note({ id: 2, text: 'new' })));
    assert.deepEqual(device.writes[0].body, { id: 2, text: 'new', done: false, tag: null });
  });

  it('is the only value, beside the default', async () => {
    const { device } = await start();
    assert.throws(() => device.collection({ send: 'change' }), /send/);
  });
});
