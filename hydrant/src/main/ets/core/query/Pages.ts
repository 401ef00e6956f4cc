import { type ApiError, ApiErrorKind } from '../http/index';
import { isIdKey } from '../http/paging/Paging';
import { isGone } from '../records/failures';
import type { Cache } from './Cache';
import { PageLoader, replyError } from './PageLoader';
import type { PageSet, PageSetEvents } from './PageSet';
import type { Page, QueryData } from './QueryData';
import { sameItems } from './QueryState';
import type { ReadRequest } from './ReadRequest';

/** Tells the work of a round whether to go on. */
type IsCurrent = () => boolean;

function sameRows(a: Page | undefined, b: Page | undefined): boolean {
  return a === undefined || b === undefined ? a === b : sameItems(a.paging?.keys ?? [], b.paging?.keys ?? []);
}

function mayHaveShifted({ error, page }: PageLoader): boolean {
  // Some servers answer 404 for a page that has ceased to exist.
  if (error !== undefined || page?.paging === undefined) return isGone(error);
  const { shifted, keys, previous } = page.paging;
  const before = new Set(previous?.keys);
  if (shifted) return true;
  if (keys.length === 0 || !before.has(keys[0])) return false;
  // A few repeated records are simply dropped. Rows without ids cannot be, since they may be equal by chance.
  return !isIdKey(keys[0]) || keys.every((key) => before.has(key));
}

/** Pages that are all fetched again together, and kept such that no row falls between two. */
export class Pages implements PageSet {
  pages: Page[] = [];
  error: ApiError | undefined;
  moreError: ApiError | undefined;
  restored = false;
  restarts = 0;
  private readonly loaders: PageLoader[] = [];
  /** A round fetches pages again, in order. A later one takes over from an earlier one. */
  private round: Promise<void> | undefined;
  private rounds = 0;
  /** The pages of a round show together, or a record that moves between two would blink. */
  private holding = false;
  /** A round has failed halfway, after rows had moved. The pages from before it show until one gets through. */
  private torn = false;
  /** The next first page to come takes the place of all pages. */
  private restarting = false;
  private adding = false;
  private closed = false;

  constructor(
    private readonly cache: Cache,
    private readonly data: QueryData,
    private readonly freshFor: number,
    private readonly events: PageSetEvents,
  ) {}

  get next(): ReadRequest | undefined {
    return this.pages[this.pages.length - 1]?.next;
  }

  get since(): number {
    return this.pages[0]?.stamp ?? 0;
  }

  async open(): Promise<void> {
    await this.loaderAt(0, this.data.first).restore();
    this.restored = true;
    this.commit();
  }

  isFresh(): boolean {
    return !this.torn && this.loaders.every(({ read }) => read.isFresh(this.freshFor));
  }

  refresh(): Promise<void> {
    return this.inRound((isCurrent) => this.fetchAll(isCurrent));
  }

  refetch(): Promise<void> {
    this.loaders.forEach(({ read }) => read.expire());
    return this.refresh();
  }

  restart(): Promise<void> {
    this.restarting = true;
    this.moreError = undefined;
    return this.refetch();
  }

  async loadMore(): Promise<void> {
    if (this.torn && !this.holding) void this.refresh();
    while (this.holding && !this.closed) await this.round;
    if (this.torn) {
      this.moreError = this.error;
      return;
    }
    const { next } = this;
    if (next === undefined || this.closed) return;
    const index = this.pages.length;
    this.adding = true;
    const loader = this.loaderAt(index, next);
    await loader.fetch();
    if (this.loaders[index] === loader && mayHaveShifted(loader)) {
      await (this.round ?? this.inRound((isCurrent) => this.lookBack(index, isCurrent)));
    }
    this.adding = false;
    this.commit();
  }

  close(): void {
    this.closed = true;
    this.truncate(0);
  }

  private inRound(work: (isCurrent: IsCurrent) => Promise<unknown>): Promise<void> {
    const number = ++this.rounds;
    this.holding = this.loaders.length > 1 || this.restarting;
    return (this.round = work(() => number === this.rounds && !this.closed).then(() => {
      if (number !== this.rounds) return this.round;
      this.round = undefined;
      this.holding = false;
      return this.commit();
    }));
  }

