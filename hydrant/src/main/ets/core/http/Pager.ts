import type { ModelClass } from '../model/index';
import { ApiError } from './ApiError';
import { ApiErrorKind } from './ApiErrorKind';
import { outcomeOf } from './ApiResponse';
import { ApiResult } from './ApiResult';
import { call, unsent } from './call';
import { memberAt } from './envelope';
import { faultOf } from './faults';
import { nextLink } from './headers';
import type { RequestOptions } from './options';
import { type ClientContext, locate } from './prepare';
import { readAs } from './readValue';
import { checkCount } from './settings';
import { formatUrl, resolveReference, type Url, withQuery } from './url';

/** With neither `pageParam` nor `tokenParam`, the pager follows Link headers. */
export interface PagerOptions extends RequestOptions {
  /** The query parameter that takes the page number. The list ends at an empty page. */
  pageParam?: string;
  /** Default 1. */
  firstPage?: number;
  /** With page numbers, a page shorter than this is the last. It is not sent; put the server's parameter in `query`. */
  pageSize?: number;
  /** With page numbers, where the reply gives the count of all items, such as `pagination.total`. */
  totalField?: string;
  /** The query parameter that takes the page token. The list ends at a reply without a token. */
  tokenParam?: string;
  /** Where the reply gives the next token. Default `nextPageToken`. */
  tokenField?: string;
  /** Default 1,000. */
  maxPages?: number;
}

/** Walks a list that comes in pages. Made by `HttpClient.pages`. */
export class Pager<T extends object> {
  private loaded: T[] = [];
  private pages = 0;
  /** Unset before the first page. */
  private url: Url | undefined;
  private home = '';
  /** What `next` gives from now on: an empty page, or the error that stopped the walk. */
  private end: ApiResult<T[]> | undefined;
  private finished = false;
  private queue: Promise<unknown> = Promise.resolve();
  private readonly visited = new Set<string>();
  /** Past the end, some servers repeat the last page and some start again. */
  private firstAndLast: string[] = [];

  constructor(
    private readonly client: () => ClientContext,
    private readonly path: string,
    private readonly model: ModelClass<T>,
    private readonly options: PagerOptions,
  ) {}

  /** False after the last page, or once `next` has reported a loop. A page that failed can be asked for again. */
  get hasMore(): boolean {
    return !this.finished;
  }

  /** The items of all pages so far, in a new array. */
  get items(): T[] {
    return [...this.loaded];
  }

  /** The next page; past the end, an empty one. Calls that overlap take their turns. */
  next(): Promise<ApiResult<T[]>> {
    const page = this.queue.then(async () => {
      const result = this.end ?? (await this.load());
      this.finished = this.end !== undefined && (this.end.success || this.end === result);
      return result;
    });
    this.queue = page;
    return page;
  }

  /** Loads the pages that remain, and gives `items`. After a failure, calling it again goes on from there. */
  async all(): Promise<ApiResult<T[]>> {
    for (;;) {
      const page = await this.next();
      if (!page.success) return page;
      if (this.end?.success) return new ApiResult(outcomeOf(page), this.items);
    }
  }

  private async load(): Promise<ApiResult<T[]>> {
    let url: Url;
    try {
      url = this.url ??= this.firstUrl();
    } catch (thrown) {
      return new ApiResult<T[]>(unsent(this.client(), 'GET', this.path, faultOf(thrown, ApiErrorKind.Request)));
    }
    // A Link header can point anywhere. Away from home, a page gets none of the caller's headers.
    const customHeaders = url.origin === this.home ? this.options.customHeaders : undefined;
    const page = await call(
      { ...this.client(), baseUrl: this.home },
      'GET',
      formatUrl(url),
      { ...this.options, query: undefined, customHeaders },
      readAs<T[]>({ model: this.model, list: true }),
    );
    if (!page.success) return page;

    const items = page.value ?? [];
    if (this.options.pageParam !== undefined && items.length > 0) {
      const content = this.contentOf(page);
      if (this.firstAndLast.includes(content)) return this.stop(page, 'The server sent the same page twice.');
      this.firstAndLast = [this.firstAndLast[0] ?? content, content];
    }
    this.loaded = this.loaded.concat(items);
    this.pages++;
    this.visited.add(formatUrl(url));
    this.advance(url, page, items.length);
    return page;
  }

  private firstUrl(): Url {
    const { query, pageParam, tokenParam, firstPage, pageSize, maxPages } = this.options;
    if (pageParam !== undefined && tokenParam !== undefined) throw new Error('Give pageParam or tokenParam, not both');
    checkCount('pageSize', pageSize);
    checkCount('maxPages', maxPages);
    const { url, home } = locate(this.client().baseUrl, this.path);
    this.home = home;
    return withQuery(withQuery(url, query), pageParam === undefined ? undefined : { [pageParam]: firstPage ?? 1 });
  }

  private advance(url: Url, page: ApiResult<T[]>, count: number): void {
    const maxPages = this.options.maxPages ?? 1000;
    try {
      this.url = this.nextUrl(url, page, count);
    } catch (thrown) {
      this.stop(page, faultOf(thrown, ApiErrorKind.Paging, 'The next page cannot be asked for: ').reason);
      return;
    }
    if (!this.url) this.end = new ApiResult(outcomeOf(page), []);
    else if (this.visited.has(formatUrl(this.url))) this.stop(page, 'The server\'s pages go round in a loop.');
    else if (this.pages >= maxPages) this.stop(page, `The list is longer than the limit of ${maxPages} pages.`);
  }

  private nextUrl(url: Url, page: ApiResult<T[]>, count: number): Url | undefined {
    const { pageParam, firstPage, pageSize, totalField, tokenParam, tokenField } = this.options;
    if (pageParam !== undefined) {
      const total = totalField === undefined ? NaN : Number(memberAt(page.json, totalField) ?? NaN);
      const last = count < (pageSize ?? 1) || this.loaded.length >= total;
      return last ? undefined : withQuery(url, { [pageParam]: (firstPage ?? 1) + this.pages });
    }
    if (tokenParam !== undefined) {
      const token = memberAt(page.json, tokenField ?? 'nextPageToken') ?? '';
      return token === '' || token === false ? undefined : withQuery(url, { [tokenParam]: token as string });
    }
    const link = nextLink(page.headers['link']);
    return link === undefined ? undefined : resolveReference(url, link);
  }

  /** The items alone, since the envelope of a repeated page may still echo the number that was asked for. */
  private contentOf(page: ApiResult<T[]>): string {
    const items = memberAt(page.json, this.options.envelope ?? this.client().settings.envelope ?? 'data') ?? page.json;
    return JSON.stringify(items, (_, value) => (typeof value === 'bigint' ? String(value) : value));
  }

  private stop(page: ApiResult<T[]>, reason: string): ApiResult<T[]> {
    const { method, url, status } = page;
    const error = new ApiError({ kind: ApiErrorKind.Paging, method, url, status, reason });
    this.end = new ApiResult<T[]>({ ...outcomeOf(page), error });
    return this.end;
  }
}
