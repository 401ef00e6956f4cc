import type { Lifecycle } from '../Lifecycle';
import { Listeners } from '../Listeners';
import { backoff, isOffline, steady } from '../records/failures';
import type { SharedModels } from '../records/SharedModels';
import type { Writes } from '../records/Writes';
import type { Cache } from './Cache';
import type { QueryOptions } from './options';
import { Pages } from './Pages';
import type { QueryData } from './QueryData';
import { LOADING, type QueryState, withChanges } from './QueryState';
import type { QueryTarget } from './QueryTarget';

export interface ObserverNeeds {
  readonly lifecycle: Lifecycle;
  readonly writes: Writes;
  readonly models: SharedModels;
  readonly cache: Cache;
  readonly retryDelay: number;
}

/** Runs one query: when it fetches, and what state follows. */
export class QueryObserver {
  /** Replaced on each change. */
  state: QueryState = LOADING;
  readonly changes = new Listeners();
  private pages: Pages | undefined;
  private stops: (() => void)[] = [];
  private unwatch: (() => void) | undefined;
  private paused = false;
  private fetching = false;
  private answered = false;
  private more: Promise<void> | undefined;
  private queued = false;
  private failures = 0;
  private rounds = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly needs: ObserverNeeds, private readonly target: QueryTarget) {}

  private get running(): boolean {
    return this.stops.length > 0;
  }

  start(onChange: () => void): void {
    const { lifecycle, models, cache } = this.needs;
    if (this.running || lifecycle.closed) return;
    this.paused = false;
    this.stops = [
      this.changes.add(onChange),
      models.changes.add(() => this.follow()),
      cache.merges.add(() => this.pages?.data.filters && this.publish()),
      lifecycle.wakings.add(() => this.revalidate(false)),
      lifecycle.closings.add(() => this.stop()),
    ];
    this.follow();
  }

  stop(): void {
    this.drop();
    this.set({ fetching: false, loadingMore: false });
    this.stops.splice(0).forEach((stop) => stop());
  }

  setPaused(paused: boolean): void {
    if (this.paused === paused) return;
    this.paused = paused;
    this.revalidate(false);
  }

  retarget(path: string | undefined, changes: QueryOptions): void {
    this.target.change(path, changes);
    this.follow();
  }

  async refetch(): Promise<void> {
    if (!this.needs.lifecycle.isReady) await this.needs.lifecycle.ready;
    this.pages?.expire();
    if (this.pages !== undefined) this.needs.writes.offer();
    await this.refresh(true);
  }

  loadMore(): Promise<void> {
    const { pages } = this;
    if (this.more === undefined && pages?.next !== undefined) {
      this.more = pages.loadMore().then(() => {
        if (pages !== this.pages) return;
        this.more = undefined;
        this.publish();
        if (pages.error !== undefined) this.schedule();
      });
      this.publish();
    }
    return this.more ?? Promise.resolve();
  }

  /** Follows the target to its present request, and shows the present edits. */
  private follow(): void {
    if (!this.running || !this.needs.lifecycle.isReady) return;
    const data = this.target.data();
    if (data === this.pages?.data) this.publish();
    else this.open(data);
  }

  private open(data: QueryData): void {
    const { cache, models } = this.needs;
    const old = this.pages;
    const pages = new Pages(cache, data, {
      onMerge: () => {
        // The reply may have held an edited record inside another.
        models.showEdits();
        cache.merges.call();
      },
      onChange: () => this.publish(),
      onInvalidated: () => this.queueRefresh(),
    });
    this.pages = undefined;
    this.drop();
    this.pages = pages;
    if (data.home !== undefined) this.unwatch = models.watch(data.home, () => pages.shown[0]?.stamp ?? 0);
    void pages.open();
    old?.close();
    this.revalidate(true);
    this.publish();
  }

  private drop(): void {
    clearTimeout(this.timer);
    this.pages?.close();
    this.unwatch?.();
    this.unwatch = undefined;
    this.pages = this.more = undefined;
    this.fetching = this.answered = false;
    this.failures = 0;
    this.rounds++;
  }

  /** Each page of a list is invalidated by itself, and one round fetches them all. */
  private queueRefresh(): void {
    if (this.queued) return;
    this.queued = true;
    void Promise.resolve().then(() => {
      this.queued = false;
      this.revalidate(false);
    });
  }

  private revalidate(announced: boolean): void {
    const resting = !announced && (this.paused || !this.needs.lifecycle.inForeground);
    if (resting || this.pages?.isFresh(this.target.options.freshFor ?? 0)) this.schedule();
    else void this.refresh(announced);
  }

  /** @param announced Sets `fetching`. Other rounds do not, so that one that brings nothing new redraws nothing. */
  private async refresh(announced: boolean): Promise<void> {
    const { pages } = this;
    if (pages === undefined || this.target.isUnborn) return this.schedule();
    const round = ++this.rounds;
    clearTimeout(this.timer);
    if (announced) {
      this.fetching = true;
      this.set({ fetching: true });
    }
    await pages.refresh();
    if (round !== this.rounds) return;
    this.fetching = false;
    this.schedule();
    this.set({ fetching: false });
  }

  private schedule(): void {
    clearTimeout(this.timer);
    if (this.pages === undefined || this.paused || !this.needs.lifecycle.inForeground) return;
    const { error } = this.pages;
    const retries = error !== undefined && (error.transient || isOffline(error));
    this.failures = retries ? this.failures + 1 : 0;
    const { pollEvery = 0 } = this.target.options;
    const delay = retries ? backoff(this.needs.retryDelay, this.failures, error) : pollEvery;
    if (delay > 0) this.timer = setTimeout(() => void this.refresh(false), delay);
  }

  private publish(): void {
    const { pages, fetching, state } = this;
    if (pages === undefined) return;
    const { shown, data } = pages;
    const unborn = this.target.isUnborn;
    const error = unborn ? undefined : steady(state.error, pages.error);
    const { items, total, invalid, local, pending } = data.content(shown, error);
    if (pending || (data.home !== undefined && this.needs.models.isRestoring(data.home))) return;
    // Unsent edits alone are a part of a list, which is better than a spinner but worse than the old request's data.
    const enough = local && (!data.many || (pages.restored && state.status !== 'success'));
    this.answered ||= shown.length > 0 || unborn || error !== undefined || enough;
    const loadingMore = this.more !== undefined;
    // Until a new request has an answer, the old one's data stays, so that a search does not flicker.
    if (!this.answered) {
      const status = state.status === 'error' ? 'loading' : state.status;
      return this.set({ status, error, offline: false, fetching, loadingMore, hasMore: false });
    }
    const status = shown.length > 0 || local || error === undefined ? 'success' : 'error';
    const hasMore = pages.next !== undefined;
    this.set({ items, total, invalid, status, error, fetching, loadingMore, offline: isOffline(error), hasMore });
  }

  private set(changes: Partial<QueryState>): void {
    const state = withChanges(this.state, changes);
    if (state === this.state) return;
    this.state = state;
    this.changes.call();
  }
}
