import { atOnce, type Sliced } from '../../slices';
import { Pace } from './Pace';

// The SDK, Node and browsers all have it; the core's own lib does not declare it.
declare function setTimeout(callback: () => void, delay: number): unknown;

interface Job {
  work: Sliced<unknown>;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

/** Runs async merges one after another, a slice at a time. */
export class MergeQueue {
  readonly pace = new Pace();
  private readonly jobs: Job[] = [];
  private scheduled = false;
  private running = false;

  add(work: Sliced<unknown>): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.jobs.push({ work, resolve, reject });
      this.schedule();
    });
  }

  /** Does some work at once, after all that is waiting. */
  now(work: Sliced<unknown>): unknown {
    this.drain();
    return atOnce(work);
  }

  /** Finishes every waiting merge now, so that changes reach the store in the order of their calls. */
  drain(): void {
    while (this.jobs.length > 0 && !this.running) {
      this.step();
    }
  }

  cancel(reason: Error): void {
    for (const job of this.jobs.splice(this.running ? 1 : 0)) {
      job.work.return(undefined);
      job.reject(reason);
    }
  }

  private schedule(): void {
    if (this.scheduled || this.jobs.length === 0) {
      return;
    }
    this.scheduled = true;
    // A timer, since a promise would run before the next frame is drawn.
    setTimeout(() => {
      this.scheduled = false;
      if (this.jobs.length > 0) {
        this.step();
      }
      this.schedule();
    }, 0);
  }

  private step(): void {
    const job = this.jobs[0];
    this.pace.restart();
    this.running = true;
    try {
      const step = job.work.next();
      if (step.done) {
        this.jobs.shift();
        job.resolve(step.value);
      }
    } catch (error) {
      this.jobs.shift();
      job.reject(error);
    } finally {
      this.running = false;
    }
  }
}
