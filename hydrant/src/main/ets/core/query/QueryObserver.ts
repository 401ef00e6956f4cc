import { faultOf } from '../http/faults';
import { ApiError, ApiErrorKind } from '../http/index';
import { maskUrl } from '../http/secrets';
import { say } from '../language';
import { Listeners } from '../Listeners';
import type { QueryOptions } from './options';
import { Pacer } from './Pacer';
import { QueryRun, type RunNeeds } from './QueryRun';
import { LOADING, type QueryState, withChanges } from './QueryState';
import { type Aim, isSameRequest, type QueryTarget, type TargetNeeds } from './QueryTarget';

export type ObserverNeeds = RunNeeds & TargetNeeds;

/** The account of a query, which may be missing or may change. */
export interface QuerySource {
  /** The same object for as long as the account is the same. */
  current(): ObserverNeeds | undefined;
  /** Resolves when there is an account, and it has opened. */
  whenReady(): Promise<void>;
  readonly changes: Listeners;
  /** Called when the user has signed in again. */
  readonly renewals: Listeners;
}

/** Keeps the state of one query, over all its requests and accounts. A `QueryRun` does the work for each. */
export class QueryObserver {
  /** Replaced on each change. */
  state: QueryState;
  /** Apart from `state`, so that a poll that brings nothing new changes nothing. */
  updatedAt = 0;
  /** Called first on each change. */
  onChange: (() => void) | undefined;
  readonly changes = new Listeners();
  private needs: ObserverNeeds | undefined;
  private run: QueryRun | undefined;
  private sourceStops: (() => void)[] = [];
  private accountStops: (() => void)[] = [];
  private enabled: boolean;
  private paused = false;
  /** The page has asked for another request than that of `run`. */
  private moved = false;
  /** `state` is still that of an earlier request. */
  private outdated = true;
  private shownRestarts = 0;
  /** Set while it waits for a pause in the changes of its request. */
  private debouncing: ReturnType<typeof setTimeout> | undefined;
  private readonly pushes = new Pacer(() => {
    this.follow();
    return this.state.items.length;
  });

  /** Throws for bad options, as far as they can be judged without an account. */
  constructor(private readonly source: QuerySource, private readonly target: QueryTarget) {
    this.enabled = target.options.enabled !== false;
    this.state = { ...LOADING, status: this.enabled ? 'loading' : 'idle', edition: 0 };
    this.needs = source.current();
    if (this.needs === undefined) return;
    target.bind(this.needs);
    target.aim();
  }

  private get started(): boolean {
    return this.sourceStops.length > 0;
  }

  start(): void {
    if (this.started && !this.needs?.lifecycle.closed) return;
    const { source } = this;
    this.paused = false;
    if (!this.started) {
      this.sourceStops = [source.changes.add(() => this.follow()), source.renewals.add(() => this.retry())];
    }
    this.follow();
  }

  stop(): void {
    this.sourceStops.splice(0).forEach((stop) => stop());
    this.leaveAccount();
    this.endDebounce();
    if (this.run?.aim.data.feed && !this.moved) this.run.stop();
    else this.endRun();
    this.set({ fetching: false, loadingMore: false });
  }

  setPaused(paused: boolean): void {
    if (this.paused === paused) return;
    this.paused = paused;
    if (this.run?.running) this.run.revalidate(false);
  }

  setEnabled(enabled: boolean): void {
    if (this.enabled === enabled) return;
    this.enabled = enabled;
    this.clear();
    this.followAfterPause();
  }

  retarget(path: string | undefined, changes: QueryOptions): void {
    if (!this.target.change(path, changes)) return;
    this.moved = true;
    // A row that is used again must not show the record that it had before.
    if (!this.started) this.clear();
    this.followAfterPause();
  }

  patchQuery(values: QueryOptions['query']): void {
    this.retarget(undefined, { query: { ...this.target.options.query, ...values } });
  }

  refetch(): Promise<void> {
    return this.withRun((run) => run.refetch());
  }

  restart(): Promise<void> {
    return this.withRun((run) => run.restart());
  }

  loadMore(): Promise<void> {
    return this.run?.running ? this.run.loadMore() : Promise.resolve();
  }

  /** Follows the source to its account and the target to its request, and shows the present edits. */
  follow(): void {
    const needs = this.source.current();
    if (needs !== this.needs) this.changeAccount(needs as ObserverNeeds);
    if (needs === undefined || needs !== this.needs || !this.started || !this.enabled) return;
    if (needs.lifecycle.closed) return this.fail(say('The account is closed.', '账户已关闭。'));
    if (this.accountStops.length === 0) this.joinAccount(needs);
    if (!needs.lifecycle.isReady) return;
    if (this.debouncing === undefined) this.runTarget(needs);
    this.publish();
  }

