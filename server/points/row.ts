import type { Attributes } from '../fields';
import { readJson } from '../http/json';

export interface PointRow {
  seq: number;
  project_seq: number;
  uuid: string;
  version: number;
  drain_point_type: string;
  flow_type: string;
  x: number;
  y: number;
  flow_coefficient: number | null;
  note: string | null;
  attributes: string;
  created_at: string;
  updated_at: string;
}

export interface DrainPoint {
  uuid: string;
  drainPointType: string;
  flowType: string;
  point: { x: number; y: number };
  flowCoefficient: number | null;
  note: string | null;
  attributes: Attributes;
  version: number;
  createdAt: string;
  updatedAt: string;
}

export function toDrainPoint(row: PointRow): DrainPoint {
  return {
    uuid: row.uuid,
    drainPointType: row.drain_point_type,
    flowType: row.flow_type,
    point: { x: row.x, y: row.y },
    flowCoefficient: row.flow_coefficient,
    note: row.note,
    attributes: readJson(row.attributes) as Attributes,
    version: row.version,
    createdAt: row.created_at,
    updatedAt: row.updated_at,
  };
}
