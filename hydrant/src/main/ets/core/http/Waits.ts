import { say } from '../language';
import { ApiErrorKind } from './ApiErrorKind';
import type { CancelToken } from './CancelToken';
import { cancelled } from './faults';
import { HttpFailure } from './HttpFailure';
import { startTimer } from './timers';

/** Every wait of a call goes through here, so that cancelling and the deadline end it wherever it stands. */
export class Waits {
  private readonly endsAt: number;

  constructor(private readonly deadline: number, private readonly token: CancelToken | undefined) {
    this.endsAt = deadline > 0 ? Date.now() + deadline : Infinity;
  }

  timeLeft(): number {
    return this.endsAt === Infinity ? Infinity : this.endsAt - Date.now();
  }

  /** Throws if the call must not go on. */
  check(): void {
    if (this.token?.cancelled) throw cancelled();
    if (this.timeLeft() <= 0) throw this.expired();
  }

  /** Settles as `work` does, unless the call ends first, or `limit` passes (0 for never) and `late` gives the error. */
  for<T>(work: T | Promise<T>, limit = 0, late?: (limit: number) => HttpFailure): Promise<T> {
    return new Promise((resolve, reject) => {
      let stopTimer: (() => void) | undefined;
      let unsubscribe: (() => void) | undefined = undefined;
      const release = (): void => {
        stopTimer?.();
        unsubscribe?.();
      };
      const fail = (error: unknown): void => {
        release();
        reject(error);
      };
      const left = this.timeLeft();
      if (late && limit > 0 && limit < left) stopTimer = startTimer(() => fail(late(limit)), limit);
      else if (left !== Infinity) stopTimer = startTimer(() => fail(this.expired()), Math.max(0, left));
      unsubscribe = this.token?.onCancel(() => fail(cancelled()));
      Promise.resolve(work).then((value) => {
        release();
        resolve(value);
      }, fail);
    });
  }

  async sleep(delay: number): Promise<void> {
    let stopTimer = (): void => undefined;
    try {
      await this.for(new Promise<void>((resolve) => (stopTimer = startTimer(resolve, delay))));
    } finally {
      stopTimer();
    }
  }

  private expired(): HttpFailure {
    return new HttpFailure(ApiErrorKind.Timeout, say(
      `The call did not finish within its deadline of ${this.deadline} ms.`, `请求没有在 ${this.deadline} 毫秒的期限内完成。`,
    ));
  }
}
