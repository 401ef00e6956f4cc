// Generated collections, against servers that keep their records.
import assert from 'node:assert/strict';
import { before, describe, it } from 'node:test';
import { MemoryStorage } from '../../hydrant/src/main/ets/core/storage/MemoryStorage';
import { until } from '../support/until';
import { ASP_NET, GO_SWAG, inPath, inQuery, integer, list, SHELVES, text, write } from './habits';
import { build, connect, generateFrom, get, object, openapi, ref, type Seen, shown } from './support';

const SNOWFLAKE = 1700000000000000001n;
const WAIT = { wait: 20_000 };
const fields = { title: text, colour: text };
const NOTES = openapi({
  '/notes': { post: write('add', object(fields), ref('Note')) },
  '/notes/{id}': {
    parameters: [inPath('id')], ...get(ref('Note'), { operationId: 'getNote' }), put: write('change', object(fields)), delete: write('remove'),
  },
}, { Note: object({ id: integer, ...fields, views: integer }) });
let library: any;
let apis: any[];

before(async () => {
  const outputs = [await generateFrom(GO_SWAG), await generateFrom(SHELVES, { v1: true }), await generateFrom(ASP_NET)];
  outputs.push(await generateFrom(NOTES));
  ({ library, apis } = await build(outputs));
});

const writesIn = (seen: Seen[]) => seen.filter(({ method }) => method !== 'GET').map(({ method, url, body }) => `${method} ${url} ${body}`.trim());

/** Creates a record, renames it and deletes it, with a list open. */
async function goRound(collection: any, rows: any, record: any, field: string) {
  const names = () => rows.data.map((row: any) => row[field]);
  rows.start();
  await rows.refetch();
  record[field] = 'New';
  const creating = collection.create(record);
  assert.deepEqual(names(), ['Old', 'New']);
  assert.equal((await creating).state, 'saved');
  const draft = collection.draft(record);
  draft[field] = 'Renamed';
  assert.equal((await collection.update(draft)).state, 'saved');
  await rows.refetch();
  assert.deepEqual(names(), ['Old', 'Renamed']);
  assert.equal((await collection.delete(record)).state, 'saved');
  assert.deepEqual(names(), ['Old']);
  rows.stop();
}

it('writes through paths that name the action, with a long id in a wrapper', async () => {
  const [api] = apis;
  let books: any[] = [{ ID: 1, title: 'Old' }];
  const { account: openAccount, seen } = connect(library, api, ({ url, body }) => {
    const sent = body && library.parseJson(body);
    if (url === '/book/createBook') books.push({ ...sent, ID: SNOWFLAKE });
    if (url === '/book/updateBook') books = books.map((book) => book.ID === sent.ID ? sent : book);
    if (url === '/book/deleteBook') books = books.filter(({ ID }) => !sent.ids.includes(ID));
    const one = url === '/book/createBook' ? books.at(-1) : books.find(({ ID }) => url === `/book/findBook?ID=${ID}`);
    return { code: 0, data: url === '/book/getBookList' ? { list: books, total: books.length } : one };
  });
  const account = openAccount();
  await goRound(api.bookCollection(account, WAIT), api.listBooksEditableQuery(account), new api.ModelBook(), 'title');
  await account.close();
  assert.deepEqual(writesIn(seen), [
    'POST /book/createBook {"title":"New"}',
    `PUT /book/updateBook {"title":"Renamed","ID":${SNOWFLAKE}}`,
    `DELETE /book/deleteBook {"ids":[${SNOWFLAKE}]}`,
  ]);
});

/** A REST server, whose ids are under `key`. */
function restServer(key: string, page: (rows: object[]) => unknown) {
  const rows = new Map<string, object>([['1', { [key]: 1, name: 'Old' }]]);
  return ({ method, url, body }: Seen) => {
    const id = method === 'POST' ? '2' : /\/(\d+)$/.exec(url)?.[1];
    if (id === undefined) return page([...rows.values()]);
    if (method === 'DELETE') rows.delete(id);
    else if (body) rows.set(id, { unit: 'kg', ...rows.get(id), ...JSON.parse(body), [key]: Number(id) });
    return rows.get(id) ?? new Response(null, { status: 204 });
  };
}

it('sends only the keys that each operation takes, below a parent', async () => {
  const api = apis[1];
  const { account: openAccount, seen } = connect(library, api, restServer('id', (rows) => rows));
  const account = openAccount();
  await goRound(api.collectionCollection(account, 'a/b', WAIT), api.listCollectionsQuery(account, 'a/b'), new api.Collection(), 'name');
  await account.close();
  assert.deepEqual(writesIn(seen), [
    'POST /shelves/a%2Fb/collections/ {"name":"New"}',
    'PUT /shelves/a%2Fb/collections/2 {"name":"Renamed"}',
    'DELETE /shelves/a%2Fb/collections/2',
  ]);
});

