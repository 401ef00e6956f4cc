import { type BusinessError, deviceInfo } from '@kit.BasicServicesKit';
import { http } from '@kit.NetworkKit';
import { bufferOf } from '../core/http/bytes';
import { withArrival } from '../core/http/faults';
import { ApiErrorKind, HttpFailure } from '../core/http/index';
import type { CancelToken, Transport, TransportRequest, TransportResponse } from '../core/http/index';
import { say } from '../core/language';
import { comesBeforeSending, describe, LARGEST_LIMIT } from './kitFailures';
import { KitHeaders } from './KitHeaders';

type KitOptions = http.HttpRequestOptions;
type Received = Pick<TransportResponse, 'status' | 'body'>;

const METHODS: string[] = ['GET', 'HEAD', 'OPTIONS', 'TRACE', 'CONNECT', 'POST', 'PUT', 'DELETE'];
const API_WITH_CUSTOM_METHOD = 23;
const API_WITH_PATCH = 26;

/** Sends through @kit.NetworkKit. A transport of your own can wrap it. */
export class NetworkKitTransport implements Transport {
  async send(request: TransportRequest, abandoned: CancelToken): Promise<TransportResponse> {
    const options = toKitOptions(request);
    // An HttpRequest serves one request, and leaks unless it is destroyed.
    const native = http.createHttp();
    const unsubscribe = abandoned.onCancel((): void => native.destroy());
    const seen = new KitHeaders(request);
    let sent = 0;
    try {
      native.on('headersReceive', (headers) => seen.add(headers));
      native.on('dataSendProgress', ({ sendSize }) => {
        sent = Math.max(sent, sendSize);
        request.onSent?.(sendSize);
      });
      const { status, body } = await (request.onData
        ? receiveInPieces(native, request, options, seen)
        : receiveWhole(native, request.url, options, seen));
      const { headers, redirects } = seen.split();
      return { status, headers, body, redirects };
    } catch (error) {
      await lateHeaders();
      // The hop that failed may follow a redirect, or be curl's own second try after a kept connection had died.
      const neverSent = comesBeforeSending(error as BusinessError) && seen.latest === undefined && sent === 0;
      throw withArrival(describe(error as BusinessError, request), !neverSent);
    } finally {
      unsubscribe();
      if (!abandoned.cancelled) {
        native.destroy();
      }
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
  } else if (['POST', 'PUT', 'PATCH'].includes(request.method) && options['multiFormDataList'] === undefined) {
    // Without a body curl sends no length, which some servers answer with 411.
    header['content-length'] = '0';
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
      'Set methodOverride to send it as a POST.',
    `这台设备（API ${level}）不能发送 ${method}，它需要 API ${API_WITH_CUSTOM_METHOD}。可以设置 methodOverride，改用 POST 发送。`,
  ));
}

/** Headers come by another queue than the end of a request, and may be a turn behind it. */
function lateHeaders(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, 0));
}

// Arrows, since the compiler warns of a function that leaves the kit's errors to its caller.
const receiveWhole = async (
  native: http.HttpRequest, url: string, options: KitOptions, seen: KitHeaders,
): Promise<Received> => {
  const { responseCode, header, result } = await native.request(url, options);
  seen.finish(header);
  // On API 12 an empty body has no result at all.
  return { status: responseCode, body: result instanceof ArrayBuffer ? new Uint8Array(result) : new Uint8Array(0) };
};

const receiveInPieces = async (
  native: http.HttpRequest, { url, onData }: TransportRequest, options: KitOptions, seen: KitHeaders,
): Promise<Received> => {
  native.on('dataReceive', (chunk) => {
    const headers = seen.latest ?? {};
    // The length is that of the body before it is decompressed.
    const total = headers['content-encoding'] ? 0 : parseInt(headers['content-length'], 10) || 0;
    onData?.(new Uint8Array(chunk), total);
  });
  const status = await native.requestInStream(url, options);
  await lateHeaders();
  return { status, body: new Uint8Array(0) };
};
