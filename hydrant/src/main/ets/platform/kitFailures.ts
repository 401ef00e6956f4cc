import { NETWORK_FAILURES, requestFailed, timedOut, tooLarge } from '../core/http/faults';
import { ApiErrorKind, HttpFailure, type TransportRequest } from '../core/http/index';
import { say } from '../core/language';

/** The most that the kit holds in memory. */
export const LARGEST_LIMIT = 100 * 1024 * 1024;

// Refused by the device, or ended by the lookup, the connection or the handshake.
const BEFORE_SENDING = [
  201, 401, 2300003, 2300005, 2300006, 2300007, 2300058, 2300059, 2300060, 2300077, 2300090, 2300997, 2300998,
];

/** Whether this ends a hop before its first byte is sent. */
export function comesBeforeSending(code: number): boolean {
  return BEFORE_SENDING.includes(code);
}

/** Words what @kit.NetworkKit rejects with. */
export function describe(error: { code: number; message: string }, request: TransportRequest): HttpFailure {
  switch (error.code) {
    case 201:
      return new HttpFailure(ApiErrorKind.Request, say(
        'The app lacks ohos.permission.INTERNET. Add it to module.json5.',
        '应用缺少 ohos.permission.INTERNET 权限。请在 module.json5 中添加。',
      ));
    case 2300997:
      return new HttpFailure(ApiErrorKind.Request, say(
        'The app does not permit cleartext traffic. Use https.', '应用不允许明文传输。请使用 https。',
      ));
    case 401:
    case 2300003:
    case 2300998:
    case undefined:
      return new HttpFailure(ApiErrorKind.Request, say(
        `The device refused the request: ${error.message}.`, `设备拒绝了请求：${error.message}。`,
      ));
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
      return new HttpFailure(ApiErrorKind.Network, say(
        `A secure connection could not be set up: ${error.message}.`, `无法建立安全连接：${error.message}。`,
      ), false);
    default:
      return requestFailed(`${error.message} (${error.code})`);
  }
}
