import { type ApiError, ApiErrorKind } from '../http/index';
import { isGone, isOffline } from '../records/failures';
import type { Cache } from './Cache';
import { FeedPages } from './FeedPages';
import { PageLoader, replyError } from './PageLoader';
import type { PageSet, PageSetEvents } from './PageSet';
import type { Page, QueryData } from './QueryData';
import type { ReadRequest } from './ReadRequest';

/** Rows that are added at the top push known ones on to later pages. This many such pages are passed over. */
const MAX_KNOWN_PAGES = 10;
/** Rows that are removed pull unknown ones back on to earlier pages. This many are read again to find them. */
const MAX_PAGES_BACK = 3;

/** Why the first page is read: the feed reads it by itself, or the page has called `refetch` or `restart`. */
type Cause = 'unasked' | 'refetch' | 'restart';

/** What one request gave. With an error, the page is a stored one. */
interface Result {
  page: Page | undefined;
  error: ApiError | undefined;
}

/** Pages that stay as they came, also while the query is stopped. It makes one request at a time. */
export class Feed implements PageSet {
  error: ApiError | undefined;
  moreError: ApiError | undefined;
  restored = false;
  restarts = 0;
  private loaded = new FeedPages();
  /** The server has given the first page to this query. Until then, any pages are stored ones. */
  private confirmed = false;
  /** For the latest request. It is kept after a failure, to hear of invalidations. */
  private loader: PageLoader | undefined;
  private queue: Promise<void> = Promise.resolve();
  /** Goes up to call off the work under way and in the queue. */
  private interruptions = 0;

  constructor(
    private readonly cache: Cache,
    private readonly data: QueryData,
    private readonly freshFor: number,
    private readonly events: PageSetEvents,
  ) {}

  get pages(): Page[] {
    return this.loaded.pages;
  }

  get next(): ReadRequest | undefined {
    return this.loaded.next;
  }

  get since(): number {
    return this.loaded.since;
  }

  async open(): Promise<void> {
    if (this.pages.length > 0) return;
    const loader = this.startLoader(this.data.first, undefined);
    this.confirmed = loader.read.isFresh(this.freshFor);
    await loader.restore();
    // From here on, another query's fetch of that page is not this one's business.
    if (this.confirmed && loader === this.loader && loader.page !== undefined) this.stopLoader();
    this.restored = true;
    this.events.onChange();
  }

  isFresh(): boolean {
    return this.confirmed && (this.error === undefined || this.error.kind === ApiErrorKind.Paging);
  }

  /** Only what has failed, or has not come yet. */
  refresh(): Promise<void> {
    return this.inTurn(async () => {
      if (this.confirmed && this.moreError !== undefined) await this.readNext();
      else if (!this.isFresh()) await this.readFirst('unasked');
    });
  }

  refetch(): Promise<void> {
    return this.inTurn(() => this.readFirst('refetch'));
  }

  restart(): Promise<void> {
    this.close();
    this.moreError = undefined;
    return this.inTurn(() => this.readFirst('restart'));
  }

  loadMore(): Promise<void> {
    return this.inTurn(() => this.readNext());
  }

  /** The pages stay, for the next `open`. */
  close(): void {
    this.interruptions++;
    this.queue = Promise.resolve();
    this.stopLoader();
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    const { interruptions } = this;
    return (this.queue = this.queue.then(async () => {
      if (interruptions === this.interruptions) await work();
    }));
  }

  private async readFirst(cause: Cause): Promise<void> {
    const result = await this.read(this.data.first, undefined, cause !== 'unasked');
    if (result === undefined) return;
    const { page, error } = result;
    this.error = error;
    if (isGone(error) && page === undefined) this.loaded = new FeedPages();
    if (error === undefined) this.takeFirst(page as Page, cause);
    this.events.onChange();
  }

  private takeFirst(page: Page, cause: Cause): void {
    const { loaded } = this;
    const wasRead = this.confirmed || loaded.pages.length > 1;
    if (cause !== 'restart' && wasRead && loaded.meets(page)) {
      loaded.prepend(page);
    } else if (cause !== 'unasked' || !this.confirmed || loaded.pages.length === 0) {
      this.loaded = new FeedPages(page);
      if (cause === 'restart' || wasRead) this.restarts++;
    }
    this.confirmed = true;
    this.moreError = undefined;
  }

  private async readNext(): Promise<void> {
    const { loaded } = this;
    let request = loaded.next;
    for (let known = 0; request !== undefined; known++) {
      const result = await this.read(request, loaded.last, false);
      if (result === undefined) return;
      const { page, error } = result;
      // Some servers answer 404 for a page that has ceased to exist.
      const ended = isGone(error);
      // A stored page would leave a gap behind a fresh one, and a feed never reads its pages again.
      const fits = error === undefined || (isOffline(error) && !this.confirmed);
      this.error = ended ? undefined : error;
      this.moreError = fits && page !== undefined ? undefined : this.error;
      if (!ended && (!fits || page === undefined)) break;
      if (!(await this.lookBack(ended ? 1 : loaded.pagesSlipped(page as Page)))) return;
      if (this.moreError !== undefined) break;
      if (ended) loaded.end();
      else if (loaded.append(page as Page, known < MAX_KNOWN_PAGES)) break;
      request = known < MAX_KNOWN_PAGES ? loaded.next : undefined;
    }
    if (loaded.problem !== undefined && loaded.last !== undefined) {
      this.error = replyError(loaded.last.request, ApiErrorKind.Paging, loaded.problem);
    }
    this.events.onChange();
  }

  /** Adds the rows that have slipped back on to the last pages. Gives false if it was called off. */
  private async lookBack(count: number): Promise<boolean> {
    const found: Page[] = [];
    for (const { request } of this.loaded.lastPages(this.confirmed ? Math.min(count, MAX_PAGES_BACK) : 0)) {
      const result = await this.read(request, undefined, true);
      if (result === undefined) return false;
      if (result.error === undefined) {
        found.unshift(result.page as Page);
      } else if (!isGone(result.error)) {
        this.error = this.moreError = result.error;
        return true;
      }
    }
    found.forEach((page) => this.loaded.appendSlipped(page));
    return true;
  }

  /** `undefined` if it was called off. */
  private async read(request: ReadRequest, previous: Page | undefined, anew: boolean): Promise<Result | undefined> {
    const loader = this.loader?.request === request ? this.loader : this.startLoader(request, previous);
    if (anew) loader.read.expire();
    await loader.fetch();
    if (loader !== this.loader) return undefined;
    const { page, error } = loader;
    if (error === undefined) {
      loader.keep();
      this.stopLoader();
    }
    return { page, error };
  }

  private startLoader(request: ReadRequest, previous: Page | undefined): PageLoader {
    const old = this.loader;
    const opens = this.pages.length === 0;
    const loader: PageLoader = new PageLoader(this.cache, request, this.data, {
      previous: () => previous,
      onChange: (replaced) => {
        if (loader.page === replaced) return;
        this.events.onMerge();
        // What is stored shows until the server has answered.
        if (opens && loader.page !== undefined) {
          this.loaded = new FeedPages(loader.page);
          this.events.onChange();
        }
      },
      onInvalidated: () => this.events.onInvalidated(),
    }, undefined);
    this.loader = loader;
    loader.start();
    old?.stop();
    return loader;
  }

  private stopLoader(): void {
    this.loader?.stop();
    this.loader = undefined;
  }
}
