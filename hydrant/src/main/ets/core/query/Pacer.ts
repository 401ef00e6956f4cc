/** A list that is no longer than this shows every push at once. */
const SHORT_LIST = 200;
const FRAME_MILLISECONDS = 16;
const ROWS_PER_MILLISECOND = 50;

/**
 * Each change of a list takes time in proportion to its length. So after one push, a long list rests for a time in
 * proportion to its length, and then shows all the pushes of that time together.
 */
export class Pacer {
  private timer: ReturnType<typeof setTimeout> | undefined;
  private due = false;

  /** @param show Gives the length of the list. */
  constructor(private readonly show: () => number) {}

  ask(): void {
    this.due = true;
    if (this.timer === undefined) this.showIfDue();
  }

  stop(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.due = false;
  }

  private showIfDue(): void {
    this.timer = undefined;
    if (!this.due) return;
    this.due = false;
    const rows = this.show();
    if (rows <= SHORT_LIST || this.timer !== undefined) return;
    this.timer = setTimeout(() => this.showIfDue(), Math.max(FRAME_MILLISECONDS, rows / ROWS_PER_MILLISECOND));
  }
}
