import { ApiError } from './ApiError';
import { ApiErrorKind } from './ApiErrorKind';
import { ApiResponse, type Outcome, outcomeOf } from './ApiResponse';
import { Exchange } from './Exchange';
import { type Fault, faultOf } from './faults';
import type { RequestOptions } from './options';
import { type ClientContext, locate, prepare, settingsFor } from './prepare';
import { Reply } from './Reply';
import { retryDelay } from './retry';
import { maskBadUrl, maskUrl } from './secrets';
import type { Settings } from './settings';
import { formatUrl, isAbsolute } from './url';
import { Waits } from './Waits';

/** Turns how a call ended into what its caller gets. `fail` makes the same outcome a failure. */
export type Finish<R> = (outcome: Outcome, settings: Settings, fail: (fault: Fault) => Outcome) => R | Promise<R>;

/** One call from start to end. It never rejects. */
export async function call<R extends ApiResponse>(
  client: ClientContext,
  method: string,
  path: string,
  options: RequestOptions | undefined,
  finish: Finish<R>,
): Promise<R> {
  let settings = client.settings;
  let exchange: Exchange | undefined;
  let outcome: Outcome;
  try {
    settings = settingsFor(client, options);
    const waits = new Waits(settings.deadline, settings.cancelToken);
    exchange = new Exchange(prepare(client, method, path, settings), settings, waits);
    outcome = await attemptUntilDone(exchange, settings, waits);
  } catch (thrown) {
    outcome = unsent(client, method, path, faultOf(thrown, ApiErrorKind.Request));
  }

  const failing = (base: Outcome) => (fault: Fault): Outcome =>
    exchange ? exchange.outcome(base.reply, fault) : unsent(client, method, path, fault);
  const result = await finish(outcome, settings, failing(outcome));
  const handler = result.success ? settings.onSuccess : settings.onError;
  if (!handler || result.error?.kind === ApiErrorKind.Cancelled) return result;
  try {
    // onError must be able to answer for a deadline that has passed, so only cancelling cuts a handler short.
    const replacement = await new Waits(0, settings.cancelToken).for(handler(result));
    if (!(replacement instanceof ApiResponse) || replacement === result) return result;
    outcome = outcomeOf(replacement);
  } catch (thrown) {
    outcome = failing(outcome)(faultOf(thrown, ApiErrorKind.Handler));
  }
  return finish(outcome, settings, failing(outcome));
}

/** The outcome of a request that could not be prepared. */
export function unsent(client: ClientContext, method: string, path: string, fault: Fault): Outcome {
  let url: string;
  try {
    url = maskUrl(formatUrl(locate(client.baseUrl, path).url));
  } catch {
    url = maskBadUrl(client.baseUrl === '' || isAbsolute(String(path)) ? String(path) : String(client.baseUrl));
  }
  return { method, url, reply: new Reply(), log: [], error: new ApiError({ ...fault, method, url }) };
}

async function attemptUntilDone(exchange: Exchange, settings: Settings, waits: Waits): Promise<Outcome> {
  let failures = 0;
  let refreshed = false;
  let reply: Reply | undefined;
  // What to blame for an error that the app's own code throws.
  let stage = ApiErrorKind.Request;
  try {
    for (;;) {
      stage = ApiErrorKind.Request;
      reply = undefined;
      const outcome = await exchange.attempt();
      const { error } = outcome;
      // A token can be cancelled after the reply came, and before this line runs.
      if (settings.cancelToken?.cancelled) waits.check();
      if (!error) return outcome;

      if (error.status === 401 && exchange.credentials && !refreshed && !settings.errorOn.includes(401)) {
        refreshed = true;
        reply = outcome.reply;
        await exchange.waitForAuth(exchange.credentials.renew());
        continue;
      }

      if (!error.transient || !exchange.repeatable) return outcome;
      const delay = retryDelay(settings, ++failures, error.retryAfter);
      if (delay === undefined || delay >= waits.timeLeft()) return outcome;
      stage = ApiErrorKind.Handler;
      if (settings.onRetry) {
        const failed = new ApiResponse({ ...outcome, log: [...outcome.log] });
        const replacement = await waits.for(settings.onRetry(failed, delay));
        if (replacement instanceof ApiResponse) return outcomeOf(replacement);
      }
      await waits.sleep(delay);
    }
  } catch (thrown) {
    return exchange.outcome(reply ?? new Reply(), faultOf(thrown, stage));
  }
}
