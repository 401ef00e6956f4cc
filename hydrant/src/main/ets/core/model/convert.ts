import type { ScalarKind } from '../rules/declarations';
import { parseDate } from './dates';

const DECIMAL = /^-?(0|[1-9]\d*)(?:\.(\d+))?(?:[eE][+-]?\d+)?$/;
const INTEGER = /^-?(?:0|[1-9]\d{0,999})$/;

// A Map, because obfuscation renames the keys of an object but not the strings that look them up.
const DEMANDS = new Map<ScalarKind, string>([
  ['string', 'must be a string'],
  ['number', 'must be a number'],
  ['boolean', 'must be a boolean value'],
  ['bigint', 'must be an integer number'],
  ['date', 'must be a date, as ISO 8601 text or epoch milliseconds'],
]);

function significantDigits(text: string): string | undefined {
  const parts = DECIMAL.exec(text);
  return parts === null ? undefined : `${parts[1]}${parts[2] ?? ''}`.replace(/^0+/, '').replace(/0+$/, '');
}

/** Only if the number prints the same digits again. Leading zeros mark a code, not a quantity. */
function exactNumber(text: string): number | undefined {
  const digits = text.length > 400 ? undefined : significantDigits(text);
  const number = Number(text);
  return digits !== undefined && digits === significantDigits(String(number)) ? number : undefined;
}

function toDate(value: unknown): Date | undefined {
  let date: Date | undefined;
  if (typeof value === 'string') {
    date = parseDate(value);
  } else if (value instanceof Date || Number.isInteger(value)) {
    date = new Date((value as Date | number).valueOf());
  }
  return date === undefined || Number.isNaN(date.getTime()) ? undefined : date;
}

function toText(value: unknown): string | undefined {
  if (value instanceof Date) {
    return value.toJSON() ?? undefined;
  }
  // A number past 2^53 has been rounded already.
  const exact = typeof value === 'bigint' || (typeof value === 'number' && Math.abs(value) <= Number.MAX_SAFE_INTEGER);
  return exact ? String(value) : undefined;
}

function coerce(kind: ScalarKind, value: unknown): unknown {
  switch (kind) {
    case 'string':
      return toText(value);
    case 'number':
      return typeof value === 'string' ? exactNumber(value) : undefined;
    case 'bigint':
      return typeof value === 'string' && INTEGER.test(value) ? BigInt(value) : undefined;
    default:
      return value === 'true' || value === 1 ? true : value === 'false' || value === 0 ? false : undefined;
  }
}

/** The value as `kind`, or `undefined` where that would lose something or need a guess. */
export function convert(kind: ScalarKind, value: unknown, strict: boolean): unknown {
  if (typeof value === kind) {
    return value;
  }
  // JSON has no dates and one kind of number, so these three are not conversions that `strict` could turn off.
  if (kind === 'date') {
    return toDate(value);
  }
  if (kind === 'bigint' && Number.isSafeInteger(value)) {
    return BigInt(value as number);
  }
  if (kind === 'number' && typeof value === 'bigint') {
    return exactNumber(String(value));
  }
  return strict ? undefined : coerce(kind, value);
}

export function demandOf(kind: ScalarKind, value: unknown): string {
  const tooLong = kind === 'number' && typeof value === 'bigint';
  return tooLong ? 'has too many digits for a number; use a string or bigint field' : (DEMANDS.get(kind) as string);
}
