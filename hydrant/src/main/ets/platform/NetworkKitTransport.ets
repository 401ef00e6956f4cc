import { BusinessError, deviceInfo } from '@kit.BasicServicesKit';
import { http } from '@kit.NetworkKit';
import { NETWORK_FAILURES, timedOut, tooLarge } from '../core/http/faults';
import { ApiErrorKind, CancelToken, HttpFailure } from '../core/http/index';
import type { Transport, TransportRequest, TransportResponse } from '../core/http/index';

const METHODS: string[] = ['GET', 'HEAD', 'OPTIONS', 'TRACE', 'CONNECT', 'POST', 'PUT', 'DELETE'];
const API_WITH_CUSTOM_METHOD = 23;
const API_WITH_PATCH = 26;
const LARGEST_LIMIT = 100 * 1024 * 1024;

/** Sends through @kit.NetworkKit. */
export class NetworkKitTransport implements Transport {
  async send(request: TransportRequest, abandoned: CancelToken): Promise<TransportResponse> {
    const options = toKitOptions(request);
    // An HttpRequest serves one request, and leaks unless it is destroyed.
    const native = http.createHttp();
    const unsubscribe = abandoned.onCancel((): void => native.destroy());
    try {
      return fromKitResponse(await native.request(request.url, options));
    } catch (error) {
      throw describe(error as BusinessError, request) as Error;
    } finally {
      unsubscribe();
      if (!abandoned.cancelled) {
        native.destroy();
      }
    }
  }
}

// Built key by key: the kit reads an undefined timeout or limit as 0, and the API 12 type lacks customMethod.
function toKitOptions(request: TransportRequest): http.HttpRequestOptions {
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

  const header: Record<string, string> = {};
  Object.keys(request.headers).forEach((name: string) => {
    header[name] = request.headers[name];
  });
  options['header'] = header;
  const body = request.body;
  if (body !== undefined) {
    // The kit takes a whole ArrayBuffer; it would send a Uint8Array as JSON.
    options['extraData'] = body.byteLength === body.buffer.byteLength ? body.buffer : body.slice().buffer;
  } else if (['POST', 'PUT', 'PATCH'].includes(request.method) && options['multiFormDataList'] === undefined) {
    // Without a body curl sends no length, which some servers answer with 411.
    header['content-length'] = '0';
  }
  return options as Object as http.HttpRequestOptions;
}

function methodKey(method: string): string {
  const level = deviceInfo.sdkApiVersion;
  if (METHODS.includes(method) || (method === 'PATCH' && level >= API_WITH_PATCH)) {
    return 'method';
  }
  if (level >= API_WITH_CUSTOM_METHOD) {
    return 'customMethod';
  }
  throw new HttpFailure(ApiErrorKind.Unsupported,
    `This device (API ${level}) cannot send ${method}, which needs API ${API_WITH_CUSTOM_METHOD}. ` +
      'Set methodOverride to send it as a POST.');
}

function fromKitResponse(response: http.HttpResponse): TransportResponse {
  const received = response.header as Record<string, string | string[]>;
  const headers: Record<string, string> = {};
  Object.keys(received).forEach((name: string) => {
    const value = received[name];
    headers[name.toLowerCase()] = typeof value === 'string' ? value : value.join('\n');
  });
  // On API 12 an empty body has no result at all.
  const body = response.result instanceof ArrayBuffer ? new Uint8Array(response.result) : new Uint8Array(0);
  return { status: response.responseCode, headers: headers, body: body };
}

function describe(error: BusinessError, request: TransportRequest): HttpFailure {
  switch (error.code) {
    case 201:
      return new HttpFailure(ApiErrorKind.Request, 'The app lacks ohos.permission.INTERNET. Add it to module.json5.');
    case 2300997:
      return new HttpFailure(ApiErrorKind.Request, 'The app does not permit cleartext traffic. Use https.');
    case 401:
    case 2300003:
    case 2300998:
    case undefined:
      return new HttpFailure(ApiErrorKind.Request, `The device refused the request: ${error.message}.`);
    case 2300005:
    case 2300006:
      return NETWORK_FAILURES.unknownHost();
    case 2300007:
      return NETWORK_FAILURES.unreachable();
    // curl takes a reply without a status line for HTTP/0.9, an "unsupported protocol".
    case 2300001:
    case 2300008:
    case 2300061:
      return NETWORK_FAILURES.garbled();
    case 2300016:
    case 2300018:
    case 2300052:
    case 2300055:
    case 2300056:
      return NETWORK_FAILURES.broken();
    // Passing maxLimit is reported as a failure to write.
    case 2300023:
    case 2300063:
      return tooLarge(Math.min(request.maxResponseBytes, LARGEST_LIMIT));
    case 2300028:
      return timedOut(request.timeout);
    case 2300047:
      return NETWORK_FAILURES.redirects();
    case 2300060:
    case 2300090:
      return NETWORK_FAILURES.certificate();
    case 2300058:
    case 2300059:
    case 2300077:
      return new HttpFailure(ApiErrorKind.Network, `A secure connection could not be set up: ${error.message}.`, false);
    default:
      return new HttpFailure(ApiErrorKind.Network, `The request failed: ${error.message} (${error.code}).`);
  }
}
