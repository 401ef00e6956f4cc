import { device } from '../../ui/screen';
import { strictKit, UnsupportedError } from '../strict';
import { kitError } from './errors';
import { type KitOptions, parseOptions } from './parseOptions';
import { type KitResponse, toHeader, toResponse } from './toResponse';
import { type Observer, type Received, transfer } from './transfer';

type Callback<T> = (error: unknown, result?: T) => void;
type Send<T> = (url: string, options?: KitOptions | Callback<T>, callback?: Callback<T>) => Promise<T> | undefined;
type Listener = (value: never) => void;

export interface HttpRequest {
  request: Send<KitResponse>;
  /** Resolves to the status alone. */
  requestInStream: Send<number>;
  on(event: string, listener: Listener): void;
  once(event: string, listener: Listener): void;
  off(event: string, listener?: Listener): void;
  destroy(): void;
}

const EVENTS = ['headersReceive', 'dataReceive', 'dataEnd', 'dataReceiveProgress', 'dataSendProgress'];

let undestroyed = 0;

/** How many objects from `createHttp` were never destroyed. On a device each is a leak. */
export function undestroyedRequests(): number {
  return undestroyed;
}

export function createHttp(): HttpRequest {
  let destroyed = false;
  undestroyed++;
  let listeners: { event: string; listener: Listener; once: boolean }[] = [];

  function listen(event: string, listener: Listener, once: boolean): void {
    if (!EVENTS.includes(event) || (once && event !== 'headersReceive')) {
      throw new UnsupportedError(`HttpRequest.${once ? 'once' : 'on'}('${event}')`);
    }
    listeners.push({ event, listener, once });
  }

  function emit(event: string, value: () => unknown): void {
    const called = listeners.filter((each) => each.event === event);
    listeners = listeners.filter((each) => !(each.once && called.includes(each)));
    for (const { listener } of called) listener(value() as never);
  }

  /** Headers take another queue than a stream's data and its status. The host lets them lose that race. */
  function reportHeaders(header: KitResponse['header'], late: boolean): void {
    const report = (): void => emit('headersReceive', () => ({ ...header }));
    if (late) setTimeout(report);
    else report();
  }

  function stream(piece: Uint8Array, receiveSize: number, totalSize: number): void {
    emit('dataReceive', () => new Uint8Array(piece).buffer);
    if (totalSize > 0) emit('dataReceiveProgress', () => ({ receiveSize: Math.min(receiveSize, totalSize), totalSize }));
  }

  async function send(url: string, options: KitOptions, inPieces?: Observer['stream']): Promise<Received> {
    if (typeof url !== 'string') throw kitError('parameter');
    if (device.permissions && !device.permissions.includes('ohos.permission.INTERNET')) throw kitError('permission');
    const plan = parseOptions(url, options);
    if (destroyed) throw kitError('unknown');
    return transfer(plan, {
      isDestroyed: () => destroyed,
      sent: (sendSize, totalSize) => emit('dataSendProgress', () => ({ sendSize, totalSize })),
      headers: (soFar) => reportHeaders(toHeader(soFar), inPieces !== undefined),
      stream: inPieces,
    });
  }

  return strictKit<HttpRequest>('HttpRequest', {
    request: withCallback(async (url, options) => toResponse(await send(url, options), options.expectDataType)),
    requestInStream: withCallback(async (url, options) => {
      const { status } = await send(url, options, stream);
      emit('dataEnd', () => undefined);
      return status;
    }),
    on: (event, listener) => listen(event, listener, false),
    once: (event, listener) => listen(event, listener, true),
    off(event, listener) {
      listeners = listeners.filter((each) => each.event !== event || (listener && each.listener !== listener));
    },
    destroy() {
      if (!destroyed) undestroyed--;
      destroyed = true;
    },
  });
}

function withCallback<T>(send: (url: string, options: KitOptions) => Promise<T>): Send<T> {
  return (url, options, callback) => {
    const done = typeof options === 'function' ? options : callback;
    const result = send(url, typeof options === 'object' ? options : {});
    if (!done) return result;
    result.then((value) => done(undefined, value), done);
    return undefined;
  };
}
