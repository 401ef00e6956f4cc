import { deviceInfo } from '@kit.BasicServicesKit';
import type { CancelToken, TransportRequest } from '../core/http/index';
import { parseUrl } from '../core/http/url';

/** From here on the kit opens at most six connections to a host, and further requests wait. */
const API_WITH_SIX_CONNECTIONS = 20;
const FOR_LONG_TRANSFERS = 4;
// By then the kit's keep-alive probe has closed a connection whose other end is gone.
const LONGEST_AFTERLIFE = 300_000;

interface Host {
  files: number;
  streams: number;
  /** Each starts a transfer. */
  waiting: (() => void)[];
}

const hosts = new Map<string, Host>();

/**
 * Keeps downloads and uploads from taking all of a host's connections, so that ordinary calls still get through.
 * Streams of events count too, but never wait. Resolves to a function that is to be called when the kit has ended the
 * request, which for an abandoned one can be much later than the call's end.
 */
export async function takeConnection(request: TransportRequest, abandoned: CancelToken): Promise<() => void> {
  const isLong = request.onQueued !== undefined || request.onData !== undefined;
  if (!isLong || deviceInfo.sdkApiVersion < API_WITH_SIX_CONNECTIONS) return () => undefined;
  const { origin } = parseUrl(request.url);
  const host = hosts.get(origin) ?? { files: 0, streams: 0, waiting: [] };
  hosts.set(origin, host);
  const isFile = request.onQueued !== undefined;
  if (!isFile) host.streams++;
  else if (hasRoom(host)) host.files++;
  else if (!await waitForTurn(host, request, abandoned)) return () => undefined;

  let held = true;
  let timer: number | undefined;
  const release = (): void => {
    if (!held) return;
    held = false;
    clearTimeout(timer);
    if (isFile) host.files--;
    else host.streams--;
    while (host.waiting.length > 0 && hasRoom(host)) host.waiting.shift()?.();
    if (host.files + host.streams === 0) hosts.delete(origin);
  };
  abandoned.onCancel(() => {
    if (held) timer = setTimeout(release, LONGEST_AFTERLIFE);
  });
  return release;
}

function hasRoom({ files, streams }: Host): boolean {
  return files === 0 || files + streams < FOR_LONG_TRANSFERS;
}

/** False if the request was abandoned before its turn came. */
function waitForTurn(host: Host, request: TransportRequest, abandoned: CancelToken): Promise<boolean> {
  return new Promise((resolve) => {
    const start = (): void => {
      host.files++;
      request.onQueued?.(false);
      resolve(true);
    };
    host.waiting.push(start);
    request.onQueued?.(true);
    abandoned.onCancel(() => {
      host.waiting = host.waiting.filter((each) => each !== start);
      resolve(false);
    });
  });
}
