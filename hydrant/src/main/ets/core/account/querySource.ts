import type { Listeners } from '../Listeners';
import type { ObserverNeeds, QueryObserver, QuerySource } from '../query/QueryObserver';
import type { DataMaker } from '../query/QueryTarget';
import { type Account, layersOf } from './Account';
import type { CurrentAccount } from './CurrentAccount';

/** @param makerFor Called once for each account. */
export function querySource(current: CurrentAccount, makerFor: (account: Account) => DataMaker): QuerySource {
  let last: { account: Account; needs: ObserverNeeds } | undefined;
  return {
    changes: current.changes,
    renewals: current.renewals,
    current() {
      const { account } = current;
      if (account !== undefined && account !== last?.account) {
        const { lifecycle, writes, models, cache, retryDelay } = layersOf(account);
        last = { account, needs: { lifecycle, writes, models, cache, retryDelay, makeData: makerFor(account) } };
      }
      return last?.needs;
    },
    async whenReady() {
      await layersOf(await current.whenOpen()).lifecycle.ready;
    },
  };
}

/** The queries that were made on one session. It holds them weakly, since it outlasts every page. */
class Followers {
  private observers: WeakRef<QueryObserver>[] = [];
  private tidyAt = 64;

  constructor(changes: Listeners) {
    changes.add(() => this.observers.forEach((each) => each.deref()?.follow()));
  }

  add(observer: QueryObserver): void {
    if (this.observers.length >= this.tidyAt) {
      this.observers = this.observers.filter((each) => each.deref() !== undefined);
      this.tidyAt = 64 + this.observers.length * 2;
    }
    this.observers.push(new WeakRef(observer));
  }
}

// eslint-disable-next-line engine/weak-map -- The followers refer to their session only through a WeakRef.
const followers = new WeakMap<CurrentAccount, Followers>();

/** A stopped query must drop the last user's data too: a hidden tab is drawn before it is told that it shows. */
export function followAlways(current: CurrentAccount, observer: QueryObserver): void {
  const all = followers.get(current) ?? new Followers(current.changes);
  followers.set(current, all);
  all.add(observer);
}
