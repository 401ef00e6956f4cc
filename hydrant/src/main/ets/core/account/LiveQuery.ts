import type { ApiError, QueryValue } from '../http/index';
import { type InvalidRow, type ModelClass, ModelStore } from '../model/index';
import { infoOf } from '../model/internal';
import { BytesData } from '../query/BytesData';
import { ListData } from '../query/ListData';
import { ModelData } from '../query/ModelData';
import type { ListOptions, QueryOptions } from '../query/options';
import type { DataNeeds, QueryData } from '../query/QueryData';
import { OwnModels } from '../query/QueryModels';
import { QueryObserver } from '../query/QueryObserver';
import type { QueryState, QueryStatus } from '../query/QueryState';
import { type DataMaker, QueryTarget } from '../query/QueryTarget';
import { type Account, layersOf } from './Account';
import { type AccountSource, currentAccountOf } from './CurrentAccount';
import { followAlways, querySource } from './querySource';

type DataClass = new (needs: DataNeeds, path: string, Model: ModelClass<object>, options: QueryOptions) => QueryData;

type MakerFor = (account: Account) => DataMaker;

function makerOf(Data: DataClass, Model: ModelClass<object>, options: QueryOptions): MakerFor {
  // A faulty class fails here, and not later as a bad reply.
  infoOf(Model);
  return (account) => {
    const { client } = account;
    const { models: shared, writes } = layersOf(account);
    // One store for all its requests, since a ForEach row keeps its old item for as long as its key is the same.
    const models = options.shared === false ? new OwnModels(new ModelStore(client.options.hydrateOptions)) : shared;
    return (path, given) => new Data({ client, writes, models }, path, Model, given);
  };
}

/** What all queries share. The classes in `state/` declare the fields again, with V1's or V2's decorators. */
export abstract class LiveQuery {
  status: QueryStatus = 'loading';
  /** Why the last fetch failed, also when there is data to show. */
  error: ApiError | undefined = undefined;
  /** A fetch that the page asked for is under way. Polls and other fetches in the background do not count. */
  fetching: boolean = false;
  /** The server cannot be reached, so any data is what was stored. */
  offline: boolean = false;
  // Functions, since V1 makes it an error to read any other field without @Track while drawing.
  private readonly observer: () => QueryObserver;
  private readonly shown: () => QueryState;

  protected constructor(source: AccountSource, path: string, options: QueryOptions, makerFor: MakerFor) {
    const current = currentAccountOf(source);
    const observer = new QueryObserver(querySource(current, makerFor), new QueryTarget(path, options));
    if (current.account !== source) followAlways(current, observer);
    const shown = { ...observer.state };
    this.observer = () => observer;
    this.shown = () => shown;
    this.status = this.firstStatus();
  }

  /** Shows what is stored, and fetches. Call it in `aboutToAppear`. */
  start(): void {
    this.connected().start();
  }

  /** Cancels what only this query was waiting for. Call it in `aboutToDisappear`. */
  stop(): void {
    this.observer().stop();
  }

  /** Holds all fetching in the background, as while another page covers this one. Edits still show. */
  pause(): void {
    this.observer().setPaused(true);
  }

  resume(): void {
    this.observer().setPaused(false);
  }

  /** Fetches now, and sends waiting edits. It resolves when the fetch has ended, also if it failed. */
  refetch(): Promise<void> {
    return this.observer().refetch();
  }

  /** When the server gave or confirmed the data, in milliseconds since 1970. 0 if unknown. It redraws nothing. */
  updatedAt(): number {
    return this.observer().updatedAt;
  }

  /** The old data stays until the new path has an answer. */
  setPath(path: string): void {
    this.observer().retarget(path, {});
  }

  /** Replaces the query values. The old data stays until the new ones have an answer. */
  setQuery(query: Record<string, QueryValue>): void {
    this.observer().retarget(undefined, { query });
  }

  /** Changes these query values, and keeps the others. `null` or `undefined` leaves one out. */
  patchQuery(values: Record<string, QueryValue>): void {
    this.observer().patchQuery(values);
  }

  /** While it is not enabled, a query is `idle`: it has no data, and fetches nothing. */
  setEnabled(on: boolean): void {
    this.connected().setEnabled(on);
  }

  /** Replaces the body. The old data stays until the new one has an answer. */
  setBody(body: Object | null): void {
    this.observer().retarget(undefined, { body });
  }

