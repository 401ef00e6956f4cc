import { say } from '../../language';
import type { InvalidRow, ModelClass } from '../../model/index';
import { ApiError } from '../ApiError';
import { ApiErrorKind } from '../ApiErrorKind';
import { outcomeOf } from '../ApiResponse';
import { ApiResult } from '../ApiResult';
import { call, unsent } from '../call';
import { faultOf } from '../faults';
import type { RequestOptions } from '../options';
import { type ClientContext, settingsFor } from '../prepare';
import { readAs } from '../readValue';
import { checkCount } from '../settings';
import type { PagedOptions } from './options';
import { type PageRequest, sendOptions } from './PageRequest';
import { isIdKey, type PageState } from './PageState';
import { type PageReply, Paging } from './Paging';

export interface PagerOptions<T = Object> extends RequestOptions, PagedOptions<T> {
  /** Default 1,000. */
  maxPages?: number;
}

interface Page<T> {
  result: ApiResult<T[]>;
  /** Unset when the page failed. */
  state?: PageState;
  reply?: PageReply<T>;
  /** The places of the rows that were set aside, and so have no item. */
  invalid?: number[];
}

/** Walks a list that comes in pages. Made by `HttpClient.pages`. */
export class Pager<T extends object> {
  private paging: Paging<T> | undefined;
  private last: PageState | undefined;
  private loaded: T[] = [];
  /** The keys of the rows in `loaded`. */
  private listed = new Set<string>();
  /** The keys of the rows that `next` has given. */
  private readonly given = new Set<string>();
  /** What `next` gives from now on: an empty page, or the error that stopped the walk. */
  private end: ApiResult<T[]> | undefined;
  private moved = false;
  private finished = false;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly client: () => ClientContext,
    private readonly path: string,
    private readonly model: ModelClass<T>,
    private readonly options: PagerOptions<T>,
  ) {}

  /** False after the last page, or once `next` has reported a loop. A page that failed can be asked for again. */
  get hasMore(): boolean {
    return !this.finished;
  }

  /** The items of all pages so far, in a new array. */
  get items(): T[] {
    return [...this.loaded];
  }

  /** The count of all rows, if the server gives one. */
  get total(): number | undefined {
    return this.last?.total;
  }

  /** The rows of the next page that have not come before; past the end, none. Calls that overlap take their turns. */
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
    let paging: Paging<T>;
    try {
      paging = this.paging ??= this.start();
    } catch (thrown) {
      const method = this.options.method?.toUpperCase() ?? 'GET';
      return new ApiResult<T[]>(unsent(this.client(), method, this.path, faultOf(thrown, ApiErrorKind.Request)));
    }
    const pages = [await this.fetch(paging, this.last?.next ?? paging.first, this.last)];
    if (pages[0].state?.shifted) await this.lookBack(paging, pages);
    const failed = pages.find(({ state }) => state === undefined);
    if (failed) return failed.result;

    const fresh = this.take(pages);
    const { result } = pages[pages.length - 1];
    const state = (this.last = pages[pages.length - 1].state as PageState);
    const { maxPages = 1000 } = this.options;
    if (state.problem !== undefined) {
      const stopped = this.stop(result, state.problem);
      if (fresh.length === 0) return stopped;
    } else if (!state.next && paging.isCutShort(state)) {
      this.stop(result, say(
        `The server counts ${state.total} rows, but names no next page. Give pageParam, or another kind of paging.`,
        `服务器共有 ${state.total} 行，但没有给出下一页。请设置 pageParam 或其他分页方式。`,
      ));
    } else if (!state.next) {
      this.end = new ApiResult(outcomeOf(result), []);
    } else if (state.index + 1 >= maxPages) {
      this.stop(result, say(`The list is longer than the limit of ${maxPages} pages.`, `列表超过了 ${maxPages} 页的上限。`));
    }
    return new ApiResult(outcomeOf(result), fresh);
  }

  private start(): Paging<T> {
    checkCount('maxPages', this.options.maxPages);
    const client = this.client();
    const options = { ...settingsFor(client, this.options), envelope: client.settings.envelope };
    return new Paging({ baseUrl: client.baseUrl, options }, this.path, this.model, this.options);
  }

  /** Puts earlier pages before `pages`, read again, until one has a known row and so nothing can lie between. */
  private async lookBack(paging: Paging<T>, pages: Page<T>[]): Promise<void> {
    for (let earlier = this.last; earlier; earlier = earlier.previous) {
      const page = await this.fetch(paging, earlier.request, earlier.previous);
      pages.unshift(page);
      if (!page.state) return;
      if (page.state.keys.some((key) => this.listed.has(key))) break;
    }
    // From here on, a page is compared with what these pages hold now.
    for (let at = 1; at < pages.length; at++) {
      const { state, reply } = pages[at] as Required<Page<T>>;
      pages[at].state = paging.read(state.request, reply, pages[at - 1].state);
    }
  }

  private async fetch(paging: Paging<T>, request: PageRequest, previous: PageState | undefined): Promise<Page<T>> {
    // A link can point anywhere. Away from home, a page gets none of the caller's headers.
    const customHeaders = request.foreign ? undefined : this.options.customHeaders;
    const anonymous = request.foreign || this.options.anonymous;
    const invalid: number[] = [];
    const setAside = this.setAsideInto(invalid);
    const options = { ...this.options, ...sendOptions(request), customHeaders, anonymous, setAside };
    let json: unknown;
    const reading = readAs<T[]>(this.path, { model: this.model, list: true }, (whole) => paging.rows((json = whole)));
    const result = await call(this.client(), request.method, request.path, options, reading);
    if (!result.success) return { result };
    if (result.objection?.kind === ApiErrorKind.Redirected && !result.replaced) {
      // Without its body, the request asked for another page than ours.
      return { result: new ApiResult<T[]>({ ...outcomeOf(result), error: result.objection }) };
    }
    const reply = { json, headers: result.headers, items: result.value ?? [] };
    return { result, reply, invalid, state: paging.read(request, reply, previous) };
  }

  private setAsideInto(places: number[]): ((row: InvalidRow) => void) | undefined {
    const { setAside, hydrateOptions } = settingsFor(this.client(), this.options);
    const handler = setAside ?? hydrateOptions?.setAside;
    return handler && ((row): void => {
      places.push(row.index);
      handler(row);
    });
  }

  /** Adds the rows of `pages` to the list, and gives those that are new to the caller. */
  private take(pages: Page<T>[]): T[] {
    const states = pages.map(({ state }) => state as PageState);
    // Read again from its start, the list also loses the rows that the server no longer has.
    if (states[0].index === 0) [this.loaded, this.listed] = [[], new Set()];
    this.moved ||= pages.length > 1 || states.some(({ unsteady, problem }) => unsteady || problem !== undefined);
    const fresh: T[] = [];
    pages.forEach(({ result, invalid }, at) => {
      const items = result.value ?? [];
      const keys = states[at].keys.filter((_, index) => !invalid?.includes(index));
      // Equal rows without ids are the same row only where the list is known to have moved.
      const isIn = (seen: Set<string>, key: string): boolean => seen.has(key) && (this.moved || isIdKey(key));
      items.forEach((item, index) => {
        if (!isIn(this.listed, keys[index])) this.loaded.push(item);
        if (!isIn(this.given, keys[index])) fresh.push(item);
      });
      for (const key of keys) {
        this.listed.add(key);
        this.given.add(key);
      }
    });
    return fresh;
  }

  private stop(page: ApiResult<T[]>, reason: string): ApiResult<T[]> {
    const { method, url, status } = page;
    const error = new ApiError({ kind: ApiErrorKind.Paging, method, url, status, reason });
    this.end = new ApiResult<T[]>({ ...outcomeOf(page), error });
    return this.end;
  }
}
