import { EditsElsewhere, UserSessionV2 } from 'hydrant';
import { Login } from '../session/Login';
import { session } from '../session/Session';

/** The user's edits that wait for the server under another address, such as `localhost` for `127.0.0.1`. */
@ObservedV2
export class Elsewhere {
  @Trace found: EditsElsewhere[] = [];
  @Trace private session: UserSessionV2<Login> = session;

  get waiting(): number {
    return this.found.reduce((sum: number, edits: EditsElsewhere) => sum + edits.count, 0);
  }

  @Monitor('session.account')
  async look(): Promise<void> {
    const account = this.session.account;
    this.found = [];
    try {
      const found = this.session.login ? await account?.editsElsewhere() : undefined;
      if (found !== undefined && account === this.session.account) {
        this.found = found;
      }
    } catch (error) {
      console.error(`Other addresses were not read: ${(error as Error).message}`);
    }
  }

  /** Sends the edits that were made under `baseUrl` to this server. */
  async adopt(baseUrl: string): Promise<void> {
    await this.session.account?.adoptEdits(baseUrl);
    await this.look();
  }
}

export const elsewhere: Elsewhere = new Elsewhere();
