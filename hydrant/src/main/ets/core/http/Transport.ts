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
  /** For the whole of it, in milliseconds, or 0 for none. The client keeps the time, so a transport may ignore it. */
  timeout: number;
  /** The client enforces it too; a transport that stops reading there saves the memory. */
  maxResponseBytes: number;
  /** The caller's `transportOptions`. */
  options?: Object;
  /** If set, a transport may call it with the count of the body's bytes that have gone out. */
  onSent?: (bytes: number) => void;
  /** If set, a transport may hand it the reply's body in pieces, and resolve with an empty one. `total` may be 0. */
  onData?: (chunk: Uint8Array, total: number) => void;
  /** If set, a transport may call it when the reply's headers come, with no body. `status` is 0 if it is not known. */
  onHead?: (head: TransportResponse) => void;
  /** Set on a long transfer, which a transport may keep waiting for a connection. That time is outside `timeout`. */
  onQueued?: (waiting: boolean) => void;
  /** For a transport that follows redirects itself: the Cookie header for the last of them, in place of `carried`. */
  cookieFor?: (redirects: Redirect[], carried: string | undefined) => string;
}

/** A redirect that was followed. */
export interface Redirect {
  /** Where it led: a whole URL, or empty if that is not known. */
  url: string;
  /** Unset where the platform hides it. */
  status?: number;
  /** Whether the method and the body went along; unset when that is not known. */
  keptRequest?: boolean;
  /** The Set-Cookie values of the redirect itself, one a line. */
  setCookie?: string;
}

export interface TransportResponse {
  status: number;
  /** Names must be in lower case. */
  headers: Record<string, string>;
  body: Uint8Array;
  /** In order. */
  redirects?: Redirect[];
  /** True from a transport that follows no redirect by itself, and wants the client to. */
  leavesRedirects?: boolean;
}

/** Carries requests. Implement it to serve canned data, or to use another network library. */
export interface Transport {
  /**
   * Resolves for any status. Rejects with an `HttpFailure` when there is no reply; any other error counts as a broken
   * connection. `abandoned` fires when the client has stopped waiting: release what the request holds.
   */
  send(request: TransportRequest, abandoned: CancelToken): Promise<TransportResponse>;
}
