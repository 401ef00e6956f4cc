// How a response reads on the page.
import { ApiErrorKind, ApiResponse, parseJson } from 'hydrant';

const STATUS_NAMES: Map<number, string> = new Map([
  [200, 'OK'], [201, 'Created'], [202, 'Accepted'], [204, 'No Content'], [304, 'Not Modified'], [400, 'Bad Request'],
  [401, 'Unauthorized'], [403, 'Forbidden'], [404, 'Not Found'], [405, 'Method Not Allowed'], [409, 'Conflict'],
  [412, 'Precondition Failed'], [429, 'Too Many Requests'], [500, 'Server Error'], [502, 'Bad Gateway'],
  [503, 'Unavailable'], [504, 'Gateway Timeout']
]);

/** The status, or why there is none. */
export function verdictOf(status: number, kind: ApiErrorKind | undefined): ResourceStr {
  if (status !== 0) {
    return `${status} ${STATUS_NAMES.get(status) ?? ''}`.trim();
  }
  switch (kind) {
    case ApiErrorKind.Cancelled:
      return $r('app.string.inspector_cancelled');
    case ApiErrorKind.Timeout:
      return $r('app.string.inspector_timed_out');
    case ApiErrorKind.Auth:
      return $r('app.string.inspector_auth_failed');
    case ApiErrorKind.TooLarge:
      return $r('app.string.inspector_too_large');
    case ApiErrorKind.Network:
      return $r('app.string.inspector_no_reply');
    default:
      return $r('app.string.inspector_not_sent');
  }
}

export function colorOf(status: number): Resource {
  return status >= 200 && status < 400 ? $r('app.color.success') :
    status >= 400 && status < 500 ? $r('app.color.warning') : $r('app.color.danger');
}

/** From the start of the first attempt to the end of the last, with the waits between them. */
export function elapsed(response: ApiResponse): number {
  const log = response.log;
  return log.length === 0 ? 0 : log[log.length - 1].startedAt + log[log.length - 1].duration - log[0].startedAt;
}

export function formatTime(milliseconds: number): string {
  return milliseconds < 1000 ? `${milliseconds} ms` : `${(milliseconds / 1000).toFixed(2)} s`;
}

export function formatSize(bytes: number): string {
  return bytes < 1024 ? `${bytes} B` :
    bytes < 1024 * 1024 ? `${(bytes / 1024).toFixed(1)} KiB` : `${(bytes / 1024 / 1024).toFixed(1)} MiB`;
}

export function isJson(response: ApiResponse): boolean {
  return response.json !== null || response.text.trim() === 'null';
}

export function isBinary(response: ApiResponse): boolean {
  return response.text.slice(0, 1024).includes('\0');
}

/** Where a body that calls itself JSON goes wrong; otherwise empty. */
export function jsonFault(response: ApiResponse): string {
  try {
    if ((response.headers['content-type'] ?? '').includes('json')) {
      parseJson(response.text);
    }
    return '';
  } catch (error) {
    return (error as Error).message;
  }
}
