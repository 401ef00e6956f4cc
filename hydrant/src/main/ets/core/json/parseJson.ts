import { decode } from './decode';
import { findFault } from './findFault';
import { JsonError } from './JsonError';
import { isNumbered, setKeyOrder } from './keyOrder';
import { readNumber } from './numbers';
import { type Dict, isObject, MAX_DEPTH } from './values';

// The most that the platform's HTTP module can deliver.
const MAX_MEBIBYTES = 100;
const MAX_SAFE = Number.MAX_SAFE_INTEGER;
const QUOTE_OR_NUMBER = /"|-?\d[\d.eE+-]*/g;
// A quote after a digit always closes a string.
const DIGIT_ENDING_A_KEY = /(\d)"(\s*:)/g;
const MARK = '~hydrant~';
const LONG_INTEGER = /^-?\d{16,}$/;

const LONG_NUMBER = 1;
const FAULT = 2;
const NUMBERED_KEYS = 4;

function takes(text: string): boolean {
  try {
    return JSON.parse(text) !== undefined;
  } catch {
    return false;
  }
}

/**
 * The ArkTS engine takes `1.e3`, `1e3-` and their like. Text that seems to hold one is read again, with care. Each
 * pattern starts with one character, which the engine can search for.
 */
const SUSPECTS = takes('[1.e3]') || takes('[1e3-]')
  ? [/\.[eE][+-]?\d/, /e[+-]?\d+[.eE+-]\s*(?:[,\]}]|$)/, /E[+-]?\d+[.eE+-]\s*(?:[,\]}]|$)/]
  : [];

/** One walk over the result is quicker than any scan of the text when there is no JIT. */
function inspect(container: object, depth: number): number {
  if (depth > MAX_DEPTH) {
    return FAULT;
  }
  const values: unknown[] = Array.isArray(container) ? container : Object.values(container);
  let found = 0;
  if (values !== container && values.length > 1 && isNumbered(Object.keys(container)[0])) {
    found = NUMBERED_KEYS;
  }
  for (let index = 0, count = values.length; index < count; index++) {
    const value = values[index];
    if (typeof value === 'number') {
      if (value > MAX_SAFE || value < -MAX_SAFE) {
        found |= Number.isFinite(value) ? LONG_NUMBER : LONG_NUMBER | FAULT;
      }
    } else if (typeof value === 'object' && value !== null) {
      found |= inspect(value, depth + 1);
    }
  }
  return found;
}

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

/** Long integers, which `JSON.parse` rounds, and the tiniest numbers, which the engine reads as Infinity. */
function quoteMisread(text: string): string {
  const pattern = new RegExp(QUOTE_OR_NUMBER);
  let result = '';
  let copied = 0;
  for (let match = pattern.exec(text); match !== null; match = pattern.exec(text)) {
    if (match[0] === '"') {
      pattern.lastIndex = endOfString(text, pattern.lastIndex);
    } else if (LONG_INTEGER.test(match[0]) || (match[0].length > 5 && !Number.isFinite(JSON.parse(match[0])))) {
      result += `${text.slice(copied, match.index)}"${match[0]}"`;
      copied = pattern.lastIndex;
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
    for (const key of Object.keys(rounded)) {
      rounded[key] = restoreNumbers(rounded[key], (quoted as Dict)[key]);
    }
  }
  return rounded;
}

/** `marked` is the same document with a mark after each key that ends in a digit, so that no key has moved. */
function restoreKeyOrder(value: unknown, marked: unknown): void {
  if (Array.isArray(value) && Array.isArray(marked)) {
    for (let index = 0; index < value.length; index++) {
      restoreKeyOrder(value[index], marked[index]);
    }
  } else if (isObject(value) && isObject(marked)) {
    const markedKeys = Object.keys(marked);
    const keys = markedKeys.map((key) => (key.endsWith(MARK) ? key.slice(0, -MARK.length) : key));
    setKeyOrder(value, keys);
    for (let index = 0; index < keys.length; index++) {
      restoreKeyOrder(value[keys[index]], marked[markedKeys[index]]);
    }
  }
}

function parseText(text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    findFault(text);
    throw new JsonError((error as Error).message);
  }
  const found = inspect([value], 0);
  // The engine also lets text that is only a string hold bare quotes.
  if (found & FAULT || typeof value === 'string' || SUSPECTS.some((suspect) => suspect.test(text))) {
    findFault(text);
  }
  if (found & NUMBERED_KEYS) {
    restoreKeyOrder(value, JSON.parse(text.replace(DIGIT_ENDING_A_KEY, `$1${MARK}"$2`)));
  }
  if (found & LONG_NUMBER) {
    return restoreNumbers(value, JSON.parse(quoteMisread(text)));
  }
  return value;
}

/**
 * Reads JSON from text, or from bytes in UTF-8, UTF-16 or UTF-32. An integer past 2^53 becomes a `bigint`.
 * Throws a `JsonError` for bad JSON, more than 100 MiB, or more than 512 levels of nesting.
 *
 * @param charset The encoding of bytes that do not show their own, such as `gbk`. UTF-8 by default.
 */
export function parseJson(textOrBytes: string | Uint8Array | ArrayBuffer, charset?: string): Object | null {
  const source = textOrBytes instanceof ArrayBuffer ? new Uint8Array(textOrBytes) : textOrBytes;
  if (typeof source !== 'string' && !ArrayBuffer.isView(source)) {
    throw new JsonError(`parseJson takes text or bytes, not ${source === null ? 'null' : typeof source}`);
  }
  if (source.length > MAX_MEBIBYTES * 1024 * 1024) {
    throw new JsonError(`The JSON is larger than the limit of ${MAX_MEBIBYTES} MiB`);
  }
  const text = typeof source === 'string' ? source : decode(source, charset);
  return parseText(text.charCodeAt(0) === 0xfeff ? text.slice(1) : text) as Object | null;
}
