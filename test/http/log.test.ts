import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import * as core from '../../hydrant/src/main/ets/core/index';
import { canned } from './support/canned';
import { definePerson } from './support/library';

function logging(answer: Parameters<typeof canned>[0], options = {}) {
  const lines: string[] = [];
  return { lines, ...canned(answer, { log: (line) => void lines.push(line.replace(/in \d+ ms/, 'in 0 ms')), ...options }) };
}

describe('log', () => {
  it('has one line for each call, however it ends', async () => {
    const { client, lines } = logging(({ url }) => (url.endsWith('busy') ? { status: 503 } : { body: { id: 1, age: -1 } }));
    await client.post('/people', { age: 3 });
    await client.get('/busy');
    await client.getAs('/people/1', definePerson(core).Person);
    await client.get('/people', { body: 'a' });
    await client.get('/quiet', { log: false });
    assert.deepEqual(lines, [
      'POST https://api.test/people -> 200 in 0 ms',
      'GET https://api.test/busy -> 503 in 0 ms, 3 attempts: The server is unavailable (503).',
      'GET https://api.test/people/1 -> 200 in 0 ms: The reply has unexpected data: age must not be less than 0.',
      'GET https://api.test/people -> request in 0 ms: A GET request cannot have a body; use query.',
    ]);
  });

  it('hides secrets, also where the path holds them or the server quotes them', async () => {
    const cookies = new core.CookieJar();
    cookies.set('https://api.test', 'sid=cookie-secret');
    const { client, lines } = logging(({ url, headers, body }) => ({
      status: 400, body: { message: `${url}\n${headers.authorization} ${headers.cookie} ${headers['x-api-key']} ${Buffer.from(body!)}` },
    }), { cookies, authClient: new core.DelegateBearerAuthClient(async () => 'bearer-secret'), customHeaders: { 'X-Api-Key': 'header-secret' } });
    for (const body of [{ name: 'ann', password: 'body-secret' }, 'name=ann&password=body-secret']) {
      await client.post('/sessions/bearer-secret', body, { query: { page: 2, access_token: 'query-secret' } });
    }
    assert.equal(lines.length, 2);
    for (const line of lines) {
      assert.doesNotMatch(line, /secret|\n/);
      assert.match(line, /^POST https:\/\/api.test\/sessions\/\*\*\*\?page=2&access_token=\*\*\* -> 400 .*ann/);
    }
  });

  it('goes to the console for true, and a function that throws fails no call', async (t) => {
    const [info, warn] = [t.mock.method(console, 'info', () => {}), t.mock.method(console, 'warn', () => {})];
    const { client } = canned(() => ({}), { log: true });
    await client.get('/a');
    assert.match(info.mock.calls[0].arguments[0], /^Hydrant: GET https:\/\/api.test\/a -> 200 in \d+ ms$/);
    assert.equal((await client.get('/a', { log: () => assert.fail() })).success, true);
    assert.deepEqual([info.mock.callCount(), warn.mock.callCount()], [1, 1]);
  });
});
