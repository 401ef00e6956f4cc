import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { it, type TestContext } from 'node:test';
import { definePerson, onEachTransport } from './support/library';

const jsonServer = createRequire(__filename)('json-server');

async function start(t: TestContext) {
  const people = Array.from({ length: 25 }, (_, index) => ({ id: index + 1, name: `P & ${index + 1}`, age: index }));
  const server = jsonServer.create().use(jsonServer.defaults({ logger: false })).use(jsonServer.router({ people }))
    .listen(0, '127.0.0.1');
  await once(server, 'listening');
  t.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

onEachTransport('json-server', (lib) => {
  it('creates, changes, finds and deletes one live model', async (t) => {
    const { Person } = definePerson(lib);
    const client = new lib.HttpClient(await start(t), { store: new lib.ModelStore(), methodOverride: true });
    const ann = (await client.postAs('people', { name: '安 & Ann', age: 30 }, Person)).getValueOrThrow();
    await client.patchAs(`people/${ann.id}`, { age: 31 }, Person);
    assert.deepEqual([ann.id, ann.age], [26, 31]);
    ann.pet.name = 'Rex';
    assert.equal((await client.putAs('people/26', ann, Person)).value, ann);
    const found = await client.getListAs('people', Person, { query: { name: '安 & Ann', 'pet.name': 'Rex' } });
    assert.equal(found.value?.[0], ann);
    (await client.delete('people/26')).ensureSuccess();
    assert.equal((await client.getAs('people/26', Person)).notFound, true);
  });

  it('answers an ETag with 304', async (t) => {
    const client = new lib.HttpClient(await start(t));
    const { headers } = await client.get('people');
    const again = await client.getAs('people', undefined, { customHeaders: { 'If-None-Match': headers.etag } });
    assert.deepEqual([again.success, again.notModified], [true, true]);
  });

  it('is paged by its Link headers and by number', async (t) => {
    const client = new lib.HttpClient(await start(t));
    for (const options of [{ query: { _page: 1, _limit: 10 } }, { query: { _limit: 10 }, pageParam: '_page' }]) {
      const all = (await client.pages('people', definePerson(lib).Person, options).all()).getValueOrThrow();
      assert.deepEqual(all.map((person) => person.age), [...Array(25).keys()]);
    }
  });
});
