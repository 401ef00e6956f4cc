// Both versions of a problem, side by side.
import { Difference, EditProblem, toJson, toMap, toPlain } from 'hydrant';
import { DRAIN_POINT_TYPES, DrainPoint, DrainPointType, FLOW_TYPES, FlowType } from '../points/DrainPoint';
import { flowLabel, typeLabel } from '../points/labels';
import { statusLabel } from '../projects/labels';
import { Project, PROJECT_STATUSES, ProjectStatus } from '../projects/Project';
import { FIELD_LABELS, fieldLabel, isProject } from './wording';

const NOTHING: Map<string, Object> = new Map();

/** One line of a comparison. */
export interface Line {
  label: ResourceStr;
  mine: ResourceStr;
  theirs: ResourceStr;
}

/** The fields that the user changed. Where one side has no record, all that the other side has. */
export function comparison(problem: EditProblem): Line[] {
  const lines: Line[] = [];
  for (const each of problem.differences.length > 0 ? problem.differences : allFields(problem)) {
    if (each.field === 'attributes') {
      lines.push(...attributeLines(each));
    } else if (each.mine !== null || each.theirs !== null) {
      const label = fieldLabel(each.field);
      lines.push({ label: label, mine: valueText(each.field, each.mine), theirs: valueText(each.field, each.theirs) });
    }
  }
  return lines;
}

function fieldsOf(model: Object | undefined): Record<string, Object | null> {
  return toPlain(model ?? NOTHING) as Record<string, Object | null>;
}

function allFields(problem: EditProblem): Difference[] {
  const typed: Object = isProject(problem) ? problem.mine(Project) : problem.mine(DrainPoint);
  const mine = fieldsOf(problem.action === 'delete' ? undefined : typed);
  const theirs = fieldsOf(isProject(problem) ? problem.theirs(Project) : problem.theirs(DrainPoint));
  return Array.from(FIELD_LABELS.keys()).map((field: string): Difference => {
    return { field: field, mine: mine[field] ?? null, theirs: theirs[field] ?? null, before: null };
  });
}

/** A line for each key that differs. */
function attributeLines(difference: Difference): Line[] {
  const mine = toMap(difference.mine ?? NOTHING);
  const theirs = toMap(difference.theirs ?? NOTHING);
  return Array.from(new Set(Array.from(mine.keys()).concat(Array.from(theirs.keys()))))
    .filter((key: string) => toJson([mine.get(key) ?? null]) !== toJson([theirs.get(key) ?? null]))
    .map((key: string): Line => {
      return {
        label: $r('app.string.edits_attribute', key),
        mine: valueText('', mine.get(key) ?? null),
        theirs: valueText('', theirs.get(key) ?? null)
      };
    });
}

function valueText(field: string, value: Object | null): ResourceStr {
  if (value === null) {
    return '—';
  } else if (field === 'drainPointType' && DRAIN_POINT_TYPES.includes(value as DrainPointType)) {
    return typeLabel(value as DrainPointType);
  } else if (field === 'flowType' && FLOW_TYPES.includes(value as FlowType)) {
    return flowLabel(value as FlowType);
  } else if (field === 'status' && PROJECT_STATUSES.includes(value as ProjectStatus)) {
    return statusLabel(value as ProjectStatus);
  }
  const parts = value as Record<string, number>;
  if (field === 'point') {
    return `${toJson(parts['x'])}, ${toJson(parts['y'])}`;
  } else if (field === 'plan' || field === 'photo') {
    return `${parts['drawnWidth'] ?? parts['width']} × ${parts['drawnHeight'] ?? parts['height']}`;
  }
  return typeof value === 'string' && value !== '' ? value : toJson(value);
}
