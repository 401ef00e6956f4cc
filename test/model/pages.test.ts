// The library's main job, on each state runtime: real queries, json-server, and the platform's own decorators.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { describe, it, type TestContext } from 'node:test';
import jsonServer from 'json-server';
import { lib, loaded, Phone, started, until } from '../query/support';
import { Computed, drawV1, drawV2, Monitor, Observed, ObservedV2, settle, Trace, UIUtils } from '../support/state';
import { describeRuntimes } from './kinds';

async function serve(context: TestContext, data: object) {
  const router = jsonServer.router(data);
  const server = jsonServer.create().use(jsonServer.bodyParser).use(router).listen(0, '127.0.0.1');
  await once(server, 'listening');
  context.after(() => server.close().closeAllConnections());
  const phone = new Phone(`http://127.0.0.1:${server.address().port}`);
  const change = (id: number, values: object) => router.db.get('posts').find({ id }).assign(values).write();
  return { phone, account: phone.launch(), change, db: router.db };
}

/** The places of the nodes that `action` has drawn again. */
async function redrawn(nodes: { draws: number }[], action: () => unknown) {
  await settle();
  const before = nodes.map(({ draws }) => draws);
  await action();
  await settle();
  return nodes.flatMap(({ draws }, index) => (draws > before[index] ? [index] : []));
}

const posts = () => ({ posts: [1, 2, 3].map((id) => ({ id, title: `标题 ${id}`, tags: ['news'], lead: "the server's" })) });

describeRuntimes('a page', () => {
  it('of V2 fetches, redraws only the changed row, and saves a model with @Computed and @Monitor', async (context) => {
    const seen: string[] = [];
    const evaluated = new Set<object>();
    @ObservedV2 class Post {
      @Trace @lib.Id() id: number = 0;
      @Trace title: string = '';
      @Trace tags: string[] = [];
      @Computed get lead() { return evaluated.add(this) && this.tags[0].toUpperCase(); }
      @Computed get shout() { return `${this.title}!`; }
      @Monitor('lead') led() { seen.push(`${this.id} ${this.lead}`); }
    }
    const { phone, account, change, db } = await serve(context, posts());
    const list = await loaded(new lib.ListQueryV2(account, '/posts', Post));
    const rows = list.data.map((post: Post) => drawV2(() => [post.lead, post.shout]));
    const nodes = [...rows, drawV2(() => list.data.length)];
    change(2, { tags: ['sport'] });
    assert.deepEqual(await redrawn(nodes, () => list.refetch()), [1]);

    const collection = new lib.Collection(account, '/posts', Post);
    const outbox = started(new lib.OutboxStatusV2(account));
    const draft = collection.draft(list.data[0]);
    await settle();
    draft.title = 'Edited';
    assert.deepEqual(await redrawn(nodes, async () => {
      await collection.update(draft);
      await until(() => phone.writes[0]?.status === 200 && outbox.state === 'saved');
    }), [0]);
    const created = Object.assign(new Post(), { id: 4, title: 'New', tags: ['new'] });
    await settle();
    await collection.create(created);
    await until(() => phone.writes[1]?.status === 201);
    assert.deepEqual(db.get('posts').filter((post: Post) => [1, 4].includes(post.id)).value(),
      [{ id: 1, title: 'Edited', tags: ['news'], lead: "the server's" }, { id: 4, title: 'New', tags: ['new'] }]);
    assert.deepEqual(seen, ['2 SPORT']);

    list.data[2].title = 'In place';
    await collection.update(list.data[2]);
    await until(() => phone.writes[2]?.status === 200 && outbox.state === 'saved');
    const shown = [...list.data, draft, created];
    assert.equal([...evaluated].filter((model) => !shown.includes(model)).length, 0, 'getters of hidden models');
  });

  it('of V1 fetches, redraws only the changed row, and saves', async (context) => {
    @Observed class Post {
      @lib.Id() id: number = 0;
      title: string = '';
      tags: string[] = [];
      get lead() { return this.tags[0].toUpperCase(); }
    }
    const { account, change, db } = await serve(context, posts());
    const list = await loaded(new lib.ListQuery(account, '/posts', Post));
    const rows = list.data.map((post: Post) => drawV1(post, (row) => row.lead));
    const nodes = [...rows, drawV1(list, (query) => query.data.length)];
    change(2, { tags: ['sport'] });
    assert.deepEqual(await redrawn(nodes, () => list.refetch()), [1]);
    const collection = new lib.Collection(account, '/posts', Post);
    assert.deepEqual(await redrawn(nodes, async () => {
      await collection.update(Object.assign(collection.draft(list.data[0]), { title: 'Edited' }));
      await until(() => db.get('posts').find({ id: 1 }).value().title === 'Edited');
    }), [0]);
  });
});

