import { AccountOptions, classOf, HttpClient, UserSessionV2 } from 'hydrant';
import { COLLECTIONS } from '../edits/collections';
import { sample } from '../sample/sample';
import { Login } from './Login';

function clientFor(login: Login | undefined): HttpClient {
  return login ? new HttpClient(`${login.server}/api`) : sample.client();
}

function accountFor(login: Login | undefined): AccountOptions {
  // The server and the sample both honour Idempotency-Key.
  return { idempotent: true, collections: COLLECTIONS, storage: login ? undefined : sample.storage };
}

function refreshBody(login: Login): Record<string, string> {
  return { 'refreshToken': login.refreshToken };
}

/** Which server the app talks to, and as whom. A guest is on the built-in sample. */
export const session: UserSessionV2<Login> = new UserSessionV2(clientFor, classOf(Login), {
  userId: (login: Login) => login.user.id,
  token: (login: Login) => login.accessToken,
  refresh: (login: Login, client: HttpClient) => client.postAs<Login>('/auth/refresh', refreshBody(login), Login),
  revoke: (login: Login, client: HttpClient) => client.post('/auth/logout', refreshBody(login)),
  account: accountFor,
  guestId: 'sample'
});