  /** If the list changes between two of its pages it is read again, but only once, as a busy one never stands still. */
  private async fetchAll(isCurrent: IsCurrent): Promise<void> {
    if (await this.fetchFrom(0, isCurrent)) await this.fetchFrom(0, isCurrent);
  }

  /** Gives whether the total changed on the way, where that shifts rows. */
  private async fetchFrom(start: number, isCurrent: IsCurrent): Promise<boolean> {
    let shifted = false;
    for (let index = start; index < this.loaders.length; index++) {
      const previous: Page | undefined = this.loaders[index - 1]?.page;
      const request = index === 0 ? this.data.first : previous?.next;
      if (request === undefined) {
        this.truncate(index);
        break;
      }
      const loader = this.loaderAt(index, request);
      await loader.fetch();
      if (!isCurrent()) return false;
      if (loader.error !== undefined) {
        this.failAt(index, loader.error);
        return false;
      }
      if (this.restarting && index === 0) this.dropLaterPages();
      const paging = loader.page?.paging;
      if (paging?.shifted && paging.total !== previous?.paging?.total) shifted = true;
    }
    this.torn = false;
    return shifted;
  }

  private failAt(index: number, error: ApiError): void {
    const moved = this.pages.some((page, at) => !sameRows(page, this.loaders[at]?.page));
    this.torn = moved && index < this.pages.length && this.pages.length > 1 && !isGone(error);
    this.restarting = false;
  }

  private dropLaterPages(): void {
    this.truncate(1);
    this.restarting = false;
    this.restarts++;
  }

  /** If the page before a new one still has the same rows, none has crossed between them. */
  private async lookBack(index: number, isCurrent: IsCurrent): Promise<void> {
    const loader = this.loaders[index - 1];
    const { page } = loader;
    loader.read.expire();
    await loader.fetch();
    const unchanged = sameRows(page, loader.page) && loader.page?.next !== undefined;
    if (isCurrent() && !unchanged) await this.fetchAll(isCurrent);
  }

  private loaderAt(index: number, request: ReadRequest): PageLoader {
    const old: PageLoader | undefined = this.loaders[index];
    if (old?.request.key === request.key) return old;
    // A page whose token has changed keeps its rows until the new ones come.
    const loader = new PageLoader(this.cache, request, this.data, {
      previous: () => this.loaders[index - 1]?.page,
      onChange: (replaced) => this.changed(index, replaced),
      onInvalidated: () => this.events.onInvalidated(),
    }, old?.page);
    this.loaders[index] = loader;
    old?.stop();
    loader.start();
    return loader;
  }

  private changed(index: number, replaced: Page | undefined): void {
    const { page } = this.loaders[index];
    const outdatesLater = page !== undefined && index < this.loaders.length - 1 && !sameRows(replaced, page);
    // Another query has fetched this page. Only the later ones follow, so that two cannot keep each other going.
    if (outdatesLater && !this.holding) void this.inRound((isCurrent) => this.fetchFrom(index + 1, isCurrent));
    if (page !== replaced) this.events.onMerge();
    this.commit();
  }

  private truncate(length: number): void {
    this.loaders.splice(length).forEach((loader) => loader.stop());
  }

  private commit(): void {
    if (this.holding || this.closed) return;
    if (!this.torn) {
      const gap = this.loaders.findIndex(({ page }) => page === undefined);
      const whole = gap < 0 ? this.loaders : this.loaders.slice(0, gap);
      this.pages = whole.map(({ page }) => page as Page);
      this.moreError = gap > 0 ? this.loaders[gap].error : undefined;
      // Only now, so that the disk does not get half a round either.
      whole.forEach((loader) => loader.keep());
    }
    this.error = this.loaders.find(({ error }) => error !== undefined)?.error ?? this.pagingError();
    this.events.onChange();
  }

  private pagingError(): ApiError | undefined {
    const last: Page | undefined = this.pages[this.pages.length - 1];
    const problem = last?.paging?.problem;
    // While a page is being added, known rows may only have shifted. Links that go round have given every row.
    if (problem === undefined || this.adding || last?.paging?.looped) return undefined;
    return replyError(last.request, ApiErrorKind.Paging, problem);
  }
}
