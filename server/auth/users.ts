import { randomUUID } from 'node:crypto';
import type { Database } from '../db/Database';
import { sql } from '../db/sql';

export interface User {
  id: string;
  name: string;
  email: string;
  organization: { id: string; name: string };
}

interface Credentials {
  userId: string;
  passwordHash: string;
  /** Of the Idempotency-Key that the account was registered under. */
  registrationKeyHash: string | null;
}

interface NewUser extends Partial<Omit<Credentials, 'userId'>> {
  organizationId: string;
  name: string;
  email: string;
}

export function createOrganization(db: Database, name: string): string {
  const id = randomUUID();
  db.run(sql`INSERT INTO organizations VALUES (${id}, ${name})`);
  return id;
}

export function createUser(db: Database, user: NewUser): string {
  const id = randomUUID();
  db.run(sql`INSERT INTO users VALUES (
    ${id}, ${user.organizationId}, ${user.name}, ${user.email}, ${user.passwordHash}, ${user.registrationKeyHash})`);
  return id;
}

export function readUser(db: Database, id: string): User {
  const [{ name, email, organizationId, organizationName }] = db.all<Record<string, string>>(sql`
    SELECT users.name, email, organization_id AS organizationId, organizations.name AS organizationName
    FROM users JOIN organizations ON organizations.id = organization_id WHERE users.id = ${id}`);
  return { id, name, email, organization: { id: organizationId, name: organizationName } };
}

export function findCredentials(db: Database, email: string): Credentials | undefined {
  return db.get<Credentials>(sql`
    SELECT id AS userId, password_hash AS passwordHash, registration_key_hash AS registrationKeyHash
    FROM users WHERE email = ${email} AND password_hash IS NOT NULL`);
}
