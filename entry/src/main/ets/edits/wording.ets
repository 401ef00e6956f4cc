// Puts a held edit into a surveyor's words.
import { Difference, EditProblem, toJson, toPlain } from 'hydrant';
import { DRAIN_POINT_TYPES, DrainPoint, DrainPointType, FLOW_TYPES, FlowType } from '../plan/DrainPoint';
import { flowLabel, typeLabel } from '../plan/labels';
import { statusLabel } from '../projects/labels';
import { Project, PROJECT_STATUSES, ProjectStatus } from '../projects/Project';

const FIELD_LABELS: Map<string, Resource> = new Map([
  ['title', $r('app.string.field_title')],
  ['description', $r('app.string.field_description')],
  ['status', $r('app.string.field_status')],
  ['plan', $r('app.string.field_plan')],
  ['drainPointType', $r('app.string.field_type')],
  ['flowType', $r('app.string.field_flow')],
  ['point', $r('app.string.field_position')],
  ['flowCoefficient', $r('app.string.field_coefficient')],
  ['note', $r('app.string.field_note')],
  ['attributes', $r('app.string.field_attributes')]
]);

export function isProject(problem: EditProblem): boolean {
  return !problem.collection.endsWith('/points');
}

export function subjectOf(problem: EditProblem): ResourceStr {
  if (isProject(problem)) {
    return problem.mine(Project).title;
  }
  const place = problem.mine(DrainPoint).point;
  return $r('app.string.edits_point', Math.round(place.x), Math.round(place.y));
}

export function explanationOf(problem: EditProblem): ResourceStr {
  if (problem.kind === 'refused') {
    return $r('app.string.edits_refused', problem.reason);
  }
  if (problem.kind === 'deleted') {
    return $r('app.string.edits_deleted');
  }
  return problem.action === 'delete' ? $r('app.string.edits_delete_conflict') : $r('app.string.edits_conflict');
}

export function fieldLabel(field: string): ResourceStr {
  return FIELD_LABELS.get(field) ?? field;
}

function fieldsOf(model: Object | undefined): Record<string, Object | null> {
  return toPlain(model ?? new Map<string, Object>()) as Record<string, Object | null>;
}

/** The fields that the user changed. Where one side has no record, all that the other side has. */
export function comparison(problem: EditProblem): Difference[] {
  if (problem.differences.length > 0) {
    return problem.differences;
  }
  const typed: Object = isProject(problem) ? problem.mine(Project) : problem.mine(DrainPoint);
  const mine = fieldsOf(problem.action === 'delete' ? undefined : typed);
  const theirs = fieldsOf(isProject(problem) ? problem.theirs(Project) : problem.theirs(DrainPoint));
  const rows: Difference[] = [];
  FIELD_LABELS.forEach((_label: Resource, field: string) => {
    rows.push({ field: field, mine: mine[field] ?? null, theirs: theirs[field] ?? null, before: null });
  });
  return rows.filter((row: Difference) => !isBlank(row.mine) || !isBlank(row.theirs));
}

function isBlank(value: Object | null): boolean {
  return value === null || toJson(value) === '{}';
}

export function valueText(field: string, value: Object | null): ResourceStr {
  if (value === null || isBlank(value)) {
    return '—';
  } else if (field === 'drainPointType' && DRAIN_POINT_TYPES.includes(value as DrainPointType)) {
    return typeLabel(value as DrainPointType);
  } else if (field === 'flowType' && FLOW_TYPES.includes(value as FlowType)) {
    return flowLabel(value as FlowType);
  } else if (field === 'status' && PROJECT_STATUSES.includes(value as ProjectStatus)) {
    return statusLabel(value as ProjectStatus);
  }
  const parts = value as Record<string, number>;
  if (field === 'point' || field === 'plan') {
    return field === 'point' ? `${parts['x']}, ${parts['y']}` : `${parts['width']} × ${parts['height']}`;
  }
  return typeof value === 'object' ? toJson(value) : `${value}`;
}
