import { say } from '../language';
import type { ApiErrorFacts } from './ApiError';
import { ApiErrorKind } from './ApiErrorKind';
import { HttpFailure } from './HttpFailure';

/** An ApiError that does not know its request yet. */
export type Fault = Omit<ApiErrorFacts, 'method' | 'url'>;

export function messageOf(thrown: unknown): string {
  // The kits reject with plain {code, message} objects.
  const message = (thrown as Error | undefined)?.message;
  return typeof message === 'string' ? message : String(thrown);
}

export function sentence(text: string): string {
  return /[.!?。！？…]$/.test(text) ? text : text + say('.', '。');
}

/** Describes anything thrown. Unless it is an HttpFailure, it gets `kind`, and `context` before its message. */
export function faultOf(thrown: unknown, kind: ApiErrorKind, context = ''): Fault {
  if (thrown instanceof HttpFailure) return { kind: thrown.kind, reason: thrown.message, transient: thrown.transient };
  return { kind, reason: sentence(context + messageOf(thrown)), transient: kind === ApiErrorKind.Network };
}

export function sizeText(bytes: number): string {
  const mebibytes = bytes / 2 ** 20;
  return Number.isInteger(mebibytes) ? `${mebibytes} MiB` : say(`${bytes} bytes`, `${bytes} 字节`);
}

export function tooLarge(limit: number): HttpFailure {
  const size = sizeText(limit);
  return new HttpFailure(ApiErrorKind.TooLarge, say(`The reply is larger than the limit of ${size}.`, `响应超过了 ${size} 的上限。`));
}

export function timedOut(milliseconds: number): HttpFailure {
  return new HttpFailure(ApiErrorKind.Timeout, say(`The server did not answer within ${milliseconds} ms.`, `服务器在 ${milliseconds} 毫秒内没有响应。`));
}

export function cancelled(): HttpFailure {
  return new HttpFailure(ApiErrorKind.Cancelled, say('The request was cancelled.', '请求已取消。'));
}

export function fileFailure(thrown: unknown): HttpFailure {
  if (thrown instanceof HttpFailure) return thrown;
  return new HttpFailure(ApiErrorKind.File, sentence(say('The file could not be written: ', '无法写入文件：') + messageOf(thrown)));
}

export function requestFailed(cause: string): HttpFailure {
  return new HttpFailure(ApiErrorKind.Network, sentence(say('The request failed: ', '请求失败：') + cause));
}

/** The same failure, of a request that is known to have reached the server, or known not to have. */
export function withArrival({ kind, message, transient }: HttpFailure, mayHaveArrived: boolean): HttpFailure {
  return new HttpFailure(kind, message, transient, mayHaveArrived);
}

/** The words for each way in which a connection fails, the same on every transport. */
export const NETWORK_FAILURES = {
  unknownHost: (): HttpFailure =>
    network('The server\'s name could not be found. Check the address and the connection.', '找不到服务器的域名。请检查地址和网络。'),
  unreachable: (): HttpFailure =>
    network('The server could not be reached. Check that it is running, and the connection.', '无法连接服务器。请确认服务器已启动，并检查网络。'),
  broken: (): HttpFailure => network('The connection broke before the whole reply came.', '响应还没收完，连接就中断了。'),
  garbled: (): HttpFailure => network('The server\'s reply is not valid HTTP.', '服务器的响应不是有效的 HTTP。'),
  certificate: (): HttpFailure => network('The server\'s certificate is not trusted.', '服务器的证书不受信任。', false),
  redirects: (): HttpFailure => network('The server redirected too many times.', '服务器重定向的次数过多。', false),
  proxy: (): HttpFailure => network('A proxy on the way asks you to sign in (407).', '代理服务器要求登录（407）。', false),
};

function network(english: string, chinese: string, transient = true): HttpFailure {
  return new HttpFailure(ApiErrorKind.Network, say(english, chinese), transient);
}
