// A stored file is one line of JSON, which says what it is, and then its content. Keys are quoted against obfuscation.
import { parseJson } from '../json/index';
import { stringify } from '../json/stringify';
import { type Dict, isPlain } from '../json/values';
import { platform } from '../platform';
import { checksum } from './checksum';

const FORMAT = 2;
const NEW_LINE = 10;
// A file begins with `{"format":2,"sum":"` and 16 digits in quotes. They are the checksum of all that follows.
const SUM_AT = 19;
const NO_SUM = '0000000000000000';
const SUMMED_FROM = SUM_AT + NO_SUM.length + 1;
const DIGESTED_BYTES = 64 * 1024;

export interface Frame {
  head: Dict;
  content: Uint8Array;
}

export class NewerFormatError extends Error {}

function mix(bytes: Uint8Array, seed: number, factor: number): string {
  let result = seed;
  for (let index = 0, end = Math.min(bytes.length, DIGESTED_BYTES); index < end; index++) {
    result = Math.imul(result ^ bytes[index], factor);
    result ^= result >>> 15;
  }
  return (result >>> 0).toString(16).padStart(8, '0');
}

/** Of the first 64 KiB, and the same in every release: files are named by it, and format 1 sums its content by it. */
function digest(bytes: Uint8Array): string {
  return mix(bytes, 0x811c9dc5, 0x01000193) + mix(bytes, 0x9747b28c, 0x5bd1e995);
}

/** 16 hexadecimal digits. */
export function nameFor(text: string): string {
  return digest(platform.encodeText(text));
}

/** Copies its arguments before it returns. */
export async function pack(head: Dict, content: Uint8Array): Promise<Uint8Array> {
  const line = platform.encodeText(`${stringify({ 'format': FORMAT, 'sum': NO_SUM, ...head, 'size': content.length })}\n`);
  const bytes = new Uint8Array(line.length + content.length);
  bytes.set(line);
  bytes.set(content, line.length);
  const sum = await checksum(bytes.subarray(SUMMED_FROM));
  for (let index = 0; index < sum.length; index++) bytes[SUM_AT + index] = sum.charCodeAt(index);
  return bytes;
}

export async function unpack(bytes: Uint8Array): Promise<Frame> {
  const end = bytes.indexOf(NEW_LINE);
  const head: unknown = end > 0 ? parseJson(platform.decodeText(bytes.slice(0, end), 'utf-8')) : undefined;
  if (!isPlain(head) || typeof head['format'] !== 'number') {
    throw new Error('It has no header');
  }
  if (head['format'] > FORMAT) {
    throw new NewerFormatError(`It has format ${head['format']}, and this release reads format ${FORMAT}`);
  }
  const content = bytes.slice(end + 1);
  const sum = head['format'] === 1 ? digest(content) : await checksum(bytes.subarray(SUMMED_FROM));
  if (head['size'] !== content.length || head['sum'] !== sum) {
    throw new Error('Its content does not match its header');
  }
  return { head, content };
}