  protected firstStatus(): QueryStatus {
    return this.observer().state.status;
  }

  protected abstract showItems(items: Object[]): void;

  protected showInvalid(_rows: InvalidRow[]): void {}

  protected showPaging(_now: () => QueryState): void {}

  /** Not in the constructor: there, `this` is the raw object, whose changes V1 does not see. */
  private connected(): QueryObserver {
    const observer = this.observer();
    observer.onChange = (): void => this.show(observer.state);
    return observer;
  }

  private show(state: QueryState): void {
    const shown = this.shown();
    // V2 wraps an array when it is read, so assigning the same one again would count as a change.
    if (shown.items !== state.items) this.showItems((shown.items = state.items));
    // A write can run a @Watch that changes the query, so each takes the state as it is by then.
    const now = (): QueryState => this.observer().state;
    if (shown.invalid !== now().invalid) this.showInvalid((shown.invalid = now().invalid));
    this.showPaging(now);
    this.error = now().error;
    this.offline = now().offline;
    this.fetching = now().fetching;
    this.status = now().status;
  }
}

export class LiveModel<T extends object> extends LiveQuery {
  /** `undefined` until it has loaded, and once the record has been deleted. */
  data: T | undefined = undefined;

  constructor(account: AccountSource, path: string, Model: ModelClass<T>, options: QueryOptions = {}) {
    super(account, path, options, makerOf(ModelData, Model, options));
  }

  protected showItems(items: Object[]): void {
    this.data = items[0] as T | undefined;
  }
}

export class LiveBytes extends LiveQuery {
  /** A new array only when the bytes have changed. */
  data: Uint8Array | undefined = undefined;

  constructor(account: AccountSource, path: string, options: QueryOptions = {}) {
    super(account, path, options, (open) => (at, given) => new BytesData(layersOf(open).writes, at, given));
  }

  protected showItems(items: Object[]): void {
    this.data = items[0] as Uint8Array | undefined;
  }
}

export class LiveList<T extends object> extends LiveQuery {
  /** A new array only when its members or their order have changed. */
  data: T[] = [];
  /** The count of all pages, with unsent edits. From a server that gives none, the count so far. */
  total: number = 0;
  hasMore: boolean = false;
  loadingMore: boolean = false;
  /** Why the next page did not come. `loadMore` tries again. */
  loadMoreError: ApiError | undefined = undefined;
  /** With `skipInvalid`, the rows that were set aside. */
  invalid: InvalidRow[] = [];

  constructor(account: AccountSource, path: string, Model: ModelClass<T>, options: ListOptions<T> = {}) {
    super(account, path, options, makerOf(ListData, Model, options));
  }

  /** Adds the next page, if there is one. Calls that overlap share it. */
  loadMore(): Promise<void> {
    return observerOf(this).loadMore();
  }

  /** Goes back to one fresh page, and sends waiting edits. If that page does not come, the rows stay. */
  restart(): Promise<void> {
    return observerOf(this).restart();
  }

  /** Calls `listener` with the data now and whenever it is replaced. Returns a function that ends the calls. */
  onData(listener: (data: T[]) => void): () => void {
    const observer = observerOf(this);
    let last = observer.state.items;
    listener(last as T[]);
    return observer.changes.add(() => {
      if (observer.state.items !== last) listener((last = observer.state.items) as T[]);
    });
  }

  protected showItems(items: Object[]): void {
    this.data = items.slice() as T[];
  }

  protected override showInvalid(rows: InvalidRow[]): void {
    this.invalid = [...rows];
  }

  protected override showPaging(now: () => QueryState): void {
    this.total = now().total;
    this.hasMore = now().hasMore;
    this.loadMoreError = now().loadMoreError;
    this.loadingMore = now().loadingMore;
  }
}

function observerOf(query: LiveQuery): QueryObserver {
  // The cast reaches a private field in a way that survives property obfuscation.
  return (query as unknown as { observer: () => QueryObserver }).observer();
}

/** For the library's own use. Calls `listener` after each change, when all the query's fields have been written. */
export function watchQuery(query: LiveQuery, listener: () => void): () => void {
  return observerOf(query).changes.add(listener);
}

/** For the library's own use. It goes up when `data` starts from the top: for another request or user, or a restart. */
export function editionOf(query: LiveQuery): number {
  return observerOf(query).state.edition;
}
