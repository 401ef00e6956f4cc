import { createCipheriv, createDecipheriv, createHmac, randomBytes } from 'node:crypto';

// A stored reply may hold an invite code or a project that was deleted since. It is encrypted under its
// Idempotency-Key, of which the database has only a hash.
const CIPHER = 'aes-256-gcm';
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

export function seal(text: string, secret: string): Buffer {
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv(CIPHER, keyFrom(secret), nonce);
  return Buffer.concat([nonce, cipher.update(text), cipher.final(), cipher.getAuthTag()]);
}

export function unseal(sealed: Buffer, secret: string): string {
  const decipher = createDecipheriv(CIPHER, keyFrom(secret), sealed.subarray(0, NONCE_BYTES));
  decipher.setAuthTag(sealed.subarray(-TAG_BYTES));
  return Buffer.concat([decipher.update(sealed.subarray(NONCE_BYTES, -TAG_BYTES)), decipher.final()]).toString();
}

function keyFrom(secret: string): Buffer {
  return createHmac('sha256', 'hydrant stored reply').update(secret).digest();
}
