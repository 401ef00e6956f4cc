import type { Database } from './Database';
import { sql } from './sql';

/** The version of a new record: 1, unless its id was in use before. */
export function firstVersion(db: Database, organizationId: string, kind: 'project' | 'point', id: string): number {
  const deleted = db.get<{ version: number }>(sql`
    SELECT version FROM deleted WHERE organization_id = ${organizationId} AND kind = ${kind} AND id = ${id}`);
  return (deleted?.version ?? 0) + 1;
}
