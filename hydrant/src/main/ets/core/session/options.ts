import type { Account } from '../account/Account';
import type { AccountOptions, Signals } from '../account/options';
import type { TokenHeader } from '../auth/index';
import type { ApiResponse, CookieJar, HttpClient } from '../http/index';

/** `loading` lasts until the stored sign-in has been read. */
export type SessionStatus = 'loading' | 'guest' | 'signedIn' | 'expired';

/** A client, or a function that makes one for a login, in an app whose users choose their server. */
export type ClientSource<T> = HttpClient | ((login: T | undefined) => HttpClient);

/** `T` is the server's answer to signing in. `header` and `scheme` say how the token is sent. */
export interface UserSessionOptions<T> extends TokenHeader {
  /** A lasting name for the user, such as an id. It selects the stored data. */
  userId: (login: T) => string | number | bigint;
  /** The token that each request carries. Leave it out if a cookie is all that the server needs. */
  token?: (login: T) => string;
  /** Keeps the server's cookies, for each user apart. Default: true without `token`. */
  cookies?: boolean;
  /** Further headers that depend on who calls, such as a tenant or a CSRF token. `login` is missing for a guest. */
  headers?: (login: T | undefined, cookies: CookieJar) => Record<string, string>;
  /**
   * Gets new credentials after a 401. Return the result of a call, or a whole login. Fields that the result leaves at
   * their defaults keep their values. `client` carries the user's cookies and `headers`, and no token.
   */
  refresh?: (login: T, client: HttpClient) => Promise<T | ApiResponse>;
  /** Ends the login on the server after `signOut`. It is tried until the server answers, also after a restart. */
  revoke?: (login: T, client: HttpClient) => Promise<ApiResponse>;
  /** For a server that says so otherwise than by a 401 or a `signIn` code, as with a 403 or its login page. */
  isExpired?: (failed: ApiResponse) => boolean;
  /** Called once when the login has expired, however many calls fail. */
  onExpired?: () => void;
  /** The options of each account that the session opens. A function is given `undefined` for the guest's. */
  account?: AccountOptions | ((login: T | undefined) => AccountOptions);
  /** The `user` of the guest's account. Default: one that no `userId` can be. */
  guestId?: string;
  /** The name in the secure store, for an app with several sessions. Default `hydrant.session`. */
  name?: string;
}

/** Keeps one text as secret as a password. */
export interface Secret {
  load(): Promise<string | undefined>;
  save(text: string): Promise<void>;
}

/** Where a session keeps things. `openUserSession` gives the device's; the default is memory. */
export interface SessionStorage {
  secret?: (name: string) => Secret;
  openAccount?: (client: HttpClient, user: string, options: AccountOptions) => Account;
  signals?: Signals;
}
