import { common } from '@kit.AbilityKit';
import { Account, ApiError, classOf, HttpClient, hydrate, openAccount, parseJson, SecureStore } from 'hydrant';
import { SAMPLE_URL, SampleTransport } from '../sample/SampleTransport';
import { Login, SavedSession, SESSION_FORMAT } from './Login';
import { LoginAuth } from './LoginAuth';

/** Which server the app talks to, and as whom. It starts on the built-in sample, which is all the previewer gets. */
@ObservedV2
export class Session {
  @Trace saved: SavedSession = new SavedSession();
  /** Rises with each change of account. Pages that hold queries are built again when it does. */
  @Trace generation: number = 0;
  /** Why the sign-in could not be read or stored. */
  @Trace storageFailure: string = '';
  @Trace sampleOffline: boolean = false;
  sample: SampleTransport = new SampleTransport();
  account: Account = this.sampleAccount();
  private readonly secrets: SecureStore<SavedSession> = new SecureStore('session', classOf(SavedSession));
  private context: common.Context | undefined = undefined;

  get onSample(): boolean {
    return this.saved.server === '';
  }

  get signedOut(): boolean {
    return !this.onSample && this.saved.login === null;
  }

  get apiUrl(): string {
    return this.onSample ? SAMPLE_URL : `${this.saved.server}/api`;
  }

  /** Opens the account of the last run. */
  async restore(context: common.UIAbilityContext): Promise<void> {
    this.context = context;
    this.sample = new SampleTransport(context.config.language);
    let saved = new SavedSession();
    try {
      const stored = await this.secrets.load() ?? saved;
      if (stored.format > SESSION_FORMAT) {
        throw new Error(`A later release stored it, in format ${stored.format}`);
      }
      saved = stored;
    } catch (error) {
      this.storageFailure = (error as Error).message;
    }
    this.open(saved);
  }

  /** Takes a login that the launcher passed, unless the user has chosen one. */
  async adopt(server: string, loginJson: string): Promise<void> {
    if (!this.saved.chosen) {
      await this.change(server, hydrate(Login, parseJson(loginJson)), false);
    }
  }

  /** `form` is the body of `/auth/login` or of `/auth/register`. Resolves to the failure, if there is one. */
  async signIn(server: string, register: boolean, form: Record<string, string>): Promise<ApiError | undefined> {
    const path = register ? '/auth/register' : '/auth/login';
    const result = await new HttpClient(`${server}/api`).postAs<Login>(path, form, Login);
    if (result.success) {
      await this.change(server, result.getValueOrThrow(), true);
    }
    return result.error;
  }

  /** Unsent edits stay on the device for this user's next sign-in. Stored reads are removed. */
  async signOut(): Promise<void> {
    const body: Record<string, string> = { 'refreshToken': this.saved.login?.refreshToken ?? '' };
    // Not awaited: signing out must work offline too.
    new HttpClient(this.apiUrl).post('/auth/logout', body);
    await this.account.clearStoredReads();
    await this.change(this.saved.server, null, false);
  }

  useSample(): Promise<void> {
    return this.change('', null, false);
  }

  setSampleOffline(offline: boolean): void {
    this.sampleOffline = offline;
    this.sample.offline = offline;
    this.account.invalidate();
    this.account.sync();
  }

  private async change(server: string, login: Login | null, chosen: boolean): Promise<void> {
    const saved = new SavedSession();
    saved.server = server;
    saved.login = login;
    saved.chosen = chosen;
    this.open(saved);
    await this.save();
  }

  private open(saved: SavedSession): void {
    this.account.close();
    this.saved = saved;
    if (saved.login === null) {
      this.account = this.sampleAccount();
    } else {
      const authClient = new LoginAuth(this.apiUrl, saved.login, () => this.save());
      const client = new HttpClient(this.apiUrl, { authClient: authClient });
      const user = saved.login.user.id;
      this.account = this.context ? openAccount(this.context, client, user) : new Account(client, user);
    }
    this.generation++;
  }

  private async save(): Promise<void> {
    try {
      await this.secrets.save(this.saved);
      this.storageFailure = '';
    } catch (error) {
      this.storageFailure = (error as Error).message;
    }
  }

  private sampleAccount(): Account {
    return new Account(new HttpClient(SAMPLE_URL, { transport: this.sample, maxAttempts: 1 }), 'sample');
  }
}

export const session: Session = new Session();
