// The ArkTS engine's JSON.parse takes `1.e3`, `1e3-` and their like. Text that seems to hold one is read again.
import { isDigit } from './numbers';

function takes(text: string): boolean {
  try {
    return JSON.parse(text) !== undefined;
  } catch {
    return false;
  }
}

const IS_LENIENT = takes('[1.e3]') || takes('[1e3-]');
// One character outside ASCII makes a regular expression slower than JSON.parse itself. indexOf is 40 times as quick.
// A plain "e" is too common to stop at each.
const SIGNS = ['E', '.e', '0e', '1e', '2e', '3e', '4e', '5e', '6e', '7e', '8e', '9e'];
const BAD_NUMBER = /^\d+(?:\.[eE][+-]?\d|[eE][+-]?\d+(?:$|[.eE+-]\s*(?:[,\]}]|$)))/;
const BEFORE_A_NUMBER = ':,[- \t\r\n';
const LONGEST_NUMBER = 64;

/** @param at The place of an "e" or an "E". Most are in words, or in hashes such as "3e7a". */
function isBadNumber(text: string, at: number): boolean {
  const next = text.charCodeAt(at + 1);
  if (!isDigit(next) && next !== 0x2b && next !== 0x2d) {
    return false;
  }
  let start = text[at - 1] === '.' ? at - 1 : at;
  while (isDigit(text.charCodeAt(start - 1))) {
    start--;
  }
  const startsValue = start < at && BEFORE_A_NUMBER.includes(text.charAt(start - 1));
  return startsValue && BAD_NUMBER.test(text.slice(start, at + LONGEST_NUMBER));
}

export function mayHoldBadNumber(text: string): boolean {
  if (!IS_LENIENT) {
    return false;
  }
  for (let index = 0; index < SIGNS.length; index++) {
    const sign = SIGNS[index];
    for (let at = text.indexOf(sign); at >= 0; at = text.indexOf(sign, at + 1)) {
      if (isBadNumber(text, at + sign.length - 1)) {
        return true;
      }
    }
  }
  return false;
}
