import type { Attributes } from '../fields';
import { readJson } from '../http/json';

export type PlanKind = 'blank' | 'image';

export interface ProjectRow {
  seq: number;
  organization_id: string;
  id: string;
  version: number;
  title: string;
  description: string;
  status: string | null;
  attributes: string;
  plan_kind: PlanKind;
  plan_width: number;
  plan_height: number;
  plan_drawn_width: number | null;
  plan_drawn_height: number | null;
  plan_revision: number;
  points_tag: string;
  created_at: string;
  updated_at: string;
}

export interface Project {
  id: string;
  title: string;
  description: string;
  status: string | null;
  plan: { kind: PlanKind; width: number; height: number; drawnWidth?: number; drawnHeight?: number; revision: number };
  attributes: Attributes;
  version: number;
  createdAt: string;
  updatedAt: string;
}

export function toProject(row: ProjectRow): Project {
  return {
    id: row.id,
    title: row.title,
    description: row.description,
    status: row.status,
    plan: {
      kind: row.plan_kind,
      width: row.plan_width,
      height: row.plan_height,
      drawnWidth: row.plan_drawn_width ?? undefined,
      drawnHeight: row.plan_drawn_height ?? undefined,
      revision: row.plan_revision,
    },
    attributes: readJson(row.attributes) as Attributes,
    version: row.version,
    createdAt: row.created_at,
    updatedAt: row.updated_at,
  };
}
