import { hasKeyOrder, keepsKeyOrders, keysOf } from './keyOrder';
import { numberText } from './numbers';
import { type Dict, MAX_DEPTH, TOO_DEEP } from './values';

const SAMPLES = '[37.41235,0.12345678901234568]';
/** The ArkTS engine writes some fractions too long, or with another last digit than the server's. */
const MISWRITES = JSON.stringify(JSON.parse(SAMPLES)) !== SAMPLES;
// Any fraction of 16 digits or more. It starts with a character that the engine can search for, which is much quicker.
const LONG_FRACTION = /\.(?:\d{8}|(?<=\d{8}\.))/;

function write(value: unknown, depth: number): string | undefined {
  if (typeof value !== 'object' || value === null || typeof (value as Dict).toJSON === 'function') {
    if (typeof value === 'bigint') {
      return value.toString();
    }
    return Number.isFinite(value) ? numberText(value as number) : JSON.stringify(value);
  }
  if (depth > MAX_DEPTH) {
    throw new RangeError(`The value contains itself, or is ${TOO_DEEP}`);
  }
  const parts: string[] = [];
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) {
      parts.push(write(value[index], depth + 1) ?? 'null');
    }
    return `[${parts.join(',')}]`;
  }
  for (const key of keysOf(value)) {
    const text = write((value as Dict)[key], depth + 1);
    if (text !== undefined) {
      parts.push(`${JSON.stringify(key)}:${text}`);
    }
  }
  return `{${parts.join(',')}}`;
}

function holdsKeyOrder(value: object): boolean {
  for (const key in value) {
    const item = (value as Dict)[key];
    if (typeof item === 'object' && item !== null && holdsKeyOrder(item)) {
      return true;
    }
  }
  return hasKeyOrder(value);
}

/** JSON text for plain values: each `bigint` as its digits, each number in its shortest form, and keys in order. */
export function stringify(plain: unknown): string {
  try {
    const text = JSON.stringify(plain) ?? 'null';
    const isMiswritten = MISWRITES && LONG_FRACTION.test(text);
    if (!isMiswritten && !(keepsKeyOrders() && holdsKeyOrder([plain]))) {
      return text;
    }
  } catch {
    // The native writer is much quicker, but refuses a bigint.
  }
  // A stored file wraps a value of the greatest depth in a few levels of its own.
  return write(plain, -8) ?? 'null';
}
