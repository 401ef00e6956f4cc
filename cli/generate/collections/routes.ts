// Makes a route of an operation, where the description settles which record it is about and what its body holds.
import {
  allFields,
  bare,
  type Field,
  type Member,
  type Model,
  modelOf,
  type Operation,
  type Parameter,
  singular,
  type Type,
} from '../../../generator/src/main/ets/index';
import { nounOf } from '../ids';
import { FORM } from '../parameters';
import type { Candidate } from './resources';

/** The description leaves something open that a write would depend on. The message says what. */
export class Unsettled extends Error {}

/** The class of a collection's records, and its id. */
export interface Kind {
  model: Model;
  id: Field;
}

export type Body =
  /** These keys of the record. Without `keys`, all of it. */
  | { holds: 'record'; keys?: string[] }
  /** The keys that changed, which is what a PATCH sends unless it is told otherwise. `keys` are those that it takes. */
  | { holds: 'changes'; keys?: string[] }
  /** The id alone, perhaps in a list, perhaps under a key. */
  | { holds: 'id'; key?: string; inList: boolean };

export interface Route {
  candidate: Candidate;
  /** The query parameter that takes the id. */
  idParameter?: string;
  body?: Body;
}

/** `id`, the id's own key, or `userId` for a user. Another field's name, such as `username`, means that field. */
function namesId({ key, type }: Member, { model, id }: Kind, base: string): boolean {
  const name = type.kind === 'list' ? bare(key).replace(/s$/, '') : bare(key);
  if (name === bare(id.key)) return true;
  if (allFields(model).some((field) => bare(field.key) === name)) return false;
  const step = base.slice(base.lastIndexOf('/') + 1);
  return ['', nounOf(model), bare(step), bare(singular(step))].some((noun) => name === `${noun}id`);
}

/** As JSON writes it. A class is alike only to itself. */
function shapeOf(type: Type): unknown[] {
  switch (type.kind) {
    case 'list':
    case 'map':
      return [type.kind, ...shapeOf(type.item)];
    case 'model':
      return [type.model];
    case 'enum':
      return [typeof type.enumeration.members[0].value];
    case 'choice':
    case 'date':
      return ['string'];
    case 'int64':
    case 'bigint':
    case 'either':
      return ['number'];
    default:
      return [type.kind];
  }
}

function canFill(wanted: Member, { model, id }: Kind): boolean {
  const field = allFields(model).find(({ key }) => key === wanted.key);
  if (field === undefined || (field.readOnly && field !== id)) return false;
  const [ours, theirs] = [shapeOf(field.type), shapeOf(wanted.type)];
  return wanted.type.kind === 'json' || theirs.every((part, index) => part === ours[index]);
}

/** The members of a JSON object or of a form. */
export function bodyMembers({ name, body, parameters, contentType }: Operation): Member[] {
  if (contentType?.startsWith('multipart/')) throw new Unsettled(`${name} takes a multipart form`);
  if (contentType === FORM) return parameters.filter(({ place }) => place === 'form');
  const model = modelOf(body);
  if (body !== undefined && model === undefined) throw new Unsettled(`the body of ${name} is not one record`);
  return model === undefined ? [] : allFields(model).filter(({ readOnly }) => !readOnly);
}

function quoted(members: Member[]): string {
  return members.map(({ key }) => JSON.stringify(key)).join(', ');
}

/** A route without a body yet. `hasId` says whether its address has the id. */
function addressOf(candidate: Candidate, kind: Kind): { route: Route; hasId: boolean } {
  const { operation, picker, base, role } = candidate;
  const { wanted } = kind.model;
  if (picker !== undefined && (role === 'create' || !namesId(picker, kind, base))) {
    throw new Unsettled(`nothing says that {${picker.key}} in ${operation.name} is the "${kind.id.key}" of ${wanted}`);
  }
  const inQuery = operation.parameters.filter(({ place }) => place === 'query');
  const isId = (each: Parameter): boolean => role !== 'create' && picker === undefined && namesId(each, kind, base);
  const idParameter = inQuery.find(isId);
  const others = inQuery.filter((each) => each !== idParameter && !each.optional);
  if (others.length > 0) throw new Unsettled(`${operation.name} also needs ${quoted(others)}`);
  return { route: { candidate, idParameter: idParameter?.key }, hasId: (picker ?? idParameter) !== undefined };
}

/** For a create or an update. */
export function recordRoute(candidate: Candidate, kind: Kind): Route {
  const { operation, role } = candidate;
  const { route, hasId } = addressOf(candidate, kind);
  const members = bodyMembers(operation);
  const keys = members.filter((each) => canFill(each, kind)).map(({ key }) => key);
  if (keys.length === 0) throw new Unsettled(`${operation.name} takes no field of ${kind.model.wanted}`);
  // A server may clear what an update leaves out, unless that is a PATCH.
  const mayLeaveOut = role === 'create' || operation.method === 'PATCH';
  const lacking = members.filter(({ key, optional }) => !keys.includes(key) && !(optional && mayLeaveOut));
  if (lacking.length > 0) {
    throw new Unsettled(`${operation.name} takes ${quoted(lacking)}, which ${kind.model.wanted} cannot give`);
  }
  if (role === 'update' && !hasId && !keys.includes(kind.id.key)) {
    throw new Unsettled(`nothing tells ${operation.name} which record to change`);
  }
  const someKeys = modelOf(operation.body) === kind.model ? undefined : keys;
  if (operation.method !== 'PATCH') return { ...route, body: { holds: 'record', keys: someKeys } };
  const needsNoKey = hasId && members.every(({ optional }) => optional);
  return { ...route, body: needsNoKey ? { holds: 'changes', keys: someKeys } : { holds: 'record', keys } };
}

/** For a read or a delete, which need only the id. */
export function idRoute(candidate: Candidate, kind: Kind): Route {
  const { operation, base } = candidate;
  const { route, hasId } = addressOf(candidate, kind);
  const { body } = operation;
  if (!hasId && body?.kind === 'list' && shapeOf(body.item)[0] === shapeOf(kind.id.type)[0]) {
    return { ...route, body: { holds: 'id', inList: true } };
  }
  const members = bodyMembers(operation);
  const id = hasId ? undefined : members.find((each) => namesId(each, kind, base));
  const others = members.filter((each) => each !== id && !each.optional);
  if (others.length > 0) throw new Unsettled(`${operation.name} also needs ${quoted(others)}`);
  if (hasId) return route;
  if (id === undefined) throw new Unsettled(`nothing tells ${operation.name} which record is meant`);
  return { ...route, body: { holds: 'id', key: id.key, inList: id.type.kind === 'list' } };
}
