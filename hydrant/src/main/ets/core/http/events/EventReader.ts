import { concat } from '../bytes';
import type { CancelToken } from '../CancelToken';
import type { Countdown } from '../Countdown';
import { tooLarge } from '../faults';
import type { Transport, TransportRequest, TransportResponse } from '../Transport';
import type { ServerEvent } from './options';
import { EventParser, JsonLinesParser, type Parser, type StreamState } from './parsers';

/** Where the events of a call go. */
export interface EventSink {
  readonly state: StreamState;
  /** The reply has turned out to be a stream. */
  opened(): void;
  /** Throws to end the stream. */
  deliver(event: ServerEvent): void;
}

const EVENT_STREAM = /^\s*text\/event-stream\s*(;|$)/i;
const JSON_LINES = /^\s*application\/((x-)?(ndjson|jsonl|jsonlines)|stream\+json)\s*(;|$)/i;
const OPENS_LIKE_EVENTS = /^(\xef\xbb\xbf)?[\r\n]*(data|event|id|retry)?:/;
const OPENING_BYTES = 32;
// Enough to judge a stream by, if its status turns out to be a failure.
const KEPT_OF_A_STREAM = 64 * 1024;

/** One attempt of `events`. It reads a stream as it comes, and hands on any other reply whole. */
export class EventReader implements Transport {
  private head: TransportResponse | undefined;
  private parser: Parser | undefined;
  private readonly kept: Uint8Array[] = [];
  private keptBytes = 0;

  /** @param limit Of one event, or of a reply that is no stream, in bytes. */
  constructor(
    private readonly transport: Transport,
    private readonly sink: EventSink,
    private readonly limit: number,
    private readonly countdown: Countdown,
  ) {}

  send(request: TransportRequest, abandoned: CancelToken): Promise<TransportResponse> {
    return new Promise((resolve, reject) => {
      let over = false;
      const step = (work: () => void): void => {
        if (over || abandoned.cancelled) return;
        try {
          work();
          this.countdown.restart();
        } catch (thrown) {
          over = true;
          reject(thrown);
        }
      };
      const watched: TransportRequest = {
        ...request,
        maxResponseBytes: Infinity,
        onHead: (head) => step(() => this.noteHead(head)),
        onData: (chunk) => step(() => this.take(chunk)),
      };
      Promise.resolve(this.transport.send(watched, abandoned)).then((response) => {
        step(() => resolve(this.finish(response)));
        over = true;
      }, reject);
    });
  }

  private noteHead(head: TransportResponse): void {
    this.head = head;
    if (this.parser || !mayBeAccepted(head)) return;
    const type = head.headers['content-type'] ?? '';
    if (EVENT_STREAM.test(type)) this.openEvents();
    else if (JSON_LINES.test(type)) this.open(new JsonLinesParser(this.limit, (event) => this.sink.deliver(event)));
    else this.guessByOpening();
  }

  private take(chunk: Uint8Array): void {
    if (chunk.length === 0) return;
    if (this.parser) {
      this.keep(chunk.subarray(0, Math.max(0, Math.min(KEPT_OF_A_STREAM, this.limit) - this.keptBytes)));
      return this.parser.push(chunk);
    }
    const isOpening = this.keptBytes < OPENING_BYTES;
    this.keep(chunk);
    if (isOpening) this.guessByOpening();
    if (!this.parser && this.keptBytes > this.limit) throw tooLarge(this.limit);
  }

  /** For a transport that hands over pieces, but no headers before the end. */
  private guessByOpening(): void {
    const { head } = this;
    if (head && (head.headers['content-type'] !== undefined || !mayBeAccepted(head))) return;
    const opening = concat(this.kept.map((chunk) => chunk.subarray(0, OPENING_BYTES))).subarray(0, OPENING_BYTES);
    if (OPENS_LIKE_EVENTS.test(Array.from(opening, (byte) => String.fromCharCode(byte)).join(''))) this.openEvents();
  }

  private openEvents(): void {
    this.open(new EventParser(this.sink.state, this.limit, (event) => this.sink.deliver(event)));
  }

  private open(parser: Parser): void {
    this.parser = parser;
    this.sink.opened();
    this.kept.forEach((chunk) => parser.push(chunk));
  }

  private keep(chunk: Uint8Array): void {
    // A copy, since a transport may fill the same buffer again.
    if (chunk.length > 0) this.kept.push(new Uint8Array(chunk));
    this.keptBytes += chunk.length;
  }

  private finish(response: TransportResponse): TransportResponse {
    this.noteHead(response);
    this.take(response.body);
    if (!this.parser || !mayBeAccepted(response)) return { ...response, body: concat(this.kept) };
    this.parser.end();
    return { ...response, body: new Uint8Array(0) };
  }
}

/** The kits give the status only at the end. A refusal is short and says so, so such a reply waits for its status. */
function mayBeAccepted({ status, headers, redirects = [] }: TransportResponse): boolean {
  if (status !== 0) return status >= 200 && status <= 299 && status !== 204;
  // After a redirect, the kit's headers hold those of the redirect too.
  if (redirects.length > 0) return true;
  return !('www-authenticate' in headers) && !(parseInt(headers['content-length'], 10) <= KEPT_OF_A_STREAM);
}
