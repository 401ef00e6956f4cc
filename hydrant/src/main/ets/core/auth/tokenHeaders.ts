/** For a server that does not take `Authorization: Bearer <token>`. */
export interface TokenHeader {
  /** Default `Authorization`. */
  header?: string;
  /** The word before the token; `''` for none. Default `Bearer` in Authorization, and none in another header. */
  scheme?: string;
}

/** The header that carries a token. An empty token gives none. */
export function tokenHeaders({ header = 'Authorization', scheme }: TokenHeader, token: string): Record<string, string> {
  if (!token) return {};
  const word = scheme?.trim() ?? (header.toLowerCase() === 'authorization' ? 'Bearer' : '');
  return { [header]: word === '' ? token : `${word} ${token}` };
}
