import { Account } from '../account/Account';
import { CurrentAccount } from '../account/CurrentAccount';
import { messageOf } from '../http/faults';
import { ApiResponse, type ApiResult, type HttpClient } from '../http/index';
import { startTimer } from '../http/timers';
import { say } from '../language';
import { Listeners } from '../Listeners';
import type { ModelClass } from '../model/index';
import { ownerOf } from '../storage/AccountFiles';
import { warnOnce } from '../warn';
import { Credentials, type CredentialsNeeds } from './Credentials';
import { refusingWrites } from './guests';
import { userOf } from './logins';
import type { SessionStatus, SessionStorage, UserSessionOptions } from './options';
import { SecretWriter } from './SecretWriter';
import { SessionClient } from './SessionClient';
import { SignOuts } from './SignOuts';
import { readSession, type StoredLogin, writeSession } from './storedSession';

/** No header, path or form field that an id came by can hold a NUL. */
const GUEST = '\0guest';
const LONGEST_WAIT_FOR_SIGN_OUTS = 2000;

/** Makes the calls of a sign-in, and gives the login or the result that holds it. */
export type SignInCall<T> = (client: HttpClient) => Promise<T | ApiResult<T>>;

/** Who is signed in, and the account that is open for them. `LiveSession` shows it to pages. */
export class Session<T extends object> implements CredentialsNeeds<T> {
  readonly changes = new Listeners();
  readonly current = new CurrentAccount(undefined);
  /** For the app's own calls. While the login has expired they go as a guest's, as a sign-in page needs. */
  readonly client: SessionClient;
  storageError: Error | undefined;
  /** Set from the first call of `open` until `close`. */
  opening: Promise<void> | undefined;
  private user: Credentials<T> | undefined;
  private guest: Credentials<T>;
  /** Each sign-in of the open account's user. The calls of an earlier one may still be under way. */
  private accountUsers: Credentials<T>[] = [];
  private readonly signOuts: SignOuts<T> = new SignOuts(this);
  private storage: SessionStorage = {};
  private secret: SecretWriter | undefined;
  private isOpen = false;
  private loaded: Promise<void>;
  private resolveLoaded: () => void = () => undefined;
  /** Counts sign-ins and sign-outs, so that a slow one cannot undo a later one. */
  private turn = 0;
  private toldOf: Credentials<T> | undefined;
  private stopSignals: (() => void) | undefined;

  constructor(
    readonly clientFor: (login: T | undefined) => HttpClient,
    readonly Login: ModelClass<T>,
    readonly options: UserSessionOptions<T>,
  ) {
    this.loaded = this.nextLoad();
    this.guest = new Credentials(this, undefined);
    this.guest.loading = this.loaded;
    this.client = new SessionClient(this.guest);
  }

  get status(): SessionStatus {
    if (this.current.account === undefined) return 'loading';
    if (this.user === undefined) return 'guest';
    return this.user.expired ? 'expired' : 'signedIn';
  }

  get login(): T | undefined {
    return this.user?.login;
  }

  open(storage: SessionStorage): Promise<void> {
    return (this.opening ??= this.load(storage));
  }

  async signIn(source: T | SignInCall<T>): Promise<T> {
    const turn = ++this.turn;
    if (!this.isOpen) await this.loaded;
    const isCall = typeof source === 'function';
    // A copy of the guest's cookies, which a captcha may need. What the login adds is not for the guest's calls.
    const visitor = new Credentials(this, undefined, this.guest.jar?.serialize());
    const login = isCall ? await this.logIn(source, visitor) : source;
    const id = userOf(login, this.options);
    if (turn !== this.turn) {
      throw new Error(say('A later sign-in or sign-out has taken its place', '之后的登录或退出已取代了这次登录'));
    }

    const last = this.user;
    const user = new Credentials(this, login, visitor.jar?.serialize());
    const isSameId = last !== undefined && userOf(last.login as T, this.options) === id;
    const isSameAccount = isSameId && last.base.baseUrl === user.base.baseUrl;
    if (last !== undefined && !isSameId) this.signOutOnServer(last);
    this.signOuts.dropSameToken(login);
    if (isSameAccount && !isCall && !last.expired) {
      // The app only has news of its user, such as a name. The cookies and the calls under way are still good.
      last.login = login;
      await this.changed();
    } else if (isSameAccount) {
      await this.continueAs(user);
    } else {
      await this.changeTo(user, !isSameId);
    }
    return login;
  }

  async signOut(): Promise<void> {
    this.turn++;
    if (!this.isOpen) await this.loaded;
    if (this.user !== undefined) this.signOutOnServer(this.user);
    await this.changeTo(undefined, true);
  }

  async close(): Promise<void> {
    this.turn++;
    await this.opening;
    if (!this.isOpen) return;
    this.isOpen = false;
    this.loaded = this.nextLoad();
    this.stopSignals?.();
    this.signOuts.close();
    this.user?.end();
    const stored = this.secret?.settle();
    this.opening = this.secret = this.stopSignals = undefined;
    await Promise.all([stored, this.current.account?.close()]);
  }

