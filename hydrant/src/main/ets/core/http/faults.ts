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
  return /[.!?。！？…]$/.test(text) ? text : `${text}.`;
}

/** Describes anything thrown. Unless it is an HttpFailure, it gets `kind`, and `context` before its message. */
export function faultOf(thrown: unknown, kind: ApiErrorKind, context = ''): Fault {
  if (thrown instanceof HttpFailure) return { kind: thrown.kind, reason: thrown.message, transient: thrown.transient };
  return { kind, reason: sentence(context + messageOf(thrown)), transient: kind === ApiErrorKind.Network };
}

export function tooLarge(limit: number): HttpFailure {
  const mebibytes = limit / 2 ** 20;
  const size = Number.isInteger(mebibytes) ? `${mebibytes} MiB` : `${limit} bytes`;
  return new HttpFailure(ApiErrorKind.TooLarge, `The reply is larger than the limit of ${size}.`);
}

export function timedOut(milliseconds: number): HttpFailure {
  return new HttpFailure(ApiErrorKind.Timeout, `The server did not answer within ${milliseconds} ms.`);
}

/** The words for each way in which a connection fails, the same on every transport. */
export const NETWORK_FAILURES = {
  unknownHost: (): HttpFailure => network('The server\'s name could not be found. Check the address and the connection.'),
  unreachable: (): HttpFailure => network('The server could not be reached. Check that it is running, and the connection.'),
  broken: (): HttpFailure => network('The connection broke before the whole reply came.'),
  garbled: (): HttpFailure => network('The server\'s reply is not valid HTTP.'),
  certificate: (): HttpFailure => network('The server\'s certificate is not trusted.', false),
  redirects: (): HttpFailure => network('The server redirected too many times.', false),
};

function network(reason: string, transient = true): HttpFailure {
  return new HttpFailure(ApiErrorKind.Network, reason, transient);
}
