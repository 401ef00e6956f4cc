import type { Redirect, Transport, TransportResponse } from '../Transport';
import { isAbsolute } from '../url';
import { type CookieJar, innerJar } from './CookieJar';

/** A transport that sends the jar's cookies, and takes those of the reply and of each redirect on the way. */
export function withCookies(transport: Transport, jar: CookieJar): Transport {
  return {
    async send(request, abandoned) {
      const own = request.headers['cookie'];
      const isInTime = innerJar(jar).turn.request();
      let url = request.url;
      let passed = 0;
      const take = (setCookie: string | undefined, date?: string): void => {
        if (isInTime() && setCookie !== undefined && isAbsolute(url)) innerJar(jar).take(url, setCookie, date);
      };
      const pass = (redirects: Redirect[]): void => {
        for (; passed < redirects.length; passed++) {
          take(redirects[passed].setCookie);
          url = redirects[passed].url;
        }
      };
      // A transport that has dropped the header has left the origin that the caller's own cookies were for.
      let atHome = true;
      const cookieFor = (redirects: Redirect[], carried: string | undefined): string => {
        pass(redirects);
        atHome &&= carried !== undefined;
        return join(atHome ? own : undefined, jar.header(url));
      };

      const cookie = join(own, jar.header(url));
      const headers = cookie === '' ? request.headers : { ...request.headers, 'cookie': cookie };
      // A stream may never end, and by its end its cookies may be older than the jar's. So they are taken at its head.
      let taken: string | undefined;
      const takeFrom = ({ headers: received, redirects }: TransportResponse): void => {
        pass(redirects ?? []);
        if (taken === undefined || received['set-cookie'] !== taken) take(received['set-cookie'], received['date']);
        taken = received['set-cookie'];
      };
      const onHead = request.onHead && ((head: TransportResponse): void => {
        takeFrom(head);
        request.onHead?.(head);
      });
      const response = await transport.send({ ...request, headers, cookieFor, onHead }, abandoned);
      takeFrom(response);
      return response;
    },
  };
}

/** The caller's own cookies win. */
function join(own: string | undefined, fromJar: string): string {
  if (!own || !fromJar) return own || fromJar;
  const nameOf = (pair: string): string => pair.split('=', 1)[0].trim();
  const taken = own.split(';').map(nameOf);
  return [own, ...fromJar.split('; ').filter((pair) => !taken.includes(nameOf(pair)))].join('; ');
}
