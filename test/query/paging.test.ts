import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { lib, loaded, serve, until } from './support';

const ids = (list: any) => list.data.map((note: any) => note.id);
const range = (from: number, to: number) => Array.from({ length: to - from + 1 }, (_, index) => from + index);
const note = (id: number) => ({ id, text: 'note' });

function numbered(t: any, all: number[], counted = true) {
  return serve(t, ({ query }) => {
    const [page, limit] = [Number(query.get('page')), Number(query.get('limit'))];
    const data = all.slice((page - 1) * limit, page * limit).map(note);
    return [200, { data, pagination: counted ? { total: all.length } : undefined }];
  });
}

async function toTheEnd(list: any) {
  for (let count = 0; list.hasMore && count < 200; count++) await list.loadMore();
  return list;
}

describe('pages', () => {
  it('load by number, one call for overlapping asks', async (t) => {
    const phone = await numbered(t, range(1, 6));
    const list = await loaded(new lib.ListQuery(phone.launch(), '/notes', lib.Note, { pageSize: 3 }));
    assert.deepEqual([ids(list), list.total, list.hasMore], [[1, 2, 3], 6, true]);
    const both = Promise.all([list.loadMore(), list.loadMore()]);
    assert.equal(list.loadingMore, true);
    await both;
    await list.loadMore();
    assert.deepEqual([ids(list), list.hasMore, list.loadingMore, phone.trips.length], [range(1, 6), false, false, 2]);
  });

  it('end at a short page when the server gives no total', async (t) => {
    const phone = await numbered(t, range(1, 7), false);
    const list = await toTheEnd(await loaded(new lib.ListQuery(phone.launch(), '/notes', lib.Note, { pageSize: 3 })));
    assert.deepEqual([ids(list), list.total], [range(1, 7), 7]);
  });

  it('go on when the server caps the page size', async (t) => {
    const phone = await serve(t, ({ query }) => {
      const page = Number(query.get('page'));
      return [200, { data: range(1, 5).slice(page * 2 - 2, page * 2).map(note), pagination: { total: 5 } }];
    });
    const list = await toTheEnd(await loaded(new lib.ListQuery(phone.launch(), '/notes', lib.Note, { pageSize: 50 })));
    assert.deepEqual(ids(list), range(1, 5));
  });

  it('follow tokens and Link headers, and stop on a loop', async (t) => {
    const phone = await serve(t, ({ path, query }) => {
      const at = Number(query.get('at') ?? 1);
      if (path === '/tokens') return [200, { data: [note(at)], nextPageToken: at < 3 ? at + 1 : null }];
      return [200, [note(at)], { link: `<?at=${at < 3 ? at + 1 : 2}>; rel="next"` }];
    });
    const account = phone.launch();
    for (const [path, options] of [['/tokens', { tokenParam: 'at' }], ['/links', {}]]) {
      const list = await toTheEnd(await loaded(new lib.ListQuery(account, path, lib.Note, options)));
      assert.deepEqual([ids(list), list.hasMore], [[1, 2, 3], false]);
    }
  });

  it('show a shifted record once, and change together on a refetch', async (t) => {
    const all = range(1, 6);
    const phone = await numbered(t, all);
    const list = await loaded(new lib.ListQuery(phone.launch(), '/notes', lib.Note, { pageSize: 3 }));
    all.unshift(9);
    await list.loadMore();
    const shown: number[][] = [];
    list.onData((data: any[]) => shown.push(data.map(({ id }) => id)));
    all.unshift(8);
    await list.refetch();
    all.length = 2;
    await list.refetch();
    assert.deepEqual(shown, [[1, 2, 3, 4, 5], [8, 9, 1, 2, 3, 4], [8, 9]]);
  });

  it('come from the disk offline, and a missing one comes when the network does', async (t) => {
    const phone = await numbered(t, range(1, 9));
    await (await loaded(new lib.ListQuery(phone.launch(), '/notes', lib.Note, { pageSize: 3 }))).loadMore();
    phone.online = false;
    const account = await phone.restart({ retryDelay: 2 });
    const list = await loaded(new lib.ListQuery(account, '/notes', lib.Note, { pageSize: 3 }));
    await list.loadMore();
    await list.loadMore();
    assert.deepEqual([ids(list), list.offline, list.hasMore], [range(1, 6), true, true]);
    phone.online = true;
    await until(() => list.data.length === 9 && !list.offline);
  });
});

describe('QueryDataSource', () => {
  it('announces each change, so that a listener ends with the same 10,000 rows', async (t) => {
    const all = range(1, 10_000);
    const phone = await numbered(t, all);
    const list = new lib.ListQuery(phone.launch(), '/notes', lib.Note, { pageSize: 2000 });
    const source = new lib.QueryDataSource(list);
    let mirror: number[] = [];
    const calls: string[] = [];
    const log = (name: string, apply: (index: number) => void) => (index: number) => {
      calls.push(`${name} ${index ?? ''}`.trim());
      apply(index);
      assert.equal(source.totalCount(), mirror.length);
    };
    source.registerDataChangeListener({
      onDataAdd: log('add', (index) => mirror.splice(index, 0, source.getData(index).id)),
      onDataDelete: log('delete', (index) => mirror.splice(index, 1)),
      onDataReloaded: log('reload', () => (mirror = range(1, source.totalCount()).map((n) => source.getData(n - 1).id))),
    });
    await toTheEnd(await loaded(list));
    assert.deepEqual(mirror, all);

    calls.length = 0;
    await list.refetch();
    all.splice(4000, 1);
    await list.refetch();
    all.splice(7, 0, 20_000);
    await list.refetch();
    assert.deepEqual(calls, ['delete 4000', 'add 7']);
    assert.deepEqual(mirror, all);
  });
});
