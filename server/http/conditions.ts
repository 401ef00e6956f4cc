import type { Response } from 'express';
import { sha256 } from '../hash';
import { HttpError } from './HttpError';
import { etagOf, send } from './reply';
import type { Reply } from './reply';

const TAG_LIST = /^(\*|(W\/)?"[^"]*"(\s*,\s*(W\/)?"[^"]*")*)$/;

/**
 * Sets the ETag, and answers 304 if the client holds that version. Express's own check gives up on
 * `Cache-Control: no-cache`, which `fetch` adds to every conditional request.
 */
export function answeredUnchanged(res: Response, etag: string): boolean {
  res.set({ ETag: etag, 'Cache-Control': 'private, no-cache' });
  const header = res.req.get('If-None-Match');
  if (header === undefined || !matches(header, etag)) return false;
  res.status(304).end();
  return true;
}

/** Answers a read. A reply without an ETag of its own is tagged by its content. */
export function sendRead(res: Response, reply: Reply): void {
  if (!answeredUnchanged(res, reply.etag ?? etagOf(sha256(reply.body)))) send(res, reply);
}

/** Refuses a write whose If-Match names another version than the current one. */
export function requireMatch(res: Response, current: { version: number }): void {
  const header = res.req.get('If-Match');
  if (header === undefined) return;
  if (!TAG_LIST.test(header)) throw new HttpError(400, 'If-Match must be a version in double quotes, such as "3"');
  if (!matches(header, etagOf(current.version))) {
    throw new HttpError(412, 'The record has changed since it was read', { current });
  }
}

/** `W/` is ignored, since a compressing proxy adds it to our tags. */
function matches(header: string, etag: string): boolean {
  return header === '*' || header.split(',').some((tag) => tag.trim().replace(/^W\//, '') === etag);
}
