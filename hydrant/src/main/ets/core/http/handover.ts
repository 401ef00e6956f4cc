// One client may serve one user after another. Accounts say here when they open and close, so that nothing of one
// user's goes on to the next: no remembered token, no cookie, and no repeat of a call.
import { type CookieJar, innerJar } from './cookies/CookieJar';
import { forgetCredentials } from './credentials';
import type { IAuthClient } from './IAuthClient';

interface Client {
  readonly options: { readonly authClient?: IAuthClient | null; readonly cookies?: CookieJar | null };
}

/** For each client, the users of its open accounts. The newest is last. */
// eslint-disable-next-line engine/weak-map -- the values hold only text
const openUsers = new WeakMap<object, string[]>();
/** For each auth client, the user whom it served last. */
const lastUsers = new WeakMap<IAuthClient, string>();

export function beginUse(client: Client, user: string): void {
  const { authClient, cookies } = client.options;
  openUsers.set(client, [...(openUsers.get(client) ?? []), user]);
  if (cookies) innerJar(cookies).turn.begin(user);
  if (!authClient) return;
  if ((lastUsers.get(authClient) ?? user) !== user) forgetCredentials(authClient);
  lastUsers.set(authClient, user);
}

/** @param signedOut The account's stored reads were cleared, which an app does when its user signs out. */
export function endUse(client: Client, user: string, signedOut: boolean): void {
  const { authClient, cookies } = client.options;
  const users = openUsers.get(client) ?? [];
  users.splice(users.indexOf(user), 1);
  if (users.length > 0) return;
  if (cookies) innerJar(cookies).turn.end(user, signedOut);
  if (authClient && lastUsers.get(authClient) === user) forgetCredentials(authClient);
}

/** Call it as a call begins. The function that it returns says whether that call's user has left since. */
export function watchUser(client: object): () => boolean {
  const users = openUsers.get(client) ?? [];
  const user: string | undefined = users[users.length - 1];
  return () => user !== undefined && !openUsers.get(client)?.includes(user);
}
