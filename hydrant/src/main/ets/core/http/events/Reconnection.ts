import { platform } from '../../platform';
import { type ApiResponse, failureOf } from '../ApiResponse';
import { retryDelay } from '../retry';
import type { Settings } from '../settings';
import { LONGEST_TIMER, startTimer } from '../timers';
import { Verdict } from '../Verdict';
import type { Waits } from '../Waits';
import type { Connection } from './Connection';

const LONGEST_DELAY = 30_000;

/** Decides whether and when a stream connects again. */
export class Reconnection {
  /** Connections in a row that brought nothing. */
  private failures = 0;
  private hasOpened = false;
  private inForeground = true;
  private networkLost = false;
  private current: Connection | undefined;
  private interrupted = false;
  /** Ends the wait between two connections. */
  private wake: (() => void) | undefined;
  readonly close: () => void;

  constructor(private readonly maxAttempts: number) {
    this.close = platform.watchApp((shown) => this.noteForeground(shown), (available) => this.noteNetwork(available));
  }

  begin(connection: Connection): void {
    this.current = connection;
    this.interrupted = false;
  }

  /** The wait before the next connection, or `undefined` if the stream is over. */
  delayAfter(connection: Connection, response: ApiResponse, settings: Settings): number | undefined {
    this.current = undefined;
    if (this.interrupted) return 0;
    const { openedAt, hasDelivered, state } = connection;
    const failure = failureOf(response);
    // A web page, say. From an address that has streamed before, it is the network's doing and will pass.
    const isObstacle = failure?.verdict === Verdict.NotFromApi && this.hasOpened;
    if (failure ? !failure.transient && !isObstacle : openedAt === undefined) return undefined;

    if (openedAt !== undefined) this.hasOpened = true;
    const asked = state.retry === undefined ? undefined : Math.min(state.retry, LONGEST_TIMER);
    if (hasDelivered || (openedAt !== undefined && Date.now() - openedAt > LONGEST_DELAY)) {
      this.failures = 0;
      return asked ?? settings.retryDelay;
    }
    const maxRetryDelay = settings.maxRetryDelay === LONGEST_TIMER ? LONGEST_DELAY : settings.maxRetryDelay;
    const limits = { ...settings, maxAttempts: this.maxAttempts, maxRetryDelay };
    const grown = retryDelay(limits, ++this.failures, failure?.retryAfter);
    return grown === undefined ? undefined : Math.max(grown, asked ?? 0);
  }

  /** Waits for `delay`, or until the network or the app comes back. In the background it does not end. */
  async rest(delay: number, waits: Waits): Promise<void> {
    let stopTimer = (): void => undefined;
    try {
      await waits.for(new Promise<void>((resolve) => {
        const wake = (): void => (this.inForeground ? resolve() : undefined);
        this.wake = wake;
        stopTimer = startTimer(wake, delay);
      }));
    } finally {
      stopTimer();
      this.wake = undefined;
    }
  }

  private noteForeground(inForeground: boolean): void {
    this.inForeground = inForeground;
    this.wake?.();
  }

  private noteNetwork(available: boolean): void {
    const changed = available && this.networkLost;
    this.networkLost = !available;
    if (available) this.wake?.();
    if (!changed || !this.current) return;
    // The connection belongs to the network that went. Nothing but its silence would show that.
    this.interrupted = true;
    this.current.token.cancel();
  }
}