  private followAfterPause(): void {
    const { debounce = 0 } = this.target.options;
    this.endDebounce();
    if (debounce > 0 && this.started && this.enabled) {
      this.debouncing = setTimeout(() => {
        this.endDebounce();
        this.follow();
      }, debounce);
      this.set({ fetching: true, loadMoreError: undefined });
    }
    this.follow();
  }

  private endDebounce(): void {
    clearTimeout(this.debouncing);
    this.debouncing = undefined;
  }

  /** What the page asks for waits for the account, but for no pause. */
  private async withRun(work: (run: QueryRun) => Promise<void>): Promise<void> {
    if (!this.started) return;
    if (!this.needs?.lifecycle.isReady) await this.source.whenReady();
    if (this.debouncing !== undefined || !this.run?.running) {
      this.endDebounce();
      this.follow();
    }
    if (this.run?.running) await work(this.run);
  }

  private retry(): void {
    if (this.run?.running && this.run.pages.error !== undefined) this.run.revalidate(false);
  }

  private changeAccount(needs: ObserverNeeds): void {
    this.leaveAccount();
    this.needs = needs;
    this.target.bind(needs);
    this.clear();
  }

  private joinAccount({ lifecycle, models }: ObserverNeeds): void {
    this.accountStops = [
      models.changes.add(({ pushed }) => (pushed ? this.pushes.ask() : this.follow())),
      lifecycle.closings.add(() => this.onClosed()),
    ];
    if (!lifecycle.isReady) void lifecycle.ready.then(() => this.follow());
  }

  private leaveAccount(): void {
    this.accountStops.splice(0).forEach((stop) => stop());
    this.pushes.stop();
  }

  private onClosed(): void {
    this.leaveAccount();
    this.endDebounce();
    this.endRun();
    if (this.state.status === 'loading') this.follow();
    else this.set({ fetching: false, loadingMore: false });
  }

  private runTarget(needs: ObserverNeeds): void {
    let aim: Aim;
    try {
      aim = this.target.aim();
    } catch (thrown) {
      // Only a query that was made before its session had a client gets here.
      return this.fail(faultOf(thrown, ApiErrorKind.Request).reason);
    }
    const old = this.run;
    if (old !== undefined && isSameRequest(old.aim.data, aim.data)) {
      this.moved = false;
      if (!old.running) old.start();
      return;
    }
    this.outdated ||= this.moved;
    this.moved = false;
    const run: QueryRun = new QueryRun(needs, aim, this.target.options, {
      isPaused: () => this.paused,
      onChange: () => run === this.run && this.publish(),
    });
    this.run = run;
    this.shownRestarts = 0;
    run.start();
    // Only now, so that a request which both have made goes on.
    old?.end();
  }

  private endRun(): void {
    const { run } = this;
    this.run = undefined;
    run?.end();
  }

  /** Forgets all that it has shown. */
  private clear(): void {
    this.endRun();
    this.outdated = true;
    this.updatedAt = 0;
    this.set({ ...LOADING, status: this.enabled ? 'loading' : 'idle' });
  }

  private fail(reason: string): void {
    const { path, options: { method = 'GET' } } = this.target;
    const url = maskUrl(path);
    const error = new ApiError({ kind: ApiErrorKind.Request, method: method.toUpperCase(), url, reason });
    const status = this.state.status === 'success' ? 'success' : 'error';
    this.set({ status, error, fetching: false, offline: false });
  }

  private publish(): void {
    const { run } = this;
    if (run === undefined || !run.running) return;
    const changes = run.changes(this.state);
    if (this.debouncing !== undefined) Object.assign(changes, { fetching: true, loadMoreError: undefined });
    if (changes.items !== undefined) {
      const { restarts, since } = run.pages;
      if (this.outdated || restarts !== this.shownRestarts) changes.edition = this.state.edition + 1;
      this.outdated = false;
      this.shownRestarts = restarts;
      // A stored reply from the future has the stamp 1.
      this.updatedAt = since > 1 ? since : 0;
    }
    this.set(changes);
  }

  private set(changes: Partial<QueryState>): void {
    const state = withChanges(this.state, changes);
    if (state === this.state) return;
    this.state = state;
    this.onChange?.();
    this.changes.call();
  }
}
