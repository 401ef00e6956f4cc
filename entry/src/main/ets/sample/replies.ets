// The server's reply format, and its ETags.
import { toJson, TransportResponse, ValidationDetail } from 'hydrant';
import { DrainPoint } from '../plan/DrainPoint';
import { Project } from '../projects/Project';
import { Call } from './Call';

export type SurveyRecord = Project | DrainPoint;

export interface Pagination {
  page: number;
  limit: number;
  total: number;
}

interface Envelope {
  success: boolean;
  error?: string;
  details?: ValidationDetail[];
  data?: Object | null;
  pagination?: Pagination;
}

/** A failure that the client is told about. */
export class Refusal extends Error {
  readonly status: number;
  private readonly details?: ValidationDetail[];
  private readonly current?: SurveyRecord;

  constructor(status: number, message: string, details?: ValidationDetail[], current?: SurveyRecord) {
    super(message);
    this.status = status;
    this.details = details;
    this.current = current;
  }

  reply(): TransportResponse {
    const envelope: Envelope = { success: false, error: this.message, details: this.details, data: this.current };
    return jsonReply(this.status, envelope, this.current);
  }
}

export function faultAt(property: string, message: string, value?: string): ValidationDetail[] {
  return [{ property: property, value: value, constraints: [message] }];
}

export function dataReply(data: Object | null, status: number = 200): TransportResponse {
  return jsonReply(status, { success: true, data: data });
}

export function recordReply(record: SurveyRecord, status: number = 200): TransportResponse {
  return jsonReply(status, { success: true, data: record }, record);
}

export function pageReply(all: Object[], page: number, limit: number): TransportResponse {
  const data = all.slice((page - 1) * limit, page * limit);
  return jsonReply(200, { success: true, data: data, pagination: { page: page, limit: limit, total: all.length } });
}

/** Tags a reply that has no version by its content, and answers 304 if the client holds it. */
export function answerRead(call: Call, reply: TransportResponse): TransportResponse {
  const etag = reply.headers['etag'] ?? `"${fingerprint(reply.body)}"`;
  reply.headers['etag'] = etag;
  const unchanged = matches(call.header('if-none-match') ?? '', etag);
  return unchanged ? { status: 304, headers: { 'etag': etag }, body: new Uint8Array(0) } : reply;
}

/** Refuses a write whose If-Match names another version than the current one. */
export function requireMatch(call: Call, current: SurveyRecord): void {
  const header = call.header('if-match') ?? '*';
  if (!/^(\*|(W\/)?"[^"]*"(\s*,\s*(W\/)?"[^"]*")*)$/.test(header)) {
    throw new Refusal(400, 'If-Match must be a version in double quotes, such as "3"');
  }
  if (!matches(header, `"${current.version}"`)) {
    throw new Refusal(412, 'The record has changed since it was read', undefined, current);
  }
}

/** The length and the FNV-1a hash. */
export function fingerprint(bytes: Uint8Array): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < bytes.length; index++) {
    hash = Math.imul(hash ^ bytes[index], 0x01000193);
  }
  return `${bytes.length.toString(16)}-${(hash >>> 0).toString(16)}`;
}

function matches(header: string, etag: string): boolean {
  return header === '*' || header.split(',').some((tag) => tag.trim().replace('W/', '') === etag);
}

function jsonReply(status: number, envelope: Envelope, record?: SurveyRecord): TransportResponse {
  const headers: Record<string, string> = { 'content-type': 'application/json; charset=utf-8' };
  if (record !== undefined) {
    headers['etag'] = `"${record.version}"`;
  }
  return { status: status, headers: headers, body: toUtf8(toJson(envelope)) };
}

// util.TextEncoder is not on the previewer's list of supported APIs.
function toUtf8(json: string): Uint8Array {
  const escaped = encodeURIComponent(json);
  const bytes: number[] = [];
  for (let at = 0; at < escaped.length; at += escaped[at] === '%' ? 3 : 1) {
    bytes.push(escaped[at] === '%' ? parseInt(escaped.slice(at + 1, at + 3), 16) : escaped.charCodeAt(at));
  }
  return new Uint8Array(bytes);
}
