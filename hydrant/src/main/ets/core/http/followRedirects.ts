// Follows redirects as fetch does, for a transport that leaves them alone.
import { NETWORK_FAILURES, withArrival } from './faults';
import { HttpFailure } from './HttpFailure';
import type { Redirect, Transport, TransportRequest, TransportResponse } from './Transport';
import { formatUrl, parseUrl, resolveReference } from './url';

/** These never go to another origin, whoever follows the redirect. */
export const STANDARD_CREDENTIALS = ['authorization', 'cookie', 'proxy-authorization'];
const REDIRECTS = [301, 302, 303, 307, 308];
const MOST_REDIRECTS = 20;

export function isRedirect({ status, headers }: TransportResponse): boolean {
  return REDIRECTS.includes(status) && headers['location'] !== undefined;
}

/** A transport that follows the redirects which `transport` leaves to it. */
export function followRedirects(transport: Transport): Transport {
  return {
    async send(first, abandoned) {
      const redirects: Redirect[] = [];
      let request = first;
      let response = await transport.send(request, abandoned);
      while (response.leavesRedirects && isRedirect(response) && !abandoned.cancelled) {
        if (redirects.length === MOST_REDIRECTS) throw NETWORK_FAILURES.redirects();
        request = nextHop(request, response, redirects);
        const { onHead } = first;
        if (onHead) request.onHead = (head): void => onHead({ ...head, redirects });
        try {
          response = await transport.send(request, abandoned);
        } catch (thrown) {
          // Whatever became of this hop, the first one arrived.
          throw thrown instanceof HttpFailure ? withArrival(thrown, true) : thrown;
        }
      }
      return redirects.length === 0 ? response : { ...response, redirects };
    },
  };
}

/** Adds the redirect to `redirects`. */
function nextHop(request: TransportRequest, response: TransportResponse, redirects: Redirect[]): TransportRequest {
  const { status, headers } = response;
  const { method } = request;
  const source = parseUrl(request.url);
  const target = resolveReference(source, headers['location']);
  const next = { ...request, url: formatUrl(target), headers: { ...request.headers } };
  if (target.origin !== source.origin) {
    [...request.credentialHeaders, ...STANDARD_CREDENTIALS].forEach((name) => delete next.headers[name]);
  }
  if (status === 303 ? method !== 'HEAD' : status < 303 && method === 'POST') {
    next.method = 'GET';
    next.body = undefined;
    delete next.headers['content-type'];
  }
  redirects.push({ url: next.url, status, setCookie: headers['set-cookie'], keptRequest: next.method === method });
  const cookie = request.cookieFor?.(redirects, next.headers['cookie']);
  if (cookie) next.headers['cookie'] = cookie;
  else if (cookie === '') delete next.headers['cookie'];
  return next;
}