  async changed(): Promise<void> {
    const stored = (each: Credentials<T>): StoredLogin<T> =>
      ({ login: each.login as T, cookies: each.jar?.serialize(), expired: each.expired });
    this.changes.call();
    try {
      const signedOut = this.signOuts.waiting.map(stored);
      await this.secret?.save(writeSession({ current: this.user && stored(this.user), signedOut }));
      this.storageError = undefined;
    } catch (thrown) {
      this.noteStorageError(thrown);
    }
    this.changes.call();
  }

  expired(credentials: Credentials<T>): void {
    if (credentials !== this.user || credentials === this.toldOf) return;
    this.toldOf = credentials;
    this.client.callAs(this.guest);
    void this.changed();
    try {
      this.options.onExpired?.();
    } catch (thrown) {
      warnOnce(this, 'onExpired', `The session's onExpired failed: ${messageOf(thrown)}`);
    }
  }

  private nextLoad(): Promise<void> {
    return new Promise((resolve) => (this.resolveLoaded = resolve));
  }

  private async load(storage: SessionStorage): Promise<void> {
    this.storage = storage;
    this.user = undefined;
    try {
      const secret = storage.secret?.(this.options.name ?? 'hydrant.session');
      this.secret = secret && new SecretWriter(secret);
      const text = await secret?.load();
      if (text !== undefined) this.resume(text);
    } catch (thrown) {
      // The secret stays as it is until someone signs in, so a store that is only locked loses nothing.
      this.noteStorageError(thrown);
    }
    this.openAccount();
    this.isOpen = true;
    this.resolveLoaded();
    this.changes.call();
    const send = (): void => void this.signOuts.send();
    if (this.options.revoke) this.stopSignals = storage.signals?.listen(send, send);
    send();
  }

  private resume(text: string): void {
    const { current, signedOut } = readSession(text, this.Login);
    signedOut.forEach(({ login, cookies }) => this.signOuts.add(new Credentials(this, login, cookies)));
    if (current === undefined) return;
    userOf(current.login, this.options);
    let user = new Credentials(this, current.login, current.cookies);
    // Calls that were made while loading wait on the guest's credentials, and are the user's if they go to that server.
    if (!current.expired && user.base.baseUrl === this.guest.base.baseUrl) {
      user = this.guest.become(user);
      this.guest = new Credentials(this, undefined);
    }
    user.expired = current.expired;
    this.user = user;
  }

  private async logIn(call: SignInCall<T>, visitor: Credentials<T>): Promise<T> {
    // A logout that arrived after the login might end that too.
    if (this.signOuts.waiting.length > 0) await within(LONGEST_WAIT_FOR_SIGN_OUTS, this.signOuts.send());
    const answer = await call(new SessionClient(visitor));
    return answer instanceof ApiResponse ? (answer as ApiResult<T>).getValueOrThrow() : answer;
  }

  private signOutOnServer(user: Credentials<T>): void {
    if (!user.expired) this.signOuts.add(new Credentials(this, user.login, user.jar?.serialize()));
  }

  /** The same user has signed in again, so the account stays open, and what had failed goes on. */
  private async continueAs(user: Credentials<T>): Promise<void> {
    const account = this.current.account as Account;
    this.user = user;
    this.guest = new Credentials(this, undefined);
    this.client.callAs(user);
    (account.client as SessionClient).callAs(user);
    this.accountUsers.push(user);
    await this.changed();
    if (account !== this.current.account) return;
    this.current.renewals.call();
    void account.sync();
  }

  /** @param forget Whether the last user has left, so that their stored reads are removed. */
  private async changeTo(user: Credentials<T> | undefined, forget: boolean): Promise<void> {
    const last = this.current.account as Account;
    const clears = forget && this.user !== undefined;
    const leaving = this.accountUsers;
    // The guest's data can be open only once.
    if (this.user === undefined && user === undefined) void last.close();
    this.user = user;
    this.guest = new Credentials(this, undefined);
    this.openAccount();
    const cleared = clears ? last.clearStoredReads() : undefined;
    const closed = last.close();
    leaving.forEach((each) => each.end());
    await Promise.all([this.changed(), cleared, closed]);
    void this.signOuts.send();
  }

  private openAccount(): void {
    const { user, guest, options } = this;
    const id = user ? userOf(user.login as T, options) : options.guestId ?? GUEST;
    const given = typeof options.account === 'function' ? options.account(user?.login) : options.account ?? {};
    const client = new SessionClient(user ?? refusingWrites(guest));
    this.accountUsers = user ? [user] : [];
    this.client.callAs(user === undefined || user.expired ? guest : user);
    const account = this.storage.openAccount?.(client, id, given) ?? new Account(client, id, given);
    this.current.replace(account, user && ownerOf(client.baseUrl, id));
  }

  private noteStorageError(thrown: unknown): void {
    this.storageError = thrown instanceof Error ? thrown : new Error(messageOf(thrown));
    warnOnce(this, 'storage', `The sign-in could not be read or stored: ${messageOf(thrown)}`);
  }
}

function within(limit: number, work: Promise<void>): Promise<void> {
  return new Promise((resolve) => {
    const stopTimer = startTimer(resolve, limit);
    void work.then(stopTimer).then(resolve);
  });
}
