import { ApiError } from '../http/index';
import { failureOf } from '../http/ApiResponse';
import { messageOf } from '../http/faults';
import { startTimer } from '../http/timers';
import { backoff } from '../records/failures';
import { warnOnce } from '../warn';
import { type Credentials, type CredentialsNeeds, mayPass } from './Credentials';
import { SessionClient } from './SessionClient';

const FIRST_WAIT = 2000;
// They share the secret's 64 KiB with the current login.
const MOST_KEPT = 5;

/** The logins that have been signed out on this device, until the server has heard of it. */
export class SignOuts<T extends object> {
  waiting: Credentials<T>[] = [];
  private sending: Promise<void> = Promise.resolve();
  private failures = 0;
  private stopTimer: (() => void) | undefined;

  constructor(private readonly needs: CredentialsNeeds<T>) {}

  add(credentials: Credentials<T>): void {
    if (this.needs.options.revoke) this.waiting = [...this.waiting, credentials].slice(-MOST_KEPT);
  }

  /** Some servers give a user the same token at each sign-in. To revoke it now would end the new login. */
  dropSameToken(login: T): void {
    const { token } = this.needs.options;
    if (token) this.waiting = this.waiting.filter((each) => token(each.login as T) !== token(login));
  }

  /** Tries each of them once. Never rejects. */
  send(): Promise<void> {
    return (this.sending = this.sending.then(() => this.sendAll()));
  }

  /** Stops sending. What waits stays in the secret. */
  close(): void {
    this.stopTimer?.();
    this.waiting.splice(0).forEach((credentials) => credentials.end());
  }

  private async sendAll(): Promise<void> {
    this.stopTimer?.();
    for (const credentials of [...this.waiting]) {
      const answered = this.waiting.includes(credentials) && await this.revoke(credentials);
      if (!answered || !this.waiting.includes(credentials)) continue;
      this.waiting = this.waiting.filter((each) => each !== credentials);
      await this.needs.changed();
    }
    this.failures = this.waiting.length === 0 ? 0 : this.failures + 1;
    if (this.failures === 0) return;
    this.stopTimer = startTimer(() => void this.send(), backoff(FIRST_WAIT, this.failures, undefined));
  }

  /** Resolves to whether it is over. A refusal means that the server no longer knows the login. */
  private async revoke(credentials: Credentials<T>): Promise<boolean> {
    const { options } = this.needs;
    const { base, callOptions } = credentials;
    const client = new SessionClient({ base, callOptions: { ...callOptions, maxAttempts: 1 } });
    try {
      const response = await options.revoke?.(credentials.login as T, client);
      // A logout often answers with a redirect to a page, which is a success all the same.
      const failure = response?.error && failureOf(response);
      return !failure || !mayPass(failure);
    } catch (thrown) {
      if (thrown instanceof ApiError) return !mayPass(thrown);
      warnOnce(options, 'revoke', `The session's revoke failed: ${messageOf(thrown)}`);
      return true;
    }
  }
}
