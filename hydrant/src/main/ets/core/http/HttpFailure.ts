import { ApiErrorKind } from './ApiErrorKind';

/** What a `Transport` rejects with to say why there is no reply. The client turns it into an `ApiError`. */
export class HttpFailure extends Error {
  readonly kind: ApiErrorKind;
  readonly transient: boolean;
  readonly mayHaveArrived: boolean;

  /**
   * @param reason A sentence fit to show to a user.
   * @param transient Whether another attempt may succeed. By default, true for `Network` and `Timeout`.
   * @param mayHaveArrived False only when it is certain that the request did not reach the server, as when no
   * connection was made. By default, false for `Request` and `Unsupported`.
   */
  constructor(kind: ApiErrorKind, reason: string, transient?: boolean, mayHaveArrived?: boolean) {
    super(reason);
    this.name = 'HttpFailure';
    this.kind = kind;
    this.transient = transient ?? (kind === ApiErrorKind.Network || kind === ApiErrorKind.Timeout);
    this.mayHaveArrived = mayHaveArrived ?? (kind !== ApiErrorKind.Request && kind !== ApiErrorKind.Unsupported);
  }
}
