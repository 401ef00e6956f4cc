import { ApiErrorKind } from './ApiErrorKind';
import type { CancelToken } from './CancelToken';
import { messageOf, NETWORK_FAILURES, sentence, tooLarge } from './faults';
import { isConditional } from './headers';
import { HttpFailure } from './HttpFailure';
import type { Transport, TransportRequest, TransportResponse } from './Transport';
import { formatUrl, parseUrl, resolveReference } from './url';

// Declared here because the SDK declares none of this. It is touched only where no platform was installed.
interface WebResponse {
  type: string;
  status: number;
  headers: { get(name: string): string | null; forEach(visit: (value: string, name: string) => void): void };
  body: { getReader(): { read(): Promise<{ value?: Uint8Array }> }; cancel(): Promise<void> } | null;
}
declare const fetch: (url: string, init: object) => Promise<WebResponse>;
declare const AbortController: new () => { signal: object; abort(): void };

const STRIPPED_BY_FETCH = ['authorization', 'cookie', 'proxy-authorization'];
const REDIRECTS = [301, 302, 303, 307, 308];
const MOST_REDIRECTS = 20;

/** The transport for Node and browsers. */
export const fetchTransport: Transport = {
  async send(request: TransportRequest, abandoned: CancelToken): Promise<TransportResponse> {
    if (typeof fetch !== 'function') {
      throw new HttpFailure(ApiErrorKind.Request, 'There is no transport here. Import HttpClient from \'hydrant\'.');
    }
    const controller = new AbortController();
    abandoned.onCancel(() => controller.abort());
    const { method, body } = request;
    // Left alone, fetch adds "no-cache" to a conditional request, and Express then never answers 304.
    let { headers } = request;
    if (isConditional(headers)) headers = { 'cache-control': 'max-age=0', ...headers };
    const init = { ...request.options, method, headers, body, signal: controller.signal };
    try {
      const guarded = request.credentialHeaders.some((name) => !STRIPPED_BY_FETCH.includes(name));
      const byHand = guarded && !('redirect' in init);
      const response = await (byHand ? follow({ ...request, headers }, init) : fetch(request.url, init));
      return {
        status: response.status,
        headers: readHeaders(response),
        body: await readBody(response, request.maxResponseBytes),
      };
    } catch (thrown) {
      throw thrown instanceof HttpFailure ? thrown : describe(thrown);
    }
  },
};

/** Follows redirects as fetch does, except that fetch would carry a header such as X-Api-Key to another origin. */
async function follow(request: TransportRequest, init: object): Promise<WebResponse> {
  let { method, body } = request;
  let url = parseUrl(request.url);
  const headers = { ...request.headers };
  for (let hops = 0; hops <= MOST_REDIRECTS; hops++) {
    const response = await fetch(formatUrl(url), { ...init, method, headers, body, redirect: 'manual' });
    if (response.type === 'opaqueredirect') {
      throw new HttpFailure(ApiErrorKind.Network, 'The server redirected, and a browser hides where to.', false);
    }
    const { status } = response;
    const location = response.headers.get('location');
    if (!REDIRECTS.includes(status) || location === null) return response;
    await response.body?.cancel();
    const target = resolveReference(url, location);
    if (target.origin !== url.origin) request.credentialHeaders.forEach((name) => delete headers[name]);
    if (status === 303 ? method !== 'HEAD' : status < 303 && method === 'POST') {
      method = 'GET';
      body = undefined;
      delete headers['content-type'];
    }
    url = target;
  }
  throw NETWORK_FAILURES.redirects();
}

function readHeaders(response: WebResponse): Record<string, string> {
  const headers: Record<string, string> = {};
  response.headers.forEach((value, name) => {
    headers[name] = name === 'set-cookie' && name in headers ? `${headers[name]}\n${value}` : value;
  });
  return headers;
}

/** Counts as it reads, since Content-Length may be absent or the size before decompression. */
async function readBody(response: WebResponse, limit: number): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const reader = response.body?.getReader();
  for (let chunk; (chunk = (await reader?.read())?.value); ) {
    size += chunk.length;
    if (size > limit) throw tooLarge(limit);
    chunks.push(chunk);
  }
  if (chunks.length === 1 && chunks[0].buffer.byteLength === size) return chunks[0];
  const body = new Uint8Array(size);
  let offset = 0;
  for (const chunk of chunks) {
    body.set(chunk, offset);
    offset += chunk.length;
  }
  return body;
}

/** Node gives the cause; a browser says only that the fetch failed. */
function describe(thrown: unknown): HttpFailure {
  const cause = ((thrown as { cause?: unknown }).cause ?? thrown) as { code?: string };
  const clue = `${cause.code} ${messageOf(cause)}`;
  if (/ENOTFOUND|EAI_AGAIN/.test(clue)) return NETWORK_FAILURES.unknownHost();
  if (/ECONNREFUSED|UNREACH|CONNECT_TIMEOUT|Failed to fetch|NetworkError|Load failed/.test(clue)) return NETWORK_FAILURES.unreachable();
  if (/CERT|UNABLE_TO_VERIFY/.test(clue)) return NETWORK_FAILURES.certificate();
  if (/HPE_|Z_\w+_ERROR|HTTP\/1.1 protocol/.test(clue)) return NETWORK_FAILURES.garbled();
  if (/redirect count/.test(clue)) return NETWORK_FAILURES.redirects();
  if (/ECONNRESET|EPIPE|ETIMEDOUT|UND_ERR_(SOCKET|RES_CONTENT)/.test(clue)) return NETWORK_FAILURES.broken();
  return new HttpFailure(ApiErrorKind.Network, sentence(`The request failed: ${messageOf(cause)}`));
}
