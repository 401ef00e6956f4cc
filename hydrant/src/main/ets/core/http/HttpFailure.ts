import { ApiErrorKind } from './ApiErrorKind';

/** What a `Transport` rejects with to say why there is no reply. The client turns it into an `ApiError`. */
export class HttpFailure extends Error {
  readonly kind: ApiErrorKind;
  readonly transient: boolean;

  /**
   * @param reason A sentence fit to show to a user.
   * @param transient Whether another attempt may succeed. By default, true for `Network` and `Timeout`.
   */
  constructor(kind: ApiErrorKind, reason: string, transient?: boolean) {
    super(reason);
    this.name = 'HttpFailure';
    this.kind = kind;
    this.transient = transient ?? (kind === ApiErrorKind.Network || kind === ApiErrorKind.Timeout);
  }
}
