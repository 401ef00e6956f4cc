import assert from 'node:assert/strict';
import { it } from 'node:test';
import { onEachTransport } from '../http/support/library';
import { json, reply, type Responder, serve, until } from '../http/support/server';

const accepts = (token: string): Responder => (response, { headers }) =>
  response.writeHead(headers.authorization === `Bearer ${token}` ? 200 : 401).end();

onEachTransport('A 401', (lib) => {
  /** Gives token-1, token-2 and so on, except on the turns that are to fail. */
  function signIn(...failing: number[]) {
    const state = { count: 0 };
    const authClient = new lib.DelegateBearerAuthClient(async () => {
      if (failing.includes(++state.count)) throw new Error('The session has ended');
      return `token-${state.count}`;
    });
    return { state, authClient };
  }

  it('to four requests leads to one refresh and one replay of each, writes too', async (t) => {
    const { url, seen } = await serve(t, accepts('token-2'));
    const { state, authClient } = signIn();
    const [first, second] = [1, 2].map(() => new lib.HttpClient(url, { authClient, maxAttempts: 1 }));
    const results = await Promise.all([first.get(''), first.post('', {}), second.get(''), second.put('', {})]);
    assert.deepEqual(results.map(({ status, attempts }) => [status, attempts]), Array(4).fill([200, 2]));
    assert.deepEqual([state.count, seen.length], [2, 8]);
  });

  it('that comes after the refresh has finished does not start another', async (t) => {
    let answerLate = () => undefined as unknown;
    const { url, seen } = await serve(t, (response) => (answerLate = () => response.writeHead(401).end()), accepts('token-2'));
    const { state, authClient } = signIn();
    const client = new lib.HttpClient(url, { authClient });
    const slow = client.get('');
    await until(() => seen.length === 1);
    (await client.get('')).ensureSuccess();
    answerLate();
    assert.deepEqual([(await slow).status, state.count], [200, 2]);
  });

  it('is shared for an auth client of the app\'s own, whose headers differ each time', async (t) => {
    let [nonce, refreshes] = [0, 0];
    const { url } = await serve(t, (response, { headers }) => response.writeHead(headers['x-v'] === '1' ? 200 : 401).end());
    const client = new lib.HttpClient(url, {
      authClient: {
        getAuthHeader: async () => ({ 'X-V': `${refreshes}`, 'X-Nonce': `${nonce++}` }),
        refreshToken: async () => void refreshes++,
      },
    });
    const results = await Promise.all([1, 2, 3, 4].map(() => client.get('')));
    assert.deepEqual([results.every((result) => result.success), refreshes], [true, 1]);
  });

  it('to the replay is final', async (t) => {
    const { url } = await serve(t, reply(401));
    const { error, attempts } = await new lib.HttpClient(url, signIn()).get('');
    assert.deepEqual([error?.kind, error?.status, attempts], ['status', 401, 2]);
    assert.equal((await new lib.HttpClient(url).get('')).attempts, 1);
  });

  it('whose refresh fails is a clear error for all, and the next call signs in again', async (t) => {
    const { url } = await serve(t, accepts('token-3'));
    const { state, authClient } = signIn(2);
    const client = new lib.HttpClient(url, { authClient });
    for (const { error, status } of await Promise.all([client.get(''), client.get(''), client.get('')])) {
      assert.deepEqual([error?.kind, status], ['auth', 401]);
      assert.equal(error?.reason, 'The sign-in could not be renewed: The session has ended.');
    }
    assert.equal(state.count, 2);
    assert.equal((await client.get('')).success, true);
  });

  it('whose refresh hangs ends at the timeout, and is forgotten after a minute', async (t) => {
    const { url } = await serve(t, accepts('new'));
    const tokens = [Promise.resolve('old'), new Promise<string>(() => undefined), Promise.resolve('new')];
    const client = new lib.HttpClient(url, { authClient: new lib.DelegateBearerAuthClient(() => tokens.shift()!) });
    const cancelToken = new lib.CancelToken();
    const first = client.get('', { cancelToken });
    await until(() => tokens.length === 1);
    cancelToken.cancel();
    assert.equal((await first).error?.kind, 'cancelled');
    assert.equal((await client.get('', { timeout: 20 })).error?.reason, 'Signing in did not finish within 20 ms.');
    const later = Date.now() + 61_000;
    t.mock.method(Date, 'now', () => later);
    assert.equal((await client.get('')).success, true);
  });

  it('can be answered by signing in through the same client', async (t) => {
    const { url } = await serve(t, json('old'), reply(401), json('new'), accepts('new'));
    const client: InstanceType<typeof lib.HttpClient> = new lib.HttpClient(url, {
      authClient: new lib.DelegateBearerAuthClient(async () =>
        (await client.postAs<string>('login', {}, undefined, { authClient: null })).getValueOrThrow()),
    });
    assert.equal((await client.get('')).success, true);
  });
});
