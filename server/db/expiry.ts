import type { Database } from './Database';
import { sql } from './sql';

export const DAY_MS = 86_400_000;

export function deleteExpired(db: Database): void {
  const now = Date.now();
  db.write(() => {
    db.run(sql`DELETE FROM tokens WHERE expires_at <= ${now}`);
    db.run(sql`DELETE FROM invites WHERE expires_at <= ${now}`);
    db.run(sql`DELETE FROM replies WHERE expires_at <= ${now}`);
  });
}
