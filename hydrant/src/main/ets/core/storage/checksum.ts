import { inSlices } from '../slices';

/** The largest prime below 2^32. */
const MODULUS = 4294967291;
/** The sums of this many words stay below 2^53, and so are exact. */
const WORDS_PER_BLOCK = 1024;
const WORDS_PER_STEP = 16 * WORDS_PER_BLOCK;

/** Adler's two sums, over words of 32 bits. A device has no JIT, so a loop over bytes would take four times as long. */
class Sums {
  private ofWords = 1;
  private ofSums = 0;

  add(words: Int32Array, from: number, to: number): void {
    let { ofWords, ofSums } = this;
    for (let index = from; index < to;) {
      for (const end = Math.min(index + WORDS_PER_BLOCK, to); index < end; index++) {
        ofWords += words[index];
        ofSums += ofWords;
      }
      ofWords %= MODULUS;
      ofSums %= MODULUS;
    }
    this.ofWords = ofWords;
    this.ofSums = ofSums;
  }

  toHex(): string {
    const hex = (sum: number): string => ((sum + MODULUS) % MODULUS).toString(16).padStart(8, '0');
    return hex(this.ofSums) + hex(this.ofWords);
  }
}

/** The whole words of `bytes`. They are copied if they do not lie at an offset that 4 divides. */
export function wordsOf(bytes: Uint8Array): Int32Array {
  const aligned = bytes.byteOffset % 4 === 0 ? bytes : new Uint8Array(bytes);
  // The length is needed: on the engine, the buffer of a copy can be longer than the copy.
  return new Int32Array(aligned.buffer, aligned.byteOffset, aligned.length >>> 2);
}

/** 16 hexadecimal digits for all of `bytes`. Long ones are read in slices, so leave them as they are meanwhile. */
export async function checksum(bytes: Uint8Array): Promise<string> {
  const words = wordsOf(bytes);
  const sums = new Sums();
  await inSlices(words.length, WORDS_PER_STEP, (from, to) => sums.add(words, from, to));
  const rest = new Int32Array(bytes.subarray(words.length * 4));
  sums.add(rest, 0, rest.length);
  return sums.toHex();
}
