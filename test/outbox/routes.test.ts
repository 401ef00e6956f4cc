import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { gate, lib, loaded, lose, until } from '../query/support';
import { json, make, modelOf, offlineThenRestart, open, phoneWith, requests, Table } from './support';

const POST = (path: string, body?: (record: any) => unknown) => ({ method: 'POST', path, body });

describe('routes', () => {
  /** Everything by POST, with the version in the body, and no way to read one record. */
  function shop(rows: any[]) {
    return phoneWith(({ path, body }) => {
      const index = rows.findIndex(({ id }) => id === (body?.row ?? body)?.id);
      if (path === '/notes') return json(200, rows);
      if (path === '/add') return json(200, { data: { id: rows.push({ ...body, id: 70, version: 1 }) && 70 } });
      if (path === '/update') rows[index] = { ...rows[index], ...(body.row ?? body), version: rows[index].version + 1 };
      return json(200, { data: null });
    });
  }

  it('are sent after a restart with no page open, with the id and version that the record has by then', async () => {
    const Note = modelOf({ id: 0, text: '', version: 0 });
    const routes = {
      create: POST('/add'),
      update: POST('/update', (record) => ({ row: record, by: 'app' })),
      delete: POST('/delete?why=a%20b', (record) => ({ ids: [record.id], text: `${record.id}`, note: `note-${record.id}` })),
    };
    const { phone, notes } = await open(new Table(), Note, { serverIds: true, routes }, shop([]));
    const outbox = await offlineThenRestart(phone, async () => {
      const note = make(Note, { text: 'a' });
      await notes.create(note);
      await notes.update(Object.assign(note, { text: 'b' }));
      await notes.update(Object.assign(note, { text: 'c' }));
      await notes.delete(note);
    });
    assert.deepEqual(requests(phone), [
      ['POST', '/add', { text: 'a', version: 0 }],
      ['POST', '/update', { row: { text: 'b', id: 70, version: 1 }, by: 'app' }],
      ['POST', '/update', { row: { text: 'c', id: 70, version: 2 }, by: 'app' }],
      ['POST', '/delete?why=a%20b', { ids: [70], text: '70', note: 'note-70' }],
    ]);
    assert.equal(outbox.state, 'saved');
  });

  const bodies: [string, (record: any) => unknown, object][] = [
    ['names its fields', (r) => ({ id: r.id, text: r.text, tag: r.tag, at: Math.random() < 2 }), { tag: 'theirs', at: true }],
    ['copies the record but for one key', ({ version: _version, ...rest }) => rest, { tag: 'theirs', done: false }],
  ];
  for (const [name, body, rest] of bodies) {
    it(`take a colleague's values into a body that ${name}`, async () => {
      const rows: any[] = [{ id: 1, text: 'a', done: false }];
      const Note = modelOf({ id: 0, text: '', done: false });
      const options = { name: 'notes', routes: { update: POST('/update', body) } };
      const { phone, list, notes } = await open(new Table(), Note, options, shop(rows));
      await offlineThenRestart(phone, async () => {
        await notes.update(Object.assign(list.data[0], { text: 'b' }));
        rows[0].tag = 'theirs';
      }, { collections: [options] });
      assert.deepEqual(phone.writes[0].body, { id: 1, text: 'b', ...rest });
    });
  }

  it('never send a value that was worked out from an older record', async () => {
    const rows: any[] = [{ id: 1, text: 'a', done: true }];
    const Note = modelOf({ id: 0, text: '', done: false });
    const options = { routes: { update: POST('/update', (r) => ({ id: r.id, text: r.text, status: r.done ? 1 : 0 })) } };
    const { phone, list, notes } = await open(new Table(), Note, options, shop(rows));
    const outbox = await offlineThenRestart(phone, async () => {
      await notes.update(Object.assign(list.data[0], { text: 'b' }));
      rows[0].done = false;
    });
    assert.deepEqual([phone.writes, outbox.edits[0].mine(Note).text], [[], 'b']);
    new lib.Collection(phone.account, '/notes', Note, options);
    await until(() => outbox.state === 'saved');
    assert.deepEqual(phone.writes[0].body, { id: 1, text: 'b', status: 0 });
  });

  it('keep a closing slash and a query, and encode what they fill in', async () => {
    const Note = modelOf({ id: '', folder: '' });
    const phone = phoneWith(({ body }) => json(200, body));
    const notes = new lib.Collection(phone.launch(), '/notes/?v=2', Note, { wait: 20_000 });
    const note = make(Note, { id: 'a/b?', folder: '../x&y' });
    await notes.create(note, { query: { draft: true } });
    await notes.perform(note, { method: 'post', path: '/move?to={folder}&id={id}' });
    await notes.delete(note);
    const paths = ['/notes/?v=2&draft=true', '/move?to=..%2Fx%26y&id=a%2Fb%3F', '/notes/a%2Fb%3F/?v=2'];
    assert.deepEqual(phone.writes.map(({ path }) => path), paths);
    await assert.rejects(notes.perform(note, POST('/{missing}')), /needs the record's "missing"/);
    assert.throws(() => new lib.Collection(phone.account, '/n', Note, { routes: { update: { path: '/n' } } }), /routes.update needs a method/);
  });

  it('send a cleared field of a form as empty', async () => {
    const phone = phoneWith(({ method }) => json(200, method === 'GET' ? [{ id: 1, tag: 'a', other: null }] : null));
    const routes = { update: { ...POST('/update'), contentType: 'application/x-www-form-urlencoded' } };
    const { list, notes } = await open(new Table(), modelOf({ id: 0, tag: null }), { routes }, phone);
    await notes.update(Object.assign(list.data[0], { tag: null }));
    assert.equal(Buffer.from(phone.writes[0].body).toString(), 'id=1&tag=');
  });

  it('do not take a 404 for the route as a delete', async () => {
    const phone = phoneWith(({ path }) => (path === '/notes' ? json(200, [{ id: 1 }]) : json(404, {})));
    const { list, notes } = await open(new Table(), modelOf({ id: 0 }), {}, phone);
    assert.deepEqual([(await notes.delete(list.data[0])).state, list.data.length], ['refused', 1]);
  });
});

describe('perform', () => {
  it('shows the changed fields until it is answered, and takes them back on a refusal', async () => {
    const table = new Table([{ id: 1, starred: false, version: 1 }]);
    let status = 403;
    const phone = phoneWith((trip) => (trip.path.endsWith('star') ? json(status, null) : table.answer(trip)));
    const { list, notes, outbox } = await open(table, modelOf({ id: 0, starred: false, version: 0 }), {}, phone);
    list.pause();
    const [note] = list.data;
    const star = () => notes.perform(Object.assign(notes.draft(note), { starred: true }), { ...POST('/notes/{id}/star'), body: { on: 1 } });
    const starring = star();
    assert.deepEqual([note.starred, outbox.edits[0].action], [true, 'perform']);
    assert.deepEqual([(await starring).state, note.starred], ['refused', false]);
    status = 200;
    assert.deepEqual([(await star()).state, note.starred, outbox.state], ['saved', true, 'saved']);
    assert.deepEqual([phone.writes[1].body, phone.writes[1].headers['if-match']], [{ on: 1 }, undefined]);
  });

  it('makes no conflict for the edit after it, although it raises the version', async () => {
    const table = new Table([{ id: 1, text: 'a', starred: false, version: 1 }]);
    const phone = phoneWith((trip) => (trip.method === 'POST' ? (table.change(1, { starred: true }), json(204)) : table.answer(trip)));
    const { list, notes } = await open(table, modelOf({ id: 0, text: '', version: 0 }), { readFirst: false }, phone);
    await offlineThenRestart(phone, async () => {
      await notes.perform(list.data[0], POST('/notes/{id}/star'));
      await notes.update(Object.assign(list.data[0], { text: 'b' }));
    });
    assert.deepEqual(table.rows, [{ id: 1, text: 'b', starred: true, version: 3 }]);
  });

  it('takes a model that the store does not hold', async () => {
    const Note = modelOf({ id: 0 });
    const phone = phoneWith(() => json(204));
    const notes = new lib.Collection(phone.launch(), '/notes', Note, { wait: 20_000 });
    assert.equal((await notes.perform(make(Note, { id: 7 }), POST('/collect/{id}'))).state, 'saved');
    assert.equal(phone.writes[0].path, '/collect/7');
  });
});

describe('a Multipart', () => {
  it('is stored once, gets the real id, and is the same bytes at each try', async (t) => {
    const Note = modelOf({ id: 0, text: '' });
    const table = new Table();
    const phone = phoneWith((trip) => (trip.path === '/upload' ? json(200, {}) : table.answer(trip)));
    const { notes } = await open(table, Note, { serverIds: true }, phone);
    const write = t.mock.method(phone.disk, 'write');
    const photo = new Uint8Array(200_000).map((_, index) => index);
    const send = phone.send.bind(phone);
    phone.send = async (request: any) => {
      const reply = await send(request);
      return request.url.endsWith('/upload') && phone.writes.length === 2 ? lose() : reply;
    };
    await offlineThenRestart(phone, async () => {
      const note = make(Note, { text: 'a' });
      await notes.create(note);
      await notes.perform(note, { ...POST('/upload'), body: new lib.Multipart().field('note', note.id).file('photo', photo, '照片.png') });
      await notes.update(Object.assign(note, { text: 'b' }));
    });
    await (await phone.restart()).sync();

    const [first, second] = phone.writes.filter(({ path }) => path === '/upload');
    assert.deepEqual([second.body, second.headers], [first.body, first.headers]);
    const form = await new Response(Buffer.from(first.body), { headers: first.headers }).formData();
    assert.deepEqual([form.get('note'), new Uint8Array(await (form.get('photo') as File).arrayBuffer())], ['41', photo]);
    assert.equal(write.mock.calls.filter((call: any) => call.arguments[1].length > photo.length).length, 1);
    await phone.account.close();
    assert.deepEqual([...phone.files().keys()].filter((name) => name.endsWith('.bytes')), []);
  });

  for (const Status of ['OutboxStatus', 'OutboxStatusV2']) {
    it(`shows its progress in ${Status}`, async () => {
      const Note = modelOf({ id: 0, text: '' });
      const phone = phoneWith(() => json(200, [{ id: 1 }, { id: 2 }]));
      const list = await loaded(new lib.ListQuery(phone.launch(), '/notes', Note));
      const status = new lib[Status](phone.account);
      status.start();
      const rest = gate();
      const send = phone.send.bind(phone);
      phone.send = async (request: any) => {
        request.onSent?.(request.body.length / 4, request.body.length);
        await rest;
        return send(request);
      };
      const notes = new lib.Collection(phone.account, '/notes', Note, { wait: 20_000 });
      const saving = notes.putBytes(list.data[0], 'photo', new Uint8Array(400), 'image/png');
      await until(() => status.upload?.sent > 0);
      assert.deepEqual({ ...status.upload }, { key: status.edits[0].key, collection: '/notes', id: '1', sent: 100, total: 400 });
      assert.deepEqual([status.progressOf(list.data[0]), status.progressOf(list.data[1])], [0.25, undefined]);
      rest.release();
      await saving;
      assert.deepEqual([status.upload, status.progressOf(list.data[0])], [undefined, undefined]);
    });
  }
});
