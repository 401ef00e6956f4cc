// Sorts operations by the kind of record that they are about, and by what they do to it.
import { bare, type Operation, type Parameter, singular, wordsOf } from '../../../generator/src/main/ets/index';
import type { Readings } from '../models';

export type Role = 'create' | 'update' | 'delete' | 'read' | 'list';

export interface Candidate {
  operation: Operation;
  role: Role;
  /** The start of its path that all operations of the resource share, such as `/projects/{id}/points`. */
  base: string;
  /** The parameter in the path that picks the record. */
  picker?: Parameter;
}

const VERBS: [Role, RegExp][] = [
  ['create', /^(add|create|insert|save)$/],
  ['update', /^(update|edit|modify)$/],
  ['delete', /^(delete|del|remove)$/],
  ['read', /^(get|find|info|detail)$/],
  ['list', /^(list|page|paginated|all|search|query)$/],
];

/** For `delete`, `getById` or, below `/user`, `createUser`. `updatePassword` does something else. */
function roleOfStep(step: string, stepBefore: string): Role | undefined {
  const [verb, ...rest] = wordsOf(step);
  const object = rest.join('').replace(/byid$/, '');
  const nouns = ['', bare(stepBefore), bare(singular(stepBefore))];
  if (verb === 'get' && nouns.some((noun) => object === `${noun}list`)) return 'list';
  return nouns.includes(object) && !/[{}]/.test(step) ? VERBS.find(([, verbs]) => verbs.test(verb))?.[0] : undefined;
}

function roleOfMethod(method: string, picksRecord: boolean): Role | undefined {
  if (method === 'GET') return picksRecord ? 'read' : 'list';
  if (method === 'POST') return picksRecord ? undefined : 'create';
  return method === 'DELETE' ? 'delete' : method === 'PUT' || method === 'PATCH' ? 'update' : undefined;
}

/** Knows `/notes/{id}`, `/notes/delete`, `/notes/delete/{id}` and `/notes/{id}/delete`. */
export function candidateOf(operation: Operation): Candidate | undefined {
  const steps = operation.path.replace(/\/+$/, '').split('/');
  const takePicker = (): Parameter | undefined => {
    const picker = operation.parameters.find(({ place, key }) => place === 'path' && steps.at(-1) === `{${key}}`);
    if (picker !== undefined) steps.pop();
    return picker;
  };
  let picker = takePicker();
  const named = roleOfStep(steps.at(-1) ?? '', steps.at(-2) ?? '');
  if (named !== undefined) steps.pop();
  // In `/projects/{id}/list`, the id is a parent's.
  if (named !== undefined && named !== 'list' && named !== 'create') picker ??= takePicker();

  const byMethod = roleOfMethod(operation.method, picker !== undefined);
  const isRead = (role: Role | undefined): boolean => role === 'read' || role === 'list';
  // POST can do anything. Another method must agree with the verb: `DELETE /songs/list` lists nothing.
  const agrees = operation.method === 'POST' || named === byMethod || (isRead(named) && isRead(byMethod));
  const role = named === undefined ? byMethod : agrees ? named : undefined;
  return role && steps.length > 1 ? { operation, role, base: steps.join('/'), picker } : undefined;
}

/** The candidates of each resource. */
export function resourcesOf(readings: Readings): Candidate[][] {
  const resources = new Map<string, Candidate[]>();
  for (const [operation, { rows, record }] of readings) {
    const candidate = candidateOf(operation);
    if (candidate === undefined || candidate.picker?.hasSlashes) continue;
    // A search by POST to the resource's own path creates nothing, and `GET /note?id=7` lists nothing.
    if (rows !== undefined) candidate.role = 'list';
    else if (record !== undefined) candidate.role = 'read';
    else if (candidate.role === 'list' || candidate.role === 'read') continue;
    if (candidate.role === 'list' && candidate.picker !== undefined) continue;
    const key = candidate.base.replace(/\{[^{}]*\}/g, '{}');
    resources.set(key, [...(resources.get(key) ?? []), candidate]);
  }
  return [...resources.values()];
}
