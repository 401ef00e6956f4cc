// A stand-in for a part of rcp. The kit's source is not public, so this follows its documentation alone.
import { onlyOptions, strictKit, UnsupportedError } from '../strict';
import { httpEngine } from './engine';
import { kitError, type KitErrorName } from './errors';

type Headers = Record<string, string | string[]>;

interface Configuration {
  transfer?: { autoRedirect?: boolean; timeout?: { connectMs?: number; transferMs?: number } };
  tracing?: {
    httpEventsHandler?: {
      onHeaderReceive?(headers: Headers): void;
      onDataReceive?(data: ArrayBuffer): void;
      onUploadProgress?(totalSize: number, transferredSize: number): void;
    };
  };
}

const FIRST_CODE = 1007900000;
const CANCELLED = 992;
const TOO_MANY_SESSIONS = 994;
const MOST_SESSIONS = 16;
const LARGEST_BODY = 50 * 1024 * 1024;
const DEFAULT_TIMEOUT = 60_000;

let sessions = 0;

export class Request {
  configuration: Configuration | undefined;

  constructor(
    readonly url: string, readonly method = 'GET', readonly headers: Record<string, string> = {},
    readonly content?: ArrayBuffer,
  ) {}
}

/** The words are in `data`. A code is libcurl's, on top of the kit's first. */
function rcpError(code: number, data: string): object {
  return { code: FIRST_CODE + code, data };
}

function curlError(name: KitErrorName): object {
  const { code, message } = kitError(name);
  return rcpError(code % 1000, message);
}

export function createSession(configuration?: object): object {
  onlyOptions('rcp.createSession', configuration, ['connectionConfiguration']);
  if (sessions === MOST_SESSIONS) throw rcpError(TOO_MANY_SESSIONS, 'Sessions number reached limit');
  sessions++;
  const cancels = new Map<Request, () => void>();
  return strictKit('rcp.Session', {
    fetch: (request: Request) => send(request, cancels).finally(() => cancels.delete(request)),
    cancel: (request: Request): void => cancels.get(request)?.(),
    close: (): void => void sessions--,
  });
}

function send(request: Request, cancels: Map<Request, () => void>): Promise<object> {
  return new Promise((resolve, reject) => {
    const { url, method, headers, content, configuration = {} } = request;
    onlyOptions('an rcp.Request', configuration, ['transfer', 'tracing']);
    if (configuration.transfer?.autoRedirect !== false) throw new UnsupportedError('rcp with autoRedirect');
    const events = configuration.tracing?.httpEventsHandler ?? {};
    const { connectMs = DEFAULT_TIMEOUT, transferMs = DEFAULT_TIMEOUT } = configuration.transfer.timeout ?? {};
    const timers = [connectMs, transferMs].map((limit) => setTimeout(() => fail(curlError('timeout')), limit));
    const body = content && new Uint8Array(content.slice(0));
    const chunks: Uint8Array<ArrayBuffer>[] = [];
    let size = 0;
    let head = {};

    const stop = (): void => {
      timers.forEach(clearTimeout);
      close();
    };
    const fail = (error: object): void => {
      stop();
      reject(error);
    };
    const close = httpEngine()({ url, method, headers, body }, {
      connect: () => clearTimeout(timers[0]),
      sent: (bytes) => events.onUploadProgress?.(body?.length ?? 0, bytes),
      head(statusCode, pairs) {
        head = { statusCode, headers: headersOf(pairs) };
        events.onHeaderReceive?.(headersOf(pairs));
      },
      data(chunk) {
        const copy = new Uint8Array(chunk);
        if (events.onDataReceive) return events.onDataReceive(copy.buffer);
        chunks.push(copy);
        size += copy.length;
        if (size > LARGEST_BODY) fail(curlError('write'));
      },
      end() {
        stop();
        const whole = size === 0 ? Promise.resolve(undefined) : new Blob(chunks).arrayBuffer();
        resolve(whole.then((bytes) => strictKit('rcp.Response', { ...head, body: bytes })));
      },
      fail: (name) => fail(curlError(name)),
    });
    cancels.set(request, () => fail(rcpError(CANCELLED, 'Request is canceled')));
  });
}

function headersOf(pairs: [string, string][]): Headers {
  const headers: Headers = {};
  for (const [given, value] of pairs) {
    const name = given.toLowerCase();
    headers[name] = Object.hasOwn(headers, name) ? [headers[name], value].flat() : value;
  }
  return headers;
}
