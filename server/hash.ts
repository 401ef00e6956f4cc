import { createHash } from 'node:crypto';

/** For content and for random secrets. Passwords need the slow hash in auth/passwords.ts. */
export function sha256(data: string | Uint8Array): string {
  return createHash('sha256').update(data).digest('base64url');
}
