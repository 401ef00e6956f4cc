import type { ValidationDetail } from '../model/index';
import { ApiErrorKind } from './ApiErrorKind';
import { Verdict } from './Verdict';

export interface ApiErrorFacts {
  kind: ApiErrorKind;
  method: string;
  url: string;
  reason: string;
  status?: number;
  code?: number | string;
  verdict?: Verdict;
  transient?: boolean;
  mayHaveArrived?: boolean;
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
  /** The HTTP status; 0 when no reply came. */
  readonly status: number;
  /** The server's own code, from the body. */
  readonly code: number | string | undefined;
  /** `Accepted` when the API took the request and only its reply could not be read. */
  readonly verdict: Verdict;
  /** Whether the same call may succeed later. */
  readonly transient: boolean;
  /**
   * False only when it is certain that the server has not acted on any attempt of the call: each was never sent, found
   * no connection, or was turned away for its credentials. A write can then be repeated without harm.
   */
  readonly mayHaveArrived: boolean;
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
    this.code = facts.code;
    this.verdict = facts.verdict ?? verdictOfKind(facts);
    this.transient = facts.transient ?? false;
    this.mayHaveArrived = facts.mayHaveArrived ?? true;
    this.retryAfter = facts.retryAfter;
    this.details = facts.details ?? [];
  }
}

/** For a failure with no reply to judge. */
function verdictOfKind({ kind, transient }: ApiErrorFacts): Verdict {
  if (kind === ApiErrorKind.Network || kind === ApiErrorKind.Timeout) return Verdict.NotFromApi;
  if (kind === ApiErrorKind.Auth) return transient ? Verdict.NotFromApi : Verdict.SignIn;
  return transient || kind === ApiErrorKind.Cancelled ? Verdict.TryLater : Verdict.Refused;
}
