import { isObject, isPlain } from '../../json/values';
import type { Declaration, Rule, ScalarKind } from '../../rules/declarations';
import type { Choice } from '../transformer/probeType';
import type { ModelClass } from '../types';
import type { CollectionType, FieldType } from './Field';

export const ANY: FieldType = { kind: 'any' };

export const SCALAR_CLASSES = new Map<unknown, ScalarKind>([
  [String, 'string'],
  [Number, 'number'],
  [Boolean, 'boolean'],
  [BigInt, 'bigint'],
  [Date, 'date'],
]);

export const SCALAR_KINDS = new Set<string>(SCALAR_CLASSES.values());

type Named = ModelClass<object> | Choice | undefined;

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

/** The choice of model that a decorator's class stands for, if it is a model at all. */
export function choiceOf(named: Named): Choice | undefined {
  if (typeof named !== 'function') {
    return named;
  }
  const isModel = !SCALAR_CLASSES.has(named) && named !== Object && !isCollectionClass(named);
  return isModel ? { classFor: () => named } : undefined;
}

function typeOfClass(named: Named): FieldType | undefined {
  const choice = choiceOf(named);
  const kind = SCALAR_CLASSES.get(named);
  return choice ? { kind: 'model', choice } : kind && { kind };
}

function typeOfRules(rules: Rule[]): FieldType | undefined {
  const kind = rules.find(({ implies }) => implies && implies !== 'list' && implies !== 'nested')?.implies;
  return kind && { kind: kind as ScalarKind };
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
    return { kind: 'oneOrMany', item: namedType };
  }
  return scalarOf(initial) ?? namedType ?? typeOfDefault(initial) ?? typeOfRules(rules) ?? ANY;
}
