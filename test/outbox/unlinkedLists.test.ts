import assert from 'node:assert/strict';
import { it } from 'node:test';
import { lib, loaded } from '../query/support';
import { json, modelOf, phoneWith } from './support';

/** Likes a row of a feed offline. Gives the warnings, and whether the feed shows the like after a restart. */
async function likeIn(t: any, path: string, options: object) {
  const warn = t.mock.method(console, 'warn', () => undefined);
  const Post = modelOf({ id: 0, liked: false });
  const phone = phoneWith(() => json(200, [{ id: 1, liked: false }]));
  const feed = () => loaded(new lib.ListQueryV2(phone.launch(), path, Post, { feed: true, ...options }));
  const [post] = (await feed()).data;
  phone.online = false;
  const posts = new lib.Collection(phone.account, '/posts', Post);
  for (let taps = 0; taps < 3; taps++) {
    post.liked = !post.liked;
    await posts.perform(post, { method: 'POST', path: '/like/{id}' }, { replaces: 'like' });
  }
  await phone.account.close();
  const { liked } = (await feed()).data[0];
  return { warnings: warn.mock.calls.map((call: any) => call.arguments[0]), liked };
}

it('says once which collection a list at another path has to name', async (t) => {
  const { warnings } = await likeIn(t, '/timeline', {});
  assert.equal(warnings.length, 1);
  assert.match(warnings[0], /\/timeline .* collection: '\/posts'/);
});

for (const [path, options] of [['/timeline', { collection: '/posts' }], ['/posts/', {}]] as const) {
  it(`a list at ${path} with ${JSON.stringify(options)} keeps an unsent like, and is not warned of`, async (t) => {
    assert.deepEqual(await likeIn(t, path, options), { warnings: [], liked: true });
  });
}
