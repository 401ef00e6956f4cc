import type { HydrateOptions, InvalidRow, ModelStore } from '../model/index';
import type { ApiResponse } from './ApiResponse';
import type { CancelToken } from './CancelToken';
import type { CookieJar } from './cookies/CookieJar';
import type { IAuthClient } from './IAuthClient';
import type { PagingOptions } from './paging/options';
import type { IJsonProcessor } from './processors';
import type { ResultCode, ResultReader } from './resultCode';
import type { RetryStrategy } from './RetryStrategy';
import type { Transport } from './Transport';
import type { QueryValue } from './url';

export type { QueryValue };

/** One attempt, as `beforeSend` sees it. Changes last for this attempt only. */
export interface OutgoingRequest {
  readonly method: string;
  /** 1 for the first. */
  readonly attempt: number;
  url: string;
  /** Names are in lower case. */
  headers: Record<string, string>;
  body?: Uint8Array;
}

/** Returns false, or throws, to refuse the request. */
export type BeforeSend = (request: OutgoingRequest) => boolean | void | Promise<boolean | void>;

/** Returns a response to replace the result, or nothing to keep it. */
export type ResponseHandler = (response: ApiResponse) => ApiResponse | void | Promise<ApiResponse | void>;

/** Returns a response to end the call with, or nothing to retry after `delay` milliseconds. */
export type RetryHandler = (failed: ApiResponse, delay: number) => ApiResponse | void | Promise<ApiResponse | void>;

/** In bytes. It starts again with each attempt. */
export interface TransferProgress {
  readonly loaded: number;
  /** 0 while it is not known. */
  readonly total: number;
}

export type ProgressHandler = (progress: TransferProgress) => void;

/** Each can be set on the client and on a request, where it wins. Times are in milliseconds. */
export interface HttpClientOptions {
  /** For one attempt, to the last byte of the reply. Default 10,000; 0 for none. */
  timeout?: number;
  /** For the whole call, with its retries and waits. Default 0, for none. */
  deadline?: number;
  /** Default 3. The replay after a 401 is not counted. */
  maxAttempts?: number;
  /** Default 1,000. */
  retryDelay?: number;
  /** Default `Exponential`. */
  retryStrategy?: RetryStrategy;
  /** Shortens each wait by up to a half, at random, so that many clients do not come back together. */
  retryJitter?: boolean;
  /** Caps the wait that the strategy gives. */
  maxRetryDelay?: number;
  /** A Retry-After longer than this ends the call. Default 60,000. */
  maxRetryAfter?: number;
  /** Retries POST and PATCH without an idempotency key, at the risk of applying a write twice. */
  retryWrites?: boolean;
  /** Default `DEFAULT_SUCCESS_ON`. */
  successOn?: ReadonlyArray<number>;
  /** Default `DEFAULT_RETRY_ON`. */
  retryOn?: ReadonlyArray<number>;
  /** Statuses that fail at once, whatever `successOn` and `retryOn` say. */
  errorOn?: ReadonlyArray<number>;
  /** How the server reports the outcome in the body. `null` says that it does not, and stops the client's guess. */
  resultCode?: ResultCode | ResultReader | null;
  /** Takes a redirect whose status is hidden for a 307 or 308, which keep a write's body, and a 303 for done. */
  trustRedirects?: boolean;
  /** For replies that bring only what has changed: a key that the same read gave before, and leaves out, stays. */
  keepOmitted?: boolean;
  /** Keeps cookies between calls. `null` on a request neither sends nor keeps any. */
  cookies?: CookieJar | null;
  /** How the server pages its lists, for `pages` and list queries. */
  paging?: PagingOptions;
  /** With `application/x-www-form-urlencoded`, an object body is sent as a form. The client's is for objects only. */
  contentType?: string;
  /** Used for the base URL's origin only. `null` on a request sends it without credentials. */
  authClient?: IAuthClient | null;
  /** A request's are added to the client's. The client's go to the base URL's origin only. */
  customHeaders?: Record<string, string>;
  /** Default 32 MiB. */
  maxResponseBytes?: number;
  /** Where the transport lacks a method, sends POST with `X-HTTP-Method-Override`. The server must honour it. */
  methodOverride?: boolean;
  /** Models are merged into it. `null` on a request gives fresh instances. */
  store?: ModelStore | null;
  /** For models that do not go through a store; a store has its own. */
  hydrateOptions?: HydrateOptions;
  /** Is given each invalid row of a list. The list then holds the other rows, and is no error. */
  setAside?: (row: InvalidRow) => void;
  /** Where the value is in the reply, such as `result.rows`; `''` for all of it. By default `data` is found. */
  envelope?: string;
  /** Run in order on the JSON of a reply, before it is hydrated. */
  inboundProcessors?: IJsonProcessor[];
  /** Run in order on a copy of a JSON or form body. */
  outboundProcessors?: IJsonProcessor[];
  /** Runs before each attempt. */
  beforeSend?: BeforeSend;
  /** Runs once, when the call has succeeded, or has failed only by the guess about its result code. */
  onSuccess?: ResponseHandler;
  /** Runs once, when the call has failed for good, unless it was cancelled. */
  onError?: ResponseHandler;
  /** Runs before each wait for a retry. */
  onRetry?: RetryHandler;
  /** One line for each call, with secrets hidden. `true` writes it to the console, and so to hilog on a device. */
  log?: boolean | ((line: string) => void);
  /** Default: @kit.NetworkKit on a device, `fetch` elsewhere. */
  transport?: Transport;
  /** An `http.HttpRequestOptions` on a device, a `RequestInit` for `fetch`. A request's are added to the client's. */
  transportOptions?: Object;
}

export interface RequestOptions extends HttpClientOptions {
  /** Encoded and added to the URL, in place of parameters of the same name. */
  query?: Record<string, QueryValue>;
  /** Bytes, strings and a Multipart are sent as they are; anything else, models included, as JSON. */
  body?: Object | null;
  /** Sent as `Idempotency-Key`. It lets POST and PATCH be retried. */
  idempotencyKey?: string;
  cancelToken?: CancelToken;
  /** Where scoped ids are unique. Default: the path, without the record's own id. */
  scope?: string;
  /** Leaves out the auth client, cookies and the client's `customHeaders`, as for an address that a reply gave. */
  anonymous?: boolean;
  onUploadProgress?: ProgressHandler;
  onDownloadProgress?: ProgressHandler;
}