it("a Map keeps the server's order through polls, an edit of another field, and a restart", async () => {
  @ObservedV2 class Report {
    @Trace @lib.Id() id: number = 0;
    @Trace title: string = '';
    @Trace @lib.MapOf(() => Number) years: Map<string, number> = new Map();
  }
  let years = '{"2025":3,"2024":2}';
  const phone = new Phone('https://api.invalid');
  phone.before = () => ({ status: 200, body: `[{"id":1,"title":"a","years":${years}}]` });
  const account = phone.launch();
  const list = await loaded(new lib.ListQueryV2(account, '/reports', Report));
  const order = (query: any) => [...query.data[0].years.keys()].join();
  assert.equal(order(list), '2025,2024');
  for (const keys of [['2024', '2025'], ['b', 'a'], ['a', 'b'], ['2026', '2024', '2025']]) {
    years = `{${keys.map((key) => `"${key}":1`)}}`;
    await list.refetch();
    assert.equal(order(list), keys.join());
  }
  phone.online = false;
  await new lib.Collection(account, '/reports', Report).update(Object.assign(list.data[0], { title: 'b' }));
  assert.equal(order(list), '2026,2024,2025');
  const again = started(new lib.ListQueryV2(await phone.restart(), '/reports', Report));
  await until(() => again.data[0]?.title === 'b');
  assert.equal(order(again), '2026,2024,2025');
});

describe('enableV2Compatibility on a V1 query', { skip: !UIUtils.enableV2Compatibility }, () => {
  function models() {
    @Observed class Tag {
      name: string = '';
    }
    @Observed class Post {
      @lib.Id() id: number = 0;
      title: string = '';
      @lib.Nested(() => Tag) tags: Tag[] = [];
      @lib.Nested(() => Post) pair?: Post;
    }
    return Post;
  }
  const post = (id: number, pair: number) => ({ id, title: 'a', tags: [{ name: 'x' }], pair: { id: pair, pair: { id } } });

  for (const when of ['before', 'after']) {
    it(`${when} a list has loaded lets V2 observe its rows, now and later, though they refer to each other`, async (context) => {
      const { account, change, db } = await serve(context, { posts: [post(1, 6), post(2, 7)] });
      const list = new lib.ListQuery(account, '/posts', models());
      if (when === 'after') await loaded(list);
      UIUtils.enableV2Compatibility(list);
      if (when === 'before') await loaded(list);
      const page = drawV2(() => list.data.length);
      db.get('posts').push(post(3, 9)).write();
      change(1, { tags: [{ name: 'x' }, { name: 'y' }], pair: post(1, 8).pair });
      assert.deepEqual(await redrawn([page], () => list.refetch()), [0]);

      const [first, second, third] = list.data;
      const nodes = [() => second.title, () => third.title, () => first.tags[1].name, () => first.pair.title]
        .map(drawV2);
      change(3, { title: 'b' });
      change(1, { tags: [{ name: 'x' }, { name: 'z' }] });
      assert.deepEqual(await redrawn(nodes, () => list.refetch()), [1, 2]);
      assert.deepEqual(await redrawn(nodes, () => second.title = first.pair.title = 'typed'), [0, 3]);
      assert.deepEqual([list.error, Object.keys(first.pair).includes('pair')], [undefined, true]);
    });

    it(`${when} one record has loaded does the same`, async (context) => {
      const { account } = await serve(context, { posts: [post(1, 2)] });
      const query = new lib.Query(account, '/posts/1', models());
      if (when === 'after') await loaded(query);
      UIUtils.enableV2Compatibility(query);
      if (when === 'before') await loaded(query);
      const { data } = query;
      assert.deepEqual(await redrawn([drawV2(() => data.pair.title), drawV2(() => data.tags[0].name)], () => {
        data.pair.title = data.tags[0].name = 'typed';
      }), [0, 1]);
      assert.deepEqual([data.pair.pair === data, Object.keys(data).includes('pair')], [true, true]);
    });
  }
});
