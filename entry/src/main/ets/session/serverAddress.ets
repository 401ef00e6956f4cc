/** The plain form of a typed or pasted address, such as `10.0.2.2:3000` or `https://survey.example/api/`. */
export function serverAddress(typed: string): string {
  // A Chinese keyboard gives full-width punctuation.
  const address = typed.normalize('NFKC').replace(/。/g, '.').trim().replace(/\b(\/api)?\/*$/i, '')
    .replace(/^https?:/i, (scheme: string) => scheme.toLowerCase());
  if (address === '' || address.includes('://')) {
    return address;
  }
  const isLocal = /^(localhost|[\d.]+|[^/]+:\d+)(\/|$)/i.test(address);
  return `${isLocal ? 'http' : 'https'}://${address}`;
}
