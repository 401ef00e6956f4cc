import { randomInt } from 'node:crypto';
import type { Database } from '../db/Database';
import { sql } from '../db/sql';
import { DAY_MS } from '../db/expiry';
import { sha256 } from '../hash';
import { HttpError } from '../http/HttpError';

// No I, L, O or U: a code gets read aloud and typed on a phone.
const ALPHABET = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';
const LIFETIME_MS = 7 * DAY_MS;

export function createInvite(db: Database, organizationId: string): { code: string; expiresAt: string } {
  const group = (): string => Array.from({ length: 4 }, () => ALPHABET[randomInt(ALPHABET.length)]).join('');
  const code = Array.from({ length: 4 }, group).join('-');
  const expiresAt = Date.now() + LIFETIME_MS;
  db.run(sql`INSERT INTO invites VALUES (${hashCode(code)}, ${organizationId}, ${expiresAt})`);
  return { code, expiresAt: new Date(expiresAt).toISOString() };
}

/** Uses the code up, and gives its organization's id. */
export function redeemInvite(db: Database, code: string): string {
  const invite = db.get<{ organization_id: string }>(sql`
    DELETE FROM invites WHERE code_hash = ${hashCode(code)} AND expires_at > ${Date.now()} RETURNING organization_id`);
  if (!invite) throw HttpError.atField(400, 'inviteCode', 'The invite code is wrong, used or expired');
  return invite.organization_id;
}

function hashCode(typed: string): string {
  const letters = typed.normalize('NFKC').toUpperCase().replace(/[^0-9A-Z]/g, '');
  return sha256(letters.replace(/[IL]/g, '1').replace(/O/g, '0'));
}
