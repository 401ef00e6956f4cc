// A query runs while its component is on the screen.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { closeBrowser } from '../support/browser';
import { until } from '../support/until';
import { KINDS, openPage } from './support';

after(closeBrowser);

type App = Awaited<ReturnType<typeof openPage>>;

/** Whether the query fetches when its data is said to be old. A paused one waits, and a stopped one does not hear. */
async function runs(app: App) {
  await app.rest();
  const before = app.backend.requests.length;
  await app.run("account.invalidate('/posts')");
  await app.rest();
  return app.backend.requests.length > before;
}

const ROWS = "@State rows: ListQuery<Post> = new ListQuery(account, '/posts', classOf(Post));";
const CARD = '@Builder card(post: Post) { Card({ post: post }) }';
const USERS = {
  PagedList: `${ROWS} ${CARD} build() { PagedList({ query: this.rows, row: (post: Post) => { this.card(post) } }) }`,
  QueryView: `@State one: Query<Post> = new Query(account, '/posts/1', classOf(Post)); ${CARD}
    build() { QueryView({ query: this.one, content: (post: Post) => { this.card(post) } }) }`,
  // Its root is first nothing, and then another node.
  startWithPage: `${ROWS} aboutToAppear() { startWithPage(this, this.rows); }
    build() { if (this.rows.status === 'success') { Card({ post: this.rows.data[0] }) } }`,
};

for (const [name, user] of Object.entries(USERS)) {
  for (const kind of KINDS) {
    test(`${name} in ${kind} pauses in a hidden tab and under another page, and stops with its own`, async (t) => {
      const app = await openPage(t, {
        kind, count: 3,
        before: `@Component struct User { ${user} }`,
        members: `stack: NavPathStack = new NavPathStack(); @State tab: number = 0; @State there: boolean = true;
          @Builder tabs() { Tabs({ index: this.tab }) {
            TabContent() { if (this.there) { User() } }.tabBar(this.note('a')); TabContent().tabBar(this.note('b')) }.scrollable(false) }
          @Builder destination(name: string) { NavDestination() { if (name === 'own') { this.tabs() } }.hideTitleBar(true) }`,
        body: 'Navigation(this.stack).hideTitleBar(true).mode(NavigationMode.Stack).navDestination(this.destination)',
      });
      await app.run("page.stack.pushPathByName('own', 0)");
      await app.shows('p1');
      if (name === 'startWithPage') await sleep(600);
      assert.deepEqual([app.backend.requests.length, await runs(app)], [1, true]);
      for (const [hide, show] of [['page.tab = 1', 'page.tab = 0'], ["page.stack.pushPathByName('other', 0)", 'page.stack.pop()']]) {
        await app.run(hide);
        assert.equal(await runs(app), false, hide);
        const before = app.backend.requests.length;
        await app.run(show);
        await app.asked(before + 1);
      }
      await app.run('page.there = false');
      assert.deepEqual([await runs(app), app.errors], [false, []]);
    });
  }
}

test('a return from the background fetches once', async (t) => {
  const app = await openPage(t, { count: 3, options: 'feed: false' });
  await app.shows('p1');
  await app.leave();
  assert.equal(await runs(app), false);
  await app.resume();
  await app.asked(2);
  await app.rest();
  assert.equal(app.backend.requests.length, 2);
});

test('a list that is built out of sight loads, and then pauses', async (t) => {
  const app = await openPage(t, { count: 3, before: `@Component struct User { ${USERS.PagedList} }`, body: 'User().visibility(Visibility.Hidden)' });
  await app.asked(1);
  await until(async () => !(await runs(app)));
});

test('a query that two components show runs until both have gone', async (t) => {
  const list = 'PagedList({ query: this.posts, row: (post: Post) => { this.row(post) } })';
  const app = await openPage(t, {
    count: 3, options: 'feed: false', members: '@State n: number = 2;',
    body: `if (this.n > 0) { ${list} } if (this.n > 1) { ${list} }`,
  });
  await app.shows('p1');
  await app.run('page.n = 1');
  assert.equal(await runs(app), true);
  await app.run('page.n = 0');
  assert.equal(await runs(app), false);
});

const REUSED = {
  QueryView: ['', 'QueryView({ query: this.one, content: (post: Post) => { this.card(post) } })'],
  startWithPage: ['startWithPage(this, this.one);', 'if (this.one.data) { Card({ post: this.one.data }) }'],
};

for (const [name, [start, content]] of Object.entries(REUSED)) {
  test(`${name} in a reused row stops, and never shows the last row's record`, async (t) => {
    const app = await openPage(t, {
      kind: 'V1',
      before: `let built = 0; @Reusable @Component struct Author {
        number: number = 0; @State one: Query<Post> = new Query(account, '/posts/1', classOf(Post)); ${CARD}
        aboutToAppear() { built++; ${start} }
        aboutToReuse(given: Record<string, number>) { this.one.setPath('/posts/' + given.number); }
        build() { Column() { Text('built ' + built); ${content} } } }`,
      members: '@State n: number = 1;',
      body: 'if (this.n > 0) { Author({ number: this.n }) }',
    });
    await app.shows('p1');
    await app.run('page.n = 0');
    assert.equal(await runs(app), false);
    const release = app.backend.hold();
    await app.run('page.n = 2');
    assert.equal(await app.id('p1').count(), 0);
    release();
    await app.shows('p2');
    assert.deepEqual([await runs(app), await app.page.getByText('built 1').count(), app.errors], [true, 1, []]);
  });
}

test('a QueryView in a row that Repeat reuses follows its new query', async (t) => {
  const app = await openPage(t, {
    before: `@Component struct Author { @Prop number: number = 0; ${CARD}
      @Computed get one(): Query<Post> { return new Query(account, '/posts/' + this.number, classOf(Post)); }
      build() { QueryView({ query: this.one, content: (post: Post) => { this.card(post) } }) } }`,
    members: '@State ids: number[] = [1];',
    body: 'Repeat<number>(this.ids).each((each: RepeatItem<number>) => { Author({ number: each.item }) })',
  });
  await app.shows('p1');
  await app.run('page.ids = [2]');
  await app.shows('p2');
  app.backend.requests.length = 0;
  assert.deepEqual([await runs(app), app.backend.requests], [true, ['/posts/2']]);
});

for (const kind of KINDS) {
  test(`a ${kind} QueryView shows a failure, its record, another record, a notice and a deletion`, async (t) => {
    const app = await openPage(t, {
      kind,
      members: "@State one: Query<Post> = new Query(account, '/posts/1', classOf(Post));",
      body: 'QueryView({ query: this.one, content: (post: Post) => { this.row(post) } })',
      prepare: (backend) => void (backend.fault = 400),
    });
    await app.shows('query_error');
    app.backend.fault = undefined;
    await app.click('query_retry');
    await app.shows('p1');
    await app.run("page.one.setPath('/posts/2')");
    await app.shows('p2');
    app.backend.fault = 'down';
    await app.run('page.one.refetch()');
    assert.match((await app.text('query_notice'))!, /^Offline/);
    app.backend.fault = undefined;
    await app.click('query_notice_retry');
    await app.lacks('query_notice');
    await app.run("account.receiveDeletion('/posts', 2)");
    await app.shows('query_empty');
    assert.deepEqual([await app.id('p2').count(), app.errors], [0, []]);
  });
}
