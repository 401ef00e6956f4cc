import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';

// Each hash records its own cost, so these can be raised without locking anyone out.
const COST = [2 ** 15, 8, 3];

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16).toString('base64url');
  return ['scrypt', COST.join(','), salt, (await derive(password, salt, COST)).toString('base64url')].join('$');
}

/** Takes as long without a hash as with one, so that the time does not tell whether an account exists. */
export async function verifyPassword(password: string, stored: string | undefined): Promise<boolean> {
  if (stored === undefined) {
    await hashPassword(password);
    return false;
  }
  const [, cost, salt, hash] = stored.split('$');
  return timingSafeEqual(await derive(password, salt, cost.split(',').map(Number)), Buffer.from(hash, 'base64url'));
}

function derive(password: string, salt: string, [N, r, p]: number[]): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    // Keyboards differ in how they compose an accented letter.
    scrypt(password.normalize('NFKC'), salt, 32, { N, r, p, maxmem: 256 * N * r }, (error, key) =>
      error ? reject(error) : resolve(key),
    );
  });
}
