import { warnOnce } from '../../warn';
import { messageOf } from '../faults';
import { parseUrl } from '../url';
import { type Cookie, isFor, isSecure, parseCookie, parseCookieDate } from './Cookie';
import { readCookies, writeCookies } from './storedCookies';
import { Turn } from './Turn';

const MOST_FOR_A_DOMAIN = 180;

/** Keeps cookies between calls, by their domain, path, expiry and Secure. Several clients can share one. */
export class CookieJar {
  /** Oldest first. */
  private cookies: Cookie[];
  private readonly onChange: ((stored: string) => void) | undefined;
  private readonly turn = new Turn(() => this.clear());

  /**
   * Throws a RangeError if `stored` is damaged.
   * @param stored What `serialize` gave.
   * @param onChange Gets the text to store, each time it changes.
   */
  constructor(stored?: string | null, onChange?: (stored: string) => void) {
    this.cookies = stored ? readCookies(stored) : [];
    this.onChange = onChange;
  }

  /** The value that a request to `url` would carry, as for a CSRF header. */
  get(url: string, name: string): string | undefined {
    return this.sentTo(url).find((cookie) => cookie.name === name)?.value;
  }

  /** The Cookie header for `url`; empty for none. */
  header(url: string): string {
    return this.sentTo(url).map(({ name, value }) => `${name}=${value}`).join('; ');
  }

  /**
   * Takes Set-Cookie values, one a line, as if `url` had sent them.
   * @param serverDate The reply's Date header. Expires is measured from it, since a phone's clock may be wrong.
   */
  set(url: string, setCookie: string, serverDate: string = ''): void {
    this.turn.filled();
    this.take(url, setCookie, serverDate);
  }

  /** For signing out. Replies to the requests that are under way set no cookies either. */
  clear(): void {
    this.turn.next();
    this.change(() => (this.cookies = []));
  }

  /** Text to store, session cookies included. It is as secret as a password. */
  serialize(): string {
    return writeCookies(this.alive());
  }

  private take(url: string, setCookie: string, serverDate: string = ''): void {
    const source = parseUrl(url);
    const skew = Date.now() - parseCookieDate(serverDate) || 0;
    this.change(() => {
      for (const line of setCookie.split('\n')) {
        const cookie = parseCookie(line, source, skew);
        if (cookie) this.put(cookie, isSecure(source));
      }
    });
  }

  private put(cookie: Cookie, fromSecure: boolean): void {
    const peers = this.alive().filter(({ domain }) => domain === cookie.domain);
    const namesakes = peers.filter(({ name }) => name === cookie.name);
    if (!fromSecure && namesakes.some(({ secure }) => secure)) return;
    const old = namesakes.find(({ path, hostOnly }) => path === cookie.path && hostOnly === cookie.hostOnly);
    if (old) this.cookies[this.cookies.indexOf(old)] = cookie;
    else this.cookies.push(cookie);
    if (!old && peers.length >= MOST_FOR_A_DOMAIN) this.cookies.splice(this.cookies.indexOf(peers[0]), 1);
  }

  private alive(): Cookie[] {
    const now = Date.now();
    return (this.cookies = this.cookies.filter(({ expires }) => expires === undefined || expires > now));
  }

  /** Longer paths first. */
  private sentTo(url: string): Cookie[] {
    const target = parseUrl(url);
    return this.alive().filter((cookie) => isFor(cookie, target)).sort((a, b) => b.path.length - a.path.length);
  }

  private change(work: () => void): void {
    const before = this.onChange && this.serialize();
    work();
    const after = this.onChange && this.serialize();
    if (after === undefined || after === before) return;
    try {
      this.onChange?.(after);
    } catch (thrown) {
      // The cookies still hold for this run, so the call that brought them goes on.
      warnOnce(this, 'onChange', `The cookies could not be stored: ${messageOf(thrown)}`);
    }
  }
}

/** The part of a jar that is for the library's own use. */
export interface InnerJar {
  readonly turn: Turn;
  cookies: Cookie[];
  take(url: string, setCookie: string, serverDate?: string): void;
}

/** The cast reaches private members in a way that survives property obfuscation. */
export function innerJar(jar: CookieJar): InnerJar {
  return jar as unknown as InnerJar;
}
