// Ids that the server makes.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { lib, loaded, until } from '../query/support';
import { json, make, modelOf, offlineThenRestart, open, phoneWith, requests, Table } from './support';

const noteClass = () => modelOf({ id: 0, text: '', parentId: 0 });

describe('a new id', () => {
  const replies: [string, (row: any) => unknown, object?][] = [
    ['in an array', (row) => json(200, { data: [row] })],
    ['bare', (row) => json(201, row.id)],
    ['bare in an envelope, as text', (row) => json(200, { data: `${row.id}` })],
    ['as the only key', (row) => json(200, { data: { noteId: row.id } })],
    ['under a named field', (row) => json(200, { data: { rows: 1, key: row.id } }), { idField: 'key' }],
    ['in Location', (row) => json(201, undefined, { location: `https://api.invalid/notes/${row.id}/` })],
    ['nowhere', () => json(200, { data: null })],
    ['nowhere, beside a word', () => json(200, { data: 'ok' })],
    ['nowhere, beside a count of rows', () => json(200, { data: 1 })],
  ];
  for (const [name, created, options] of replies) {
    it(`that comes ${name} reaches paths, bodies and other records`, async () => {
      const Note = noteClass();
      const table = Object.assign(new Table([{ id: 3, text: 'folder', parentId: 0 }]), { created });
      const { phone, notes } = await open(table, Note, { serverIds: true, ...options });
      const outbox = await offlineThenRestart(phone, async () => {
        const folder = make(Note, { text: 'folder' });
        await notes.create(folder);
        await notes.create(make(Note, { text: `see /notes/${folder.id}.`, parentId: folder.id }));
        await notes.update(Object.assign(folder, { text: 'renamed' }));
      });
      assert.deepEqual(requests(phone), [
        ['POST', '/notes', { text: 'folder', parentId: 0 }],
        ['POST', '/notes', { text: 'see /notes/41.', parentId: 41 }],
        ['PUT', '/notes/41', { id: 41, text: 'renamed', parentId: 0 }],
      ]);
      assert.equal(outbox.state, 'saved');
    });
  }

  for (const paging of [{ pageParam: 'pageNum' }, { offsetParam: 'offset' }, { method: 'POST', pageParam: 'current' }]) {
    it(`is found on the last page of a list with ${JSON.stringify(paging)}`, async () => {
      const Note = noteClass();
      const table = Object.assign(new Table([1, 2, 3, 4].map((id) => ({ id, text: id < 3 ? 'same' : 'other' }))), { created: () => json(204) });
      const phone = phoneWith((trip) => {
        if (!trip.path.startsWith('/list')) return table.answer(trip);
        const asked = trip.body ?? Object.fromEntries(new URLSearchParams(trip.path.split('?')[1]));
        const start = Number(asked.offset ?? ((asked.pageNum ?? asked.current) - 1) * 2);
        return json(200, table.rows.slice(start, start + 2));
      });
      await loaded(new lib.ListQuery(phone.launch(), '/list', Note, { ...paging, pageSize: 2, collection: '/notes' }));
      const notes = new lib.Collection(phone.account, '/notes', Note, { serverIds: true });
      const note = make(Note, { text: 'same' });
      await offlineThenRestart(phone, () => notes.create(note).then(() => notes.update(Object.assign(note, { text: 'b' }))));
      assert.deepEqual(table.rows.map(({ text }) => text), ['same', 'same', 'other', 'other', 'b']);
    });
  }

  for (const text of ['Ann@Example.com', '']) {
    it(`is taken from a record in which the server has rewritten ${JSON.stringify(text)}`, async () => {
      const Note = noteClass();
      const created = (row: any) => json(201, Object.assign(row, { text: row.text.toLowerCase() || 'Untitled', owner: 3 }));
      const { phone, notes } = await open(Object.assign(new Table(), { created }), Note, { serverIds: true });
      const note = make(Note, { text });
      await notes.create(note);
      assert.equal((await notes.delete(note)).state, 'saved');
      assert.equal(phone.writes[1].path, '/notes/41');
    });
  }

  it('is not that of an envelope which has the same keys as the record', async () => {
    const Note = modelOf({ id: 0, message: '' });
    const table = Object.assign(new Table(), { created: () => json(200, { id: 99, message: 'Created', took: 3 }) });
    const { phone, notes } = await open(table, Note, { serverIds: true });
    const note = make(Note, { message: 'Hello' });
    await notes.create(note);
    await notes.delete(note);
    assert.equal(phone.writes[1].path, '/notes/41');
  });

  it('that only a list shows goes to the same instances, also for equal records', async () => {
    const Note = noteClass();
    const table = Object.assign(new Table(), { created: () => json(204) });
    const { phone, list, notes } = await open(table, Note, { serverIds: true });
    const twins = [make(Note, { text: 'same' }), make(Note, { text: 'same' })];
    phone.online = false;
    for (const twin of twins) await notes.create(twin);
    phone.online = true;
    await phone.account.sync();
    await until(() => twins[0].id === 41);
    assert.deepEqual([twins[1].id, [...list.data].map((note) => twins.indexOf(note))], [42, [0, 1]]);
  });

  it('reaches live models, and a form that was opened before it came', async () => {
    const Note = modelOf({ id: '', text: '', links: [] });
    const table = Object.assign(new Table(), { created: (row: any) => json(201, `n${row.id}`) });
    const { phone, notes } = await open(table, Note, { serverIds: true, idField: '.' });
    phone.online = false;
    const first = make(Note, { text: 'first' });
    await notes.create(first);
    const [waiting, late] = [make(Note, { links: [first.id] }), make(Note, { links: [first.id] })];
    await notes.create(waiting);
    phone.online = true;
    await phone.account.sync();
    await notes.create(late);
    assert.deepEqual([table.rows[1].links, table.rows[2].links, waiting.links], [['n41'], ['n41'], ['n41']]);
  });
});

