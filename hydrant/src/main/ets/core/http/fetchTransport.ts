import { say } from '../language';
import { ApiErrorKind } from './ApiErrorKind';
import { concat } from './bytes';
import type { CancelToken } from './CancelToken';
import { messageOf, NETWORK_FAILURES, requestFailed, tooLarge, withArrival } from './faults';
import { followRedirects, isRedirect, STANDARD_CREDENTIALS } from './followRedirects';
import { isConditional } from './headers';
import { HttpFailure } from './HttpFailure';
import type { Transport, TransportRequest, TransportResponse } from './Transport';

// Declared here because the SDK declares none of this. It is touched only where no platform was installed.
interface WebResponse {
  type: string;
  url: string;
  redirected: boolean;
  status: number;
  headers: { get(name: string): string | null; forEach(visit: (value: string, name: string) => void): void };
  body: { getReader(): { read(): Promise<{ value?: Uint8Array }> }; cancel(): Promise<void> } | null;
}
declare const fetch: (url: string, init: object) => Promise<WebResponse>;
declare const AbortController: new () => { signal: object; abort(): void };
declare const location: object | undefined;

const UPLOAD_CHUNK = 64 * 1024;
// Node's causes that come before the first byte is sent. A route can also be lost later: "read EHOSTUNREACH".
const NO_CONNECTION = /ENOTFOUND|EAI_AGAIN|ECONNREFUSED|CONNECT_TIMEOUT|connect E[A-Z]+|CERT|UNABLE_TO_VERIFY/;

/** The transport for Node and browsers. */
export const fetchTransport: Transport = followRedirects({ send: sendByFetch });

async function sendByFetch(given: TransportRequest, abandoned: CancelToken): Promise<TransportResponse> {
  if (typeof fetch !== 'function') {
    throw new HttpFailure(ApiErrorKind.Request, say(
      'There is no transport here. Import HttpClient from \'hydrant\'.', '没有可用的传输层。请从 \'hydrant\' 导入 HttpClient。',
    ));
  }
  const controller = new AbortController();
  abandoned.onCancel(() => controller.abort());
  // Left alone, fetch adds "no-cache" to a conditional request, and Express then never answers 304.
  const conditional = isConditional(given.headers);
  const request = conditional ? { ...given, headers: { 'cache-control': 'max-age=0', ...given.headers } } : given;
  const init = { ...request.options, signal: controller.signal };
  const leavesRedirects = shouldLeaveRedirects(request);
  try {
    const response = await fetchOnce(request, leavesRedirects ? { ...init, redirect: 'manual' } : init);
    if (leavesRedirects && response.type === 'opaqueredirect') {
      const reason = say('The server redirected, and a browser hides where to.', '服务器进行了重定向，但浏览器隐藏了目标地址。');
      throw new HttpFailure(ApiErrorKind.Network, reason, false);
    }
    const redirects = response.redirected ? [{ url: response.url }] : [];
    const head = { status: response.status, headers: readHeaders(response), body: new Uint8Array(0), redirects };
    if (leavesRedirects && isRedirect(head)) {
      await response.body?.cancel();
      return { ...head, leavesRedirects };
    }
    request.onHead?.(head);
    return { ...head, body: await readBody(response, request) };
  } catch (thrown) {
    if (thrown instanceof HttpFailure) throw thrown;
    // Where fetch follows redirects, the connection that failed may not be the one that carried the request.
    const neverSent = leavesRedirects && NO_CONNECTION.test(clueOf(thrown));
    throw withArrival(describe(thrown), !neverSent);
  }
}

/**
 * fetch would carry a header such as X-Api-Key to another origin, hide the cookies of each hop, and in Node fail to
 * send bytes again after a 307. But a browser hides a redirect that it does not follow, so it follows all that it
 * safely can.
 */
