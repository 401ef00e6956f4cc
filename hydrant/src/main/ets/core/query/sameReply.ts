// Whether a reply says what the last one said.
import { keysOf } from '../json/keyOrder';
import { type Dict, isPlain, MAX_DEPTH } from '../json/values';
import { same } from '../model/internal';
import { platform } from '../platform';
import { wordsOf } from '../storage/checksum';

const BYTES_AT_ONCE = 64 * 1024;

/** One character for each two bytes. `undefined` if the decoder has changed or dropped any. */
function asText(bytes: Uint8Array): string | undefined {
  try {
    const text = platform.decodeText(bytes, 'utf-16le');
    return text.length * 2 === bytes.length && !text.includes('\ufffd') ? text : undefined;
  } catch {
    // The previewer has no such decoder.
    return undefined;
  }
}

function sameByLoop(a: Uint8Array, b: Uint8Array): boolean {
  const [ofA, ofB] = [wordsOf(a), wordsOf(b)];
  for (let index = 0, count = ofA.length; index < count; index++) {
    if (ofA[index] !== ofB[index]) return false;
  }
  return true;
}

/** Without a JIT, a loop over bytes takes longer than parsing them. Two strings are compared natively. */
export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  const inWords = a.length - (a.length % 4);
  for (let from = 0; from < inWords; from += BYTES_AT_ONCE) {
    const to = Math.min(from + BYTES_AT_ONCE, inWords);
    const [ofA, ofB] = [a.subarray(from, to), b.subarray(from, to)];
    const text = asText(ofA);
    if (text === undefined ? !sameByLoop(ofA, ofB) : text !== asText(ofB)) return false;
  }
  return a.subarray(inWords).every((byte, index) => byte === b[inWords + index]);
}

/** As `same`, but the order of keys counts too, since a Map shows it. */
export function sameJson(a: unknown, b: unknown, depth: number = 0): boolean {
  if (a === b) return true;
  if (depth > MAX_DEPTH) return false;
  if (Array.isArray(a)) {
    if (!Array.isArray(b) || a.length !== b.length) return false;
    for (let index = 0; index < a.length; index++) {
      if (a[index] !== b[index] && !sameJson(a[index], b[index], depth + 1)) return false;
    }
    return true;
  }
  // An inbound processor may have made a Date.
  if (!isPlain(a) || !isPlain(b)) return same(a, b);
  const keys = keysOf(a);
  const others = keysOf(b);
  if (keys.length !== others.length) return false;
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index];
    const value = (a as Dict)[key];
    if (key !== others[index] || (value !== b[key] && !sameJson(value, b[key], depth + 1))) return false;
  }
  return true;
}
