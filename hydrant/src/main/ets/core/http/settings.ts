import { say } from '../language';
import type { ModelClass } from '../model/index';
import type { ApiResponse } from './ApiResponse';
import type { HttpClientOptions, RequestOptions } from './options';
import { checkResultCode } from './resultCode';
import { RetryStrategy } from './RetryStrategy';
import { DEFAULT_RETRY_ON, DEFAULT_SUCCESS_ON, isStatus } from './statuses';
import { LONGEST_TIMER } from './timers';

export const DEFAULTS = {
  timeout: 10_000,
  deadline: 0,
  maxAttempts: 3,
  retryDelay: 1000,
  retryStrategy: RetryStrategy.Exponential,
  maxRetryDelay: LONGEST_TIMER,
  maxRetryAfter: 60_000,
  maxResponseBytes: 32 * 1024 * 1024,
  successOn: DEFAULT_SUCCESS_ON,
  retryOn: DEFAULT_RETRY_ON,
  errorOn: [] as ReadonlyArray<number>,
};

/** For the library's own calls, which take the JSON and hydrate it later. A record may have a `code` or a `success`. */
export interface InternalOptions extends RequestOptions {
  /** The class that the reply is to fill. */
  fills?: ModelClass<object>;
  /** The outbox asks. No code of the app's sees the reply, so nobody else can tell how the write went. */
  forEdit?: boolean;
  /** True for a reply that is the record itself, so that no failure is guessed from its keys. */
  isValue?: (json: Record<string, unknown>) => boolean;
  /** True for a reply that is an accepted one over again. It is not parsed, and gives no value. */
  repeats?: (reply: { status: number; bytes: Uint8Array }) => boolean;
  /** Whether a failure calls for new credentials. Default: any 401, and a `signIn` code. */
  renewsAfter?: (failed: ApiResponse) => boolean;
}

/** Options with their defaults filled in. */
export type Settings = InternalOptions & typeof DEFAULTS;

/** Lays `options` over `base`. Throws a RangeError for a bad one. */
export function withOptions(base: Settings, options: RequestOptions): Settings {
  check(options);
  const settings = overlay(base, options);
  if (base.transportOptions && options.transportOptions) {
    settings.transportOptions = overlay(base.transportOptions, options.transportOptions);
  }
  return settings;
}

function overlay<T extends object>(base: T, over: object): T {
  const merged = { ...base } as Record<string, unknown>;
  for (const [key, value] of Object.entries(over)) {
    if (value !== undefined) merged[key] = value;
  }
  return merged as T;
}

function check(options: HttpClientOptions): void {
  checkTime('timeout', options.timeout);
  checkTime('deadline', options.deadline);
  checkTime('retryDelay', options.retryDelay);
  checkTime('maxRetryDelay', options.maxRetryDelay);
  checkTime('maxRetryAfter', options.maxRetryAfter);
  checkCount('maxAttempts', options.maxAttempts);
  checkCount('maxResponseBytes', options.maxResponseBytes);
  checkStatuses('successOn', options.successOn);
  checkStatuses('retryOn', options.retryOn);
  checkStatuses('errorOn', options.errorOn);
  checkResultCode(options.resultCode);
  if (options.retryStrategy !== undefined && !Object.values(RetryStrategy).includes(options.retryStrategy)) {
    throw new RangeError(say(
      `retryStrategy must be a RetryStrategy, not ${options.retryStrategy}`,
      `retryStrategy 必须是 RetryStrategy，不能是 ${options.retryStrategy}`,
    ));
  }
}

function checkTime(name: string, value: number | undefined): void {
  if (value !== undefined && !(typeof value === 'number' && value >= 0 && value <= LONGEST_TIMER)) {
    throw new RangeError(say(
      `${name} must be from 0 to ${LONGEST_TIMER} milliseconds, not ${value}`,
      `${name} 必须在 0 到 ${LONGEST_TIMER} 毫秒之间，不能是 ${value}`,
    ));
  }
}

export function checkCount(name: string, value: number | undefined): void {
  if (value !== undefined && !(value >= 1 && (Number.isInteger(value) || value === Infinity))) {
    throw new RangeError(say(
      `${name} must be a whole number of at least 1, not ${value}`, `${name} 必须是不小于 1 的整数，不能是 ${value}`,
    ));
  }
}

function checkStatuses(name: string, value: ReadonlyArray<number> | undefined): void {
  if (value !== undefined && !(Array.isArray(value) && value.every(isStatus))) {
    throw new RangeError(say(`${name} must be an array of HTTP statuses`, `${name} 必须是 HTTP 状态码数组`));
  }
}
