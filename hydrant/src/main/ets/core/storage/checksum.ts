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

/** 16 hexadecimal digits for all of `bytes`. Long ones are read in slices, so leave them as they are meanwhile. */
export async function checksum(bytes: Uint8Array): Promise<string> {
  // Words can only be read from an offset that 4 divides.
  const aligned = bytes.byteOffset % 4 === 0 ? bytes : new Uint8Array(bytes);
  const words = new Int32Array(aligned.buffer, aligned.byteOffset, aligned.length >>> 2);
  const sums = new Sums();
  await inSlices(words.length, WORDS_PER_STEP, (from, to) => sums.add(words, from, to));
  const rest = new Int32Array(aligned.subarray(words.length * 4));
  sums.add(rest, 0, rest.length);
  return sums.toHex();
}
