import { parseJson } from '../json/index';
import { platform } from '../platform';
import { ApiErrorKind } from './ApiErrorKind';
import { messageOf, sentence } from './faults';
import { HttpFailure } from './HttpFailure';
import type { TransportResponse } from './Transport';

/** What came back, decoded on demand and once. */
export class Reply {
  readonly status: number;
  readonly headers: Record<string, string>;
  readonly bytes: Uint8Array;
  private decoded: string | undefined;
  private parsed: Object | null | undefined;

  constructor(response?: TransportResponse) {
    this.status = response?.status ?? 0;
    this.headers = response?.headers ?? {};
    this.bytes = response?.body ?? new Uint8Array(0);
  }

  text(): string {
    this.decoded ??= decode(this.bytes, this.markedCharset() ?? this.declaredCharset() ?? 'utf-8');
    return this.decoded;
  }

  /** A copy of the caller's own. Throws an HttpFailure that says what came instead of JSON. */
  parse(): Object | null {
    const charset = this.declaredCharset();
    try {
      // Given bytes, parseJson also recognises UTF-16 that nothing announces, and refuses damaged UTF-8.
      return parseJson(charset === undefined || charset === 'utf-8' ? this.bytes : this.text());
    } catch (thrown) {
      throw new HttpFailure(ApiErrorKind.BadJson, this.whyNotJson(thrown));
    }
  }

  /** `null` when it is not JSON. */
  json(): Object | null {
    if (this.parsed === undefined) {
      try {
        this.parsed = this.parse();
      } catch {
        this.parsed = null;
      }
    }
    return this.parsed;
  }

  private whyNotJson(thrown: unknown): string {
    const start = this.text().trimStart().slice(0, 200);
    if (start === '') return 'The server sent an empty reply instead of JSON.';
    if (!start.startsWith('<')) return sentence(`The server's reply is not valid JSON: ${messageOf(thrown)}`);
    const isPage = /html/i.test(start + this.headers['content-type']);
    return `The server sent ${isPage ? 'an HTML page' : 'markup'} instead of JSON. Check the address.`;
  }

  private declaredCharset(): string | undefined {
    return /;\s*charset\s*=\s*["']?([\w.:-]+)/i.exec(this.headers['content-type'] ?? '')?.[1].toLowerCase();
  }

  private markedCharset(): string | undefined {
    const [first, second, third] = this.bytes;
    if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
    if (first === 0xff && second === 0xfe) return 'utf-16le';
    return first === 0xfe && second === 0xff ? 'utf-16be' : undefined;
  }
}

function decode(bytes: Uint8Array, charset: string): string {
  let text: string;
  try {
    text = platform.decodeText(bytes, charset);
  } catch {
    // Unknown labels, such as utf8mb4, nearly always stand on UTF-8.
    text = platform.decodeText(bytes, 'utf-8');
  }
  return text.startsWith('\ufeff') ? text.slice(1) : text;
}
