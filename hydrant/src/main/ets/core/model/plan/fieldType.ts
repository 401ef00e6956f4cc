import { isObject, isPlain } from '../../json/values';
import type { Declaration, Rule, ScalarKind } from '../../rules/declarations';
import type { ModelClass } from '../types';
import type { Choice, CollectionType, FieldType, Named } from './types';

export const ANY: FieldType = { kind: 'any' };

export const SCALAR_CLASSES = new Map<unknown, ScalarKind>([
  [String, 'string'],
  [Number, 'number'],
  [Boolean, 'boolean'],
  [BigInt, 'bigint'],
  [Date, 'date'],
]);

export function modelType(Model: ModelClass<object>): FieldType {
  return { kind: 'model', choice: { Model, plan: undefined } };
}

export function listOf(item: FieldType): CollectionType {
  return { kind: 'list', item, Collection: Array };
}

export function itemOf(type: FieldType): FieldType | undefined {
  return (type as CollectionType).item;
}

/** The class of the models in a value of this type, if there are any. */
export function choiceIn(type: FieldType): Choice | undefined {
  if (type.kind === 'model') {
    return type.choice;
  }
  const item = itemOf(type);
  return item && choiceIn(item);
}

function collectionKind(value: unknown): CollectionType['kind'] | undefined {
  return value instanceof Array ? 'list' : value instanceof Set ? 'set' : value instanceof Map ? 'map' : undefined;
}

function isCollectionClass(named: Named): named is ModelClass<object> {
  return typeof named === 'function' && collectionKind(Object.create(named.prototype)) !== undefined;
}

function scalarOf(value: unknown): FieldType | undefined {
  const kind = SCALAR_CLASSES.get(value instanceof Date ? Date : isObject(value) ? undefined : value?.constructor);
  return kind && { kind };
}

function typeOfClass(named: Named): FieldType | undefined {
  if (typeof named !== 'function') {
    return named && { kind: 'model', choice: named };
  }
  const kind = SCALAR_CLASSES.get(named);
  if (kind !== undefined) {
    return { kind };
  }
  return named === Object || isCollectionClass(named) ? undefined : modelType(named);
}

function typeOfRules(rules: Rule[]): FieldType | undefined {
  const kind = rules.find(({ implies }) => implies && implies !== 'list' && implies !== 'nested')?.implies;
  return kind && ({ kind } as FieldType);
}

function typeOfDefault(value: unknown): FieldType | undefined {
  if (!isObject(value) || value instanceof Date) {
    return scalarOf(value);
  }
  return isPlain(value) ? { kind: 'object' } : typeOfClass(value.constructor as ModelClass<object>);
}

/** The type that all the items of a default share. */
function typeOfItems(collection: unknown): FieldType | undefined {
  const items: unknown[] = [];
  if (collectionKind(collection) !== undefined) {
    (collection as unknown[]).forEach((item) => items.push(item));
  }
  return items.every((item) => item?.constructor === items[0]?.constructor) ? typeOfDefault(items[0]) : undefined;
}

/** Works out a field's type from its default, its decorators and its rules, in that order. */
export function fieldType(initial: unknown, declaration: Declaration, named: Named): FieldType {
  const { rules } = declaration;
  const namedType = typeOfClass(named);
  let Collection: ModelClass<object> | undefined;
  if (isCollectionClass(named)) {
    Collection = named;
  } else if (collectionKind(initial) !== undefined) {
    Collection = Object.getPrototypeOf(initial).constructor;
  } else if (declaration.map) {
    Collection = Map;
  } else if (!scalarOf(initial) && rules.some((rule) => rule.implies === 'list' || (rule.each && !isObject(initial)))) {
    Collection = Array;
  }

  if (Collection !== undefined) {
    const kind = collectionKind(Object.create(Collection.prototype)) as CollectionType['kind'];
    const item: FieldType = namedType
      ? { kind: 'oneOrMany', item: namedType }
      : typeOfRules(rules.filter((rule) => rule.each)) ?? typeOfItems(initial) ?? ANY;
    return { kind, item, Collection };
  }
  if (namedType && (initial === undefined || initial === null)) {
    return rules.some((rule) => rule.implies === 'object') ? namedType : { kind: 'oneOrMany', item: namedType };
  }
  return scalarOf(initial) ?? namedType ?? typeOfDefault(initial) ?? typeOfRules(rules) ?? ANY;
}
