import { ApiErrorKind } from '../ApiErrorKind';
import { CancelToken } from '../CancelToken';
import { cancelled, messageOf, sentence } from '../faults';
import { HttpFailure } from '../HttpFailure';
import type { EventSink } from './EventReader';
import type { EventOptions, ServerEvent } from './options';
import type { StreamState } from './parsers';

/** One call of a stream: what it has brought, and the means to end it alone. */
export class Connection implements EventSink {
  readonly token = new CancelToken();
  /** Unset while the reply is not known to be a stream. */
  openedAt: number | undefined;
  hasDelivered = false;

  constructor(
    readonly state: StreamState,
    private readonly onEvent: EventOptions['onEvent'],
    private readonly userLeft: () => boolean,
  ) {}

  opened(): void {
    this.openedAt = Date.now();
  }

  deliver(event: ServerEvent): void {
    // One chunk can hold many events, and the first may be the one that cancels.
    if (this.token.cancelled || this.userLeft()) throw cancelled();
    this.hasDelivered = true;
    const { onEvent } = this;
    try {
      onEvent(event);
    } catch (thrown) {
      throw new HttpFailure(ApiErrorKind.Handler, sentence(messageOf(thrown)));
    }
  }
}
