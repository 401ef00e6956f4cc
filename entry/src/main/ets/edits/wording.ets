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

/** Each field in which the two versions differ. Where there is no other version, all that the user entered. */
export function comparison(problem: EditProblem): Difference[] {
  const mine = fieldsOf(isProject(problem) ? problem.mine(Project) : problem.mine(DrainPoint));
  const theirs = fieldsOf(isProject(problem) ? problem.theirs(Project) : problem.theirs(DrainPoint));
  const ours = problem.differences.map((difference: Difference) => difference.field);
  const deleting = problem.action === 'delete';
  return Array.from(FIELD_LABELS.keys())
    .map((field: string): Difference => ({ field, mine: deleting ? null : mine[field] ?? null, theirs: theirs[field] ?? null, before: null }))
    .filter((each: Difference) => ours.length > 0 ? ours.includes(each.field) : valueText(each.field, each.mine) !== '—' || deleting && valueText(each.field, each.theirs) !== '—');
}

export function valueText(field: string, value: Object | null): ResourceStr {
  if (value === null || toJson(value) === '{}') {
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
