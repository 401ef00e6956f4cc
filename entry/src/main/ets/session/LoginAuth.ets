import { HttpClient, IAuthClient } from 'hydrant';
import { Login } from './Login';

/** Sends a login's access token, and trades its refresh token for a new pair when the server answers 401. */
export class LoginAuth implements IAuthClient {
  private readonly api: HttpClient;
  private readonly login: Login;
  private readonly onRenewed: () => Promise<void>;

  constructor(apiUrl: string, login: Login, onRenewed: () => Promise<void>) {
    this.api = new HttpClient(apiUrl);
    this.login = login;
    this.onRenewed = onRenewed;
  }

  async getAuthHeader(): Promise<Record<string, string>> {
    const headers: Record<string, string> = { 'Authorization': `Bearer ${this.login.accessToken}` };
    return headers;
  }

  async refreshToken(): Promise<void> {
    const body: Record<string, string> = { 'refreshToken': this.login.refreshToken };
    const renewed = (await this.api.postAs<Login>('/auth/refresh', body, Login)).getValueOrThrow();
    this.login.accessToken = renewed.accessToken;
    this.login.refreshToken = renewed.refreshToken;
    // The old refresh token dies when the new access token is first used, so the new pair is stored before that.
    await this.onRenewed();
  }
}
