import { common } from '@kit.AbilityKit';
import { Account, AccountOptions, classOf, Expose, HttpClient } from '../core/index';
import { LiveSession } from '../core/session/LiveSession';
import { Secret } from '../core/session/options';
import { DeviceSignals } from './DeviceSignals';
import { followAppLanguage } from './followAppLanguage';
import { openAccount } from './openAccount';
import { SecureStore } from './SecureStore';

class SecretText {
  /** Named, so that the key is the same in every obfuscated build. */
  @Expose({ name: 'text' }) text: string = '';
}

class DeviceSecret implements Secret {
  private readonly store: SecureStore<SecretText>;

  constructor(name: string) {
    this.store = new SecureStore<SecretText>(name, classOf(SecretText));
  }

  async load(): Promise<string | undefined> {
    return (await this.store.load())?.text;
  }

  save(text: string): Promise<void> {
    const secret = new SecretText();
    secret.text = text;
    return this.store.save(secret);
  }
}

/**
 * Resumes the sign-in of the last run. The session then keeps its credentials in the secure store, and its accounts in
 * the app's files. Call it in the ability's `onCreate`; pages need not wait for it.
 */
export function openUserSession<T extends object>(context: common.Context, session: LiveSession<T>): Promise<void> {
  followAppLanguage();
  return session.open({
    secret: (name: string): Secret => new DeviceSecret(name),
    openAccount: (client: HttpClient, user: string, options: AccountOptions): Account =>
      openAccount(context, client, user, options),
    signals: new DeviceSignals(context)
  });
}
