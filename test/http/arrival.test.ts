import assert from 'node:assert/strict';
import { it, type TestContext } from 'node:test';
import { onEachTransport } from './support/library';
import { cutShort, drop, reply, serve, stall, until } from './support/server';

async function closedPort(t: TestContext) {
  const { url, close } = await serve(t, stall);
  close();
  return url;
}

onEachTransport('Whether a failed write may have arrived', (lib) => {
  const arrived = async (url: string, options = {}, body: object | null = { a: 1 }) =>
    (await new lib.HttpClient(url, { retryDelay: 0 }).post('', body, options)).error!.mayHaveArrived;

  it('is false when no connection was made, however often it was tried', async (t) => {
    assert.equal(await arrived(await closedPort(t), { retryWrites: true }), false);
  });

  it('is false when the call ended before it was sent', async (t) => {
    const { url, seen } = await serve(t, reply(200));
    const cancelToken = new lib.CancelToken();
    cancelToken.cancel();
    const authClient = new lib.DelegateBearerAuthClient(() => Promise.reject(new Error('no token')));
    for (const options of [{ cancelToken }, { authClient }, { beforeSend: () => false }, { timeout: -1 }]) {
      assert.equal(await arrived(url, options), false);
    }
    assert.equal(seen.length, 0);
  });

  it('is true after a broken connection, a timeout, a cancellation or an error of the server', async (t) => {
    for (const responder of [drop, cutShort, reply(500)]) {
      assert.equal(await arrived((await serve(t, responder)).url), true);
    }
    const { url, seen } = await serve(t, stall);
    const cancelToken = new lib.CancelToken();
    const cancelled = arrived(url, { cancelToken });
    await until(() => seen.length === 1);
    cancelToken.cancel();
    assert.deepEqual([await cancelled, await arrived(url, { timeout: 30 })], [true, true]);
  });

  it('is true when only the address of a redirect cannot be reached', async (t) => {
    const { url } = await serve(t, reply(303, '', { location: await closedPort(t) }));
    assert.deepEqual([await arrived(url), await arrived(url, {}, null)], [true, true]);
  });

  it('is true when an earlier attempt may have', async (t) => {
    const server = await serve(t, drop);
    assert.equal(await arrived(server.url, { retryWrites: true, onRetry: () => void server.close() }), true);
  });

  it('is false when the server only asked for a sign-in', async (t) => {
    const { url } = await serve(t, reply(401));
    assert.equal(await arrived(url, { authClient: new lib.DelegateBearerAuthClient(async () => 'stale') }), false);
  });

  it('is true for a transport that does not say', async () => {
    const failing = (failure: Error) => arrived('https://api.test', { transport: { send: () => Promise.reject(failure) } });
    assert.equal(await failing(new Error('lost')), true);
    assert.equal(await failing(new lib.HttpFailure(lib.ApiErrorKind.Network, 'Offline')), true);
    assert.equal(await failing(new lib.HttpFailure(lib.ApiErrorKind.Network, 'Offline', true, false)), false);
  });
});
