// Lists whose loaded rows stay, lists with an order of their own, and going back to the first page.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { editionOf } from '../../hydrant/src/main/ets/core/account/LiveQuery';
import { ids, KINDS, note, numbered, range, toTheEnd } from './pagedServers';
import { gate, lib, loaded, serve, sleep, until } from './support';

const open = (phone: any, options: object, kind = 'ListQuery', path = '/notes') =>
  loaded(new lib[kind](phone.account ?? phone.launch(), path, lib.Note, options));
const notes = (phone: any, options = {}) => new lib.Collection(phone.account, '/notes', lib.Note, { wait: 20_000, ...options });
const pagesAsked = (phone: any) => phone.reads('/notes').map(({ path }: any) => Number(/page=(\d+)/.exec(path)![1]));

/** Pages back by `before`, ten messages at a time. */
async function chat(t: any, oldestFirst = false) {
  const all = range(1, 20);
  const phone = await serve(t, ({ method, query, body }) => {
    if (method === 'POST') return [201, { ...body, id: all[all.push(all.length + 1) - 1] }];
    const page = all.filter((id) => id < Number(query.get('before') ?? Infinity)).slice(-10);
    const next = page[0] > 1 ? page[0] : null;
    return [200, { data: (oldestFirst ? page : page.reverse()).map(note), next }];
  });
  phone.launch();
  const push = (id: number) => {
    all[id - 1] = id;
    phone.account.receive('/notes', lib.Note, note(id));
  };
  return { phone, all, push };
}

const BY_LAST_ROW = { tokenParam: 'before', lastRowField: 'id', pageSize: 10 };
const newestFirst = (a: any, b: any) => b.id - a.id;

