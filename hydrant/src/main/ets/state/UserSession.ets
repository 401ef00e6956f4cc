import { Account, CookieJar, HttpClient, SessionStatus } from '../core/index';
import { LiveSession } from '../core/session/LiveSession';

/** Who is signed in, for V1 pages. Make one for the app, and hold it in `@State` where a page shows it. */
@Observed
export class UserSession<T extends object> extends LiveSession<T> {
  @Track status: SessionStatus = 'loading';
  @Track login: T | undefined = undefined;
  @Track account: Account | undefined = undefined;
  @Track storageError: Error | undefined = undefined;
  @Track cookies: CookieJar | undefined = undefined;
  /** It never changes, but V1 lets a page read only tracked fields while it draws. */
  @Track client: HttpClient = this.sessionClient();
}
