import type { ApiError } from '../http/index';
import type { Shown } from './QueryData';

export interface PageSetEvents {
  /** A reply has been merged into the models. */
  onMerge(): void;
  onChange(): void;
  onInvalidated(): void;
}

/** The pages that a query has loaded. No method rejects. */
export interface PageSet extends Shown {
  /** Why the last fetch failed. */
  readonly error: ApiError | undefined;
  /** Why the page after the shown ones did not come. */
  readonly moreError: ApiError | undefined;
  /** The disk has been asked. */
  readonly restored: boolean;
  /** How often the shown pages have given way to a new first page. */
  readonly restarts: number;
  /** Shows what is in memory before it returns, and what is on disk before it resolves. */
  open(): Promise<void>;
  /** Whether `refresh` can wait. */
  isFresh(): boolean;
  /** Brings the pages up to date, unasked. */
  refresh(): Promise<void>;
  /** The same when the page asks for it, and so never by a request that is already under way. */
  refetch(): Promise<void>;
  /** Goes back to one fresh page, if that comes. */
  restart(): Promise<void>;
  loadMore(): Promise<void>;
  close(): void;
}
