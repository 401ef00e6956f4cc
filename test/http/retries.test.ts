import assert from 'node:assert/strict';
import { it } from 'node:test';
import { undestroyedRequests } from '../../host/kits/http/HttpRequest';
import { onEachTransport } from './support/library';
import { cutShort, drop, garble, json, reply, serve, stall, until } from './support/server';

const HOUR = 3_600_000;

onEachTransport('Retries', (lib) => {
  const quick = (url: string, options = {}) => new lib.HttpClient(url, { retryDelay: 0, ...options });

  it('retries 5xx, 408, 429 and broken connections, and logs each attempt', async (t) => {
    const { url } = await serve(t, reply(500), reply(408), reply(429), drop, garble, cutShort, json(1));
    const before = Date.now();
    const { value, log } = await quick(url, { maxAttempts: 7 }).getAs('');
    assert.equal(value, 1);
    assert.deepEqual(log.map(({ status, error }) => `${status} ${error?.kind}`), [
      '500 status', '408 status', '429 status', '0 network', '0 network', '0 network', '200 undefined',
    ]);
    log.reduce((earliest, { startedAt, duration }) => {
      assert.ok(startedAt >= earliest && duration >= 0);
      return startedAt + duration;
    }, before);
  });

  it('stops after three attempts, and at once for another 4xx', async (t) => {
    const { url, seen } = await serve(t, reply(503), reply(503), reply(502), reply(400));
    const failed = await quick(url).get('');
    assert.deepEqual([failed.status, failed.attempts, failed.error?.transient], [502, 3, true]);
    assert.deepEqual([(await quick(url).get('')).error?.transient, seen.length], [false, 4]);
  });

  it('times out on a stalled head and on a body that drips, and closes the connections', async (t) => {
    const server = await serve(t, stall, (response) => {
      const drip = setInterval(() => response.write(' '), 10);
      response.on('close', () => clearInterval(drip));
    });
    const { log } = await quick(server.url, { timeout: 150, maxAttempts: 2 }).get('');
    assert.deepEqual(log.map(({ error }) => error?.reason), Array(2).fill('The server did not answer within 150 ms.'));
    await until(() => server.unanswered() === 0);
  });

  it('sends POST and PATCH once, unless they have a key or the caller opts in', async (t) => {
    const { url, seen } = await serve(t, reply(503));
    const client = quick(url, { methodOverride: true });
    const attempts = async (options = {}) =>
      [(await client.post('', {}, options)).attempts, (await client.patch('', {}, options)).attempts];
    assert.deepEqual(await attempts(), [1, 1]);
    assert.deepEqual(await attempts({ idempotencyKey: '' }), [1, 1]);
    assert.deepEqual(await attempts({ retryWrites: true }), [3, 3]);
    assert.deepEqual(await attempts({ customHeaders: { 'Idempotency-Key': 'a' } }), [3, 3]);
    assert.deepEqual(await attempts({ idempotencyKey: 'b' }), [3, 3]);
    assert.equal(seen.filter(({ headers }) => headers['idempotency-key'] === 'b').length, 6);
  });

  it('sends the same body again, though the caller has edited it', async (t) => {
    const { url, seen } = await serve(t, reply(503), reply(200));
    const body = new Uint8Array([97]);
    await quick(url).put('', body, { onRetry: () => void body.fill(98) });
    assert.deepEqual(seen.map((request) => String(request.body)), ['a', 'a']);
  });

  it('takes its statuses from successOn, retryOn and errorOn', async (t) => {
    const { url } = await serve(t, (response, request) => response.writeHead(Number(request.url.slice(1))).end('"x"'));
    const verdict = async (status: number, options: object) => {
      const { success, attempts, value } = await quick(url, options).getAs(`${status}`);
      return [success, attempts, value];
    };
    assert.deepEqual(await verdict(404, { successOn: lib.DEFAULT_SUCCESS_ON.concat(404) }), [true, 1, undefined]);
    assert.deepEqual(await verdict(201, { successOn: [200] }), [false, 1, undefined]);
    assert.deepEqual(await verdict(423, { retryOn: lib.statusRange(420, 423) }), [false, 3, undefined]);
    assert.deepEqual(await verdict(500, { retryOn: [409] }), [false, 1, undefined]);
    assert.deepEqual(await verdict(501, { errorOn: [501] }), [false, 1, undefined]);
    assert.deepEqual(await verdict(202, { errorOn: [202] }), [false, 1, undefined]);
  });

  it('honours Retry-After, in seconds or as a date by the server\'s clock', async (t) => {
    const dated = { date: 'Mon, 01 Jan 2001 00:00:00 GMT', 'retry-after': 'Mon, 01 Jan 2001 00:00:09 GMT' };
    const answers = [{ 'retry-after': '7' }, dated, { 'retry-after': '-5' }, { 'retry-after': '3600' }];
    const { url } = await serve(t, ...answers.map((headers) => reply(429, '', headers)));
    const delays: number[] = [];
    const client = new lib.HttpClient(url, { onRetry: (failed, delay) => (delays.push(delay), failed) });
    for (let count = 0; count < 3; count++) await client.get('');
    assert.equal((await client.get('')).error?.retryAfter, HOUR);
    assert.deepEqual(delays, [7000, 9000, 1000]);
  });

  it('ends at the deadline, and does not start a wait that would pass it', async (t) => {
    const stalled = await serve(t, stall);
    const late = await quick(stalled.url, { deadline: 100, timeout: 0 }).get('');
    assert.equal(late.error?.kind, 'timeout');
    assert.match(late.error.reason, /deadline of 100 ms/);
    await until(() => stalled.unanswered() === 0);
    const { url } = await serve(t, reply(503));
    assert.equal((await quick(url, { deadline: HOUR, retryDelay: 2 * HOUR }).get('')).status, 503);
  });

  it('cancels a request in flight, and destroys it', async (t) => {
    const { url, seen } = await serve(t, stall);
    const cancelToken = new lib.CancelToken();
    const calls = [1, 2].map(() => quick(url, { timeout: HOUR }).get('', { cancelToken }));
    await until(() => seen.length === 2);
    cancelToken.cancel();
    for (const { error, attempts } of await Promise.all(calls)) assert.deepEqual([error?.kind, attempts], ['cancelled', 1]);
    assert.equal(undestroyedRequests(), 0);
  });

  it('cancels before sending, and during a wait, a hook or a sign-in', async (t) => {
    const { url, seen } = await serve(t, reply(503));
    const never = () => new Promise<never>(() => undefined);
    for (const options of [
      { beforeSend: never },
      { authClient: new lib.DelegateBearerAuthClient(never) },
      { retryDelay: HOUR },
      { onRetry: never },
      { maxAttempts: 1, onError: never },
    ]) {
      const cancelToken = new lib.CancelToken();
      setTimeout(() => cancelToken.cancel(), 40);
      assert.equal((await quick(url, { timeout: HOUR, ...options }).get('', { cancelToken })).error?.kind, 'cancelled');
      assert.equal((await quick(url).get('/late', { cancelToken })).error?.kind, 'cancelled');
    }
    assert.ok(seen.every((request) => request.url !== '/late'));
  });
});
