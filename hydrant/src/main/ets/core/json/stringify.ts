import { isObject } from './values';

function write(value: unknown): string {
  if (Array.isArray(value)) {
    return `[${value.map(write).join(',')}]`;
  }
  if (isObject(value)) {
    return `{${Object.keys(value).map((key) => `${JSON.stringify(key)}:${write(value[key])}`).join(',')}}`;
  }
  return typeof value === 'bigint' ? value.toString() : JSON.stringify(value) ?? 'null';
}

/** JSON text for plain values, with each `bigint` as its digits. */
export function stringify(plain: unknown): string {
  try {
    return JSON.stringify(plain) ?? 'null';
  } catch {
    // The native writer refuses a bigint, and is otherwise much quicker.
    return write(plain);
  }
}
