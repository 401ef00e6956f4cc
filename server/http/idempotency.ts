import type { Request, Response } from 'express';
import { userOf } from '../auth/authenticate';
import type { Database } from '../db/Database';
import { sql } from '../db/sql';
import { DAY_MS } from '../db/expiry';
import { sha256 } from '../hash';
import { HttpError } from './HttpError';
import { writeJson } from './json';
import { errorReply, send } from './reply';
import type { Reply } from './reply';
import { seal, unseal } from './seal';

const KEY_LIFETIME_MS = 365 * DAY_MS;
const MAX_KEY_LENGTH = 255;

/**
 * Makes a change and answers once it is on disk. Under an Idempotency-Key, the reply is stored in the same
 * transaction as the change, so that no crash can leave one without the other.
 */
export function sendWrite(db: Database, res: Response, change: () => Reply): void {
  const key = idempotencyKey(res.req);
  send(res, db.write(() => (key === undefined ? change() : once(db, res, `${userOf(res).id} ${key}`, change))));
}

export function idempotencyKey(req: Request): string | undefined {
  const key = req.get('Idempotency-Key');
  if (key === '' || (key !== undefined && key.length > MAX_KEY_LENGTH)) {
    throw new HttpError(400, `Idempotency-Key must have 1 to ${MAX_KEY_LENGTH} characters`);
  }
  return key;
}

function once(db: Database, res: Response, key: string, change: () => Reply): Reply {
  const keyHash = sha256(key);
  const stored = db.get<{ request_hash: string; sealed: ArrayBuffer }>(sql`
    SELECT request_hash, sealed FROM replies WHERE key_hash = ${keyHash}`);
  if (stored) {
    const first = JSON.parse(unseal(Buffer.from(stored.sealed), key)) as Reply;
    if (stored.request_hash !== requestHash(res.req, first)) {
      throw new HttpError(422, 'This Idempotency-Key was already used for a different request');
    }
    res.set('Idempotency-Replayed', 'true');
    return first;
  }
  const reply = outcome(db, change);
  db.run(sql`INSERT INTO replies VALUES (
    ${keyHash}, ${requestHash(res.req, reply)}, ${Date.now() + KEY_LIFETIME_MS}, ${seal(JSON.stringify(reply), key)})`);
  return reply;
}

/** A refusal is an outcome to repeat too. A malformed request or a fault of the server leaves the key unused. */
function outcome(db: Database, change: () => Reply): Reply {
  try {
    return db.write(change);
  } catch (error) {
    if (error instanceof HttpError && error.status !== 400) return errorReply(error);
    throw error;
  }
}

/**
 * If-Match counts only where it decided the reply. A client that lost the reply to its write may have polled the new
 * version before it retries, and must still hear that the write went through.
 */
function requestHash(req: Request, reply: Reply): string {
  const body = Buffer.isBuffer(req.body) ? sha256(req.body) : req.body;
  return sha256(writeJson([req.method, req.originalUrl, body, reply.status === 412 ? req.get('If-Match') : null]));
}
