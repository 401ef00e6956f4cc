import type { CancelToken } from './CancelToken';

/** One attempt, ready for the wire. */
export interface TransportRequest {
  /** In capitals. */
  method: string;
  /** Absolute and encoded. */
  url: string;
  /** Names are in lower case. */
  headers: Record<string, string>;
  /** The names of the headers that a redirect should not carry to another origin. */
  credentialHeaders: string[];
  /** Never empty. */
  body?: Uint8Array;
  /** Milliseconds, or 0 for none. The client enforces it, so a transport may ignore it. */
  timeout: number;
  /** The client enforces it too; a transport that stops reading there saves the memory. */
  maxResponseBytes: number;
  /** The caller's `transportOptions`. */
  options?: Object;
}

export interface TransportResponse {
  status: number;
  /** Names must be in lower case. */
  headers: Record<string, string>;
  body: Uint8Array;
}

/** Carries requests. Implement it to serve canned data, or to use another network library. */
export interface Transport {
  /**
   * Resolves for any status. Rejects with an `HttpFailure` when there is no reply; any other error counts as a broken
   * connection. `abandoned` fires when the client has stopped waiting: release what the request holds.
   */
  send(request: TransportRequest, abandoned: CancelToken): Promise<TransportResponse>;
}
