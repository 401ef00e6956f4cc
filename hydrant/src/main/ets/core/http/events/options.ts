import type { RequestOptions } from '../options';

/** One server-sent event, or one line of newline-delimited JSON. */
export interface ServerEvent {
  /** `message`, unless the server names another. */
  readonly type: string;
  readonly data: string;
  /** The latest id that the stream has given, in this event or an earlier one. Empty if there is none. */
  readonly id: string;
  /** `data`, parsed; `null` when it is not JSON. */
  readonly json: Object | null;
}

/** Here `timeout` limits silence, and is a minute by default. `maxResponseBytes` limits one event. */
export interface EventOptions extends RequestOptions {
  /** Default GET. */
  method?: string;
  /** Runs for each event, as soon as it is whole. If it throws, the stream ends as `Handler`. */
  onEvent: (event: ServerEvent) => void;
  /** Connects again whenever the stream ends or breaks, until it is cancelled or refused, or the server sends 204. */
  reconnect?: boolean;
}
