// The two formats of a stream.
import { parseJson } from '../../json/index';
import { eventTooLarge, Lines } from './Lines';
import type { ServerEvent } from './options';

/** What outlasts a connection. */
export interface StreamState {
  /** Unset until the server gives one. */
  lastId?: string;
  /** The wait before reconnecting that the server asked for, in milliseconds. */
  retry?: number;
}

export interface Parser {
  push(chunk: Uint8Array): void;
  /** The stream has ended without a fault. */
  end(): void;
}

type Deliver = (event: ServerEvent) => void;

// Most text is ruled out by this, which costs far less than the error of a parse.
const MAY_BE_JSON = /^\s*(?:[[{"\d-]|true|false)/;

function eventOf(type: string, data: string, id: string): ServerEvent {
  try {
    return { type, data, id, json: MAY_BE_JSON.test(data) ? parseJson(data) : null };
  } catch {
    return { type, data, id, json: null };
  }
}

/** Server-sent events, as the HTML standard defines them. */
export class EventParser implements Parser {
  private readonly lines: Lines;
  private type = '';
  private data: string | undefined;
  private dataBytes = 0;
  private id: string | undefined;

  /** @param limit Of one line, and of all the data lines of one event, in bytes. */
  constructor(private readonly state: StreamState, private readonly limit: number, private readonly deliver: Deliver) {
    this.lines = new Lines(limit, (line, bytes) => (line === '' ? this.dispatch() : this.readField(line, bytes)));
  }

  push(chunk: Uint8Array): void {
    this.lines.push(chunk);
  }

  end(): void {
    // An event that lacks its blank line may be incomplete, so it is dropped.
  }

  /** A comment is a field with no name, and is passed over like any other that is not known. */
  private readField(line: string, bytes: number): void {
    const colon = line.indexOf(':');
    const name = colon < 0 ? line : line.slice(0, colon);
    const value = colon < 0 ? '' : line.slice(line[colon + 1] === ' ' ? colon + 2 : colon + 1);
    if (name === 'data') {
      this.dataBytes += bytes;
      if (this.dataBytes > this.limit) throw eventTooLarge(this.limit);
      this.data = this.data === undefined ? value : `${this.data}\n${value}`;
    } else if (name === 'event') {
      this.type = value;
    } else if (name === 'id' && !value.includes('\0')) {
      this.id = value;
    } else if (name === 'retry' && /^\d+$/.test(value)) {
      this.state.retry = parseInt(value, 10);
    }
  }

  private dispatch(): void {
    const { type, data, state } = this;
    // Only now, so that a connection that breaks inside an event is resumed before that event.
    state.lastId = this.id ?? state.lastId;
    this.type = '';
    this.data = undefined;
    this.dataBytes = 0;
    if (data !== undefined) this.deliver(eventOf(type || 'message', data, state.lastId ?? ''));
  }
}

/** Newline-delimited JSON. */
export class JsonLinesParser implements Parser {
  private readonly lines: Lines;

  constructor(limit: number, deliver: Deliver) {
    this.lines = new Lines(limit, (line) => {
      if (line.trim() !== '') deliver(eventOf('message', line, ''));
    });
  }

  push(chunk: Uint8Array): void {
    this.lines.push(chunk);
  }

  end(): void {
    this.lines.flush();
  }
}
