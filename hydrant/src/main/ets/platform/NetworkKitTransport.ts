import { type BusinessError, deviceInfo } from '@kit.BasicServicesKit';
import { http } from '@kit.NetworkKit';
import { bufferOf } from '../core/http/bytes';
import { cancelled, withArrival } from '../core/http/faults';
import { ApiErrorKind, HttpFailure } from '../core/http/index';
import type { CancelToken, Transport, TransportRequest, TransportResponse } from '../core/http/index';
import { say } from '../core/language';
import { takeConnection } from './Connections';
import { comesBeforeSending, describe, LARGEST_LIMIT } from './kitFailures';
import { KitHeaders } from './KitHeaders';

type KitOptions = http.HttpRequestOptions;
type Received = Pick<TransportResponse, 'status' | 'body'>;

const METHODS: string[] = ['GET', 'HEAD', 'OPTIONS', 'TRACE', 'CONNECT', 'POST', 'PUT', 'DELETE'];
const API_WITH_CUSTOM_METHOD = 23;
const API_WITH_PATCH = 26;
const LATEST_HEADERS = 100;

/** Sends through @kit.NetworkKit. A transport of your own can wrap it. */
export class NetworkKitTransport implements Transport {
  /**
   * Words one of the kit's error codes, which are 2300000 plus libcurl's.
   * @param underWay Whether any of the request had gone out, or any of a reply had come.
   */
  static failureOf(code: number, message: string, request: TransportRequest, underWay: boolean): HttpFailure {
    // The hop that failed may follow a redirect, or be curl's own second try after a kept connection had died.
    return withArrival(describe({ code, message }, request), underWay || !comesBeforeSending(code));
  }

  async send(request: TransportRequest, abandoned: CancelToken): Promise<TransportResponse> {
    const options = toKitOptions(request);
    const release = await takeConnection(request, abandoned);
    try {
      if (abandoned.cancelled) throw cancelled();
      return await exchange(request, options, abandoned);
    } finally {
      release();
    }
  }
}

async function exchange(
  request: TransportRequest, options: KitOptions, abandoned: CancelToken,
): Promise<TransportResponse> {
  // An HttpRequest serves one request, and leaks unless it is destroyed.
  const native = http.createHttp();
  const unsubscribe = abandoned.onCancel((): void => native.destroy());
  const seen = new KitHeaders(request);
  let sent = 0;
  try {
    native.on('dataSendProgress', ({ sendSize }) => {
      sent = Math.max(sent, sendSize);
      request.onSent?.(sendSize);
    });
    const receive = request.onData ? receiveInPieces : receiveWhole;
    const { status, body } = await receive(native, request, options, seen);
    const { headers, redirects } = seen.split();
    return { status, headers, body, redirects };
  } catch (error) {
    await pause(0);
    const { code, message } = error as BusinessError;
    throw NetworkKitTransport.failureOf(code, message, request, sent > 0 || seen.latest !== undefined);
  } finally {
    unsubscribe();
    if (!abandoned.cancelled) {
      native.destroy();
    }
  }
}

// Built key by key: the kit reads an undefined timeout or limit as 0, and the API 12 type lacks customMethod.
function toKitOptions(request: TransportRequest): KitOptions {
  // A cached reply would hide the 304 that a caller with an ETag waits for.
  const options: Record<string, Object> = { 'usingCache': false, 'connectTimeout': request.timeout };
  if (request.options !== undefined) {
    const extra = request.options as Record<string, Object>;
    Object.keys(extra).filter((key: string) => extra[key] !== undefined).forEach((key: string) => {
      options[key] = extra[key];
    });
  }
  options[methodKey(request.method)] = request.method;
  options['readTimeout'] = request.timeout;
  options['maxLimit'] = Math.min(request.maxResponseBytes, LARGEST_LIMIT);
  // As a string, the reply would be read as UTF-8 whatever its charset.
  options['expectDataType'] = http.HttpDataType.ARRAY_BUFFER;

  const header = { ...request.headers };
  options['header'] = header;
  const body = request.body;
  if (body !== undefined) {
    // The kit would send a Uint8Array as JSON.
    options['extraData'] = bufferOf(body);
  } else if (options['multiFormDataList'] === undefined) {
    // The kit would call the missing body JSON, which Fastify refuses. curl leaves out a header that is only a space.
    header['content-type'] ??= ' ';
    // Without a body curl sends no length, which some servers answer with 411.
    if (['POST', 'PUT', 'PATCH'].includes(request.method)) header['content-length'] = '0';
  }
  return options as KitOptions;
}

function methodKey(method: string): string {
  const level = deviceInfo.sdkApiVersion;
  if (METHODS.includes(method) || (method === 'PATCH' && level >= API_WITH_PATCH)) {
    return 'method';
  }
  if (level >= API_WITH_CUSTOM_METHOD) {
    return 'customMethod';
  }
  throw new HttpFailure(ApiErrorKind.Unsupported, say(
    `This device (API ${level}) cannot send ${method}, which needs API ${API_WITH_CUSTOM_METHOD}. ` +
      'Give the client the RcpTransport of hydrant_rcp, or set methodOverride to send it as a POST.',
    `这台设备（API ${level}）不能发送 ${method}，它需要 API ${API_WITH_CUSTOM_METHOD}。` +
      '请给客户端配置 hydrant_rcp 的 RcpTransport，或设置 methodOverride，改用 POST 发送。',
  ));
}

/** Headers come by another queue than the data and the end of a request, and may be behind both. */
function pause(delay: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, delay));
}

// Arrows, since the compiler warns of a function that leaves the kit's errors to its caller.
const receiveWhole = async (
  native: http.HttpRequest, { url }: TransportRequest, options: KitOptions, seen: KitHeaders,
): Promise<Received> => {
  native.on('headersReceive', (headers) => seen.add(headers));
  const { responseCode, header, result } = await native.request(url, options);
  seen.finish(header);
  // On API 12 an empty body has no result at all.
  return { status: responseCode, body: result instanceof ArrayBuffer ? new Uint8Array(result) : new Uint8Array(0) };
};

const receiveInPieces = async (
  native: http.HttpRequest, { url, onData, onHead }: TransportRequest, options: KitOptions, seen: KitHeaders,
): Promise<Received> => {
  const waiting: Uint8Array[] = [];
  const handOver = (): void => {
    const headers = seen.latest ?? {};
    // The length is that of the body before it is decompressed.
    const total = headers['content-encoding'] ? 0 : parseInt(headers['content-length'], 10) || 0;
    waiting.splice(0).forEach((chunk) => onData?.(chunk, total));
  };
  native.on('headersReceive', (received) => {
    seen.add(received);
    const { headers, redirects } = seen.split();
    // The kit gives the status only at the end.
    onHead?.({ status: 0, headers, redirects, body: new Uint8Array(0) });
    handOver();
  });
  native.on('dataReceive', (chunk) => {
    waiting.push(new Uint8Array(chunk));
    if (seen.latest) handOver();
  });
  const status = await native.requestInStream(url, options);
  await pause(0);
  if (!seen.latest) await pause(LATEST_HEADERS);
  handOver();
  return { status, body: new Uint8Array(0) };
};
