import { randomBytes, randomUUID } from 'node:crypto';
import type { Database } from '../db/Database';
import { sql } from '../db/sql';
import { DAY_MS } from '../db/expiry';
import { sha256 } from '../hash';
import { readUser } from './users';
import type { User } from './users';

/** What register, login and refresh answer. */
export interface Session {
  accessToken: string;
  refreshToken: string;
  /** The access token's lifetime, in seconds. */
  expiresIn: number;
  user: User;
}

type TokenKind = 'access' | 'refresh';

interface Owner {
  userId: string;
  sessionId: string;
}

const REFRESH_LIFETIME_MS = 180 * DAY_MS;

export class Sessions {
  constructor(private readonly db: Database, private readonly accessTokenSeconds: number) {}

  start(userId: string): Session {
    return this.db.write(() => this.issue({ userId, sessionId: randomUUID() }, null));
  }

  userFor(accessToken: string): User | undefined {
    const owner = this.ownerOf(sha256(accessToken), 'access');
    return owner && readUser(this.db, owner.userId);
  }

  /**
   * A refresh token stays good until one that was issued for it is used: only that proves that a reply arrived.
   * Until then each retry gets a new pair, and the client may keep whichever reaches it.
   */
  refresh(refreshToken: string): Session | undefined {
    const hash = sha256(refreshToken);
    return this.db.write(() => {
      const owner = this.ownerOf(hash, 'refresh');
      if (!owner) return undefined;
      this.db.run(sql`
        DELETE FROM tokens
        WHERE session_id = ${owner.sessionId} AND kind = 'refresh' AND hash != ${hash} AND parent_hash IS NOT ${hash}`);
      return this.issue(owner, hash);
    });
  }

  /** Ends the session that a token of either kind belongs to, if any. */
  end(token: string): void {
    this.db.run(sql`
      DELETE FROM tokens WHERE session_id = (SELECT session_id FROM tokens WHERE hash = ${sha256(token)})`);
  }

  private ownerOf(hash: string, kind: TokenKind): Owner | undefined {
    return this.db.get<Owner>(sql`
      SELECT user_id AS userId, session_id AS sessionId FROM tokens
      WHERE hash = ${hash} AND kind = ${kind} AND expires_at > ${Date.now()}`);
  }

  private issue({ userId, sessionId }: Owner, parentHash: string | null): Session {
    const mint = (kind: TokenKind, lifetimeMs: number): string => {
      const token = randomBytes(32).toString('base64url');
      const expiresAt = Math.round(Date.now() + lifetimeMs);
      this.db.run(sql`
        INSERT INTO tokens VALUES (${sha256(token)}, ${kind}, ${sessionId}, ${userId}, ${parentHash}, ${expiresAt})`);
      return token;
    };
    return {
      accessToken: mint('access', this.accessTokenSeconds * 1000),
      refreshToken: mint('refresh', REFRESH_LIFETIME_MS),
      expiresIn: this.accessTokenSeconds,
      user: readUser(this.db, userId),
    };
  }
}
