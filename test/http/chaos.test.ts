import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { getActiveResourcesInfo } from 'node:process';
import { it } from 'node:test';
import { undestroyedRequests } from '../../host/kits/http/HttpRequest';
import { onEachTransport } from './support/library';
import { cutShort, drop, garble, json, reply, serve, stall, until } from './support/server';

const CALLS = 1000;
const FAULTS = [drop, garble, cutShort, reply(500), reply(503), reply(429, '', { 'retry-after': '0' })];

/** From 0 to 1. A hash rather than a sequence, so that the order in which calls arrive does not matter. */
const draw = (...seed: unknown[]) => createHash('md5').update(`seed 4 ${seed}`).digest().readUInt32LE() / 2 ** 32;
const timers = () => getActiveResourcesInfo().filter((resource) => resource === 'Timeout').length;

onEachTransport('A bad day', (lib) => {
  it('settles 1,000 calls once each, leaks nothing and applies no write twice', async (t) => {
    const attempts = new Map<number, number>();
    const applied = new Map<number, number>();
    const keys = new Set<unknown>();
    const count = (counts: Map<number, number>, id: number) => counts.set(id, (counts.get(id) ?? 0) + 1).get(id)!;
    let token = 0;
    let served = 0;
    let failed = 0;
    const server = await serve(t, (response, request, number) => {
      if (request.headers.authorization !== `Bearer token-${token}`) return reply(401)(response, request, number);
      if (++served % 150 === 0) token++;
      const id = Number(request.url.slice(1));
      const attempt = count(attempts, id);
      const fails = draw(id, attempt, 'fails') < 0.3;
      // Half of the failures come after the write, where a blind retry does its harm.
      const key = request.headers['idempotency-key'];
      if (request.method === 'POST' && (!fails || draw(id, attempt, 'late') < 0.5) && !(key && keys.has(key))) {
        keys.add(key);
        count(applied, id);
      }
      if (!fails) return json(id)(response, request, number);
      failed++;
      const fault = draw(id, attempt, 'stalls') < 0.03 ? stall : FAULTS[Math.floor(draw(id, attempt) * FAULTS.length)];
      return fault(response, request, number);
    });

    let signIns = 0;
    const ends = new Map<number, number>();
    const noteEnd = ({ url }: { url: string }) => void count(ends, Number(url.split('/').pop()));
    const client = new lib.HttpClient(server.url, {
      authClient: new lib.DelegateBearerAuthClient(async () => (signIns++, `token-${token}`)),
      timeout: 1500,
      retryDelay: 1,
      maxAttempts: 5,
      onSuccess: noteEnd,
      onError: noteEnd,
    });
    const timersBefore = timers();
    const sharedToken = new lib.CancelToken();
    const tally = { succeeded: 0, cancelled: 0 };
    let next = 0;
    await Promise.all(Array.from({ length: 25 }, async () => {
      while (next < CALLS) {
        const id = next++;
        const cancelToken = id % 50 === 7 ? new lib.CancelToken() : sharedToken;
        if (cancelToken !== sharedToken) setImmediate(() => cancelToken.cancel());
        const idempotencyKey = id % 3 === 1 ? `key-${id}` : undefined;
        const result = await client.sendAs(id % 3 ? 'POST' : 'GET', `${id}`, undefined, { idempotencyKey, cancelToken });
        const cancelled = result.error?.kind === 'cancelled';
        if (cancelled && !ends.has(id)) count(ends, id);
        tally.cancelled += Number(cancelled);
        tally.succeeded += Number(result.success);
        if (result.success) assert.deepEqual([result.value, applied.get(id)], [id, id % 3 ? 1 : undefined]);
      }
    }));

    await until(() => server.unanswered() === 0 && timers() <= timersBefore);
    assert.deepEqual([ends.size, new Set(ends.values())], [CALLS, new Set([1])]);
    assert.deepEqual(new Set(applied.values()), new Set([1]));
    assert.equal(undestroyedRequests(), 0);
    assert.equal((sharedToken as any).listeners.size, 0);
    assert.ok(token >= 5 && signIns > 1 && signIns <= token + 1, `${signIns} sign-ins for ${token} expiries`);
    assert.ok(Math.abs(failed / served - 0.3) < 0.03, `${failed} of ${served} attempts failed`);
    // A third of the calls are writes without a key, of which 30% must fail.
    assert.ok(tally.succeeded > 800 && tally.cancelled > 0, JSON.stringify(tally));
    t.diagnostic(`${JSON.stringify(tally)}; ${failed} of ${served} attempts failed; ${signIns} sign-ins`);
  });
});
