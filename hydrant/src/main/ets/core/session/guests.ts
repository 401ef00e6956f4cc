import { ApiErrorKind, type ApiResponse, HttpFailure, type IAuthClient, Verdict } from '../http/index';
import { say } from '../language';
import type { Caller } from './SessionClient';

/**
 * The caller for a guest's account. A write that needs a sign-in is refused, so that its change is taken back. It would
 * otherwise wait for ever, since whoever signs in gets another account.
 */
export function refusingWrites(guest: Caller & IAuthClient): Caller {
  const authClient: IAuthClient = {
    getAuthHeader: () => guest.getAuthHeader(),
    refreshToken: () => Promise.reject(new HttpFailure(ApiErrorKind.Request, say('Sign in first.', '请先登录。'))),
  };
  const renewsAfter = (failed: ApiResponse): boolean => failed.method !== 'GET' && failed.verdict === Verdict.SignIn;
  return { base: guest.base, callOptions: { ...guest.callOptions, authClient, renewsAfter } };
}
