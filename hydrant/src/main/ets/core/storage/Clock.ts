/** Orders what the app has heard and done. A stamp is close to `Date.now()`, but never repeats or goes back. */
export class Clock {
  private last = 0;

  next(): number {
    return (this.last = Math.max(Date.now(), this.last + 1));
  }

  /** Makes every later stamp follow one from an earlier run, even if the user has set the time back since. */
  pass(stamp: number): void {
    this.last = Math.max(this.last, stamp);
  }
}
