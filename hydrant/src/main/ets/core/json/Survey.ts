import { isNumbered } from './keyOrder';
import { type Dict, MAX_DEPTH } from './values';

const MAX_SAFE = Number.MAX_SAFE_INTEGER;
const MIN_SAFE = -MAX_SAFE;
const { isArray } = Array;

/** What JSON.parse may have got wrong. One walk over its result is quicker than any scan of the text without a JIT. */
export class Survey {
  /** Too deep, or with a number that is too large. */
  faulty = false;
  /** Some object has keys such as "2024", which have moved. */
  numberedKeys = false;
  /** Where each number past 2^53 stands, in the order of the walk. */
  readonly holders: Dict[] = [];
  readonly keys: (string | number)[] = [];

  constructor(value: unknown) {
    this.visit([value], 0);
  }

  // This runs for every object of every reply: hence the two loops with the same body.
  private visit(container: object, depth: number): void {
    if (depth > MAX_DEPTH) {
      this.faulty = true;
    } else if (isArray(container)) {
      for (let index = 0, count = container.length; index < count; index++) {
        const value = container[index];
        if (typeof value === 'object') {
          if (value !== null) {
            this.visit(value, depth + 1);
          }
        } else if (typeof value === 'number' && (value > MAX_SAFE || value < MIN_SAFE)) {
          this.noteLong(container, index, value);
        }
      }
    } else {
      let first = true;
      for (const key in container) {
        if (first) {
          first = false;
          this.numberedKeys ||= key < ':' && isNumbered(key);
        }
        const value = (container as Dict)[key];
        if (typeof value === 'object') {
          if (value !== null) {
            this.visit(value, depth + 1);
          }
        } else if (typeof value === 'number' && (value > MAX_SAFE || value < MIN_SAFE)) {
          this.noteLong(container, key, value);
        }
      }
    }
  }

  private noteLong(holder: object, key: string | number, value: number): void {
    this.faulty ||= value === Infinity || value === -Infinity;
    this.holders.push(holder as Dict);
    this.keys.push(key);
  }
}
