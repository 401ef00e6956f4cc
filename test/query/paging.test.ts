import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { ids, KINDS, note, numbered, range, toTheEnd } from './pagedServers';
import { lib, loaded, serve, until } from './support';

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

describe('rows that shift', () => {
  for (const [kind, [path, options, startOf, pointer]] of Object.entries(KINDS)) {
    it(`are neither missed nor repeated, with ${kind}`, async (t) => {
      let all: number[] = [];
      const phone = await serve(t, (request) => {
        const start = startOf(request, all);
        const next = start + 2 < all.length ? pointer?.(start + 2) : undefined;
        return [200, { data: all.slice(start, start + 2).map(note), pagination: { total: all.length }, ...next }];
      });
      const account = phone.launch();
      const changes = [range(1, 6), range(2, 6), [9, ...range(1, 6)], [9, 8, ...range(1, 6)], [2, 4, 5, 6], [2, 3]];
      for (const [index, changed] of changes.entries()) {
        all = range(1, 6);
        const given = { ...options, pageSize: 2, query: { index } };
        const list = await loaded(new (index % 2 ? lib.ListQuery : lib.ListQueryV2)(account, path, lib.Note, given));
        all = changed;
        await toTheEnd(list);
        // What has come or gone before the first page's end may show only at the next fetch.
        const after = (rows: number[]) => rows.slice(rows.indexOf(2));
        assert.deepEqual([after(ids(list)), list.error], [after(all), undefined], `after a change to ${all}`);
        await list.refetch();
        assert.deepEqual(ids(await toTheEnd(list)), all);
        list.stop();
      }
    });
  }

  const twoAtATime = (phone: any, options = {}) =>
    loaded(new lib.ListQuery(phone.account ?? phone.launch(), '/notes', lib.Note, { pageSize: 2, ...options }));

  it('take a deleted row off the pages before', async (t) => {
    const all = range(1, 8);
    const list = await twoAtATime(await numbered(t, all));
    await list.loadMore();
    all.shift();
    assert.deepEqual(ids(await toTheEnd(list)), range(2, 8));
  });

  it('are caught without a total by recheck, at one more call for each page', async (t) => {
    const all = range(1, 7);
    const phone = await numbered(t, all, false);
    const list = await twoAtATime(phone, { recheck: true });
    await list.loadMore();
    assert.equal(phone.trips.length, 3);
    all.shift();
    assert.deepEqual(ids(await toTheEnd(list)), range(2, 7));
  });

  it('are caught between two pages of one poll', async (t) => {
    const all = range(1, 6);
    const phone = await numbered(t, all);
    const list = await toTheEnd(await twoAtATime(phone));
    phone.after = () => ((phone.after = undefined), all.shift());
    await list.refetch();
    assert.deepEqual(ids(list), range(2, 6));
  });

  it('are caught when another query fetches the first page alone', async (t) => {
    const all = range(1, 6);
    const phone = await numbered(t, all);
    const long = await twoAtATime(phone);
    await long.loadMore();
    const shown: string[] = [];
    long.onData((data: any[]) => shown.push(data.map(({ id }) => id).join()));
    all.unshift(9);
    await twoAtATime(phone);
    await until(() => shown.length > 1);
    assert.deepEqual(shown, ['1,2,3,4', '9,1,2,3']);
  });

  it('are not repeated for want of an id, while equal rows stay', async (t) => {
    const all = [1, 2, 2, 3, 4, 5];
    const phone = await serve(t, ({ query }) =>
      [200, all.slice(query.get('page') * 2 - 2).slice(0, 2).map((degrees) => ({ degrees }))]);
    const list = await loaded(new lib.ListQuery(phone.launch(), '/weather', lib.Weather, { pageSize: 2 }));
    await list.loadMore();
    all.unshift(9);
    assert.deepEqual((await toTheEnd(list)).data.map(({ degrees }: any) => degrees), all);
  });

  it('end a list whose next page has become a 404', async (t) => {
    const all = range(1, 3);
    const phone = await numbered(t, all);
    const list = await twoAtATime(phone);
    all.shift();
    phone.before = ({ path }) => path.endsWith('page=2') && { status: 404, body: '{"detail":"Invalid page."}' };
    await list.loadMore();
    assert.deepEqual([ids(list), list.hasMore, list.error], [[2, 3], false, undefined]);
  });
});

describe('the end of a list', () => {
  it('is an error when the server ignores the page number', async (t) => {
    const phone = await serve(t, () => [200, { data: [note(1), note(2)], pagination: { total: 6 } }]);
    const list = await toTheEnd(await loaded(new lib.ListQuery(phone.launch(), '/notes', lib.Note, { pageSize: 2 })));
    assert.deepEqual([ids(list), list.status, list.error.kind], [[1, 2], 'success', lib.ApiErrorKind.Paging]);
    assert.match(list.error.reason, /same page twice/);
  });

  it('follows a total in a header, also one that comes with a 304, and after a restart', async (t) => {
    let total = 2;
    const phone = await serve(t, ({ headers }) => {
      const sent = { 'etag': '"0123456789abcdef"', 'x-total-count': total };
      return headers['if-none-match'] ? [304, undefined, sent] : [200, [note(1), note(2)], sent];
    });
    const client = { paging: { pageSize: 2, totalHeader: 'X-Total-Count' } };
    await loaded(new lib.ListQuery(phone.launch({}, client), '/notes', lib.Note));
    await phone.account.close();
    phone.online = false;
    const list = await loaded(new lib.ListQuery(phone.launch({}, client), '/notes', lib.Note));
    assert.deepEqual([list.total, list.hasMore], [2, false]);
    phone.online = true;
    total = 3;
    await list.refetch();
    assert.deepEqual([phone.trips.at(-1)!.status, list.total, list.hasMore], [304, 3, true]);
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
