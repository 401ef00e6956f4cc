import { timedOut } from './faults';
import { startTimer } from './timers';

/** The `timeout` of one attempt. Where that limits silence and not the whole, each sign of life restarts it. */
export class Countdown {
  private stopTimer: (() => void) | undefined;
  private expire: (() => void) | undefined;

  /** @param limit Milliseconds, or 0 for none. */
  constructor(private readonly limit: number) {}

  /** Settles as the work does, unless the time runs out first. */
  run<T>(work: () => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.expire = (): void => reject(timedOut(this.limit));
      this.restart();
      Promise.resolve(work()).then(resolve, reject);
    });
  }

  restart(): void {
    this.pause();
    if (this.expire && this.limit > 0) this.stopTimer = startTimer(this.expire, this.limit);
  }

  pause(): void {
    this.stopTimer?.();
  }

  /** For good, whatever the transport still reports. */
  end(): void {
    this.pause();
    this.expire = undefined;
  }
}
