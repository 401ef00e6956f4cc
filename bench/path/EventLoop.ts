/** What the benchmark needs of the engine that runs it. It uses nothing else of Node. */
export interface Machine {
  /** Runs `task` and every promise job that follows from it, and gives their CPU time in milliseconds. */
  turn(task: () => void): Promise<number>;
  collectGarbage(): Promise<void>;
}

/** Milliseconds of CPU time. */
export interface Cost {
  all: number;
  /** The longest stretch without a return to the event loop. */
  stall: number;
}

/** A timer that is longer than this is a timeout, and never fires. */
const LONGEST_PAUSE = 1000;

/** Runs timers, the network and the disk one turn at a time, so that each turn can be timed. */
export class EventLoop {
  private readonly tasks = new Map<number, () => void>();
  private count = 0;

  constructor(private readonly machine: Machine) {}

  /** Resolves in a later turn, as the network and the disk do. */
  later<T>(result: T | Promise<T>): Promise<T> {
    return new Promise((resolve) => this.add(() => resolve(result), 0));
  }

  /** Runs `start`, and all that follows from it. */
  async run(start: () => void): Promise<Cost> {
    const cost = { all: 0, stall: 0 };
    const own = {
      setTimeout: (task: () => void, delay: number) => this.add(task, delay),
      clearTimeout: (id: number) => this.tasks.delete(id),
    };
    const real = { setTimeout: globalThis.setTimeout, clearTimeout: globalThis.clearTimeout };
    Object.assign(globalThis, own);
    this.add(start, 0);
    while (this.tasks.size > 0) {
      const [[id, task]] = this.tasks;
      this.tasks.delete(id);
      const time = await this.machine.turn(task);
      cost.all += time;
      cost.stall = Math.max(cost.stall, time);
    }
    Object.assign(globalThis, real);
    return cost;
  }

  private add(task: () => void, delay: number): number {
    this.count++;
    if (delay <= LONGEST_PAUSE) this.tasks.set(this.count, task);
    return this.count;
  }
}
