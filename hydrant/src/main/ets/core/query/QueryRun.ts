import type { Lifecycle } from '../Lifecycle';
import { backoff, isOffline, steady } from '../records/failures';
import type { SharedModels } from '../records/SharedModels';
import type { Writes } from '../records/Writes';
import type { Cache } from './Cache';
import { Feed } from './Feed';
import type { QueryOptions } from './options';
import { Pages } from './Pages';
import type { PageSet } from './PageSet';
import type { QueryState } from './QueryState';
import type { Aim } from './QueryTarget';

export interface RunNeeds {
  readonly lifecycle: Lifecycle;
  readonly writes: Writes;
  readonly models: SharedModels;
  readonly cache: Cache;
  readonly retryDelay: number;
}

/** The query that a run works for. */
export interface RunOwner {
  isPaused(): boolean;
  /** `changes` has something else to say. */
  onChange(): void;
}

/** Watches a collection for as long as `pages` is held, which for a feed outlasts its query's `stop`. */
function watch(models: SharedModels, collection: string, pages: PageSet): () => void {
  const held = new WeakRef(pages);
  const end: () => void = models.watch(collection, sinceOf(held, () => end()));
  return end;
}

function sinceOf(held: WeakRef<PageSet>, onGone: () => void): () => number {
  return () => {
    const pages = held.deref();
    if (pages === undefined) onGone();
    return pages?.since ?? Infinity;
  };
}

/** One request of a query on one account: when it fetches, and what state follows. */
export class QueryRun {
  readonly pages: PageSet;
  /** There is something to show for this request, if only an error. */
  private answered = false;
  private stops: (() => void)[] = [];
  private unwatch: (() => void) | undefined;
  private fetching = false;
  private more: Promise<void> | undefined;
  private queued = false;
  private failures = 0;
  private rounds = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly needs: RunNeeds,
    readonly aim: Aim,
    private readonly options: QueryOptions,
    private readonly owner: RunOwner,
  ) {
    const { cache, models } = needs;
    this.pages = new (aim.data.feed ? Feed : Pages)(cache, aim.data, options.freshFor ?? 0, {
      onMerge: () => {
        // The reply may have held an edited record inside another.
        models.showEdits();
        cache.merges.call();
      },
      onChange: () => owner.onChange(),
      onInvalidated: () => this.queueRefresh(),
    });
  }

  get running(): boolean {
    return this.stops.length > 0;
  }

  /** It names a record that is still to be created, so the server has nothing to say. */
  private get isUnborn(): boolean {
    const { writes } = this.needs;
    return writes.isUnborn(this.aim.data.path) || writes.awaitsId(this.aim.values);
  }

  start(): void {
    const { lifecycle, models, cache } = this.needs;
    const { home, followsValues } = this.aim.data;
    this.stops = [lifecycle.wakings.add(() => this.revalidate(false))];
    if (followsValues) this.stops.push(cache.merges.add(() => this.owner.onChange()));
    if (home !== undefined) this.unwatch ??= watch(models, home, this.pages);
    void this.pages.open();
    if (this.running) this.revalidate(true);
  }

  /** Only the run of a feed can be started again. */
  stop(): void {
    clearTimeout(this.timer);
    this.stops.splice(0).forEach((stop) => stop());
    this.pages.close();
    this.more = undefined;
    this.fetching = false;
    this.failures = 0;
    this.rounds++;
  }

  end(): void {
    this.stop();
    this.unwatch?.();
  }

  refetch(): Promise<void> {
    this.needs.writes.offer();
    return this.fetch(() => this.pages.refetch(), true);
  }

  restart(): Promise<void> {
    this.needs.writes.offer();
    return this.fetch(() => this.pages.restart(), true);
  }

  loadMore(): Promise<void> {
    const { pages } = this;
    if (this.more === undefined && pages.next !== undefined) {
      const more: Promise<void> = pages.loadMore().then(() => {
        if (this.more !== more) return;
        this.more = undefined;
        this.owner.onChange();
        if (pages.error !== undefined) this.schedule();
      });
      this.more = more;
      this.owner.onChange();
    }
    return this.more ?? Promise.resolve();
  }

  /** @param announced Sets `fetching`. Other rounds do not, so that one that brings nothing new redraws nothing. */
  revalidate(announced: boolean): void {
    const resting = !announced && (this.owner.isPaused() || !this.needs.lifecycle.inForeground);
    if (resting || this.pages.isFresh()) this.schedule();
    else void this.fetch(() => this.pages.refresh(), announced);
  }

  /** What differs from `state`, which may be that of an earlier request. */
  changes(state: QueryState): Partial<QueryState> {
    const { pages, fetching } = this;
    const { data } = this.aim;
    const unborn = this.isUnborn;
    const error = unborn ? undefined : steady(state.error, pages.error);
    const { items, total, invalid, local, pending } = data.content(pages, error);
    if (pending || (data.home !== undefined && this.needs.models.isRestoring(data.home))) return { fetching: true };
    const hasPages = pages.pages.length > 0;
    // Unsent edits alone are a part of a list, which is better than a spinner but worse than the old request's data.
    const enough = local && (!data.many || (pages.restored && state.status !== 'success'));
    this.answered ||= hasPages || unborn || error !== undefined || enough;
    const loadingMore = this.more !== undefined;
    const loadMoreError = loadingMore ? undefined : steady(state.loadMoreError, pages.moreError);
    // Until a new request has an answer, the old one's data stays, so that a search does not flicker.
    if (!this.answered) {
      const status = state.status === 'success' ? 'success' : 'loading';
      return { status, error, offline: false, fetching, loadingMore, loadMoreError, hasMore: false };
    }
    const status = hasPages || local || error === undefined ? 'success' : 'error';
    const hasMore = pages.next !== undefined;
    const offline = isOffline(error);
    return { items, total, invalid, status, error, offline, fetching, loadingMore, loadMoreError, hasMore };
  }

  /** Each page of a list is invalidated by itself, and one round fetches them all. */
  private queueRefresh(): void {
    if (this.queued) return;
    this.queued = true;
    void Promise.resolve().then(() => {
      this.queued = false;
      if (this.running) this.revalidate(false);
    });
  }

  private async fetch(work: () => Promise<void>, announced: boolean): Promise<void> {
    if (this.isUnborn) return this.schedule();
    const round = ++this.rounds;
    clearTimeout(this.timer);
    const done = work();
    if (announced) {
      this.fetching = true;
      this.owner.onChange();
    }
    await done;
    if (round !== this.rounds) return;
    const wasAnnounced = this.fetching;
    this.fetching = false;
    this.schedule();
    if (wasAnnounced) this.owner.onChange();
  }

  private schedule(): void {
    clearTimeout(this.timer);
    if (!this.running || this.owner.isPaused() || !this.needs.lifecycle.inForeground) return;
    const { error } = this.pages;
    const retries = error !== undefined && (error.transient || isOffline(error));
    this.failures = retries ? this.failures + 1 : 0;
    const { pollEvery = 0 } = this.options;
    const delay = retries ? backoff(this.needs.retryDelay, this.failures, error) : pollEvery;
    if (delay > 0) this.timer = setTimeout(() => void this.fetch(() => this.pages.refresh(), false), delay);
  }
}
