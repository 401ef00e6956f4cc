import { classOf, SecureStore } from 'hydrant';
import { CHOICE_FORMAT, SavedChoice } from './Login';
import { session } from './Session';

/** The server that the user is on, or has signed out of. It outlasts the session's login. */
@ObservedV2
export class ServerChoice {
  /** Without `/api`. Empty for the built-in sample. */
  @Trace server: string = '';
  /** Why it could not be read or stored. */
  @Trace storageFailure: string = '';
  /** The user signed in under Settings, so a launch parameter does not replace the login. */
  chosen: boolean = false;
  private readonly store: SecureStore<SavedChoice> = new SecureStore('session', classOf(SavedChoice));

  get onSample(): boolean {
    return session.login === undefined && this.server === '';
  }

  /** Call it once the session has loaded. Hands it a login that version 1.0 left. */
  async restore(): Promise<void> {
    try {
      const saved = await this.store.load() ?? new SavedChoice();
      if (saved.format > CHOICE_FORMAT) {
        throw new Error(`A later release stored it, in format ${saved.format}`);
      }
      this.server = saved.server;
      this.chosen = saved.chosen;
      if (saved.login !== null && session.login === undefined) {
        await session.signIn(saved.login.on(saved.server));
      }
      // The old copy goes only when the session has stored its own.
      if (saved.login !== null && session.storageError === undefined) {
        await this.set(saved.server, saved.chosen);
      }
    } catch (error) {
      this.storageFailure = (error as Error).message;
    }
  }

  async set(server: string, chosen: boolean): Promise<void> {
    const saved = new SavedChoice();
    this.server = saved.server = server;
    this.chosen = saved.chosen = chosen;
    try {
      await this.store.save(saved);
      this.storageFailure = '';
    } catch (error) {
      this.storageFailure = (error as Error).message;
    }
  }
}

export const serverChoice: ServerChoice = new ServerChoice();
