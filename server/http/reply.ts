import type { Response } from 'express';
import type { PaginationDto } from '../validation/responses';
import type { HttpError } from './HttpError';
import { writeJson } from './json';

/** A whole JSON answer as a value, so that it can be stored and sent again. */
export interface Reply {
  status: number;
  body: string;
  etag?: string;
}

export function etagOf(tag: string | number): string {
  return `"${tag}"`;
}

export function dataReply(data: unknown, status = 200): Reply {
  return { status, body: writeJson({ success: true, data }) };
}

export function recordReply(record: { version: number }, status = 200): Reply {
  return { ...dataReply(record, status), etag: etagOf(record.version) };
}

export function listReply(data: unknown[], pagination: PaginationDto): Reply {
  return { status: 200, body: writeJson({ success: true, data, pagination }) };
}

export function errorReply({ status, message, extras: { details, current } }: HttpError): Reply {
  const body = { success: false, error: message, ...(details && { details }), ...(current && { data: current }) };
  return { status, body: writeJson(body), etag: current && etagOf(current.version) };
}

export function send(res: Response, { status, body, etag }: Reply): void {
  if (etag !== undefined) res.set('ETag', etag);
  if (status === 401) res.set('WWW-Authenticate', 'Bearer');
  res.status(status).type('json').send(body);
}
