import assert from 'node:assert/strict';
import { afterEach, before, describe, it } from 'node:test';
import { setApiLevel } from '../../host/kits/http/apiLevel';
import { setHttpEngine } from '../../host/kits/http/engine';
import { undestroyedRequests } from '../../host/kits/http/HttpRequest';
import { nodeEngine } from '../../host/relay/nodeEngine';
import { type Library, loadOnKits } from './support/library';
import { reply, serve, stall } from './support/server';

describe('The transport over @kit.NetworkKit', () => {
  let lib: Library;
  before(async () => void (lib = await loadOnKits()));
  afterEach(() => {
    setApiLevel(12);
    setHttpEngine(nodeEngine);
    assert.equal(undestroyedRequests(), 0);
  });

  it('says that API 12 has no PATCH, and what to do', async (t) => {
    const { url, seen } = await serve(t, reply(200));
    const { error, attempts } = await new lib.HttpClient(url, { retryWrites: true }).patch('', { a: 1 });
    assert.deepEqual([error?.kind, attempts, seen.length], ['unsupported', 1, 0]);
    assert.match(error!.reason, /API 12.*PATCH.*API 23.*RcpTransport.*methodOverride/);
  });

  for (const [level, method, override] of [[12, 'POST', 'PATCH'], [22, 'POST', 'PATCH'], [23, 'PATCH'], [26, 'PATCH']] as const) {
    it(`sends PATCH as ${method} on API ${level} when it may override`, async (t) => {
      setApiLevel(level);
      const { url, seen } = await serve(t, reply(200));
      assert.equal((await new lib.HttpClient(url, { methodOverride: true }).patch('', { a: 1 })).attempts, 1);
      const [{ headers, body }] = seen;
      assert.deepEqual([seen[0].method, headers['x-http-method-override']], [method, override]);
      assert.deepEqual([headers['content-type'], String(body)], ['application/json', '{"a":1}']);
    });
  }

  it('passes the kit\'s own options on', async (t) => {
    const { url } = await serve(t, reply(200));
    const client = new lib.HttpClient(url, { maxAttempts: 1 });
    assert.match((await client.get('', { transportOptions: { caPath: '/ca.pem' } })).error!.reason, /caPath/);
    setHttpEngine(() => () => undefined);
    const unconnected = await client.get('', { timeout: 3_600_000, transportOptions: { connectTimeout: 20 } });
    assert.equal(unconnected.error?.kind, 'timeout');
  });

  it('destroys a request that timed out', async (t) => {
    const { url } = await serve(t, stall);
    assert.equal((await new lib.HttpClient(url, { timeout: 30, retryDelay: 0 }).get('')).attempts, 3);
  });

  for (const [name, reason, attempts] of [['dns', /name could not be found/, 3], ['certificate', /not trusted/, 1]] as const) {
    it(`explains a ${name} failure, after ${attempts} attempts`, async () => {
      setHttpEngine((_, listener) => (queueMicrotask(() => listener.fail(name)), () => undefined));
      const result = await new lib.HttpClient('https://api.test', { retryDelay: 0 }).get('');
      assert.match(result.error!.reason, reason);
      assert.equal(result.attempts, attempts);
    });
  }
});
