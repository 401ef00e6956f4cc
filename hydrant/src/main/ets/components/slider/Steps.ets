import { numberText, readNumber } from '../../core/json/numbers';

/** The native Slider computes in float32, which is exact for whole numbers of this size, and no track is finer. */
const MOST_POSITIONS = 100000;

/** A number as it is written: `digits` × 10^`exponent`. */
class Decimal {
  readonly digits: string;
  readonly exponent: number;

  constructor(value: number) {
    const parts = numberText(value).split('e');
    const halves = parts[0].split('.');
    this.digits = halves.join('');
    this.exponent = Number(parts[1] ?? '0') - (halves[1] ?? '').length;
  }

  /** How many times 10^`exponent` goes into it. */
  inUnitsOf(exponent: number): bigint {
    return BigInt(this.digits + '0'.repeat(this.exponent - exponent));
  }
}

/** Why these numbers make no steps, or undefined if they do. */
export function rangeFault(min: number, max: number, step: number): string | undefined {
  if (!Number.isFinite(min) || !Number.isFinite(max) || min > max) {
    return `A slider needs a finite min that is not above its max, not ${min} and ${max}`;
  }
  if (!Number.isFinite(step) || step <= 0) {
    return `A slider needs a finite step above 0, not ${step}`;
  }
  return undefined;
}

/**
 * The values min, min + step, min + 2 × step and so on, then max, worked out in decimal.
 * Each has a position, a whole number from 0 to `lastPosition`, which is all that the native Slider gets to see.
 */
export class Steps {
  readonly lastPosition: number;
  private readonly min: number;
  private readonly max: number;
  private readonly exponent: number;
  private readonly first: bigint;
  private readonly stride: bigint;
  private readonly count: bigint;

  constructor(min: number, max: number, step: number) {
    const fault = rangeFault(min, max, step);
    if (fault !== undefined) {
      throw new RangeError(fault);
    }
    const written = [new Decimal(min), new Decimal(max), new Decimal(step)];
    this.min = min;
    this.max = max;
    this.exponent = Math.min(written[0].exponent, written[1].exponent, written[2].exponent);
    this.first = written[0].inUnitsOf(this.exponent);
    this.stride = written[2].inUnitsOf(this.exponent);
    this.count = (written[1].inUnitsOf(this.exponent) - this.first + this.stride - BigInt(1)) / this.stride;
    this.lastPosition = Math.min(Number(this.count), MOST_POSITIONS);
  }

  valueAt(position: number): number {
    const whole = Math.round(position);
    if (whole >= this.lastPosition) {
      return this.max;
    }
    const index = BigInt(Math.max(0, whole)) * this.count / BigInt(this.lastPosition);
    return readNumber(`${this.first + index * this.stride}e${this.exponent}`);
  }

  /** The position whose value is nearest. */
  positionOf(value: number): number {
    if (!(value > this.min) || this.lastPosition === 0) {
      return 0;
    }
    let below = 0;
    let above = this.lastPosition;
    while (above - below > 1) {
      const middle = Math.floor((below + above) / 2);
      if (this.valueAt(middle) <= value) {
        below = middle;
      } else {
        above = middle;
      }
    }
    return value - this.valueAt(below) < this.valueAt(above) - value ? below : above;
  }
}