function shouldLeaveRedirects({ options, credentialHeaders }: TransportRequest): boolean {
  if (options && 'redirect' in options) return false;
  return !inBrowser() || credentialHeaders.some((name) => !STANDARD_CREDENTIALS.includes(name));
}

function inBrowser(): boolean {
  return typeof location !== 'undefined';
}

function fetchOnce({ url, method, headers, body, onSent }: TransportRequest, init: object): Promise<WebResponse> {
  // A browser streams a request only over HTTP/2, and then without its length.
  if (!body || !onSent || inBrowser() || (init as { redirect?: string }).redirect !== 'manual') {
    return fetch(url, { ...init, method, headers, body });
  }
  const sized = { ...headers, 'content-length': String(body.length) };
  return fetch(url, { ...init, method, headers: sized, body: chunksOf(body, onSent), duplex: 'half' });
}

function chunksOf(body: Uint8Array, onSent: (bytes: number) => void): object {
  let at = 0;
  const next = async (): Promise<{ done: boolean; value: Uint8Array }> => {
    // Being asked for a chunk means that the one before has been taken.
    onSent(at);
    const value = body.slice(at, at + UPLOAD_CHUNK);
    at += value.length;
    return { done: value.length === 0, value };
  };
  return { [Symbol.asyncIterator]: () => ({ next }) };
}

function readHeaders(response: WebResponse): Record<string, string> {
  const headers: Record<string, string> = {};
  response.headers.forEach((value, name) => {
    headers[name] = name === 'set-cookie' && name in headers ? `${headers[name]}\n${value}` : value;
  });
  return headers;
}

/** Counts as it reads, since Content-Length may be absent or the size before decompression. */
async function readBody(response: WebResponse, { maxResponseBytes, onData }: TransportRequest): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const length = onData && !response.headers.get('content-encoding') ? response.headers.get('content-length') : null;
  const reader = response.body?.getReader();
  for (let chunk; (chunk = (await reader?.read())?.value); ) {
    size += chunk.length;
    if (size > maxResponseBytes) throw tooLarge(maxResponseBytes);
    if (onData) onData(chunk, parseInt(length ?? '', 10) || 0);
    else chunks.push(chunk);
  }
  return chunks.length === 1 && chunks[0].buffer.byteLength === size ? chunks[0] : concat(chunks);
}

/** Node gives the cause; a browser says only that the fetch failed. */
function causeOf(thrown: unknown): { code?: string } {
  return ((thrown as { cause?: unknown }).cause ?? thrown) as { code?: string };
}

function clueOf(thrown: unknown): string {
  const cause = causeOf(thrown);
  return `${cause.code} ${messageOf(cause)}`;
}

function describe(thrown: unknown): HttpFailure {
  const cause = causeOf(thrown);
  const clue = clueOf(thrown);
  if (/ENOTFOUND|EAI_AGAIN/.test(clue)) return NETWORK_FAILURES.unknownHost();
  if (/ECONNREFUSED|UNREACH|CONNECT_TIMEOUT|Failed to fetch|NetworkError|Load failed/.test(clue)) return NETWORK_FAILURES.unreachable();
  if (/CERT|UNABLE_TO_VERIFY/.test(clue)) return NETWORK_FAILURES.certificate();
  if (/HPE_|Z_\w+_ERROR|HTTP\/1.1 protocol/.test(clue)) return NETWORK_FAILURES.garbled();
  if (/redirect count/.test(clue)) return NETWORK_FAILURES.redirects();
  if (/ECONNRESET|EPIPE|ETIMEDOUT|UND_ERR_(SOCKET|RES_CONTENT)/.test(clue)) return NETWORK_FAILURES.broken();
  // Node's fetch turns a 407 into a failure with neither a code nor a message.
  if (/proxy authentication/.test(clue) || (cause.code === undefined && messageOf(cause) === '')) return NETWORK_FAILURES.proxy();
  return requestFailed(messageOf(cause) || String(cause.code));
}
