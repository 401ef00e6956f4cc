import { SLICE_MILLISECONDS } from '../../slices';

const SLICES_PER_LIST = 25;

/** A list that is no longer than this is read in one go. */
export const MIN_SLICE_ITEMS = 40;

/** Says when an async merge should let the event loop run. */
export class Pace {
  private began = 0;
  private rows = 0;

  restart(): void {
    this.began = Date.now();
    this.rows = 0;
  }

  /** Call it after reading `count` more rows of a list of this length. */
  due(count: number, length: number): boolean {
    this.rows += count;
    const isEnough = this.rows >= MIN_SLICE_ITEMS && this.rows >= length / SLICES_PER_LIST;
    return isEnough || Math.abs(Date.now() - this.began) >= SLICE_MILLISECONDS;
  }
}
