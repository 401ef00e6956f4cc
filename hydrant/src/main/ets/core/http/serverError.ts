import type { ValidationDetail } from '../model/index';
import { ApiErrorKind } from './ApiErrorKind';
import { type Fault, sentence } from './faults';
import type { Reply } from './Reply';

const MEANINGS: Record<number, string> = {
  400: 'The server refused the request',
  401: 'You are not signed in',
  403: 'You are not allowed to do this',
  404: 'The server has nothing at this address',
  408: 'The server gave up waiting for the request',
  409: 'The request conflicts with what the server has',
  412: 'The record has changed on the server',
  413: 'The request is too large for the server',
  429: 'There were too many requests',
  503: 'The server is unavailable',
};
// An error page can be megabytes long, and is read on every failed attempt.
const LARGEST_ERROR_BODY = 1024 * 1024;
const DEEPEST_DETAIL = 32;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Reads `{error, details}`, and the message of other common error bodies. Keys are quoted against obfuscation. */
export function serverFault(reply: Reply): Fault {
  const { status } = reply;
  const json = reply.bytes.length <= LARGEST_ERROR_BODY ? reply.json() : null;
  const body = isRecord(json) ? json : {};
  const error = body['error'];
  const said = [
    body['error_description'],
    body['message'],
    isRecord(error) ? error['message'] : error,
    body['detail'],
    body['title'],
    body['msg'],
  ].find((text) => typeof text === 'string' && text.trim() !== '') as string | undefined;
  const meaning = MEANINGS[status] ?? (status >= 500 ? 'The server had an error' : 'The server did not accept the request');
  return {
    kind: ApiErrorKind.Status,
    status,
    reason: sentence(`${meaning} (${status})${said ? `: ${said.replace(/\s+/g, ' ').trim()}` : ''}`),
    details: readDetails(body['details'], '', 0),
  };
}

/** Takes our flat form, and class-validator's own, where `constraints` is an object and errors nest in `children`. */
function readDetails(details: unknown, parent: string, depth: number): ValidationDetail[] {
  if (!Array.isArray(details) || depth > DEEPEST_DETAIL) return [];
  return details.filter(isRecord).flatMap((detail) => {
    const name = String(detail['property'] ?? '');
    const step = /^\d+$/.test(name) ? `[${name}]` : `.${name}`;
    const property = parent ? parent + step : name;
    const listed = detail['constraints'] ?? detail['message'];
    const messages = typeof listed === 'string' ? [listed] : Object.values(listed ?? {});
    const constraints = messages.filter((text): text is string => typeof text === 'string');
    const own = constraints.length > 0 ? [{ property, value: detail['value'] as Object, constraints }] : [];
    return [...own, ...readDetails(detail['children'], property, depth + 1)];
  });
}
