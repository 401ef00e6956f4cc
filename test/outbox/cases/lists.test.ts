// The outbox reads a list exactly as the query does.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { change, type Device, deviceWith, done, inBothKinds } from './Device';
import { json, type Reply, type Request } from './Server';

const FIELDS = { id: 0, name: '', price: 0 };
const categories = [{ id: 1, name: 'Fruit' }, { id: 41, name: 'Plum' }];
const goods = () => ['Apple', 'Pear', 'Fig', 'Kiwi', 'Lime'].map((name, index) => ({ id: index + 1, name, price: 5 }));
const NO_READ = { routes: { read: null } };

type Lister = (rows: any[], asked: any, request: Request) => Reply;

/** Lists are at `/list`, and a create is answered without its id. */
function serveLists(device: Device, lister: Lister) {
  device.between = (request, serve) => {
    const [path, query] = request.path.split('?');
    const asked = { ...Object.fromEntries(new URLSearchParams(query)), ...request.body };
    if (path.startsWith('/list')) return lister(device.server.notes, asked, request);
    return request.method === 'POST' && (serve(), json(200, { success: true }));
  };
}

const besideCategories: Lister = (list) => json(200, { data: { categories, list } });
const twoFrom = (rows: any[], start: unknown) => rows.slice(Number(start ?? 0), Number(start ?? 0) + 2);
const nextOf = (rows: any[], start: unknown) =>
  (Number(start ?? 0) + 2 < rows.length ? Number(start ?? 0) + 2 : undefined);

/** The list's options, the client's, and the server's replies. */
const SHAPES: Record<string, [object, object, Lister]> = {
  'itemsField beside another array': [{ itemsField: 'data.list' }, {}, besideCategories],
  'an envelope beside another array': [{ envelope: 'data.list' }, {}, besideCategories],
  "the client's itemsField": [{}, { paging: { itemsField: 'data.list' } }, besideCategories],
  'rows deep inside an array': [{ envelope: 'tabs.1.rows' }, {}, (rows) => json(200, { tabs: [{ rows: categories }, { rows }] })],
  'a header of its own': [
    { customHeaders: { 'X-Shelf': 'goods' } }, {},
    (rows, _, { headers }) => json(200, headers['x-shelf'] === 'goods' ? rows : categories),
  ],
  'a result code of its own': [
    { resultCode: { field: 'code', success: [7] } }, { resultCode: { field: 'code', success: [0] } },
    (rows) => json(200, { code: 7, data: rows }),
  ],
  'a result code that is a function': [
    { resultCode: () => ({ verdict: 'accepted' }) }, { resultCode: { field: 'code', success: [0] } },
    (rows) => json(200, { code: 7, data: rows }),
  ],
  'a page number of an unusual name': [
    { pageSize: 2, pageParam: 'seite' }, {}, (rows, { seite }) => json(200, twoFrom(rows, (seite - 1) * 2)),
  ],
  'a page in the body': [
    { pageSize: 2, method: 'POST', pageParam: 'at', firstPage: 0 }, {}, (rows, { at }) => json(200, twoFrom(rows, at * 2)),
  ],
  'a cursor': [
    { tokenParam: 'cursor', tokenField: 'next', itemsField: 'list' }, {},
    (rows, { cursor: at }) => json(200, { categories, list: twoFrom(rows, at), next: nextOf(rows, at)?.toString() }),
  ],
  "the last row's id": [
    { tokenParam: 'after', lastRowField: 'id' }, {},
    (rows, { after = 0 }) => json(200, rows.filter(({ id }) => id > Number(after)).slice(0, 2)),
  ],
  'a next URL': [
    { nextUrlField: 'next', itemsField: 'list' }, {},
    (rows, { from }) => json(200, { list: twoFrom(rows, from), next: nextOf(rows, from) && `/list?from=${nextOf(rows, from)}` }),
  ],
  'Link headers': [{}, {}, (rows, { from }) => {
    const next = nextOf(rows, from);
    return json(200, twoFrom(rows, from), next ? { link: `</list?from=${next}>; rel="next"` } : {});
  }],
};

