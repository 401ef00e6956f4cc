import { Listeners } from '../Listeners';
import type { Account } from './Account';
import { Owners } from './Owners';

/** The account to use now. A session has none until it has loaded, and another one for each user. */
export class CurrentAccount {
  /** Called at once when `account` has been replaced, before the last one is closed. */
  readonly changes = new Listeners();
  /** Called when the user of `account` has signed in again, so that what failed for want of that can go on. */
  readonly renewals = new Listeners();
  readonly owners = new Owners();

  constructor(public account: Account | undefined) {}

  /** @param user Names the account's user and server; left out for a guest. */
  replace(account: Account, user?: string): void {
    this.owners.begin(user, account.store);
    this.account = account;
    this.changes.call();
  }

  /** Resolves to the account as soon as there is one. */
  whenOpen(): Promise<Account> {
    return new Promise((resolve) => {
      if (this.account !== undefined) return resolve(this.account);
      const stop = this.changes.add(() => {
        stop();
        resolve(this.account as Account);
      });
    });
  }
}

/** What a `UserSession` is to the queries and collections that are made on it. */
export interface AccountHolder {
  /** For the library's own use. A function, which V1 state neither wraps nor tracks. */
  readonly currentAccount: () => CurrentAccount;
}

/** An account, or a `UserSession`. */
export type AccountSource = Account | AccountHolder;

/** A plain account is one that is always there, and never changes. */
export function currentAccountOf(source: AccountSource): CurrentAccount {
  if (typeof source !== 'object' || source === null) {
    throw new TypeError(`Expected an Account or a UserSession, not ${source}`);
  }
  const { currentAccount } = source as Partial<AccountHolder>;
  return currentAccount === undefined ? new CurrentAccount(source as Account) : currentAccount();
}
