import type { Database } from '../db/Database';
import { sha256 } from '../hash';
import { HttpError } from '../http/HttpError';
import type { RegisterDto } from './dtos';
import { redeemInvite } from './invites';
import { hashPassword, verifyPassword } from './passwords';
import { createOrganization, createUser, findCredentials } from './users';

/** Makes the account and gives its id. A retry under the same Idempotency-Key gives the account that it made. */
export async function register(db: Database, form: RegisterDto, idempotencyKey: string | undefined): Promise<string> {
  const { email, password, inviteCode } = form;
  const name = form.name.trim();
  const registrationKeyHash = idempotencyKey === undefined ? null : sha256(idempotencyKey);
  const passwordHash = await hashPassword(password);
  const created = db.write(() => {
    if (findCredentials(db, email)) return undefined;
    // A form sends its empty invite field along.
    const organizationId = inviteCode?.trim() ? redeemInvite(db, inviteCode) : createOrganization(db, name);
    return createUser(db, { organizationId, name, email, passwordHash, registrationKeyHash });
  });
  if (created !== undefined) return created;

  const existing = findCredentials(db, email);
  const isRetry = registrationKeyHash !== null && existing?.registrationKeyHash === registrationKeyHash;
  if (isRetry && (await verifyPassword(password, existing.passwordHash))) return existing.userId;
  throw HttpError.atField(409, 'email', 'An account with this email already exists', email);
}
