// Puts a held edit into a surveyor's words.
import { EditProblem, WaitingEdit } from 'hydrant';
import { DrainPoint } from '../points/DrainPoint';
import { pointName } from '../points/labels';
import { PointCount } from '../projects/DeletedProject';
import { Project } from '../projects/Project';

export type HeldEdit = EditProblem | WaitingEdit;

export const FIELD_LABELS: Map<string, Resource> = new Map([
  ['title', $r('app.string.field_title')],
  ['description', $r('app.string.field_description')],
  ['status', $r('app.string.field_status')],
  ['plan', $r('app.string.field_plan')],
  ['drainPointType', $r('app.string.field_type')],
  ['flowType', $r('app.string.field_flow')],
  ['point', $r('app.string.field_position')],
  ['flowCoefficient', $r('app.string.field_coefficient')],
  ['note', $r('app.string.field_note')],
  ['photo', $r('app.string.field_photo')],
  ['attributes', $r('app.string.field_attributes')]
]);

export function isProject(edit: HeldEdit): boolean {
  return !edit.collection.endsWith('/points');
}

/** A point's collection is `/projects/:id/points`. */
export function projectIdOf(edit: HeldEdit): string {
  return isProject(edit) ? edit.id : edit.collection.split('/')[2];
}

/** Whether the server does not have the record, or the project that it belongs to. */
export function isMissing(problem: EditProblem): boolean {
  return problem.kind === 'deleted' || problem.status === 404;
}

export function subjectOf(edit: HeldEdit): ResourceStr {
  return isProject(edit) ? edit.mine(Project).title : pointName(edit.mine(DrainPoint));
}

/** What the edit does, as one or more labels. */
export function changesOf(edit: WaitingEdit): ResourceStr[] {
  if (edit.action === 'create' || edit.action === 'delete') {
    return [edit.action === 'create' ? $r('app.string.edits_added') : $r('app.string.edits_removed')];
  }
  return (edit.part === '' ? edit.fields : [edit.part]).map(fieldLabel);
}

export function explanationOf(problem: EditProblem, projectGone: boolean): ResourceStr {
  if (projectGone) {
    return $r('app.string.edits_project_deleted');
  }
  if (problem.unconfirmed) {
    return $r('app.string.edits_unconfirmed');
  }
  if (problem.kind === 'refused') {
    return $r('app.string.edits_refused', problem.reason);
  }
  if (problem.kind === 'deleted') {
    return $r('app.string.edits_deleted');
  }
  if (problem.action !== 'delete') {
    return $r('app.string.edits_conflict');
  }
  const points = problem.theirs(PointCount)?.pointCount ?? 0;
  return points > 0 ? $r('app.string.edits_delete_points', points) : $r('app.string.edits_delete_conflict');
}

export function fieldLabel(field: string): ResourceStr {
  return FIELD_LABELS.get(field) ?? field;
}
