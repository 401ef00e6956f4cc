import type { HttpClient } from '../http/index';
import type { ModelStore } from '../model/index';
import type { AccountOptions } from './options';
import { isWithin, plainPath } from './paths';
import { Services } from './Services';

/**
 * One user's data on one server: the models, the stored reads and the outbox. Keep one open for each user; on a
 * device, `openAccount` makes it.
 */
export class Account {
  /** The client's store if it has one, which then belongs to this account alone. */
  readonly store: ModelStore;
  /** A function, which V1 state neither wraps nor copies. */
  private readonly services: () => Services;

  /** @param user A lasting name for the user, such as an id. With the base URL, it selects the stored data. */
  constructor(readonly client: HttpClient, user: string, options: AccountOptions = {}) {
    if (typeof user !== 'string' || user === '') throw new TypeError('An account needs the name or id of its user');
    const services = new Services(client, user, options);
    this.services = () => services;
    this.store = services.records.store;
  }

  /** Makes the queries at `path` and below it fetch again, now or when they next run. Without a path, all queries. */
  invalidate(path?: string): void {
    this.services().cache.invalidate((each) => path === undefined || isWithin(each, plainPath(path)));
  }

  /** Sends the waiting edits now, as after signing in again. Resolves when no more can be sent. */
  async sync(): Promise<void> {
    await this.services().ready;
    await this.services().outbox.sender.wake();
  }

  /** Removes the stored copies of what the server has. Unsent edits stay. On sign-out, call it just before `close`. */
  async clearStoredReads(): Promise<void> {
    const { lanes, shelf, cache, closed } = this.services();
    // Once closed, this account no longer knows which of the records on disk have unsent edits.
    if (!closed) lanes.trim(0);
    await shelf.settle();
    await cache.trim(-1);
  }

  /** Stops all queries and sending at once. Resolves when every edit is stored for this user's next sign-in. */
  close(): Promise<void> {
    return this.services().close();
  }
}

/** For the library's own use. The cast reaches a private field in a way that survives property obfuscation. */
export function servicesOf(account: Account): Services {
  return (account as unknown as { services: () => Services }).services();
}