inBothKinds('where only a list shows a record', (kind) => {
  for (const [shape, [options, client, lister]] of Object.entries(SHAPES)) {
    for (const restarts of [false, true]) {
      const start = async () => {
        const device = await deviceWith(kind, FIELDS, goods(), client);
        serveLists(device, lister);
        const list = await device.list({ ...options, collection: '/notes' }, '/list');
        assert.equal(list.data[0].name, 'Apple');
        device.online = false;
        const send = async () => {
          if (restarts) await device.start();
          await device.goOnline();
          assert.deepEqual([device.outbox.state, device.problem?.reason], ['saved', undefined]);
        };
        return { device, list, send };
      };
      const how = `${shape}${restarts ? ', after a restart' : ''}`;

      it(`an update goes on its current row, with ${how}`, async () => {
        const { device, list, send } = await start();
        await change(device.collection(NO_READ), list.data[0], { price: 6 });
        device.server.change(1, { name: 'Red apple' });
        await send();
        assert.deepEqual(device.server.notes[0], { id: 1, name: 'Red apple', price: 6 });
      });

      it(`a new record is found on the last page, with ${how}`, async () => {
        const { device, send } = await start();
        const notes = device.collection({ ...NO_READ, serverIds: true });
        const plum = device.note({ name: 'Plum', price: 3 });
        await done(notes.create(plum));
        await change(notes, plum, { price: 4 });
        await send();
        assert.deepEqual(device.server.notes, [...goods(), { id: 41, name: 'Plum', price: 4 }]);
      });
    }
  }

  it('an update goes on its current row in a later page of a list with nextToken, after a restart', async () => {
    const device = await deviceWith(kind, FIELDS, goods());
    serveLists(device, SHAPES["the last row's id"][2]);
    const paging = { tokenParam: 'after', nextToken: (rows: any[]) => rows.at(-1).id };
    const list = await device.list({ ...paging, collection: '/notes' }, '/list');
    await done(list.loadMore());
    device.online = false;
    await change(device.collection(NO_READ), list.data[2], { price: 6 });
    device.server.change(3, { name: 'Dried fig' });
    await device.start();
    await device.goOnline();
    assert.deepEqual(device.server.notes[2], { id: 3, name: 'Dried fig', price: 6 });
  });

  it('routes.list is read with the paging of the client', async () => {
    const device = await deviceWith(kind, FIELDS, goods(), { paging: { itemsField: 'data.list' } });
    serveLists(device, besideCategories);
    const list = await device.list({ collection: '/notes' }, '/list');
    await change(device.collection({ routes: { read: null, list: { method: 'GET', path: '/list/all' } } }), list.data[0], { price: 6 });
    assert.deepEqual(device.server.notes[0], { id: 1, name: 'Apple', price: 6 });
  });

  it('routes.list with two arrays, and no option to choose, gives no row to write', async () => {
    const device = await deviceWith(kind, FIELDS, goods());
    serveLists(device, besideCategories);
    const list = await device.list();
    await change(device.collection({ routes: { read: null, list: { method: 'GET', path: '/list' } } }), list.data[0], { price: 6 });
    assert.equal(device.server.notes[0].name, 'Apple');
    if (device.server.notes[0].price !== 6) assert.match(device.problem.reason, /itemsField|envelope|routes\./);
  });

  it('a record on a later page of routes.list is not taken for deleted', async () => {
    const device = await deviceWith(kind, FIELDS, goods(), { paging: { pageSize: 2, pageParam: 'seite' } });
    serveLists(device, SHAPES['a page number of an unusual name'][2]);
    const list = await device.list({ paged: false });
    const notes = device.collection({ routes: { read: null, list: { method: 'GET', path: '/list' } } });
    device.server.change(5, { name: 'Lemon' });
    assert.equal((await change(notes, list.data[4], { price: 6 })).state, 'saved');
    assert.deepEqual(device.server.notes[4], { id: 5, name: 'Lemon', price: 6 });
  });

  it('the read of one record is not confused by another object with its id', async () => {
    const device = await deviceWith(kind, FIELDS, goods());
    const list = await device.list();
    device.between = ({ method, path }) =>
      method === 'GET' && path === '/notes/1' && json(200, { data: { category: categories[0], item: goods()[0] } });
    await change(device.collection(), list.data[0], { price: 6 });
    assert.deepEqual(device.server.notes[0], { id: 1, name: 'Apple', price: 6 });
  });
});