describe('an edit that holds a provisional id', () => {
  it('waits for a refused create, and is refused in sight once that is discarded, also after a restart', async () => {
    const Note = noteClass();
    const table = Object.assign(new Table(), { created: () => json(400, { error: 'No' }) });
    const { phone, notes } = await open(table, Note, { serverIds: true });
    const outbox = await offlineThenRestart(phone, async () => {
      const folder = make(Note, { text: 'folder' });
      await notes.create(folder);
      await notes.create(make(Note, { text: 'child', parentId: folder.id }));
      const below = new lib.Collection(phone.account, `/notes/${folder.id}/files`, Note, { serverIds: true });
      await below.create(make(Note, { text: 'below' }));
    });
    assert.deepEqual([outbox.problems[0].dependents, outbox.waiting], [2, 2]);
    await outbox.problems[0].discard();
    const again = await offlineThenRestart(phone, async () => {});
    await again.problems[0].keepMine();
    await phone.account.sync();
    assert.deepEqual([phone.writes.length, again.problems.map((each: any) => each.mine(Note).text).sort()], [1, ['below', 'child']]);
  });

  it('is held if no list shows the record, and goes once one does', async () => {
    const Note = noteClass();
    const table = Object.assign(new Table(), { created: () => json(204), summary: () => ({ id: 1, text: 'other' }) as any });
    const { phone, notes } = await open(table, Note, { serverIds: true });
    const note = make(Note, { text: 'a' });
    const outbox = await offlineThenRestart(phone, () => notes.create(note).then(() => notes.delete(note)));
    assert.match(outbox.problems[0].reason, /did not give the id/);
    table.summary = (row) => row;
    await loaded(new lib.ListQuery(phone.account, '/notes', Note));
    await until(() => outbox.state === 'saved');
    assert.deepEqual([phone.writes.map(({ path }) => path), table.rows], [['/notes', '/notes/41'], []]);
  });

  it('is not a time that was taken in the same millisecond', async (t) => {
    t.mock.method(Date, 'now', () => 1_800_000_000_000);
    const Note = modelOf({ id: 0, times: [] });
    const table = new Table();
    const { notes } = await open(table, Note, { serverIds: true });
    const times = Array.from({ length: 30 }, (_, index) => Date.now() + index);
    await Promise.all([notes.create(make(Note, {})), notes.create(make(Note, { times }))]);
    assert.deepEqual(table.rows[1].times, times);
  });
});

it('a record with an id of its own waits for the one that it refers to', async () => {
  const Note = modelOf({ id: '', parent: '' });
  const table = Object.assign(new Table(), { created: () => json(400, {}) });
  const { phone, notes, outbox } = await open(table, Note);
  const folder = make(Note, {});
  await notes.create(folder);
  await notes.create(make(Note, { parent: folder.id }));
  assert.deepEqual([phone.writes.length, outbox.waiting], [1, 1]);
});
