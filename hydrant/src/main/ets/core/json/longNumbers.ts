// Gives back what JSON.parse loses: the last digits of a long integer, and on the ArkTS engine the tiniest numbers,
// which it reads as Infinity.
import type { Sliced } from '../slices';
import { isDigit, readNumber } from './numbers';
import type { Survey } from './survey';
import { type Dict, isObject } from './values';

const QUOTE_OR_NUMBER = /"|-?\d[\d.eE+-]*/g;
const LONG_INTEGER = /^-?\d{16,}$/;
const PLAIN_KEY = /^\w+$/;
const LEADING_INTEGER = /^(-?\d+)[\s,}]/;
const SPACE = 0x20;
const MINUS = 0x2d;
const SAFE_LENGTH = 15;
const LONGEST = 42;
/** Each costs a search of the whole text. */
const MOST_KEYS = 16;
/** Each loop pauses about this often in a text. */
const SLICES = 8;

/** Not a regular expression, which would run out of stack on a string with many escapes. */
function endOfString(text: string, start: number): number {
  for (let quote = text.indexOf('"', start); ; quote = text.indexOf('"', quote + 1)) {
    let before = quote - 1;
    while (text[before] === '\\') {
      before--;
    }
    if ((quote - before) % 2 === 1) {
      return quote + 1;
    }
  }
}

function* quoteMisread(text: string): Sliced<string> {
  const pattern = new RegExp(QUOTE_OR_NUMBER);
  const stride = text.length / SLICES;
  let result = '';
  let copied = 0;
  let pause = stride;
  for (let match = pattern.exec(text); match !== null; match = pattern.exec(text)) {
    if (match[0] === '"') {
      pattern.lastIndex = endOfString(text, pattern.lastIndex);
    } else if (LONG_INTEGER.test(match[0]) || (match[0].length > 5 && !Number.isFinite(JSON.parse(match[0])))) {
      result += `${text.slice(copied, match.index)}"${match[0]}"`;
      copied = pattern.lastIndex;
    }
    if (pattern.lastIndex > pause) {
      pause += stride;
      yield;
    }
  }
  return result + text.slice(copied);
}

/** `quoted` is the same document with those numbers as strings. */
function restoreNumbers(rounded: unknown, quoted: unknown): unknown {
  if (typeof rounded === 'number') {
    if (typeof quoted !== 'string' || Number.isSafeInteger(rounded)) {
      return rounded;
    }
    return LONG_INTEGER.test(quoted) ? BigInt(quoted) : readNumber(quoted);
  }
  if (isObject(rounded)) {
    for (const key in rounded) {
      if (typeof rounded[key] !== 'string') {
        rounded[key] = restoreNumbers(rounded[key], (quoted as Dict)[key]);
      }
    }
  }
  return rounded;
}

/**
 * The long integers that follow `"key":` in the text. A quote after a letter always closes a string, so none is inside
 * one. Gives nothing if some value of the key is written in another way, which might be a long number too.
 */
function integersAfter(text: string, key: string): string[] | undefined {
  const label = `"${key}"`;
  const found: string[] = [];
  for (let at = text.indexOf(label); at >= 0; at = text.indexOf(label, at + 1)) {
    const colon = at + label.length;
    const start = text.charCodeAt(colon + 1) === SPACE ? colon + 2 : colon + 1;
    const first = text.charCodeAt(start);
    if (text.charCodeAt(colon) <= SPACE || (text[colon] === ':' && first <= SPACE)) {
      return undefined;
    }
    if (text[colon] !== ':' || !(isDigit(first) || first === MINUS)) {
      continue;
    }
    const number = LEADING_INTEGER.exec(text.slice(start, start + LONGEST));
    if (number === null) {
      return undefined;
    }
    const digits = number[1];
    if (digits.length > SAFE_LENGTH + 2 || (digits.length > SAFE_LENGTH && !Number.isSafeInteger(JSON.parse(digits)))) {
      found.push(digits);
    }
  }
  return found;
}

function countKeys(value: unknown): number {
  let count = 0;
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) {
      count += countKeys(value[index]);
    }
  } else if (isObject(value)) {
    for (const key in value) {
      count += typeof value[key] === 'object' ? countKeys(value[key]) + 1 : 1;
    }
  }
  return count;
}

/** A repeated key has the place of its first use and the value of its last, so the walk's order is off. */
function mayRepeatKeys(text: string, value: unknown): boolean {
  return text.split('":').length - 1 !== countKeys(value);
}

/**
 * The usual case needs no second parse: long ids under a few keys, which the text has in the order of the walk. Gives
 * the digits of each, or nothing if there is any doubt.
 */
function* digitsByKey(text: string, value: unknown, { holders, keys }: Survey): Sliced<string[] | undefined> {
  const waiting = new Map<string | number, string[]>();
  const digits: string[] = [];
  // Ids of one millisecond round to the same number, and then only their order tells them apart.
  const seen = new Map<unknown, string>();
  // A key that is written with an escape is not found, which only a repeated key could hide.
  let needsOrder = text.includes('\\u00');
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index];
    if (!waiting.has(key)) {
      if (typeof key !== 'string' || !PLAIN_KEY.test(key) || waiting.size === MOST_KEYS) {
        return undefined;
      }
      waiting.set(key, integersAfter(text, key)?.reverse() ?? []);
      yield;
    }
    const next = waiting.get(key)?.pop();
    const rounded = holders[index][key];
    if (next === undefined || JSON.parse(next) !== rounded) {
      return undefined;
    }
    needsOrder ||= (seen.get(rounded) ?? next) !== next;
    seen.set(rounded, next);
    digits.push(next);
  }
  yield;
  const hasSpare = [...waiting.values()].some((left) => left.length > 0);
  return hasSpare || (needsOrder && mayRepeatKeys(text, value)) ? undefined : digits;
}

/** `value` is what JSON.parse made of `text`. It is changed in place, unless it is itself such a number. */
export function* withExactNumbers(text: string, value: unknown, survey: Survey): Sliced<unknown> {
  const digits = survey.numberedKeys || survey.faulty ? undefined : yield* digitsByKey(text, value, survey);
  if (digits === undefined) {
    const quoted: unknown = JSON.parse(yield* quoteMisread(text));
    yield;
    return restoreNumbers(value, quoted);
  }
  const stride = Math.ceil(digits.length / SLICES) + 500;
  for (let index = 0; index < digits.length; index++) {
    if (index % stride === 0) {
      yield;
    }
    survey.holders[index][survey.keys[index]] = BigInt(digits[index]);
  }
  return value;
}
