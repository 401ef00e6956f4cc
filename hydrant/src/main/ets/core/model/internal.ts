// All that the other folders of the core may know about a model class, beside what index.ts exports.
import { textOf } from '../json/numbers';
import { type Dict, isObject, isPlain, mapItems, mapValues, own, put } from '../json/values';
import { itemOf } from './plan/fieldType';
import { choosePlan, isModel, planOf, planOfModel } from './plan/Plan';
import type { Field, FieldType, Plan } from './plan/types';
import { idFrom } from './store/EntityIndex';
import type { ModelClass } from './types';

export { Attachment } from './Attachment';
export { copyOf, draftOf, originOf, setOrigin } from './drafts';
export { normalised } from './hydrate';
export { fieldPathOf } from './keyPaths';
export { isModel } from './plan/Plan';
export { same } from './same';
export { revisionOf } from './store/ModelStore';
export { handOver, v2Sensor } from './v2Compatibility';
export { validateEdit } from './validate';

export interface FieldInfo {
  property: string;
  /** As the server spells it. */
  key: string;
  readable: boolean;
  writable: boolean;
  kind: FieldType['kind'];
}

export interface ModelInfo {
  Model: ModelClass<object>;
  name: string;
  id: FieldInfo | undefined;
  scoped: boolean;
  fields: FieldInfo[];
}

const infos = new Map<object, ModelInfo>();

function fieldInfo({ property, key, readable, writable, type }: Field): FieldInfo {
  return { property, key, readable, writable, kind: type.kind };
}

/** Throws a `TypeError` for a class that cannot work. */
export function infoOf(Model: ModelClass<object>): ModelInfo {
  let info = infos.get(Model);
  if (info === undefined) {
    const { name, id, scoped, fields } = planOf(Model);
    infos.set(Model, (info = { Model, name, id: id && fieldInfo(id), scoped, fields: fields.map(fieldInfo) }));
  }
  return info;
}

export function infoOfModel(model: object): ModelInfo {
  return infoOf(planOfModel(model).Model);
}

/** The declared fields, and the undeclared keys that this instance has gained. */
export function fieldsOf(model: object): FieldInfo[] {
  return planOfModel(model).fieldsOf(model).map(fieldInfo);
}

export function declaresKey(Model: ModelClass<object>, key: string): boolean {
  return planOf(Model).fields.some((field) => field.key === key);
}

function idIn(plan: Plan, record: unknown): string {
  return plan.id !== undefined && isPlain(record) ? textOf(idFrom(plan, own(record, plan.id.key)) ?? '') : '';
}

/** One text for all the ways to write a record's id, such as `7` and `"7"`. Empty when there is none. */
export function idOf(Model: ModelClass<object>, record: unknown): string {
  return idIn(planOf(Model), record);
}

/** `idOf` for one class, which is quicker for many rows. */
export function idReader(Model: ModelClass<object>): (record: unknown) => string {
  const plan = planOf(Model);
  const key = plan.id?.key ?? '';
  const scalar = plan.id?.scalar;
  return (record) => {
    const id = typeof record === 'object' && record !== null && record.constructor === Object ? (record as Dict)[key] : undefined;
    if (typeof id === 'string' && scalar === 'string') {
      return id;
    }
    return typeof id === 'number' && scalar === 'number' && id % 1 === 0 ? `${id}` : idIn(plan, record);
  };
}

function sendableValue(type: FieldType, value: unknown, parent: Dict): unknown {
  if (type.kind === 'model') {
    const plan = isPlain(value) ? choosePlan(type.choice, value, parent) : undefined;
    return plan === undefined ? value : sendableFields(plan, value as Dict);
  }
  const inner = itemOf(type);
  if (inner === undefined) {
    return value;
  }
  if (Array.isArray(value)) {
    return mapItems(value, (item) => sendableValue(type.kind === 'oneOrMany' ? type : inner, item, parent));
  }
  if (type.kind === 'map' && isPlain(value)) {
    return mapValues(value, (item) => sendableValue(inner, item, parent));
  }
  return sendableValue(inner, value, parent);
}

function sendableFields(plan: Plan, record: Dict): Dict {
  const body: Dict = {};
  for (const key of Object.keys(record)) {
    const field = plan.fieldFor(key);
    if (field === undefined || !field.declared) {
      put(body, key, record[key]);
    } else if (field.writable) {
      put(body, key, sendableValue(field.type, record[key], record));
    }
  }
  return body;
}

/** A server's record without the keys of the fields that are never written, at any depth. */
export function sendable(Model: ModelClass<object>, record: Dict): Dict {
  return sendableValue({ kind: 'model', choice: { Model, plan: undefined } }, record, {}) as Dict;
}

/** The keys that are the ids of the models inside these fields of a model, at any depth but not inside a list. */
export function nestedIdKeys(model: object, keys: string[]): string[] {
  const found = new Set<string>();
  const visited = new Set<unknown>();
  const visit = (value: unknown): void => {
    if (visited.has(value)) return;
    visited.add(value);
    if (value instanceof Map) value.forEach(visit);
    if (!isObject(value) || !isModel(value)) return;
    const plan = planOfModel(value);
    if (plan.id !== undefined) found.add(plan.id.key);
    plan.fields.forEach(({ property }) => visit(value[property]));
  };
  fieldsOf(model).filter(({ key }) => keys.includes(key)).forEach(({ property }) => visit((model as Dict)[property]));
  return [...found];
}
