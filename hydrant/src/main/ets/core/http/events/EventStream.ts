import { say } from '../../language';
import { ApiError } from '../ApiError';
import { ApiErrorKind } from '../ApiErrorKind';
import { ApiResponse, outcomeOf } from '../ApiResponse';
import { call, unsent } from '../call';
import { CancelToken } from '../CancelToken';
import { cancelled, faultOf } from '../faults';
import { watchUser } from '../handover';
import type { RequestOptions } from '../options';
import type { ClientContext } from '../prepare';
import { checkCount, type Settings } from '../settings';
import { encodeText } from '../url';
import { Waits } from '../Waits';
import { Connection } from './Connection';
import type { EventOptions } from './options';
import type { StreamState } from './parsers';
import { Reconnection } from './Reconnection';

// Servers commonly send a comment every 15 or 30 seconds, to show that they are still there.
const USUAL_SILENCE = 60_000;
// Without the last, Spring cannot word a refusal as JSON.
const ACCEPT = 'text/event-stream, application/x-ndjson;q=0.9, */*;q=0.8';

export function events(client: ClientContext, path: string, options: EventOptions): Promise<ApiResponse> {
  const method = options?.method?.toUpperCase() ?? 'GET';
  try {
    if (typeof options?.onEvent !== 'function') throw new Error(say('events needs an onEvent function', 'events 需要 onEvent 函数'));
    checkCount('maxAttempts', options.maxAttempts);
  } catch (thrown) {
    return Promise.resolve(new ApiResponse(unsent(client, method, path, faultOf(thrown, ApiErrorKind.Request))));
  }
  return new EventStream(client, method, path, options).run();
}

/** One use of `events`: a call, or with `reconnect` one call after another. */
class EventStream {
  private readonly state: StreamState = {};
  private readonly stop = new CancelToken();
  private readonly waits: Waits;
  private readonly userLeft: () => boolean;
  private readonly reconnection: Reconnection | undefined;
  private mayHaveArrived = false;
  /** Before the next connection. Unset when there is to be none. */
  private delay: number | undefined;

  constructor(
    private readonly client: ClientContext,
    private readonly method: string,
    private readonly path: string,
    private readonly options: EventOptions,
  ) {
    // The client's own deadline is meant for calls that end.
    this.waits = new Waits(options.deadline ?? 0, this.stop);
    this.userLeft = watchUser(client.owner);
    if (options.reconnect) this.reconnection = new Reconnection(options.maxAttempts ?? Infinity);
  }

  async run(): Promise<ApiResponse> {
    // The client of a session has a token too, which signing out cancels.
    const tokens = [this.options.cancelToken, this.client.settings.cancelToken];
    const unsubscribes = tokens.map((token) => token?.onCancel(() => this.stop.cancel()));
    try {
      for (;;) {
        const response = await this.connect();
        const last = this.delay === undefined ? response : await this.waitToReconnect(response, this.delay);
        if (last) return last;
      }
    } finally {
      unsubscribes.forEach((unsubscribe) => unsubscribe?.());
      this.reconnection?.close();
    }
  }

  private async connect(): Promise<ApiResponse> {
    const connection = new Connection(this.state, this.options.onEvent, this.userLeft);
    const unsubscribe = this.stop.onCancel(() => connection.token.cancel());
    this.reconnection?.begin(connection);
    const response = await call(this.client, this.method, this.path, this.optionsFor(connection), {
      events: connection,
      mayHaveArrived: this.mayHaveArrived,
      finish: (outcome) => new ApiResponse(outcome),
      goesOn: (result, settings) => this.goesOn(connection, result, settings),
    });
    unsubscribe();
    this.mayHaveArrived = response.error?.mayHaveArrived ?? true;
    return response;
  }

  private optionsFor(connection: Connection): RequestOptions {
    const { options, method } = this;
    const { timeout } = this.client.settings;
    const timeLeft = this.waits.timeLeft();
    const sentOnce = options.reconnect || method === 'POST' || method === 'PATCH';
    return {
      ...options,
      cancelToken: connection.token,
      customHeaders: this.headers(),
      timeout: options.timeout ?? (timeout === 0 ? 0 : Math.max(timeout, USUAL_SILENCE)),
      deadline: timeLeft === Infinity ? options.deadline ?? 0 : Math.max(1, timeLeft),
      maxAttempts: sentOnce ? 1 : options.maxAttempts,
    };
  }

  private headers(): Record<string, string> {
    const given = this.options.customHeaders ?? {};
    const headers: Record<string, string> = { 'accept': ACCEPT };
    for (const [name, value] of given instanceof Map ? given : Object.entries(given)) {
      headers[name.toLowerCase()] = value;
    }
    const { lastId } = this.state;
    if (lastId === '') delete headers['last-event-id'];
    // The transports do not agree on how to send anything else in a header.
    else if (lastId !== undefined) headers['last-event-id'] = lastId.replace(/[^\x20-\x7e]+/g, encodeText);
    return headers;
  }

  private goesOn(connection: Connection, response: ApiResponse, settings: Settings): boolean {
    const isOver = this.stop.cancelled || this.userLeft();
    const delay = isOver ? undefined : this.reconnection?.delayAfter(connection, response, settings);
    this.delay = delay !== undefined && delay < this.waits.timeLeft() ? delay : undefined;
    return this.delay !== undefined;
  }

  /** Gives a response if the stream ends instead. */
  private async waitToReconnect(last: ApiResponse, delay: number): Promise<ApiResponse | undefined> {
    try {
      const onRetry = this.options.onRetry ?? this.client.settings.onRetry;
      const replacement = await this.waits.for(onRetry?.(last, delay));
      if (replacement instanceof ApiResponse) return replacement;
      await this.reconnection?.rest(delay, this.waits);
      if (this.userLeft()) throw cancelled();
      return undefined;
    } catch (thrown) {
      const { method, url } = last;
      const { mayHaveArrived } = this;
      const error = new ApiError({ ...faultOf(thrown, ApiErrorKind.Handler), method, url, mayHaveArrived });
      return new ApiResponse({ ...outcomeOf(last), error, objection: undefined });
    }
  }
}
