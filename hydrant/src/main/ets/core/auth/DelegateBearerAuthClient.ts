import type { IAuthClient } from './IAuthClient';
import { SharedTask } from './SharedTask';

/** Bearer tokens from a function of yours, which is asked at the first request and again after a 401. */
export class DelegateBearerAuthClient implements IAuthClient {
  private token = '';
  private readonly resolving = new SharedTask<void>();
  private readonly resolveToken: () => Promise<string>;

  /**
   * @param resolveToken Gives `''` while nobody is signed in, and requests then go without a token. If it calls the
   * client that it serves, it must pass `authClient: null`.
   */
  constructor(resolveToken: () => Promise<string>) {
    this.resolveToken = resolveToken;
  }

  async getAuthHeader(): Promise<Record<string, string>> {
    if (!this.token) await this.refreshToken();
    return this.token ? { 'Authorization': `Bearer ${this.token}` } : {};
  }

  refreshToken(): Promise<void> {
    return this.resolving.join(async () => {
      this.token = '';
      this.token = await this.resolveToken();
    });
  }
}
