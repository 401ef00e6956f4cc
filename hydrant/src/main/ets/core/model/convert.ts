import { numberText, readNumber, textOf } from '../json/numbers';
import { say } from '../language';
import type { DateCodec, ScalarKind } from '../rules/declarations';
import { parseDate } from './dates';

const DECIMAL = /^-?(0|[1-9]\d*)(?:\.(\d+))?(?:[eE][+-]?\d+)?$/;
const SHORT_INTEGER = /^(?:0|-?[1-9]\d{0,14})$/;
const INTEGER = /^-?(?:0|[1-9]\d{0,999})$/;
const BOOLEANS = new Map<unknown, boolean>([['true', true], [1, true], ['1', true], ['false', false], [0, false], ['0', false]]);

function significantDigits(text: string): string | undefined {
  const parts = DECIMAL.exec(text);
  return parts === null ? undefined : `${parts[1]}${parts[2] ?? ''}`.replace(/^0+/, '').replace(/0+$/, '');
}

/** Only if the number prints the same digits again. Leading zeros mark a code, not a quantity. */
function exactNumber(text: string): number | undefined {
  if (SHORT_INTEGER.test(text)) {
    return parseInt(text);
  }
  const digits = text.length > 400 ? undefined : significantDigits(text);
  if (digits === undefined) {
    return undefined;
  }
  const number = readNumber(text);
  return digits === significantDigits(numberText(number)) ? number : undefined;
}

function toDate(value: unknown, codec: DateCodec | undefined): Date | undefined {
  let date: Date | undefined;
  if (value instanceof Date) {
    date = new Date(value.getTime());
  } else if (codec !== undefined) {
    date = codec.read(value);
  } else if (typeof value === 'string') {
    date = parseDate(value);
  } else if (Number.isInteger(value)) {
    date = new Date(value as number);
  }
  return date === undefined || Number.isNaN(date.getTime()) ? undefined : date;
}

function toText(value: unknown): string | undefined {
  if (value instanceof Date) {
    return value.toJSON() ?? undefined;
  }
  // A number past 2^53 has been rounded already.
  const exact = typeof value === 'bigint' || (typeof value === 'number' && Math.abs(value) <= Number.MAX_SAFE_INTEGER);
  return exact ? textOf(value) : undefined;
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
      return BOOLEANS.get(value);
  }
}

/** The value as `kind`, or `undefined` where that would lose something or need a guess. */
export function convert(kind: ScalarKind, value: unknown, strict: boolean, dates?: DateCodec): unknown {
  if (typeof value === kind) {
    return Number.isNaN(value) ? undefined : value;
  }
  // JSON has no dates and one kind of number, so these three are not conversions that `strict` could turn off.
  if (kind === 'date') {
    return toDate(value, dates);
  }
  if (kind === 'bigint' && Number.isSafeInteger(value)) {
    return BigInt(value as number);
  }
  if (kind === 'number' && typeof value === 'bigint') {
    return exactNumber(String(value));
  }
  return strict ? undefined : coerce(kind, value);
}

/** NaN or an invalid Date, neither of which can be sent. */
export function isBroken(value: unknown): boolean {
  return Number.isNaN(value instanceof Date ? value.getTime() : value);
}

/** What to say of a value that `convert` refused. */
export function demandOf(kind: ScalarKind, value: unknown, dates?: DateCodec): string {
  switch (kind) {
    case 'string':
      return say('must be a string', '必须是字符串');
    case 'number':
      return typeof value === 'bigint'
        ? say('has too many digits for a number; use a string or bigint field', '位数超出 number 的范围，请改用 string 或 bigint 字段')
        : say('must be a number', '必须是数字');
    case 'boolean':
      return say('must be a boolean value', '必须是布尔值');
    case 'bigint':
      return say('must be an integer number', '必须是整数');
    default:
      return dates === undefined
        ? say('must be a date, as ISO 8601 text or epoch milliseconds', '必须是日期（ISO 8601 文本或毫秒时间戳）')
        : say(`must be a date, as ${dates.name}`, `必须是日期（格式为 ${dates.name}）`);
  }
}
