import assert from 'node:assert/strict';
import { describe, it, type TestContext } from 'node:test';
import { setImmediate as settle } from 'node:timers/promises';
import { type HttpClientOptions, RetryStrategy, statusRange } from '../../hydrant/src/main/ets/core/index';
import { canned } from './support/canned';

/** The gaps between attempts, on a mock clock. */
async function gaps(t: TestContext, options: HttpClientOptions) {
  t.mock.timers.enable({ apis: ['setTimeout', 'Date'] });
  const { client } = canned(() => ({ status: 503 }), { retryDelay: undefined, ...options });
  let starts: number[] | undefined;
  void client.get('').then(({ log }) => (starts = log.map((attempt) => attempt.startedAt)));
  while (!starts) {
    await settle();
    t.mock.timers.tick(options.retryDelay ?? 250);
  }
  return starts.slice(1).map((start, index) => start - starts![index]);
}

describe('The wait between attempts', () => {
  for (const [options, expected] of [
    [{}, [1000, 4000]],
    [{ retryStrategy: RetryStrategy.Constant, retryDelay: 2, maxAttempts: 4 }, [2, 2, 2]],
    [{ retryStrategy: RetryStrategy.Linear, retryDelay: 2, maxAttempts: 4 }, [2, 4, 6]],
    [{ retryStrategy: RetryStrategy.Exponential, retryDelay: 1, maxAttempts: 6 }, [1, 4, 9, 16, 25]],
    [{ maxRetryDelay: 5000, maxAttempts: 5 }, [1000, 4000, 5000, 5000]],
    [{ deadline: 6000, maxAttempts: Infinity }, [1000, 4000]],
  ] as const) {
    it(`is ${expected.join(', ')} for ${JSON.stringify(options)}`, async (t) => {
      assert.deepEqual(await gaps(t, options), expected);
    });
  }

  it('is shortened by up to a half with jitter', async (t) => {
    const draws = [0, 0.5, 0.9999];
    t.mock.method(Math, 'random', () => draws.shift());
    const options = { retryStrategy: RetryStrategy.Constant, retryJitter: true, maxAttempts: 4 };
    assert.deepEqual(await gaps(t, options), [1000, 750, 500]);
  });
});

it('gives a transport the default limits, and both levels of transportOptions', async () => {
  const { client, sent } = canned(() => ({}), { transportOptions: { a: 1, b: 1 } });
  await client.get('', { timeout: undefined, transportOptions: { b: 2 } });
  assert.deepEqual([sent[0].timeout, sent[0].maxResponseBytes, sent[0].options], [10_000, 2 ** 25, { a: 1, b: 2 }]);
});

it('refuses a range that is not one of statuses', () => {
  assert.throws(() => statusRange(500, 400), RangeError);
  assert.throws(() => statusRange(0, 1e9), RangeError);
});
