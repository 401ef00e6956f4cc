import { withConnectionLimit } from './connectionLimit';
import { CurlCookies } from './CurlCookies';
import { type EngineRequest, httpEngine } from './engine';
import { kitError, type KitErrorName } from './errors';
import type { Transfer } from './parseOptions';

export interface Received {
  status: number;
  /** Those of each hop, in order. */
  headers: [string, string][][];
  body: Uint8Array<ArrayBuffer>;
}

/** What the request's object knows, and hears on the way. */
export interface Observer {
  isDestroyed(): boolean;
  sent(bytes: number, total: number): void;
  /** After each reply, a redirect's too. */
  headers(soFar: [string, string][][]): void;
  /** If present, it takes the body, and maxLimit does not apply. `total` is 0 when unknown. */
  stream?(piece: Uint8Array, received: number, total: number): void;
}

const MOST_REDIRECTS = 30;
const LONGEST_TIMER = 2 ** 31 - 1;
// curl hands over at most this much at a time, which decides by how much a reply can pass maxLimit.
const CURL_CHUNK = 16 * 1024;

/** Does what curl does for the device: follows redirects, and keeps to the time and size limits. */
export function transfer(plan: Transfer, observer: Observer): Promise<Received> {
  const engine = withConnectionLimit(httpEngine());
  return new Promise((resolve, reject) => {
    const headers: [string, string][][] = [];
    const cookies = new CurlCookies();
    const chunks: Uint8Array[] = [];
    let size = 0;
    let status = 0;
    let total = 0;
    let close: (() => void) | undefined;
    const limit = (milliseconds: number): ReturnType<typeof setTimeout> | undefined =>
      milliseconds > 0 ? setTimeout(fail, Math.min(milliseconds, LONGEST_TIMER), 'timeout') : undefined;
    // Despite its name, readTimeout caps the whole transfer.
    const wholeTimer = limit(plan.readTimeout);
    const connectTimer = limit(plan.connectTimeout);

    function stop(): void {
      clearTimeout(wholeTimer);
      clearTimeout(connectTimer);
      close?.();
    }

    function fail(name: KitErrorName): void {
      stop();
      reject(kitError(name));
    }

    function data(chunk: Uint8Array): void {
      for (let at = 0; at < chunk.length; at += CURL_CHUNK) {
        const piece = chunk.subarray(at, at + CURL_CHUNK);
        // The limit is checked before a piece is added, so the last one can pass it.
        const tooLarge = !observer.stream && (size > plan.maxLimit || piece.length > plan.maxLimit);
        if (observer.isDestroyed() || tooLarge) return fail('write');
        size += piece.length;
        if (observer.stream) observer.stream(piece, size, total);
        else chunks.push(piece);
      }
    }

    function end(): void {
      stop();
      const body = new Uint8Array(observer.stream ? 0 : size);
      chunks.reduce((offset, chunk) => (body.set(chunk, offset), offset + chunk.length), 0);
      resolve({ status, headers, body });
    }

    function hop(request: EngineRequest, redirects: number): void {
      const fault = urlFault(request.url);
      if (fault) return fail(fault);
      const head = (code: number, received: [string, string][]): void => {
        // destroy() aborts nothing by itself; the transfer notices when bytes next arrive.
        if (observer.isDestroyed()) return fail('write');
        status = code;
        headers.push(received);
        observer.headers(headers);
        const valuesOf = (wanted: string): string[] =>
          received.filter(([name]) => name.toLowerCase() === wanted).map(([, value]) => value);
        const [location] = valuesOf('location');
        total = Number(valuesOf('content-length')[0] ?? 0);
        cookies.take(request.url, valuesOf('set-cookie'));
        if (code < 300 || code > 399 || code === 304 || !location) return;
        if (redirects === MOST_REDIRECTS) return fail('redirects');
        if (!URL.canParse(location, request.url)) return fail('url');
        close?.();
        hop(redirected(request, code, new URL(location, request.url)), redirects + 1);
      };
      const sent = (bytes: number): void => observer.sent(bytes, request.body?.length ?? 0);
      const connect = (): void => clearTimeout(connectTimer);
      close = engine(cookies.addTo(request), { connect, sent, head, data, end, fail });
    }

    const url = plan.url.includes('://') ? plan.url : `http://${plan.url}`;
    hop({ method: plan.method, url, headers: plan.headers, body: plan.body }, 0);
  });
}

function urlFault(url: string): KitErrorName | undefined {
  if (/\s/.test(url) || !URL.canParse(url)) return 'url';
  return /^https?:/i.test(url) ? undefined : 'protocol';
}

/** The method stays, even where the body goes. Of the headers, only two are kept from another origin. */
function redirected(request: EngineRequest, status: number, target: URL): EngineRequest {
  const headers = { ...request.headers };
  if (target.origin !== new URL(request.url).origin) {
    delete headers.authorization;
    delete headers.cookie;
  }
  return { method: request.method, url: target.href, headers, body: status <= 303 ? undefined : request.body };
}
