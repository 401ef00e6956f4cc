import { tokenHeaders } from '../auth/tokenHeaders';
import { innerJar } from '../http/cookies/CookieJar';
import {
  ApiError, ApiErrorKind, ApiResponse, type ApiResult, CancelToken, CookieJar, type HttpClient, HttpFailure,
  type IAuthClient, Verdict,
} from '../http/index';
import { failureOf } from '../http/ApiResponse';
import { messageOf } from '../http/faults';
import type { InternalOptions } from '../http/settings';
import { say } from '../language';
import type { ModelClass } from '../model/index';
import { copyOf } from '../model/internal';
import { warnOnce } from '../warn';
import { userOf, withRenewal } from './logins';
import type { UserSessionOptions } from './options';
import { SessionClient } from './SessionClient';

/** What all the credentials of one session share. */
export interface CredentialsNeeds<T extends object> {
  readonly Login: ModelClass<T>;
  readonly options: UserSessionOptions<T>;
  /** The app's client for the server of a login. */
  clientFor(login: T | undefined): HttpClient;
  /** A login or its cookies have changed. Resolves when that is stored. */
  changed(): Promise<void>;
  /** A call has failed, or was held back, because this login has expired. */
  expired(credentials: Credentials<T>): void;
}

/** Whether the server could not judge the request now, so that it is worth sending again later. */
export function mayPass(error: ApiError): boolean {
  return error.transient || error.verdict === Verdict.NotFromApi || error.status >= 500;
}

/**
 * One sign-in's token and cookies, or a guest's cookies. A call keeps those that it began with, so neither its repeats
 * nor its reply can reach another user's.
 */
export class Credentials<T extends object> implements IAuthClient {
  base: HttpClient;
  readonly jar: CookieJar | undefined;
  expired = false;
  /** Calls wait for this while the session is loading. */
  loading: Promise<void> | undefined;
  private readonly ended = new CancelToken();

  /** @param cookies The text of a jar. */
  constructor(private readonly needs: CredentialsNeeds<T>, public login: T | undefined, cookies?: string) {
    const { options } = needs;
    this.base = needs.clientFor(login);
    if (options.cookies ?? options.token === undefined) {
      this.jar = new CookieJar(cookies, () => void (this.login && !this.ended.cancelled && needs.changed()));
    }
  }

  /** What a call with these credentials lays over the options of the app's client. */
  get callOptions(): InternalOptions {
    const renewsAfter = (failed: ApiResponse): boolean => this.login !== undefined && this.areRefusedBy(failed);
    return { authClient: this, cookies: this.jar, cancelToken: this.ended, renewsAfter };
  }

  /** Takes over a stored sign-in, for the calls that were made while it was being read. */
  become(stored: Credentials<T>): Credentials<T> {
    this.base = stored.base;
    this.login = stored.login;
    if (this.jar && stored.jar) innerJar(this.jar).cookies = innerJar(stored.jar).cookies;
    return this;
  }

  /** Cancels the calls that are under way, and refuses new ones. */
  end(): void {
    this.ended.cancel();
  }

  async getAuthHeader(): Promise<Record<string, string>> {
    if (this.loading) await this.loading;
    this.ensureNotEnded();
    // Without its credentials, a write might be taken as a guest's, and a read would bring a guest's view.
    if (this.expired) throw this.expire();
    const { options } = this.needs;
    return { ...this.ownHeaders(), ...tokenHeaders(options, (this.login && options.token?.(this.login)) ?? '') };
  }

  async refreshToken(): Promise<void> {
    this.ensureNotEnded();
    const renewed = this.expired ? undefined : await this.renew(this.login as T);
    this.ensureNotEnded();
    if (renewed === undefined) throw this.expire();
    this.login = renewed;
    // Many servers end the old refresh token when the new pair is first used, so the pair is stored before that.
    await this.needs.changed();
  }

  private ownHeaders(): Record<string, string> {
    return this.needs.options.headers?.(this.login, this.jar ?? new CookieJar()) ?? {};
  }

  /** Many servers refuse any request that carries an expired token, also the one for a new token. */
  private clientWithoutToken(): HttpClient {
    const authClient = { getAuthHeader: async () => this.ownHeaders(), refreshToken: async () => undefined };
    const callOptions = { authClient, cookies: this.jar, renewsAfter: () => false };
    return new SessionClient({ base: this.base, callOptions });
  }

  private areRefusedBy(failed: ApiResponse): boolean {
    // A Wi-Fi network's page may be a 401 too. That is worth a refresh, but does not end a login.
    const worthRefresh = failed.status === 401 && this.needs.options.refresh !== undefined;
    return worthRefresh || this.saysExpired(failed);
  }

  private saysExpired(failed: ApiResponse): boolean {
    return failed.verdict === Verdict.SignIn || this.needs.options.isExpired?.(failed) === true;
  }

  /** `undefined` if the login cannot be renewed. Throws if that is not known yet. */
  private async renew(login: T): Promise<T | undefined> {
    const { options } = this.needs;
    if (options.refresh === undefined) return undefined;
    try {
      const renewed = this.loginAfter(login, await options.refresh(copyOf(login), this.clientWithoutToken()));
      return renewed && userOf(renewed, options) === userOf(login, options) ? renewed : undefined;
    } catch (thrown) {
      if (thrown instanceof ApiError && mayPass(thrown)) throw new HttpFailure(ApiErrorKind.Auth, thrown.reason, true);
      const isRefusal = thrown instanceof ApiError && thrown.verdict !== Verdict.Accepted;
      if (!isRefusal) warnOnce(options, 'refresh', `The session's refresh failed: ${messageOf(thrown)}`);
      return undefined;
    }
  }

  private loginAfter(login: T, answer: T | ApiResponse): T | undefined {
    if (!(answer instanceof ApiResponse)) return answer;
    const failure = failureOf(answer) ?? answer.error;
    if (failure && this.saysExpired(answer)) return undefined;
    if (failure) throw failure;
    const { value } = answer as ApiResult<unknown>;
    if (value instanceof this.needs.Login) return withRenewal(login, value);
    if (this.jar === undefined) throw new TypeError('Its result holds no login. Pass the login\'s class to postAs');
    return login;
  }

  private expire(): HttpFailure {
    this.expired = true;
    this.needs.expired(this);
    return new HttpFailure(ApiErrorKind.Auth, say('Your sign-in has expired. Sign in again.', '登录已过期，请重新登录。'), false);
  }

  private ensureNotEnded(): void {
    if (!this.ended.cancelled) return;
    throw new HttpFailure(ApiErrorKind.Cancelled, say('The user has signed out.', '用户已退出登录。'), false);
  }
}
