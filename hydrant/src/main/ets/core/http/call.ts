import { ApiError } from './ApiError';
import { ApiErrorKind } from './ApiErrorKind';
import { ApiResponse, failureOf, type Outcome, outcomeOf } from './ApiResponse';
import { Exchange, type Receiving } from './Exchange';
import { type Fault, faultOf } from './faults';
import { watchUser } from './handover';
import { logCall } from './log';
import type { RequestOptions } from './options';
import { type ClientContext, locate, prepare, settingsFor } from './prepare';
import { Reply } from './Reply';
import { retryDelay } from './retry';
import { maskBadUrl, maskUrl } from './secrets';
import type { Settings } from './settings';
import { formatUrl, isAbsolute } from './url';
import { Verdict } from './Verdict';
import { Waits } from './Waits';

/** What a caller wants of the reply. */
export interface Reading<R> extends Receiving {
  /** Turns how the call ended into what its caller gets. `fail` makes the same outcome a failure. */
  finish(outcome: Outcome, settings: Settings, fail: (fault: Fault) => Outcome): R | Promise<R>;
  /** True if another call will carry on from this one, so that the hooks for the end are not due yet. */
  goesOn?(result: R, settings: Settings): boolean;
}

/** One call from start to end. It never rejects. */
export async function call<R extends ApiResponse>(
  client: ClientContext,
  method: string,
  path: string,
  options: RequestOptions | undefined,
  reading: Reading<R>,
): Promise<R> {
  const startedAt = Date.now();
  let settings = client.settings;
  let exchange: Exchange | undefined;
  let outcome: Outcome;
  try {
    settings = settingsFor(client, options);
    const waits = new Waits(settings.deadline, settings.cancelToken);
    const prepared = prepare(client, method, path, settings, options?.contentType);
    exchange = new Exchange(prepared, settings, waits, reading, client.owner);
    outcome = await attemptUntilDone(exchange, settings, waits, watchUser(client.owner));
  } catch (thrown) {
    outcome = unsent(client, method, path, faultOf(thrown, ApiErrorKind.Request));
  }

  const failing = (base: Outcome) => (fault: Fault): Outcome => {
    const judged = { ...fault, verdict: verdictAfter(base, fault) };
    return exchange ? exchange.outcome(base.reply, judged) : unsent(client, method, path, judged);
  };
  const result = await reading.finish(outcome, settings, failing(outcome));
  if (settings.log) logCall(settings, result, Date.now() - startedAt, exchange?.allSecrets() ?? []);
  if (reading.goesOn?.(result, settings)) return result;
  if (result.error !== undefined && result.error === exchange?.guess) {
    const answer = await answerToGuess(result, settings);
    if (answer) return reading.finish(answer, settings, failing(answer));
  }
  const handler = result.success ? settings.onSuccess : settings.onError;
  if (!handler || result.error?.kind === ApiErrorKind.Cancelled) return result;
  try {
    // onError must be able to answer for a deadline that has passed, so only cancelling cuts a handler short.
    const replacement = await new Waits(0, settings.cancelToken).for(handler(result));
    if (!(replacement instanceof ApiResponse) || replacement === result) return result;
    outcome = replace(result, replacement);
  } catch (thrown) {
    outcome = failing(outcome)(faultOf(thrown, ApiErrorKind.Handler));
  }
  return reading.finish(outcome, settings, failing(outcome));
}

/** An app without `resultCode` may read the codes in `onSuccess`, and sign in again there or give a stand-in. */
async function answerToGuess(failed: ApiResponse, { onSuccess, cancelToken }: Settings): Promise<Outcome | undefined> {
  try {
    const answer = await new Waits(0, cancelToken).for(onSuccess?.(failed));
    if (!(answer instanceof ApiResponse) || answer === failed) return undefined;
    // A handler that only unwraps each reply has not dealt with the failure.
    return answer.replaced && answer.json === null ? undefined : replace(failed, answer);
  } catch {
    // The handler agrees, and the server's code and message say more than its error.
    return undefined;
  }
}

/** The outcome of a request that could not be prepared. */
export function unsent(client: ClientContext, method: string, path: string, fault: Fault): Outcome {
  let url: string;
  try {
    url = maskUrl(formatUrl(locate(client.baseUrl, path).url));
  } catch {
    url = maskBadUrl(client.baseUrl === '' || isAbsolute(String(path)) ? String(path) : String(client.baseUrl));
  }
  const error = new ApiError({ ...fault, method, url, mayHaveArrived: false });
  return { method, url, reply: new Reply(), log: [], error };
}

/** A value that cannot be read leaves the verdict as it is. A hook that throws turns down an accepted reply. */
function verdictAfter({ objection, error }: Outcome, fault: Fault): Verdict {
  const before = (objection ?? error)?.verdict ?? Verdict.Accepted;
  return before === Verdict.Accepted && fault.kind === ApiErrorKind.Handler ? Verdict.Refused : before;
}

/** A handler's answer does not make the API accept a request, unless it is the same request sent again. */
function replace(original: ApiResponse, replacement: ApiResponse): Outcome {
  const outcome = outcomeOf(replacement);
  const resent = replacement.method === original.method && replacement.url === original.url;
  if (resent) return outcome;
  return { ...outcome, replaced: true, objection: failureOf(original) ?? failureOf(replacement) };
}

function needsNewCredentials(failed: Outcome, settings: Settings): boolean {
  if (settings.errorOn.includes(401)) return false;
  if (settings.renewsAfter) return settings.renewsAfter(new ApiResponse(failed));
  // A 401 that is worded as a page may be the API's too, and a refresh does no harm.
  return failed.error?.verdict === Verdict.SignIn || failed.error?.status === 401;
}

/** @param userLeft Once it is true, another attempt could carry the next user's credentials. */
async function attemptUntilDone(
  exchange: Exchange, settings: Settings, waits: Waits, userLeft: () => boolean,
): Promise<Outcome> {
  let failures = 0;
  let refreshed = false;
  let reply: Reply | undefined;
  // Set while onRetry runs, which is then to blame for an error.
  let retried: Outcome | undefined;
  try {
    for (;;) {
      retried = undefined;
      reply = undefined;
      const outcome = await exchange.attempt();
      const { error } = outcome;
      // A token can be cancelled after the reply came, and before this line runs.
      if (settings.cancelToken?.cancelled) waits.check();
      if (!error || userLeft() || exchange.hasDeliveredEvents) return outcome;

      if (exchange.credentials && !refreshed && needsNewCredentials(outcome, settings)) {
        refreshed = true;
        reply = outcome.reply;
        await exchange.waitForAuth(exchange.credentials.renew());
        if (userLeft()) return outcome;
        continue;
      }

      if (!error.transient || !exchange.repeatable) return outcome;
      const delay = retryDelay(settings, ++failures, error.retryAfter);
      if (delay === undefined || delay >= waits.timeLeft()) return outcome;
      if (settings.onRetry) {
        retried = outcome;
        const failed = new ApiResponse({ ...outcome, log: [...outcome.log] });
        const replacement = await waits.for(settings.onRetry(failed, delay));
        if (replacement instanceof ApiResponse) return replace(failed, replacement);
      }
      await waits.sleep(delay);
      if (userLeft()) return outcome;
    }
  } catch (thrown) {
    const fault = faultOf(thrown, retried ? ApiErrorKind.Handler : ApiErrorKind.Request);
    return exchange.outcome(reply ?? new Reply(), { ...fault, verdict: retried?.error?.verdict });
  }
}
