import { LiveList, LiveQuery } from '../../core/account/LiveQuery';
import { isGone } from '../../core/records/failures';

/** What stands in place of the data, or else below the rows. */
export enum Phase {
  Idle,
  Loading,
  Empty,
  Failed,
  /** The phases from here on have data. */
  HasMore,
  LoadingMore,
  MoreFailed,
  Complete
}

/** What is said above data that may be out of date. */
export enum Notice {
  None,
  Offline,
  Failed
}

export function phaseWithoutData(query: LiveQuery): Phase {
  if (query.status === 'idle') {
    return Phase.Idle;
  }
  if (query.status === 'error') {
    return query.fetching ? Phase.Loading : Phase.Failed;
  }
  return query.status === 'loading' ? Phase.Loading : Phase.Empty;
}

export function phaseOfList(query: LiveList<object>): Phase {
  if (query.loadMoreError !== undefined) {
    return Phase.MoreFailed;
  }
  if (query.data.length === 0) {
    // A page can be empty and not be the last, as when the list's own filter has dropped all its rows.
    return query.hasMore ? Phase.Loading : phaseWithoutData(query);
  }
  if (query.loadingMore) {
    return Phase.LoadingMore;
  }
  return query.hasMore ? Phase.HasMore : Phase.Complete;
}

export function noticeOf(query: LiveQuery, phase: Phase): Notice {
  const saidElsewhere = phase === Phase.Failed || phase === Phase.MoreFailed || phase === Phase.Loading;
  if (query.error === undefined || saidElsewhere) {
    return Notice.None;
  }
  // A record that was deleted has an error too, and shows as empty.
  if (phase === Phase.Empty && isGone(query.error)) {
    return Notice.None;
  }
  return query.offline ? Notice.Offline : Notice.Failed;
}
