import type { ModelClass } from '../model/index';
import { ApiResponse } from './ApiResponse';
import type { ApiResult } from './ApiResult';
import { call, type Reading } from './call';
import { download, type DownloadOptions } from './download';
import { events } from './events/EventStream';
import type { EventOptions } from './events/options';
import type { FileSink } from './FileSink';
import type { HttpClientOptions, RequestOptions } from './options';
import { Pager, type PagerOptions } from './paging/Pager';
import type { ClientContext } from './prepare';
import type { IJsonProcessor } from './processors';
import { readAs } from './readValue';
import { DEFAULTS, type Settings, withOptions } from './settings';

/** The class of a `T`, or of its items when `T` is an array. */
export type ModelOf<T> = (new () => T) | (T extends Array<infer Item> ? new () => Item : never);

const AS_IT_CAME: Reading<ApiResponse> = { finish: (outcome) => new ApiResponse(outcome) };

/**
 * Calls one server. A call always resolves, to a result that says whether it succeeded.
 *
 * The `...As` forms parse the reply. Given a class, they unwrap `{data: ...}`, then hydrate and validate one model, or
 * a list if the server sent one.
 */
export class HttpClient {
  /** Run in order on the JSON of a reply, before it is hydrated. */
  inboundProcessors: IJsonProcessor[];
  /** Run in order on a copy of a JSON or form body. */
  outboundProcessors: IJsonProcessor[];
  readonly baseUrl: string;
  private settings: Settings;

  /**
   * Throws a RangeError for a bad option. A bad URL, which may be a user's, fails each call instead.
   * @param baseUrl Paths go below it, with or without a leading slash. Leave it out to pass whole URLs.
   */
  constructor(baseUrl: string = '', options: HttpClientOptions = {}) {
    this.baseUrl = baseUrl;
    this.settings = withOptions(DEFAULTS, options);
    this.inboundProcessors = [...(options.inboundProcessors ?? [])];
    this.outboundProcessors = [...(options.outboundProcessors ?? [])];
  }

  /** The options that calls start from, with the defaults filled in. */
  get options(): Readonly<HttpClientOptions> {
    return this.settings;
  }

  /** Replaces the client's `customHeaders` for later calls. */
  setCustomHeaders(headers: Record<string, string>): void {
    this.settings = { ...this.settings, customHeaders: headers };
  }

  get(path: string, options?: RequestOptions): Promise<ApiResponse> {
    return this.send('GET', path, options);
  }

  getAs<T = Object | null>(path: string, model?: ModelOf<T>, options?: RequestOptions): Promise<ApiResult<T>> {
    return this.sendAs<T>('GET', path, model, options);
  }

  /** As `getAs`, but a reply that is not a list is an error. */
  getListAs<T extends object>(path: string, model: ModelClass<T>, options?: RequestOptions): Promise<ApiResult<T[]>> {
    return call(this.context(), 'GET', path, options, readAs<T[]>(path, { model, list: true }));
  }

  /** Sent once, unless it has an `idempotencyKey` or `retryWrites` is set. */
  post(path: string, body?: Object | null, options?: RequestOptions): Promise<ApiResponse> {
    return this.send('POST', path, withBody(body, options));
  }

  postAs<T = Object | null>(
    path: string, body?: Object | null, model?: ModelOf<T>, options?: RequestOptions,
  ): Promise<ApiResult<T>> {
    return this.sendAs<T>('POST', path, model, withBody(body, options));
  }

  put(path: string, body?: Object | null, options?: RequestOptions): Promise<ApiResponse> {
    return this.send('PUT', path, withBody(body, options));
  }

  putAs<T = Object | null>(
    path: string, body?: Object | null, model?: ModelOf<T>, options?: RequestOptions,
  ): Promise<ApiResult<T>> {
    return this.sendAs<T>('PUT', path, model, withBody(body, options));
  }

  /** Retried as `post` is. Before API 23 it fails as `Unsupported`, unless `methodOverride` is set. */
  patch(path: string, body?: Object | null, options?: RequestOptions): Promise<ApiResponse> {
    return this.send('PATCH', path, withBody(body, options));
  }

  patchAs<T = Object | null>(
    path: string, body?: Object | null, model?: ModelOf<T>, options?: RequestOptions,
  ): Promise<ApiResult<T>> {
    return this.sendAs<T>('PATCH', path, model, withBody(body, options));
  }

  delete(path: string, body?: Object | null, options?: RequestOptions): Promise<ApiResponse> {
    return this.send('DELETE', path, withBody(body, options));
  }

  deleteAs<T = Object | null>(
    path: string, body?: Object | null, model?: ModelOf<T>, options?: RequestOptions,
  ): Promise<ApiResult<T>> {
    return this.sendAs<T>('DELETE', path, model, withBody(body, options));
  }

  /** Any method. The body is `options.body`. */
  send(method: string, path: string, options?: RequestOptions): Promise<ApiResponse> {
    return call(this.context(), method.toUpperCase(), path, options, AS_IT_CAME);
  }

  sendAs<T = Object | null>(
    method: string, path: string, model?: ModelOf<T>, options?: RequestOptions,
  ): Promise<ApiResult<T>> {
    const read = readAs<T>(path, { model: model as ModelClass<object> | undefined });
    return call(this.context(), method.toUpperCase(), path, options, read);
  }

  /**
   * Writes the reply to a file as it comes. The file appears only when the download has succeeded, and `timeout`
   * limits silence and not the whole. The response holds at most the first 64 KiB.
   */
  download(path: string, file: string | FileSink, options: DownloadOptions = {}): Promise<ApiResponse> {
    return download(this.context(), path, file, options);
  }

  /**
   * Reads server-sent events or newline-delimited JSON as they come, and resolves when the stream is over. A reply that
   * is no stream is in the response, as after `send`.
   */
  events(path: string, options: EventOptions): Promise<ApiResponse> {
    return events(this.context(), path, options);
  }

  /** A pager over a list. Nothing is sent until it is asked for a page. */
  pages<T extends object>(path: string, model: ModelClass<T>, options: PagerOptions<T> = {}): Pager<T> {
    return new Pager(() => this.context(), path, model, options);
  }

  protected context(): ClientContext {
    const { baseUrl, settings, inboundProcessors, outboundProcessors } = this;
    if (inboundProcessors !== settings.inboundProcessors || outboundProcessors !== settings.outboundProcessors) {
      this.settings = { ...settings, inboundProcessors, outboundProcessors };
    }
    return { baseUrl, settings: this.settings, owner: this };
  }
}

function withBody(body: Object | null | undefined, options: RequestOptions | undefined): RequestOptions | undefined {
  return body === undefined ? options : { ...options, body };
}
