// What a home page has around its list: a banner of its own, a change of user, and the app's language.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { closeBrowser } from '../support/browser';
import { KINDS, openPage } from './support';

after(closeBrowser);

for (const kind of KINDS) {
  test(`a pull on a ${kind} list also refreshes its banner`, async (t) => {
    const app = await openPage(t, {
      kind,
      members: `@State top: Query<Post> = new Query(account, '/posts/99', classOf(Post));
        @Builder card(post: Post) { Card({ post: post }) }
        @Builder banner() { QueryView({ query: this.top, content: (post: Post) => { this.card(post) } }) }`,
      list: 'header: () => { this.banner() }, onRefresh: () => this.top.refetch()',
    });
    await app.shows('p99');
    await app.shows('p1');
    app.backend.rows[98].title = 'Changed';
    await app.pull();
    await app.page.getByText('Changed').waitFor();
    assert.equal(app.backend.requests.filter((url) => url === '/posts/99').length, 2);
  });

  test(`a ${kind} ForEach with rowKey shows the next user's model, though no frame came in between`, async (t) => {
    const app = await openPage(t, {
      kind,
      before: "import { rowKey } from 'hydrant';",
      members: `@State rows: Post[] = [this.postOf('Ann')];
        postOf(title: string): Post { const post = new Post(); post.id = 1; post.title = title; return post; }`,
      body: 'ForEach(this.rows, (post: Post) => { Card({ post: post }) }, (post: Post) => rowKey(post))',
    });
    assert.equal(await app.text('p1'), 'Ann');
    await app.run("page.rows = []; page.rows = [page.postOf('Bob')]");
    assert.equal(await app.text('p1'), 'Bob');
  });
}

test("a list gives its reason in the app's language, unless the app has chosen one", async (t) => {
  const app = await openPage(t, {
    query: 'language=zh',
    before: "import { setLanguage } from 'hydrant';",
    members: "choose() { setLanguage('en'); }",
    prepare: (backend) => (backend.fault = 'down'),
  });
  const isChinese = async () => /\p{Script=Han}/u.test((await app.text('query_reason'))!);
  const retry = async () => {
    await app.page.evaluate('page.posts.refetch()');
    return isChinese();
  };
  assert.equal(await isChinese(), true);
  await app.configure({ language: 'en' });
  assert.equal(await retry(), false);
  await app.configure({ language: 'zh' });
  assert.equal(await retry(), true);
  await app.run('page.choose()');
  assert.equal(await retry(), false);
});

test('a form closes its own page by name, under the sign-in page that has come above it', async (t) => {
  const app = await openPage(t, {
    members: `stack: NavPathStack = new NavPathStack();
      @Builder destination(name: string) { NavDestination() { this.note(name) }.hideTitleBar(true) }`,
    body: `Navigation(this.stack) { this.note('home') }
      .navDestination(this.destination).hideTitleBar(true).mode(NavigationMode.Stack)`,
  });
  await app.run("page.stack.pushPathByName('form', 0)");
  await app.run("page.stack.pushPathByName('signIn', 0)");
  assert.equal(await app.page.evaluate("page.stack.removeByName('form')"), 1);
  await app.lacks('form');
  await app.shows('signIn');
  await app.back();
  await app.shows('home');
});
