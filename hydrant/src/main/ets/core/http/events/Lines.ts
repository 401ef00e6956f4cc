import { say } from '../../language';
import { platform } from '../../platform';
import { ApiErrorKind } from '../ApiErrorKind';
import { sizeText } from '../faults';
import { HttpFailure } from '../HttpFailure';

const LF = 10;
const CR = 13;
const NOTHING = new Uint8Array(0);

export function eventTooLarge(limit: number): HttpFailure {
  return new HttpFailure(ApiErrorKind.TooLarge, say(
    `An event or a line of the stream is larger than the limit of ${sizeText(limit)}.`,
    `事件流中的某个事件或某一行超过了 ${sizeText(limit)} 的上限。`,
  ));
}

/**
 * Cuts UTF-8 into lines, which end in LF, CRLF or CR. No character holds either byte, so a line is decoded once it is
 * whole, and a chunk may end anywhere.
 */
export class Lines {
  /** The start of a line, in a buffer with room to spare. */
  private begun = NOTHING;
  private begunLength = 0;
  private afterCr = false;
  private isFirst = true;

  /** @param limit Of one line, in bytes. */
  constructor(private readonly limit: number, private readonly onLine: (line: string, bytes: number) => void) {}

  push(chunk: Uint8Array): void {
    let start = 0;
    let nextLf = chunk.indexOf(LF);
    let nextCr = chunk.indexOf(CR);
    while (nextLf >= 0 || nextCr >= 0) {
      const isCr = nextLf < 0 || (nextCr >= 0 && nextCr < nextLf);
      const end = isCr ? nextCr : nextLf;
      const completesCrlf = !isCr && this.afterCr && end === start;
      if (!completesCrlf) this.finish(chunk.subarray(start, end));
      this.afterCr = isCr;
      start = end + 1;
      if (isCr) nextCr = chunk.indexOf(CR, start);
      else nextLf = chunk.indexOf(LF, start);
    }
    if (start === chunk.length) return;
    this.afterCr = false;
    this.keep(chunk.subarray(start));
  }

  /** Takes a last line that has no line break. */
  flush(): void {
    if (this.begunLength > 0) this.finish(NOTHING);
  }

  private keep(bytes: Uint8Array): void {
    const length = this.begunLength + bytes.length;
    if (length > this.limit) throw eventTooLarge(this.limit);
    if (length > this.begun.length) {
      const larger = new Uint8Array(Math.min(length * 2, this.limit));
      larger.set(this.begun);
      this.begun = larger;
    }
    this.begun.set(bytes, this.begunLength);
    this.begunLength = length;
  }

  private finish(rest: Uint8Array): void {
    let bytes = rest;
    if (this.begunLength > 0) {
      this.keep(rest);
      bytes = this.begun.subarray(0, this.begunLength);
      this.begun = NOTHING;
      this.begunLength = 0;
    }
    if (bytes.length > this.limit) throw eventTooLarge(this.limit);
    const line = bytes.length === 0 ? '' : platform.decodeText(bytes, 'utf-8');
    const isMarked = this.isFirst && line.startsWith('\ufeff');
    this.isFirst = false;
    this.onLine(isMarked ? line.slice(1) : line, bytes.length);
  }
}
