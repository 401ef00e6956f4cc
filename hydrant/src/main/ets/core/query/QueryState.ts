import type { ApiError } from '../http/index';
import type { InvalidRow } from '../model/index';
import { same } from '../model/internal';

/**
 * `idle` means that the query is not enabled, and `error` that there is nothing to show. A failure with data to show
 * leaves the status at `success`.
 */
export type QueryStatus = 'idle' | 'loading' | 'success' | 'error';

/** What a page can see of a query. */
export interface QueryState {
  items: object[];
  total: number;
  invalid: InvalidRow[];
  status: QueryStatus;
  error: ApiError | undefined;
  fetching: boolean;
  loadingMore: boolean;
  loadMoreError: ApiError | undefined;
  offline: boolean;
  hasMore: boolean;
  /** Goes up when `items` start from the top again: for another request or user, or after a restart. */
  edition: number;
}

export const LOADING: Omit<QueryState, 'edition'> = {
  items: [],
  total: 0,
  invalid: [],
  status: 'loading',
  error: undefined,
  fetching: false,
  loadingMore: false,
  loadMoreError: undefined,
  offline: false,
  hasMore: false,
};

export function sameItems<T>(a: T[], b: T[]): boolean {
  if (a === b || a.length !== b.length) return a === b;
  for (let index = 0; index < a.length; index++) {
    if (a[index] !== b[index]) return false;
  }
  return true;
}

/** `state` itself if nothing differs. Its lists keep their identity while their content does, so nothing is redrawn. */
export function withChanges(state: QueryState, changes: Partial<QueryState>): QueryState {
  let next = state;
  for (const key of Object.keys(changes) as (keyof QueryState)[]) {
    if (changes[key] === state[key]) continue;
    if (key === 'items' && sameItems(changes.items as object[], state.items)) continue;
    if (key === 'invalid' && same(changes.invalid, state.invalid)) continue;
    if (next === state) next = Object.assign({}, state);
    (next as Record<keyof QueryState, unknown>)[key] = changes[key];
  }
  return next;
}
