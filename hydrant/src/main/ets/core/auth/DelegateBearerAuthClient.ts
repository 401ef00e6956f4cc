import type { IAuthClient } from '../http/IAuthClient';
import { SharedTask } from '../http/SharedTask';
import { type TokenHeader, tokenHeaders } from './tokenHeaders';

/** Bearer tokens from a function of yours, which is asked at first, after a 401, and when an account has closed. */
export class DelegateBearerAuthClient implements IAuthClient {
  /** Replaced when the user changes, so that a token which comes late is not kept for the next. */
  private held = { token: '', resolving: new SharedTask<void>() };
  private readonly resolveToken: () => Promise<string>;
  private readonly options: TokenHeader;

  /**
   * @param resolveToken Gives `''` while nobody is signed in, and requests then go without a token. If it calls the
   * client that it serves, it must pass `authClient: null`.
   */
  constructor(resolveToken: () => Promise<string>, options: TokenHeader = {}) {
    this.resolveToken = resolveToken;
    this.options = options;
  }

  async getAuthHeader(): Promise<Record<string, string>> {
    const { held } = this;
    if (!held.token) await this.refreshToken();
    return tokenHeaders(this.options, held.token);
  }

  refreshToken(): Promise<void> {
    const { held } = this;
    return held.resolving.join(async () => {
      held.token = '';
      held.token = await this.resolveToken();
    });
  }

  /** The next request asks your function again. An account calls this when it closes. */
  forgetToken(): void {
    this.held = { token: '', resolving: new SharedTask<void>() };
  }
}
