import type { Account } from '../account/Account';
import type { AccountHolder, CurrentAccount } from '../account/CurrentAccount';
import type { CookieJar, HttpClient } from '../http/index';
import { startTimer } from '../http/timers';
import type { ModelClass } from '../model/index';
import { infoOf } from '../model/internal';
import { warnOnce } from '../warn';
import type { ClientSource, SessionStatus, SessionStorage, UserSessionOptions } from './options';
import { Session, type SignInCall } from './Session';

const PATIENCE = 3000;

/** What one of these holds would be shared by all users. */
function checked(client: HttpClient): HttpClient {
  const { authClient, cookies, store } = client.options;
  const refuse = (option: string, instead: string): never => {
    throw new TypeError(`The client of a UserSession cannot have ${option}, as each user has their own. ${instead}`);
  };
  if (authClient) refuse('an authClient', 'Give the session a token function, and put an app key in customHeaders');
  if (cookies) refuse('cookies', 'Give the session cookies: true');
  if (store) refuse('a store', 'Each account makes one, with the client\'s hydrateOptions');
  return client;
}

/** Who is signed in. The classes in `state/` declare the fields again, with V1's or V2's decorators. */
export abstract class LiveSession<T extends object> implements AccountHolder {
  status: SessionStatus = 'loading';
  /** The server's answer to signing in. It stays while the login has expired. */
  login: T | undefined = undefined;
  /** The user's or the guest's, and missing only while loading. Give queries the session, so that they follow it. */
  account: Account | undefined = undefined;
  /** Why the sign-in could not be read or stored. It then lasts only for this run. */
  storageError: Error | undefined = undefined;
  /** For your own calls. Each goes as the user who was signed in when it began, and is cancelled if they sign out. */
  client: HttpClient;
  /** The cookies that `client` sends, as for a CSRF header. */
  cookies: CookieJar | undefined = undefined;
  readonly currentAccount: () => CurrentAccount;
  // A function, since V1 makes it an error to read any other field without @Track while drawing.
  private readonly session: () => Session<T>;

  /** @param Login The class of the server's answer to signing in. */
  constructor(client: ClientSource<T>, Login: ModelClass<T>, options: UserSessionOptions<T>) {
    if (typeof options?.userId !== 'function') throw new TypeError('A UserSession needs a userId function');
    if (options.token === undefined && options.cookies === false) {
      throw new TypeError('A UserSession needs a token function, or cookies');
    }
    // A faulty class fails here, and not later as a bad reply.
    infoOf(Login);
    const clientFor = (login: T | undefined): HttpClient =>
      checked(typeof client === 'function' ? client(login) : client);
    const session = new Session(clientFor, Login, options);
    let isWatched = false;
    this.client = session.client;
    this.session = () => session;
    this.currentAccount = () => {
      if (!isWatched && session.opening === undefined) startTimer(() => warnIfNeverOpened(session), PATIENCE);
      isWatched = true;
      return session.current;
    };
  }

  /**
   * Resumes the last run's sign-in; a second call does nothing. On a device, call `openUserSession` instead. Without
   * `storage`, as in the previewer, nothing outlasts the run.
   */
  open(storage: SessionStorage = {}): Promise<void> {
    const session = this.session();
    // Not in the constructor: there, `this` is the raw object, whose changes V1 does not see.
    if (session.changes.size === 0) session.changes.add(() => this.show());
    return session.open(storage);
  }

  /**
   * Takes a function that makes the call, or a login that you already have. Whoever else was signed in is signed out.
   * Rejects with the call's `ApiError`, and then nothing has changed.
   */
  signIn(login: T | SignInCall<T>): Promise<T> {
    return this.session().signIn(login);
  }

  /** Works offline. Stored reads are removed, and unsent edits stay on the device for this user's next sign-in. */
  signOut(): Promise<void> {
    return this.session().signOut();
  }

  /** Closes the account and stops all calls, without signing out. Resolves when every edit is stored. */
  close(): Promise<void> {
    return this.session().close();
  }

  protected sessionClient(): HttpClient {
    return this.session().client;
  }

  /** A write can run a @Watch that signs out, so each reads the session again. */
  private show(): void {
    const session = this.session();
    this.account = session.current.account;
    this.cookies = session.client.options.cookies ?? undefined;
    this.storageError = session.storageError;
    this.login = session.login;
    this.status = session.status;
  }
}

function warnIfNeverOpened(session: { opening: unknown; status: SessionStatus }): void {
  if (session.opening !== undefined || session.status !== 'loading') return;
  warnOnce(session, 'open', 'A UserSession is still loading. Call openUserSession(context, session) in your ability\'s ' +
    'onCreate, or session.open() in the previewer.');
}
