import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { closeBrowser } from '../support/browser';
import { until } from '../support/until';
import { KINDS, openPage } from './support';

after(closeBrowser);

const pages = (...numbers: number[]) => numbers.map((page) => `/posts?limit=20&page=${page}`);
const HEADER = "header: () => { this.note('head') }";

for (const [kind, layout] of [['V1', 'list'], ['V2', 'list'], ['V1', 'grid'], ['V2', 'waterfall']]) {
  test(`a ${kind} ${layout} loads pages as it scrolls, builds few rows, and goes to the top for a search`, async (t) => {
    const app = await openPage(t, { kind, count: 150, options: 'pageSize: 40', list: `layout: '${layout}', space: 8, ${HEADER}` });
    await app.shows('p1');
    await app.rest();
    assert.equal(app.backend.requests.length, 1);
    assert.deepEqual([await app.top('head'), await app.top('p1') < 60], [0, true]);
    await until(async () => (await app.scrollTo(1e6), app.id('list_end').count()));
    assert.equal(app.backend.requests.length, 4);
    assert.ok(await app.page.getByText(/^Post/).count() < 40);

    await app.run("page.posts.patchQuery({ q: '1' })");
    await app.shows('p1');
    await app.rest();
    assert.deepEqual([await app.top('head'), app.backend.requests.length, app.errors], [0, 5, []]);
  });
}

for (const layout of ['list', 'grid', 'waterfall', 'chat']) {
  test(`a ${layout} loads pages until the screen is full, and no further`, async (t) => {
    const app = await openPage(t, { options: 'pageSize: 3', list: `layout: '${layout}'` });
    const wanted = layout === 'list' || layout === 'chat' ? 12 : 24;
    await app.asked(wanted / 3);
    await app.rest();
    await app.rest();
    assert.ok(app.backend.requests.length <= wanted / 3 + 2, app.backend.requests.join());
  });
}

test('a page that fails waits for Retry, and moves no row', async (t) => {
  const app = await openPage(t, {});
  await app.shows('p1');
  app.backend.fault = 400;
  await app.scrollTo(1e6);
  await app.shows('list_more_error');
  await app.scrollTo(1e6);
  assert.match((await app.text('list_more_error'))!, /^Could not load more.*Not today/);
  assert.deepEqual([app.backend.requests, await app.id('query_notice').count()], [pages(1, 2), 0]);
  const top = await app.top('p20');
  app.backend.fault = undefined;
  await app.click('list_more_error_retry');
  await app.shows('p21');
  assert.equal(await app.top('p20'), top);
});

test('a pull reads one fresh page, and a failed one keeps the rows and says so', async (t) => {
  const app = await openPage(t, { kind: 'V1' });
  await app.shows('p1');
  await app.scrollTo(1e6);
  await app.shows('p21');
  await app.scrollTo(0);
  app.backend.rows.unshift({ id: 500, title: 'New' });
  await app.pull();
  await app.shows('p500');
  await app.page.locator('.Refresh:not(.pulling)').waitFor();
  assert.deepEqual([app.backend.requests, await app.top('p500')], [pages(1, 2, 1), 0]);

  app.backend.fault = 400;
  await app.pull();
  assert.match((await app.text('query_notice'))!, /^Could not update.*Not today/);
  app.backend.fault = 'down';
  await app.click('query_notice_retry');
  await app.page.getByText(/^Offline/).waitFor();
  assert.equal(await app.id('p500').count(), 1);
});

test('a row that comes above shows at the top of the list, and moves nothing further down', async (t) => {
  const app = await openPage(t, { options: "pageSize: 40, insertAt: 'start', accepts: () => true" });
  await app.shows('p1');
  await app.run("account.receive('/posts', Post, { id: 500, title: 'New' })");
  assert.equal(await app.top('p500'), 0);
  await app.scrollTo(700);
  const top = await app.top('p12');
  await app.run("account.receive('/posts', Post, { id: 501, title: 'Newer' })");
  assert.equal(await app.top('p12'), top);
});

