import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import * as lib from '../../hydrant/src/main/ets/core/index';
import { canned } from './support/canned';
import { definePerson } from './support/library';

const { Person } = definePerson(lib);
const people = (...ids: number[]) => ids.map((id) => ({ id }));
const ids = (result: lib.ApiResult<{ id: number }[]>) => result.getValueOrThrow().map((person) => person.id);
const param = (request: lib.TransportRequest, name: string) => new URL(request.url).searchParams.get(name);
const linked = (id: number, link: string) => ({ body: people(id), headers: { link } });

describe('Pager', () => {
  it('follows tokens, through an empty page, a page at a time', async () => {
    const pages: Record<string, object> = {
      null: { items: people(1), nextPageToken: 'a+b&=' },
      'a+b&=': { items: [], nextPageToken: 0 },
      0: { items: people(2), nextPageToken: '' },
    };
    const { client, sent } = canned((request) => ({ body: pages[`${param(request, 'after')}`] }));
    const pager = client.pages('/p', Person, { tokenParam: 'after', envelope: 'items', query: { q: 'x' } });
    assert.equal(sent.length, 0);
    const got = [];
    while (pager.hasMore) got.push(ids(await pager.next()));
    assert.deepEqual(got, [[1], [], [2]]);
    assert.deepEqual(ids(await pager.next()), []);
    assert.deepEqual(sent.map((request) => param(request, 'q')), ['x', 'x', 'x']);
  });

  for (const [end, options, requests] of [
    ['an empty page', {}, 3],
    ['a short page', { pageSize: 2 }, 2],
    ['the total', { totalField: 'pagination.total' }, 2],
  ] as const) {
    it(`follows page numbers to ${end}`, async () => {
      const { client, sent } = canned((request) => ({
        body: { data: [people(1, 2), people(3), []][Number(param(request, 'p'))], pagination: { total: 3 } },
      }));
      assert.deepEqual(ids(await client.pages('', Person, { pageParam: 'p', firstPage: 0, ...options }).all()), [1, 2, 3]);
      assert.equal(sent.length, requests);
    });
  }

  it('follows Link headers in each of their forms', async () => {
    const links = [
      '<https://api.test/x>; rel="prev"; title="a, rel=next", <https://api.test/v1/b?ids=1,2>; rel="next"',
      '<?page=3>; REL=next',
      '<c>; rel="last next"',
      '<//api.test/d>; rel=next',
      '</e>; rel="nextish"',
    ];
    const { client, sent } = canned(() => linked(sent.length, links[sent.length - 1]));
    assert.deepEqual(ids(await client.pages('/v1/a', Person).all()), [1, 2, 3, 4, 5]);
    assert.deepEqual(sent.map(({ url }) => url.slice(16)), ['/v1/a', '/v1/b?ids=1,2', '/v1/b?page=3', '/v1/c', '/d']);
  });

  it('takes no credentials along a link to another origin', async () => {
    const { client, sent } = canned(() => linked(sent.length, sent.length === 1 ? '<https://other.test/>; rel=next' : ''), {
      authClient: new lib.BasicAuthClient('a', 'b'),
      customHeaders: { 'X-Client': '1' },
    });
    await client.pages('', Person, { customHeaders: { 'X-Call': '1' } }).all();
    assert.deepEqual(sent.map(({ headers }) => Object.keys(headers).sort().join()), [
      'accept,authorization,x-call,x-client', 'accept',
    ]);
  });

  for (const [name, answer, options, kept] of [
    ['a link that comes round', (n: number) => linked(n, `</${n % 2}>; rel=next`), {}, 3],
    ['a token that repeats', (n: number) => ({ body: { data: people(n), nextPageToken: 'a' } }), { tokenParam: 't' }, 2],
    ['a server that ignores the page', (n: number) => ({ body: { page: n, data: people(1) } }), { pageParam: 'p' }, 1],
    ['a server that starts again', (n: number) => ({ body: people(n % 3) }), { pageParam: 'p' }, 3],
    ['a list without end', (n: number) => ({ body: people(n) }), { pageParam: 'p', maxPages: 5 }, 5],
    ['a link that is not http', (n: number) => linked(n, '<ftp://api.test/>; rel=next'), {}, 1],
  ] as const) {
    it(`stops with an error at ${name}, and keeps what it has`, async () => {
      const { client, sent } = canned(() => answer(sent.length));
      const pager = client.pages('', Person, options);
      assert.equal((await pager.all()).error?.kind, 'paging');
      assert.deepEqual([pager.hasMore, pager.items.length], [false, kept]);
    });
  }

  it('goes on from a page that failed', async () => {
    const answers = [{ body: people(1) }, { status: 400 }, { body: people(2) }, { body: [] }];
    const { client, sent } = canned(() => answers.shift()!);
    const pager = client.pages('', Person, { pageParam: 'p' });
    assert.deepEqual([(await pager.all()).status, pager.hasMore], [400, true]);
    assert.deepEqual(ids(await pager.all()), [1, 2]);
    assert.deepEqual(sent.map((request) => param(request, 'p')), ['1', '2', '2', '3']);
  });

  it('gives overlapping calls a page each', async () => {
    const pager = canned((request) => ({ body: people(Number(param(request, 'p'))) })).client
      .pages('', Person, { pageParam: 'p' });
    assert.deepEqual((await Promise.all([pager.next(), pager.next()])).map(ids), [[1], [2]]);
  });

  it('refuses options that contradict each other', async () => {
    const pager = canned(() => ({})).client.pages('', Person, { pageParam: 'p', tokenParam: 't' });
    assert.match((await pager.next()).error!.reason, /not both/);
  });
});
