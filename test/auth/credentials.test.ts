import assert from 'node:assert/strict';
import { it } from 'node:test';
import { onEachTransport } from '../http/support/library';
import { json, reply, serve } from '../http/support/server';

onEachTransport('Credentials', (lib, transport) => {
  const bearer = (token: string) => new lib.DelegateBearerAuthClient(async () => token);

  it('are sent as Basic, in UTF-8', async (t) => {
    const { url, seen } = await serve(t, reply(200));
    for (const password of ['', 'a', 'ab', '密:码🔑']) {
      await new lib.HttpClient(url, { authClient: new lib.BasicAuthClient('ann', password) }).get('');
      assert.equal(seen.at(-1)?.headers.authorization, `Basic ${Buffer.from(`ann:${password}`).toString('base64')}`);
    }
    assert.throws(() => new lib.BasicAuthClient('a:b', ''), /colon/);
  });

  it('are left out while nobody is signed in, and for a request that declines them', async (t) => {
    const { url, seen } = await serve(t, reply(200));
    await new lib.HttpClient(url, { authClient: bearer('') }).get('');
    await new lib.HttpClient(url, { authClient: bearer('token') }).get('', { authClient: null });
    assert.deepEqual(seen.map(({ headers }) => headers.authorization), [undefined, undefined]);
  });

  it('go to the base URL\'s origin only, by URL, by hook or by redirect', async (t) => {
    const other = await serve(t, reply(401));
    const home = await serve(t, reply(200), reply(307, '', { location: other.url }));
    const options = { authClient: bearer('token'), customHeaders: { Cookie: 'a=1' } };
    const client = new lib.HttpClient(home.url, options);
    await client.get(`${home.url.toUpperCase()}/`);
    assert.deepEqual([home.seen[0].headers.authorization, home.seen[0].headers.cookie], ['Bearer token', 'a=1']);
    assert.equal((await client.get(other.url)).attempts, 1);
    await client.get('', { beforeSend: (request) => void (request.url = other.url) });
    await client.get('', { errorOn: [401] });
    const leaked = other.seen.map(({ headers }) => headers.authorization ?? headers.cookie);
    assert.deepEqual(leaked, Array(3).fill(undefined));
  });

  it(`in another header ${transport === 'kit' ? 'do' : 'do not'} follow a redirect to another origin`, async (t) => {
    const other = await serve(t, reply(200));
    const home = await serve(t, reply(307, '', { location: 'moved' }), reply(303, '', { location: other.url }));
    const client = new lib.HttpClient(home.url, { customHeaders: { 'X-Api-Key': 'key' } });
    (await client.post('', 'body')).ensureSuccess();
    assert.deepEqual([home.seen[1].url, home.seen[1].headers['x-api-key'], String(home.seen[1].body)], ['/moved', 'key', 'body']);
    // The device offers no way to stop either of these; the manual warns of both.
    const expected = transport === 'kit' ? ['POST', 'key'] : ['GET', undefined];
    assert.deepEqual([other.seen[0].method, other.seen[0].headers['x-api-key']], expected);
  });

  it('stay out of errors, even when the server quotes them', async (t) => {
    const { url } = await serve(t, json({ error: 'Bad: hidden-1, hidden 2, hidden-3' }, 403));
    const client = new lib.HttpClient(url, { authClient: bearer('hidden-1'), customHeaders: { 'X-Api-Key': 'hidden-3' } });
    const result = await client.get('', { query: { page: 2, access_token: 'hidden 2' } });
    assert.equal(result.error?.message, `GET ${url}/?page=2&access_token=***: You are not allowed to do this (403): Bad: ***, ***, ***.`);
    assert.doesNotMatch(JSON.stringify([result.url, result.log, result.error.stack]), /hidden/);
  });

  it('with a line break are refused', async (t) => {
    const { url, seen } = await serve(t, reply(200));
    const { error } = await new lib.HttpClient(url, { authClient: bearer('hidden\r\nX-Admin: 1') }).get('');
    assert.deepEqual([error?.reason, seen.length], ['The header Authorization holds a line break.', 0]);
  });
});
