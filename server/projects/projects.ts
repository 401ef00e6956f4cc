import { randomUUID } from 'node:crypto';
import type { Database } from '../db/Database';
import { sql } from '../db/sql';
import { firstVersion } from '../db/versions';
import { HttpError } from '../http/HttpError';
import { writeJson } from '../http/json';
import type { CreateProjectDto, ProjectFieldsDto } from './dtos';
import { toProject } from './row';
import type { ProjectRow } from './row';
import { searchText } from './search';

const DEFAULT_SHEET = { width: 1600, height: 1200 };

/** Another organization's project is as unknown as one that never existed. */
export function requireProject(db: Database, organizationId: string, id: string): ProjectRow {
  const row = findProject(db, organizationId, id);
  if (!row) throw new HttpError(404, 'Project not found');
  return row;
}

export function createProject(db: Database, organizationId: string, dto: CreateProjectDto): ProjectRow {
  const id = dto.id ?? randomUUID();
  const existing = findProject(db, organizationId, id);
  if (existing) {
    const message = 'A project with this id already exists';
    const details = [{ property: 'id', value: id, constraints: [message] }];
    throw new HttpError(409, message, { details, current: toProject(existing) });
  }
  const now = new Date().toISOString();
  return db.all<ProjectRow>(sql`
    INSERT INTO projects (
      organization_id, id, version, title, description, status, attributes,
      plan_kind, plan_width, plan_height, plan_drawn_width, plan_drawn_height, plan_revision,
      points_tag, search_text, created_at, updated_at
    ) VALUES (
      ${organizationId}, ${id}, ${firstVersion(db, organizationId, 'project', id)},
      ${dto.title}, ${dto.description}, ${dto.status}, ${writeJson(dto.attributes ?? {})},
      'blank', ${dto.plan?.width ?? DEFAULT_SHEET.width}, ${dto.plan?.height ?? DEFAULT_SHEET.height},
      ${dto.plan?.drawnWidth}, ${dto.plan?.drawnHeight}, (SELECT version - 1 FROM lowest_version),
      ${randomUUID()}, ${searchText(dto)}, ${now}, ${now}
    ) RETURNING *`)[0];
}

export function updateProject(db: Database, row: ProjectRow, dto: ProjectFieldsDto): ProjectRow {
  // A picture has its own size, and only DELETE removes it: an edit that was queued before the upload must not.
  const sheet = row.plan_kind === 'blank' && dto.plan?.kind !== 'image' ? dto.plan : undefined;
  const width = sheet?.width ?? row.plan_width;
  const height = sheet?.height ?? row.plan_height;
  const hasNewRange = width !== row.plan_width || height !== row.plan_height;
  // A client that knows nothing of the drawn size sends it back as it was, beside the size that its user wants.
  const drawnWidth = hasNewRange ? null : sheet?.drawnWidth ?? row.plan_drawn_width;
  const drawnHeight = hasNewRange ? null : sheet?.drawnHeight ?? row.plan_drawn_height;
  const resized = hasNewRange || drawnWidth !== row.plan_drawn_width || drawnHeight !== row.plan_drawn_height;
  return db.all<ProjectRow>(sql`
    UPDATE projects SET
      title = ${dto.title}, description = ${dto.description}, status = ${dto.status},
      attributes = ${writeJson(dto.attributes ?? {})}, search_text = ${searchText(dto)},
      plan_width = ${width}, plan_height = ${height}, plan_revision = plan_revision + ${resized},
      plan_drawn_width = ${drawnWidth}, plan_drawn_height = ${drawnHeight},
      version = version + 1, updated_at = ${new Date().toISOString()}
    WHERE seq = ${row.seq} RETURNING *`)[0];
}

export function findProject(db: Database, organizationId: string, id: string): ProjectRow | undefined {
  return db.get<ProjectRow>(sql`SELECT * FROM projects WHERE organization_id = ${organizationId} AND id = ${id}`);
}
