import { platform } from '../platform';
import { JsonError } from './JsonError';

const REPLACEMENT = '\ufffd';
const DEFAULT_LABELS = /^(?:iso[-_]?8859[-_]?1|latin-?1|(?:us-)?ascii)$/i;

/** JSON starts with an ASCII character, so without a byte-order mark the zero bytes give the encoding away. */
function detectCharset(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = [bytes[0], bytes[1], bytes[2], bytes[3]];
  if (a === 0xef && b === 0xbb && c === 0xbf) {
    return 'utf-8';
  }
  if (a === 0 && b === 0) {
    return 'utf-32be';
  }
  if ((a === 0xff && b === 0xfe) || b === 0) {
    return c === 0 && d === 0 ? 'utf-32le' : 'utf-16le';
  }
  return (a === 0xfe && b === 0xff) || a === 0 ? 'utf-16be' : undefined;
}

// No TextDecoder knows UTF-32.
function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = '';
  for (let at = 0; at < bytes.length; at += 4) {
    const point = at + 4 <= bytes.length ? view.getUint32(at, littleEndian) : Infinity;
    if (point > 0x10ffff) {
      throw new JsonError('The bytes are not JSON text in any Unicode encoding', text, text.length);
    }
    text += String.fromCodePoint(point);
  }
  return text;
}

/** The decoder hides bad bytes behind U+FFFD, which good text may hold too. */
function firstBadByte(bytes: Uint8Array, text: string): number {
  return text.includes(REPLACEMENT) ? platform.encodeText(text).findIndex((byte, index) => byte !== bytes[index]) : -1;
}

function assertUtf8(bytes: Uint8Array, text: string): void {
  const fault = firstBadByte(bytes, text);
  if (fault >= 0) {
    const position = text.indexOf(REPLACEMENT, platform.decodeText(bytes.subarray(0, fault), 'utf-8').length - 1);
    const reason = 'The bytes are not UTF-8 (save them as UTF-8, or name their charset, such as gbk or windows-1252)';
    throw new JsonError(reason, text, position);
  }
}

/**
 * The text of bytes that are labelled Latin-1 or ASCII but are UTF-8, as from Java servers that were told no charset.
 * Real Latin-1 with an accent in it is next to never valid UTF-8.
 */
export function mislabelledText(bytes: Uint8Array, charset: string): string | undefined {
  if (!DEFAULT_LABELS.test(charset)) {
    return undefined;
  }
  const text = platform.decodeText(bytes, 'utf-8');
  return firstBadByte(bytes, text) < 0 ? text : undefined;
}

export function decode(bytes: Uint8Array, declared: string = 'utf-8'): string {
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) {
    throw new JsonError('The bytes are gzip data, not JSON text');
  }
  const charset = detectCharset(bytes) ?? declared.trim().toLowerCase();
  if (charset === 'utf-32le' || charset === 'utf-32be') {
    return decodeUtf32(bytes, charset === 'utf-32le');
  }
  let text: string;
  try {
    text = mislabelledText(bytes, charset) ?? platform.decodeText(bytes, charset);
  } catch {
    throw new JsonError(`The charset "${charset}" is not supported`);
  }
  if (charset === 'utf-8' || charset === 'utf8') {
    assertUtf8(bytes, text);
  }
  return text;
}
