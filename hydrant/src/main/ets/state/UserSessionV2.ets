import { Account, CookieJar, SessionStatus } from '../core/index';
import { LiveSession } from '../core/session/LiveSession';

/** Who is signed in, for V2 pages. Make one for the app; any page can read it. */
@ObservedV2
export class UserSessionV2<T extends object> extends LiveSession<T> {
  @Trace status: SessionStatus = 'loading';
  @Trace login: T | undefined = undefined;
  @Trace account: Account | undefined = undefined;
  @Trace storageError: Error | undefined = undefined;
  @Trace cookies: CookieJar | undefined = undefined;
}