it('with routeBodies, an edit from an earlier run goes out on the record as it is now, with no collection made', async () => {
  const api = apis[3];
  let record = { id: 1, title: 'Old', colour: 'red', views: 1 };
  let isOnline = true;
  const { client, seen } = connect(library, api, ({ method, body }) => {
    if (!isOnline) throw new Error('offline');
    return record = method === 'PUT' ? { ...record, ...JSON.parse(body) } : record;
  });
  const storage = new MemoryStorage();
  const first = new library.Account(client, 'kim', { storage });
  const note = (await shown(api.getNoteQuery(first, 1))).data;
  isOnline = false;
  note.title = 'New';
  assert.equal((await api.noteCollection(first, { merge: true }).update(note)).state, 'waiting');
  await first.close();

  [isOnline, record.colour] = [true, 'blue'];
  const second = new library.Account(client, 'kim', { storage, collections: api.routeBodies() });
  await until(() => record.title === 'New');
  await second.close();
  assert.deepEqual(writesIn(seen), ['PUT /notes/1 {"title":"New","colour":"blue"}']);
});

it('sends only what changed in a PATCH', async () => {
  const api = apis[2];
  const { account: openAccount, seen } = connect(library, api, restServer('ingredientId', (items) => ({ items, count: items.length })));
  const account = openAccount();
  await goRound(api.ingredientCollection(account, WAIT), api.listIngredientsQuery(account), new api.IngredientResponse(), 'name');
  await account.close();
  assert.deepEqual(writesIn(seen), ['POST /Ingredient {"name":"New"}', 'PATCH /Ingredient/2 {"name":"Renamed"}', 'DELETE /Ingredient/2']);
});

describe('what the description does not settle', () => {
  const note = ref('Note');
  async function from({ list: atList = {}, one = {}, key = 'id', schema = object({ id: integer, title: text }), more = {} }: any) {
    const { files, notes } = await generateFrom(openapi({
      '/notes': { ...get(list(note)), post: write('add', note, note), ...atList },
      [`/notes/{${key}}`]: { parameters: [inPath(key)], ...get(note), put: write('change', note), delete: write('remove'), ...one },
      ...more,
    }, { Note: schema }));
    return { notes: notes.join('\n'), code: /function noteCollection[^]*?\n}/.exec(files.get('notesApi.ets')!)?.[0] };
  }

  const cases: [object, RegExp][] = [
    [{ key: 'slug' }, /nothing says that \{slug\} in change is the "id" of Note/],
    [{ key: 'noteId', schema: object({ id: integer, noteId: integer }) }, /nothing says that \{noteId\}/],
    [{ schema: object({ title: text }) }, /gives Note, which has no @Id/],
    [{ schema: object({ id: integer, title: text }, ['id']) }, /add requires "id", and nothing says who makes it/],
    [{ one: { put: write('change', object({ title: text, folderId: integer })) } }, /change takes "folderId", which Note cannot give/],
    [{ one: { put: write('change', object({ title: list(text) })) } }, /change takes no field of Note/],
    [{ one: { put: undefined, patch: write('change', list(object({ op: text }))) } }, /the body of change is not one record/],
    [{ one: { delete: undefined } }, /no operation is known to delete one/],
    [{ one: { delete: undefined }, list: { delete: write('removeAll') } }, /nothing tells removeAll which record is meant/],
    [{ one: { delete: write('remove', undefined, undefined, { parameters: [inQuery('reason', text, { required: true })] }) } }, /remove also needs "reason"/],
    [{ list: { post: write('add', object({ title: text, password: text }, ['password'])) } }, /add takes "password"/],
    [{ more: { '/notes/save': { post: write('save', note) } } }, /both add and save may create one/],
  ];
  for (const [change, reason] of cases) {
    it(`is a note: ${reason.source}`, async () => {
      const { code, notes } = await from(change);
      assert.equal(code, undefined);
      assert.match(notes, new RegExp(`/notes has no Collection, as .*${reason.source}`));
    });
  }

  it('includes the meaning of a bare number in the reply to a create', async () => {
    assert.match((await from({})).code!, /serverIds: true,\s+idField: 'id'/);
    const { code, notes } = await from({ list: { post: write('add', note, integer) } });
    assert.doesNotMatch(code!, /idField/);
    assert.match(notes, /does not name the new id/);
  });

  it('includes whether a PATCH can do without its required keys, so they are sent', async () => {
    const { code } = await from({ schema: object({ id: integer, title: text }, ['title']), one: { put: undefined, patch: write('change', note) } });
    assert.match(code!, /method: 'PATCH'.*onlyKeys\(\['id', 'title'\]\)/);
  });

  it('does not include a UUID that a create requires', async () => {
    assert.match((await from({ schema: object({ id: { ...text, format: 'uuid' }, title: text }, ['id']) })).code!, /serverIds: false/);
  });
});
