import { Listeners } from '../Listeners';
import type { Account } from './Account';

/** The account to use now. A session has none until it has loaded, and another one for each user. */
export class CurrentAccount {
  /** Called at once when `account` has been replaced, before the last one is closed. */
  readonly changes = new Listeners();

  constructor(public account: Account | undefined) {}

  replace(account: Account): void {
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
