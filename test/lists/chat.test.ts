// The query's first row, Post 1, is the newest message.
import assert from 'node:assert/strict';
import { after, test, type TestContext } from 'node:test';
import { closeBrowser } from '../support/browser';
import { KINDS, openPage } from './support';

after(closeBrowser);

async function openChat(t: TestContext, kind = 'V2', pageSize = 20, count = 50) {
  const app = await openPage(t, {
    kind, count,
    options: `pageSize: ${pageSize}, sort: (a: Post, b: Post) => a.id - b.id`,
    members: '@State shown: boolean = true; @State room: number = 0;',
    body: `if (this.shown) {
      PagedList({ query: this.posts, layout: 'chat', row: (post: Post) => { this.row(post) }, header: () => { this.note('head') } })
    } Row().height(this.room)`,
  });
  await app.shows('p1');
  await app.rest();
  /** How far a row's bottom is above the list's. */
  const gap = async (id: string) => {
    const [row, list] = [(await app.id(id).boundingBox())!, (await app.id('list_rows').boundingBox())!];
    return Math.round(list.y + list.height - row.y - row.height);
  };
  return { ...app, gap };
}

for (const kind of KINDS) {
  test(`a ${kind} chat starts at the bottom, and older rows move nothing`, async (t) => {
    const app = await openChat(t, kind);
    assert.deepEqual([await app.gap('p1'), app.backend.requests.length, await app.id('head').count()], [0, 1, 0]);
    for (const [oldest, requests] of [[20, 2], [40, 3]]) {
      const release = app.backend.hold();
      await app.scrollTo(0);
      await app.shows('list_loading_more');
      const top = await app.top(`p${oldest}`);
      release();
      await app.shows(`p${oldest + 1}`);
      await app.rest();
      assert.deepEqual([await app.top(`p${oldest}`), app.backend.requests.length], [top, requests]);
    }
    await app.scrollTo(0);
    assert.deepEqual([await app.top('head'), await app.top('p50'), app.errors], [0, 40, []]);
  });
}

test('a page too long to announce row by row keeps the top row too', async (t) => {
  const app = await openChat(t, 'V2', 250, 600);
  await app.scrollTo(0);
  await app.shows('p251');
  await app.rest();
  assert.deepEqual([await app.top('p250'), app.backend.requests.length], [0, 2]);
});

test('at the bottom it follows new rows, a growing row and a shrinking view, and elsewhere it stays', async (t) => {
  const app = await openChat(t);
  await app.run("account.receive('/posts', Post, { id: -1, title: 'New' })");
  assert.equal(await app.gap('p-1'), 0);
  await app.run("page.posts.data[0].title = 'word '.repeat(200)");
  assert.equal(await app.gap('p-1'), 0);
  await app.run('page.room = 290');
  assert.equal(await app.gap('p-1'), 0);

  await app.scrollTo(600);
  const top = await app.top('p10');
  await app.run("account.receive('/posts', Post, { id: -2, title: 'Newer' }); page.posts.data[1].title += 'more '.repeat(50)");
  assert.equal(await app.top('p10'), top);
  await app.scrollTo(1e6);
  await app.scrollTo(1e6);
  await app.run("account.receive('/posts', Post, { id: -3, title: 'Newest' })");
  assert.equal(await app.gap('p-3'), 0);
});

test('a chat whose rows are there before it is built starts at the bottom too', async (t) => {
  const app = await openChat(t);
  await app.run('page.shown = false');
  await app.run('page.shown = true');
  assert.equal(await app.gap('p1'), 0);
  assert.ok(app.backend.requests.every((url) => url.endsWith('page=1')));
});