for (const kind of KINDS) {
  test(`a changed record draws only its own ${kind} row again`, async (t) => {
    const app = await openPage(t, { kind });
    await app.shows('p1');
    await app.rest();
    const redraws = await app.redraws(() => app.run("account.receive('/posts', Post, { id: 2, title: 'Changed' })"));
    assert.deepEqual([redraws, await app.text('p2')], [['Text#p2'], 'Changed']);
  });

  test(`each state of a ${kind} list can be replaced`, async (t) => {
    const names = ['header', 'footer', 'idle', 'loading', 'empty', 'error', 'offline'];
    const list = names.map((name) => `${name}: () => { this.note('${name}') }`).join();
    const app = await openPage(t, { kind, count: 2, options: 'enabled: false', list });
    await app.shows('idle');
    app.backend.fault = 400;
    const release = app.backend.hold();
    await app.run('page.posts.setEnabled(true)');
    await app.shows('loading');
    release();
    await app.shows('error');
    app.backend.fault = undefined;
    await app.pull();
    await app.shows('footer');
    app.backend.fault = 'down';
    await app.run('page.posts.refetch()');
    await app.shows('offline');
    app.backend.fault = undefined;
    await app.run("page.posts.patchQuery({ q: 'nothing' })");
    await app.shows('empty');
    assert.equal(await app.page.locator('.window').innerText(), 'header\nempty');
  });

  test(`a ${kind} list takes another query, layout and number of columns`, async (t) => {
    const app = await openPage(t, {
      kind,
      members: "@State layout: string = 'list'; @State columns: number = 2; other() { return new ListQuery(account, '/posts', classOf(Post), { query: { 'q': '7' } }); }",
      list: 'layout: this.layout, columns: this.columns',
    });
    await app.shows('p1');
    await app.run("page.layout = 'waterfall'; page.columns = 3");
    assert.equal(await app.top('p3'), 0);
    await app.run('globalThis.old = page.posts; page.posts = page.other()');
    await app.lacks('p1');
    await app.shows('p17');
    app.backend.requests.length = 0;
    await app.run("account.invalidate('/posts')");
    await app.asked(1);
    await app.rest();
    assert.deepEqual([app.backend.requests, app.errors], [['/posts?q=7'], []]);
  });
}

test('the default states have words in both languages, and the pictures are kept from a screen reader', async (t) => {
  const app = await openPage(t, { count: 0, prepare: (backend) => void (backend.fault = 'down') });
  assert.equal(await app.text('query_error'), 'No connection');
  app.backend.fault = 400;
  const release = app.backend.hold();
  await app.click('query_retry');
  assert.equal(await app.text('query_loading'), 'Loading…');
  release();
  assert.equal(await app.text('query_error'), 'Could not load');
  assert.match((await app.text('query_reason'))!, /Not today/);
  app.backend.fault = undefined;
  await app.click('query_retry');
  await app.shows('query_empty');
  await app.configure({ language: 'zh' });
  assert.equal(await app.text('query_empty'), '暂无内容');
  assert.equal(await app.page.locator('.window .Image:not([aria-hidden=true])').count(), 0);
});

test('a header keeps the focus while a search in it finds nothing', async (t) => {
  const app = await openPage(t, {
    members: "@Builder search() { Search().id('search').onChange((q: string) => this.posts.patchQuery({ 'q': q })) }",
    list: 'header: () => { this.search() }',
  });
  await app.shows('p1');
  await app.id('search').fill('nothing');
  await app.shows('query_empty');
  assert.ok(await app.id('search').evaluate((field) => field === document.activeElement));
});

test('a layout or a number of columns that makes no sense is an error that says so', async (t) => {
  for (const [list, message] of [["layout: 'table'", /layout .* not table/], ['columns: 0', /columns .* not 0/]] as const) {
    assert.match(await (await openPage(t, { list })).page.locator('.problem').innerText(), message);
  }
});

test("a list on a session waits for it, and draws no frame with the last user's rows", async (t) => {
  const app = await openPage(t, {
    before: `class Login { id: string = ''; }
      const session = new UserSessionV2(new HttpClient(SERVER), classOf(Login), { userId: (login: Login) => login.id });`,
    members: `@State mine: ListQuery<Post> = new ListQuery(session, '/posts', classOf(Post), { pageSize: 20, feed: true });
      open() { session.open(); } signIn(id: string) { return session.signIn(Object.assign(new Login(), { id })); }`,
    body: 'PagedList({ query: this.mine, row: (post: Post) => { this.row(post) } })',
  });
  await app.shows('query_loading');
  await app.run("page.open(); page.signIn('ann')");
  await app.shows('p1');
  const release = app.backend.hold();
  // A task after the next frame sees what that frame painted.
  const painted = await app.page.evaluate(`page.signIn('bob').then(() => new Promise((done) =>
    requestAnimationFrame(() => setTimeout(() => done(document.querySelector('.window').innerText.trim())))))`);
  assert.equal(painted, 'Loading…');
  release();
  await app.shows('p1');
});
