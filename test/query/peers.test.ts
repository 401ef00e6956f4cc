// Feeds and searches against servers that we did not write.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { describe, it } from 'node:test';
import Fastify from 'fastify';
import { ids, range, toTheEnd } from './pagedServers';
import { lib, loaded, Phone, until } from './support';

const jsonServer = createRequire(__filename)('json-server');
const noteOf = (id: number) => ({ id, text: id % 5 === 0 ? `屋顶 & ${id}` : `note ${id}` });

describe('json-server', () => {
  const PAGINGS = {
    'Link headers': { query: { _page: 1, _limit: 10, _sort: 'id', _order: 'desc' } },
    'page numbers': { query: { _sort: 'id', _order: 'desc' }, pageSize: 10, pageParam: '_page', sizeParam: '_limit' },
    'offsets': { query: { _sort: 'id', _order: 'desc' }, pageSize: 10, offsetParam: '_start', sizeParam: '_limit' },
  };
  for (const [name, paging] of Object.entries(PAGINGS)) {
    it(`gives a feed with edits, a colleague's rows and a search, by ${name}`, async (t) => {
      const router = jsonServer.router({ notes: range(1, 35).map(noteOf) });
      const server = jsonServer.create().use(router).listen(0, '127.0.0.1');
      await once(server, 'listening');
      t.after(() => server.close().closeAllConnections());
      const phone = new Phone(`http://127.0.0.1:${server.address().port}`);
      const showsNew = { insertAt: 'start', accepts: () => true };
      const options = { ...paging, ...showsNew, totalHeader: 'X-Total-Count', feed: true, debounce: 5 };
      const feed = await loaded(new lib.ListQueryV2(phone.launch(), '/notes', lib.Note, options));
      const notes = new lib.Collection(phone.account, '/notes', lib.Note, { serverIds: true, wait: 20_000 });

      await notes.delete(feed.data[1]);
      await feed.loadMore();
      await notes.create(Object.assign(new lib.Note(), { text: 'mine' }));
      router.db.get('notes').push(...range(37, 61).map(noteOf)).write();
      await toTheEnd(feed);
      assert.deepEqual([ids(feed), feed.error], [[36, 35, ...range(1, 33).reverse()], undefined]);

      await feed.restart();
      assert.deepEqual([ids(feed), feed.total], [range(52, 61).reverse(), 60]);
      phone.trips.length = 0;
      for (const q of ['屋', '屋顶', '屋顶 &']) feed.patchQuery({ q });
      await until(() => !feed.fetching);
      assert.deepEqual(ids(await toTheEnd(feed)), range(1, 12).map((count) => count * 5).reverse());
      assert.equal(phone.trips.length, 2);
    });
  }
});

describe('Fastify', () => {
  it('gives a chat by a cursor, with a like, a search that it refuses, and one that it answers', async (t) => {
    const all = range(1, 25).map(noteOf);
    const app = Fastify();
    const properties = { before: { type: 'integer', default: 1e9 }, q: { type: 'string', minLength: 2 } };
    app.get('/notes', { schema: { querystring: { type: 'object', properties } } }, ({ query }: any) => {
      const found = all.filter(({ id, text }) => id < query.before && text.includes(query.q ?? ''));
      return { items: found.slice(-10), cursor: found.length > 10 ? found.at(-10)!.id : null, at: Math.random() };
    });
    app.post('/notes/:id/like', (_, reply) => reply.code(204).send());
    const phone = new Phone(await app.listen({ port: 0, host: '127.0.0.1' }));
    t.after(() => (app.server.closeAllConnections(), app.close()));
    const paging = { itemsField: 'items', tokenParam: 'before', tokenField: 'cursor' };
    const options = { ...paging, feed: true, sort: (a: any, b: any) => a.id - b.id };
    const chat = await loaded(new lib.ListQuery(phone.launch(), '/notes', lib.Note, options));

    all.push(noteOf(26), noteOf(27));
    [26, 3].forEach((id) => phone.account.receive('/notes', lib.Note, noteOf(id)));
    await chat.refetch();
    assert.deepEqual(ids(chat), range(16, 27));
    phone.trips.length = 0;
    const like = { method: 'POST', path: '/notes/{id}/like' };
    const notes = new lib.Collection(phone.account, '/notes', lib.Note, { wait: 20_000 });
    assert.equal((await notes.perform(Object.assign(chat.data[0], { tag: 'liked' }), like)).state, 'saved');
    await chat.loadMore();
    assert.deepEqual([ids(chat), chat.data[10].tag, phone.trips.length], [range(6, 27), 'liked', 2]);

    chat.patchQuery({ q: '屋' });
    await until(() => !chat.fetching);
    assert.deepEqual([chat.status, ids(chat)], ['error', []]);
    assert.match(chat.error.reason, /fewer than 2 characters/);
    chat.patchQuery({ q: '屋顶' });
    await until(() => !chat.fetching);
    assert.deepEqual([ids(chat), chat.error], [[5, 10, 15, 20, 25], undefined]);
  });
});
