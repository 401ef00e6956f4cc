import { say } from '../language';
import { ApiError } from './ApiError';
import { ApiErrorKind } from './ApiErrorKind';
import { messageOf, sentence } from './faults';
import { HttpFailure } from './HttpFailure';
import type { IAuthClient } from './IAuthClient';
import { SharedTask } from './SharedTask';
import { Verdict } from './Verdict';

/** A session fails a call in these ways, in words that are already fit for the user. */
const OWN_KINDS = [ApiErrorKind.Auth, ApiErrorKind.Cancelled, ApiErrorKind.Request];

/** The headers that one attempt carried. */
export interface Credentials {
  headers: Record<string, string> | undefined;
  /** Refreshes them, unless another request that carried them has done so; then it shares that outcome. */
  renew(): Promise<void>;
}

/** The time between two refreshes. Counting these works where comparing headers would not, as with a nonce. */
interface Period {
  endedBy?: Promise<void>;
}

interface AuthState {
  period: Period;
  refresh: SharedTask<void>;
}

// eslint-disable-next-line engine/weak-map -- only a refresh that is under way refers to the auth client
const states = new WeakMap<IAuthClient, AuthState>();

/** An auth client of the library's own that remembers a user's token. */
export interface RememberingAuthClient extends IAuthClient {
  forgetToken(): void;
}

/** Call it when the user changes. The next request asks for its credentials anew. */
export function forgetCredentials(auth: IAuthClient): void {
  states.delete(auth);
  (auth as Partial<RememberingAuthClient>).forgetToken?.();
}

export async function credentialsFrom(auth: IAuthClient): Promise<Credentials> {
  const state = states.get(auth) ?? { period: {}, refresh: new SharedTask<void>() };
  states.set(auth, state);
  // The old token is known to be bad, so wait for the new one. A refresh that fails is not this call's failure.
  while (state.refresh.running) await state.refresh.running.catch(() => undefined);
  if (states.get(auth) !== state) {
    throw new HttpFailure(ApiErrorKind.Cancelled, say('The user has signed out.', '用户已退出登录。'));
  }
  const { period } = state;
  const renew = (): Promise<void> => {
    period.endedBy ??= state.refresh.join(async () => {
      state.period = {};
      await explained(say('The sign-in could not be renewed: ', '登录状态续期失败：'), () => auth.refreshToken());
    });
    return period.endedBy;
  };
  return { headers: await explained(say('Signing in failed: ', '登录失败：'), () => auth.getAuthHeader()), renew };
}

async function explained<T>(context: string, task: () => Promise<T>): Promise<T> {
  try {
    return await task();
  } catch (thrown) {
    if (thrown instanceof HttpFailure && OWN_KINDS.includes(thrown.kind)) throw thrown;
    const known = thrown instanceof ApiError;
    const reason = sentence(context + (known ? thrown.reason : messageOf(thrown)));
    const mayPass = known && (thrown.transient || thrown.verdict === Verdict.NotFromApi);
    throw new HttpFailure(ApiErrorKind.Auth, reason, mayPass);
  }
}