describe('a feed', () => {
  for (const kind of ['ListQuery', 'ListQueryV2']) {
    it(`that differs on each call keeps its rows through a like, polls and a return, as a ${kind}`, async (t) => {
      let served = 0;
      const phone = await serve(t, ({ method }) => (method === 'GET' ? [200, [note(++served), note(++served)]] : [204]));
      const list = await open(phone, { pageSize: 2, feed: true, pollEvery: 1 }, kind);
      await list.loadMore();
      const { data } = list;
      await notes(phone).perform(Object.assign(data[2], { tag: 'liked' }), { method: 'POST', path: '/notes/{id}/like' });
      list.pause();
      list.resume();
      list.stop();
      list.start();
      phone.account.invalidate();
      await sleep(20);
      assert.deepEqual([list.data === data, data[2].tag, list.fetching], [true, 'liked', false]);
      await list.loadMore();
      assert.deepEqual(phone.trips.map(({ method }: any) => method), ['GET', 'GET', 'POST', 'GET']);
      assert.deepEqual([ids(list), pagesAsked(phone)], [range(1, 6), [1, 2, 3]]);
    });
  }

  it('is not disturbed by another list that reads its first page', async (t) => {
    const all = range(1, 6);
    const phone = await numbered(t, all);
    const feed = await open(phone, { pageSize: 2, feed: true });
    const stillFresh = await open(phone, { pageSize: 2, feed: true, freshFor: 600_000 });
    all.unshift(9);
    await open(phone, { pageSize: 2 });
    assert.deepEqual([ids(feed), ids(stillFresh), phone.trips.length], [[1, 2], [1, 2], 2]);
  });

  it('shows all 15 messages when four are pushed and one is sent', async (t) => {
    const { phone, push } = await chat(t);
    const list = await open(phone, { ...BY_LAST_ROW, feed: true, insertAt: 'start' });
    range(21, 24).forEach(push);
    await notes(phone, { serverIds: true }).create(Object.assign(new lib.Note(), { text: 'mine' }));
    await sleep(10);
    assert.deepEqual(ids(list), range(11, 25).reverse());
    assert.deepEqual(ids(await toTheEnd(list)), range(1, 25).reverse());
  });

  for (const [kind, [path, options, startOf, pointer]] of Object.entries(KINDS)) {
    it(`neither misses, repeats nor moves a row when others come and go, with ${kind}`, async (t) => {
      let all: number[] = [];
      const phone = await serve(t, (request) => {
        const start = startOf(request, all);
        const next = start + 2 < all.length ? pointer?.(start + 2) : undefined;
        return [200, { data: all.slice(start, start + 2).map(note), pagination: { total: all.length }, ...next }];
      });
      const added = [[9], range(9, 14), range(9, 15)].map((newer) => [...newer, ...range(1, 8)]);
      const changes = [range(1, 8), range(2, 8), range(4, 8), [4, 5], range(1, 20), ...added];
      for (const [index, changed] of changes.entries()) {
        all = range(1, 8);
        const list = await open(phone, { ...options, pageSize: 2, query: { index }, feed: true }, index % 2 ? 'ListQuery' : 'ListQueryV2', path);
        await list.loadMore();
        all = changed;
        await toTheEnd(list);
        assert.deepEqual([ids(list), list.error], [range(1, all.at(-1)!), undefined], `after a change to ${all}`);
        await list.restart();
        assert.deepEqual(ids(await toTheEnd(list)), all);
      }
    });
  }

  it('passes over pages of known rows without a total, but not over a server that ignores the page', async (t) => {
    const all = range(1, 6);
    const phone = await numbered(t, all, false);
    const list = await open(phone, { pageSize: 2, feed: true });
    all.unshift(8, 7);
    await list.loadMore();
    assert.deepEqual([ids(list), list.error], [[1, 2, 3, 4], undefined]);

    phone.before = () => ({ status: 200, body: JSON.stringify([note(3), note(4)]) });
    await list.loadMore();
    assert.deepEqual([list.hasMore, list.error.kind, pagesAsked(phone)], [false, lib.ApiErrorKind.Paging, range(1, 5)]);
  });

  it('goes on by a token that is the same each time, for as long as new rows come', async (t) => {
    let served = 0;
    const phone = await serve(t, () => [200, { data: [note(Math.min(++served, 4))], nextPageToken: 'more' }]);
    const list = await toTheEnd(await open(phone, { tokenParam: 'at', feed: true }));
    assert.deepEqual([ids(list), list.hasMore], [range(1, 4), false]);
  });

  it('adds what is new at the top on refetch, and starts again where rows could be missing between', async (t) => {
    const { phone, all } = await chat(t);
    const list = await toTheEnd(await open(phone, { ...BY_LAST_ROW, feed: true }));
    const edition = editionOf(list);
    all.push(21, 22);
    await list.refetch();
    assert.deepEqual([ids(list), editionOf(list)], [range(1, 22).reverse(), edition]);
    all.push(...range(23, 40));
    await list.refetch();
    assert.deepEqual([ids(list), list.hasMore, editionOf(list)], [range(31, 40).reverse(), true, edition + 1]);
  });

  it('opens on its stored pages offline, but puts no stored page behind a fresh one', async (t) => {
    const all = range(1, 6);
    const phone = await numbered(t, all);
    await toTheEnd(await open(phone, { pageSize: 2, feed: true }));
    await phone.restart({ retryDelay: 2 });
    phone.online = false;
    const stored = await open(phone, { pageSize: 2, feed: true });
    await stored.loadMore();
    assert.deepEqual([ids(stored), stored.offline, stored.loadMoreError], [range(1, 4), true, undefined]);
    all.unshift(9);
    phone.online = true;
    await until(() => !stored.offline);
    assert.deepEqual(ids(stored), [9, 1, 2, 3, 4]);

    await phone.restart();
    const fresh = await open(phone, { pageSize: 2, feed: true });
    phone.online = false;
    await fresh.loadMore();
    assert.deepEqual([ids(fresh), fresh.loadMoreError !== undefined], [[9, 1], true]);
  });

  it('that has a filter and no accepts says once why it leaves new records out', async (t) => {
    const warn = t.mock.method(console, 'warn', () => undefined);
    const { phone, push } = await chat(t);
    const list = await open(phone, { ...BY_LAST_ROW, feed: true, query: { room: 7 } });
    [21, 22].forEach(push);
    assert.deepEqual([list.data.length, warn.mock.callCount()], [10, 1]);
    assert.match(warn.mock.calls[0].arguments[0], /Give it accepts/);
  });

  it('counts a created row once in its total', async (t) => {
    const all = range(1, 6);
    const phone = await numbered(t, all);
    const list = await open(phone, { pageSize: 2, feed: true, insertAt: 'start' });
    all.unshift(9);
    phone.account.receive('/notes', lib.Note, note(9));
    assert.equal(list.total, 7);
    await list.loadMore();
    assert.deepEqual([ids(list), list.total], [[9, 1, 2, 3], 7]);
  });
});

for (const feed of [false, true]) {
  describe(feed ? 'a feed that fails or restarts' : 'a list that fails or restarts', () => {
    it('says why the next page did not come, until it has', async (t) => {
      const phone = await numbered(t, range(1, 6));
      const list = await open(phone, { pageSize: 2, feed }, 'ListQueryV2');
      phone.before = () => ({ status: 403, body: '{"message":"Members only"}' });
      await list.loadMore();
      assert.deepEqual([ids(list), list.status, list.hasMore], [[1, 2], 'success', true]);
      assert.match(list.loadMoreError.reason, /Members only/);
      phone.before = undefined;
      const again = list.loadMore();
      assert.deepEqual([list.loadingMore, list.loadMoreError], [true, undefined]);
      await again;
      assert.deepEqual([ids(list), list.loadMoreError, list.error], [range(1, 4), undefined, undefined]);
      phone.before = () => ({ status: 403 });
      await list.refetch();
      assert.deepEqual([list.error.status, list.loadMoreError], [403, undefined]);
    });

    it('keeps its rows if the fresh page does not come, and else goes back to that page in one step', async (t) => {
      const all = range(1, 6);
      const phone = await numbered(t, all);
      const list = await toTheEnd(await open(phone, { pageSize: 2, feed }));
      const shown: unknown[] = [];
      const edition = editionOf(list);
      list.onData(() => shown.push([ids(list).join(), list.hasMore, editionOf(list) - edition]));
      all.unshift(9);
      phone.online = false;
      await list.restart();
      assert.deepEqual([list.offline, list.fetching], [true, false]);
      phone.online = true;
      phone.trips.length = 0;
      const restarting = list.restart();
      assert.equal(list.fetching, true);
      await restarting;
      assert.deepEqual(shown, [['1,2,3,4,5,6', false, 0], ['9,1', true, 1]]);
      assert.deepEqual([pagesAsked(phone), list.error], [[1], undefined]);
    });

    it('drops a page that was on its way when it restarted', async (t) => {
      const phone = await numbered(t, range(1, 8));
      const list = await open(phone, { pageSize: 2, feed });
      await list.loadMore();
      const slow = gate();
      phone.after = ({ path }: any) => path.endsWith('page=3') && slow;
      const more = list.loadMore();
      await until(() => phone.trips.length === 3);
      await list.restart();
      slow.release();
      await more;
      assert.deepEqual([ids(list), list.loadingMore, list.error], [[1, 2], false, undefined]);
    });
  });
}

