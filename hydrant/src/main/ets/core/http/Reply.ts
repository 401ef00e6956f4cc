import { mislabelledText } from '../json/decode';
import { parseJson, parseJsonInSlices } from '../json/parseJson';
import { say } from '../language';
import { platform } from '../platform';
import { ApiErrorKind } from './ApiErrorKind';
import { messageOf, sentence } from './faults';
import { HttpFailure } from './HttpFailure';
import type { Redirect, TransportResponse } from './Transport';

// White space, byte-order marks, and the zeros of UTF-16 and UTF-32.
const LEADING = new Set([0, 9, 10, 13, 32, 0xef, 0xbb, 0xbf, 0xfe, 0xff]);
const PAGE_TAG = /<(!doctype html|html|head|body|script|meta|title)[\s>]/i;
const SNIFFED_BYTES = 1024;
/** Parsing this much is enough for one turn of the event loop. */
export const LONG_BYTES = 64 * 1024;
// A file of zeros is not searched to its end.
const LONGEST_LEAD = 16 * 1024;

/** What came back, decoded on demand and once. */
export class Reply {
  readonly status: number;
  readonly headers: Record<string, string>;
  readonly bytes: Uint8Array;
  readonly redirects: Redirect[];
  private decoded: string | undefined;
  private parsed: Object | null | undefined;
  private spare: Object | undefined;
  /** Why it did not parse. */
  private fault = '';

  constructor(response?: TransportResponse) {
    this.status = response?.status ?? 0;
    this.headers = response?.headers ?? {};
    this.bytes = response?.body ?? new Uint8Array(0);
    this.redirects = response?.redirects ?? [];
    if (this.redirects.some(({ setCookie }) => setCookie)) {
      // A sign-in often sets its cookie in a redirect.
      const cookies = [...this.redirects.map(({ setCookie }) => setCookie), this.headers['set-cookie']];
      this.headers = { ...this.headers, 'set-cookie': cookies.filter(Boolean).join('\n') };
    }
  }

  text(): string {
    this.decoded ??= decode(this.bytes, this.markedCharset() ?? this.declaredCharset() ?? 'utf-8');
    return this.decoded;
  }

  /** A copy of the caller's own. Throws an HttpFailure that says what came instead of JSON. */
  parse(): Object | null {
    // What was parsed to judge the reply is handed over, so that a call parses once.
    const spare = this.spare;
    this.spare = undefined;
    if (spare !== undefined) return spare;
    try {
      return this.read();
    } catch {
      throw new HttpFailure(ApiErrorKind.BadJson, this.whyNotJson());
    }
  }

  /** Parses long JSON in steps between which the UI runs, for `container` and `parse` to find. Never rejects. */
  async parseAhead(): Promise<void> {
    try {
      if (this.opensContainer()) this.spare = (await parseJsonInSlices(this.source())) ?? undefined;
    } catch (thrown) {
      this.fault = messageOf(thrown);
    }
  }

  /** `null` when it is not JSON. */
  json(): Object | null {
    if (this.parsed === undefined) this.parsed = this.container() === undefined ? this.tryToRead() : this.parse();
    return this.parsed;
  }

  /** The JSON, to look at and not to keep, if it is an object or an array. Other bodies are not decoded. */
  container(): Object | undefined {
    if (this.parsed !== undefined) return typeof this.parsed === 'object' ? this.parsed ?? undefined : undefined;
    if (this.spare === undefined && this.opensContainer()) this.spare = this.tryToRead() ?? undefined;
    return this.spare;
  }

  isBrokenJson(): boolean {
    return this.opensContainer() && this.container() === undefined;
  }

  /** Goes by the body, since PHP labels JSON as HTML, and Express so labels "OK". */
  isMarkup(): boolean {
    const first = this.firstCharacter();
    if (first === '<') return true;
    return !'{["'.includes(first) && this.isLabelledHtml() && /<\/?[a-z][^<]*>/i.test(this.opening());
  }

  /** Of markup: whether it is a web page, and not XML or SVG. */
  isPage(): boolean {
    return this.isLabelledHtml() || (PAGE_TAG.test(this.opening()) && !/<(svg|rss|feed)[\s>]/.test(this.opening()));
  }

  whyNotJson(): string {
    if (this.firstCharacter() === '') return say('The server sent an empty reply instead of JSON.', '服务器返回了空响应，而不是 JSON。');
    if (this.isMarkup()) {
      return this.isPage()
        ? say('The server sent an HTML page instead of JSON. Check the address.', '服务器返回的是网页，而不是 JSON。请检查地址。')
        : say('The server sent markup instead of JSON. Check the address.', '服务器返回的是标记文本，而不是 JSON。请检查地址。');
    }
    return sentence(say('The server\'s reply is not valid JSON: ', '服务器的响应不是有效的 JSON：') + this.fault);
  }

  /** Given bytes, parseJson also recognises UTF-16 that nothing announces, and refuses damaged UTF-8. */
  private source(): Uint8Array | string {
    const charset = this.declaredCharset();
    return charset === undefined || charset === 'utf-8' ? this.bytes : this.text();
  }

  private read(): Object | null {
    try {
      return parseJson(this.source());
    } catch (thrown) {
      this.fault = messageOf(thrown);
      throw thrown;
    }
  }

  private tryToRead(): Object | null {
    try {
      return this.fault === '' ? this.read() : null;
    } catch {
      return null;
    }
  }

  private opensContainer(): boolean {
    const first = this.firstCharacter();
    return first === '{' || first === '[';
  }

  private firstCharacter(): string {
    const { bytes } = this;
    let at = 0;
    while (at < LONGEST_LEAD && LEADING.has(bytes[at])) at++;
    return at < bytes.length ? String.fromCharCode(bytes[at]) : '';
  }

  private opening(): string {
    return decode(this.bytes.subarray(0, SNIFFED_BYTES), this.markedCharset() ?? 'utf-8');
  }

  private isLabelledHtml(): boolean {
    return /html/i.test(this.headers['content-type'] ?? '');
  }

  private declaredCharset(): string | undefined {
    return /;\s*charset\s*=\s*["']?([\w.:-]+)/i.exec(this.headers['content-type'] ?? '')?.[1].toLowerCase();
  }

  private markedCharset(): string | undefined {
    const [first, second, third] = [this.bytes[0], this.bytes[1], this.bytes[2]];
    if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
    if (first === 0xff && second === 0xfe) return 'utf-16le';
    return first === 0xfe && second === 0xff ? 'utf-16be' : undefined;
  }
}

function decode(bytes: Uint8Array, charset: string): string {
  let text: string;
  try {
    text = mislabelledText(bytes, charset) ?? platform.decodeText(bytes, charset);
  } catch {
    // Unknown labels, such as utf8mb4, nearly always stand on UTF-8.
    text = platform.decodeText(bytes, 'utf-8');
  }
  return text.startsWith('\ufeff') ? text.slice(1) : text;
}
