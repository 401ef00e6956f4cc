import type { ValidationDetail } from '../model/index';
import type { ApiErrorKind } from './ApiErrorKind';

export interface ApiErrorFacts {
  kind: ApiErrorKind;
  method: string;
  url: string;
  reason: string;
  status?: number;
  transient?: boolean;
  retryAfter?: number;
  details?: ValidationDetail[];
}

/** A failed call. `message` is the method, the URL and the `reason`, for a log; it holds no credential. */
export class ApiError extends Error {
  readonly kind: ApiErrorKind;
  readonly method: string;
  /** With the values of parameters such as `token` and `api_key` masked. */
  readonly url: string;
  /** The cause, as a sentence fit to show to a user. */
  readonly reason: string;
  /** 0 when no reply came. */
  readonly status: number;
  /** Whether the same call may succeed later. */
  readonly transient: boolean;
  /** The wait that the server asked for in Retry-After, in milliseconds. */
  readonly retryAfter: number | undefined;
  /** Field errors: the server's for `Status`, the model's for `Validation`. */
  readonly details: ValidationDetail[];

  constructor(facts: ApiErrorFacts) {
    super(`${facts.method} ${facts.url}: ${facts.reason}`);
    this.name = 'ApiError';
    this.kind = facts.kind;
    this.method = facts.method;
    this.url = facts.url;
    this.reason = facts.reason;
    this.status = facts.status ?? 0;
    this.transient = facts.transient ?? false;
    this.retryAfter = facts.retryAfter;
    this.details = facts.details ?? [];
  }
}
