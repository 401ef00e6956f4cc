import type { Database } from '../db/Database';
import { sql } from '../db/sql';
import { sha256 } from '../hash';
import { HttpError } from '../http/HttpError';
import type { Picture, Size } from '../picture';
import type { PlanKind, ProjectRow } from './row';

/** With `keepSize` the plan's units stay, so that every point, sent or not, keeps its share of the width and height. */
export function savePicture(db: Database, project: ProjectRow, picture: Picture, keepSize: boolean): ProjectRow {
  const { contentType, bytes } = picture;
  db.run(sql`REPLACE INTO pictures VALUES (${project.seq}, ${contentType}, ${sha256(bytes)}, ${bytes})`);
  return setPlan(db, project, 'image', keepSize ? sizeOf(project) : picture);
}

/** Leaves a blank sheet of the picture's size, on which the points keep their places. */
export function removePicture(db: Database, project: ProjectRow): ProjectRow {
  if (project.plan_kind === 'blank') return project;
  db.run(sql`DELETE FROM pictures WHERE project_seq = ${project.seq}`);
  return setPlan(db, project, 'blank', sizeOf(project));
}

export function describePicture(db: Database, project: ProjectRow): { contentType: string; hash: string } {
  const picture = db.get<{ contentType: string; hash: string }>(sql`
    SELECT content_type AS contentType, hash FROM pictures WHERE project_seq = ${project.seq}`);
  if (!picture) throw new HttpError(404, 'The plan is a blank sheet and has no picture');
  return picture;
}

export function pictureBytes(db: Database, project: ProjectRow): Buffer {
  const [{ bytes }] = db.all<{ bytes: ArrayBuffer }>(sql`
    SELECT bytes FROM pictures WHERE project_seq = ${project.seq}`);
  return Buffer.from(bytes);
}

function sizeOf(project: ProjectRow): Size {
  return { width: project.plan_width, height: project.plan_height };
}

function setPlan(db: Database, project: ProjectRow, kind: PlanKind, { width, height }: Size): ProjectRow {
  return db.all<ProjectRow>(sql`
    UPDATE projects SET
      plan_kind = ${kind}, plan_width = ${width}, plan_height = ${height}, plan_revision = plan_revision + 1,
      plan_drawn_width = NULL, plan_drawn_height = NULL,
      version = version + 1, updated_at = ${new Date().toISOString()}
    WHERE seq = ${project.seq} RETURNING *`)[0];
}
