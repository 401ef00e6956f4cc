import { isRecord } from './memberAt';

const SECRET_NAME = /token|secret|passw|pwd|credential|session|signature|cookie|jwt|api.?key|authoriz|authentic|(^|[-_])(key|sig|auth|code|pass)$/i;
const PARAMETER = /([?&#])([^=&?#]*)=([^&#]*)/g;
const MASK = '***';
// Masking a shorter value would blot out ordinary words.
const SHORTEST_SECRET = 6;

export function isSecretName(name: string): boolean {
  return SECRET_NAME.test(name);
}

export function maskUrl(url: string): string {
  return url.replace(PARAMETER, (pair, mark, name) => (isSecretName(name) ? `${mark}${name}=${MASK}` : pair));
}

/** For text that did not parse as a URL, where anything before an @ may be a password. */
export function maskBadUrl(text: string): string {
  return maskUrl(text.trim().replace(/\s+/g, ' ').replace(/^([a-z]+:\/\/)?.*@/i, `$1${MASK}@`));
}

/** The values in `url` that `maskUrl` hides, as sent and as a server would read them. */
export function secretsInUrl(url: string): string[] {
  const values = [...url.matchAll(PARAMETER)].filter((pair) => isSecretName(pair[2])).map((pair) => pair[3]);
  return values.flatMap((value) => {
    try {
      return [value, decodeURIComponent(value)];
    } catch {
      return [value];
    }
  });
}

/** The passwords and their like among a body's own fields, which a server may quote when it refuses them. */
export function secretsInBody(body: unknown): string[] {
  if (typeof body === 'string') return secretsInUrl(`?${body}`);
  if (!isRecord(body) || ArrayBuffer.isView(body)) return [];
  const fields: [unknown, unknown][] = body instanceof Map ? Array.from(body) : Object.entries(body);
  return fields.flatMap(([name, value]) => (typeof value === 'string' && isSecretName(`${name}`) ? [value] : []));
}

/** Servers and network libraries quote the request in their errors, sometimes without the "Bearer". */
export function maskSecrets(text: string, secrets: string[]): string {
  return secrets
    .map((secret) => secret.replace(/^(Bearer|Basic|Token) /i, ''))
    .filter((secret) => secret.length >= SHORTEST_SECRET)
    .reduce((masked, secret) => masked.split(secret).join(MASK), text);
}