describe('a round of pages', () => {
  it('counts whole or not at all, in memory and on disk', async (t) => {
    const all = range(1, 8);
    const phone = await numbered(t, all);
    const list = await open(phone, { pageSize: 2, insertAt: 'start' });
    await list.loadMore();
    await list.loadMore();
    phone.before = ({ method, body }: any) => method === 'POST' && (all.unshift(9), { status: 201, body: JSON.stringify(body) });
    phone.after = () => (phone.online = false);
    await notes(phone).create(Object.assign(new lib.Note(), note(9)));
    await until(() => list.offline);
    await list.refetch();
    await list.loadMore();
    assert.deepEqual([ids(list), list.loadMoreError !== undefined], [[9, ...range(1, 6)], true]);

    list.stop();
    await phone.restart();
    const stored = await open(phone, { pageSize: 2, insertAt: 'start' });
    await stored.loadMore();
    assert.deepEqual(ids(stored), [9, 1, 2, 3, 4]);
    phone.after = undefined;
    phone.online = true;
    await stored.refetch();
    assert.deepEqual(ids(await toTheEnd(stored)), all);
  });
});

describe('sort', () => {
  const ways: [string, boolean, object][] = [
    ['newest first', false, { ...BY_LAST_ROW, sort: newestFirst }],
    ['against the order of the pages', false, { ...BY_LAST_ROW, sort: (a: any, b: any) => a.id - b.id }],
    ['by the first row of each page', true, { tokenParam: 'before', nextToken: (rows: any[]) => rows[0].id, sort: (a: any, b: any) => a.id - b.id }],
    ['by a token that names the first row', true, { tokenParam: 'before', tokenField: 'next', sort: newestFirst }],
  ];
  for (const [name, oldestFirst, options] of ways) {
    for (const feed of [false, true]) {
      it(`orders pushes, and leaves one for a page that is still to come: ${name}${feed ? ', in a feed' : ''}`, async (t) => {
        const { phone, push } = await chat(t, oldestFirst);
        const list = await open(phone, { ...options, feed }, feed ? 'ListQueryV2' : 'ListQuery');
        const inOrder = (from: number, to: number) =>
          range(from, to).map(note).sort((options as any).sort).map(({ id }) => id);
        [22, 21, 2].forEach(push);
        assert.deepEqual([ids(list), list.total], [inOrder(11, 22), 12]);
        assert.deepEqual(ids(await toTheEnd(list)), inOrder(1, 22));
      });
    }
  }

  it('takes insertAt for the end at which new rows come, where nothing else says so', async (t) => {
    const phone = await serve(t, () => [200, { data: range(11, 20).map(note), nextPageToken: 'opaque' }]);
    const list = await open(phone, { tokenParam: 'at', insertAt: 'end', sort: (a: any, b: any) => a.id - b.id });
    [21, 2].forEach((id) => phone.account.receive('/notes', lib.Note, note(id)));
    assert.deepEqual(ids(list), range(11, 21));
  });

  it('places a row that the user creates or edits, also beyond the loaded ones', async (t) => {
    const phone = await serve(t, () => [200, { data: ['b', 'd'].map((text, id) => ({ id: id + 1, text })), nextPageToken: 'n' }]);
    const list = await open(phone, { tokenParam: 'at', sort: (a: any, b: any) => a.text.localeCompare(b.text) });
    phone.online = false;
    await notes(phone).create(Object.assign(new lib.Note(), { id: 3, text: 'z' }));
    await notes(phone).create(Object.assign(new lib.Note(), { id: 4, text: 'c' }));
    await notes(phone).update(Object.assign(list.data[0], { text: 'e' }));
    assert.deepEqual(list.data.map(({ text }: any) => text), ['c', 'd', 'e', 'z']);
  });
});
