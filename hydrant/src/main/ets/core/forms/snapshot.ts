import { stepsOf } from '../account/fieldNames';
import { textOf } from '../json/numbers';
import { type Dict, isObject, isPlain, mapValues, put } from '../json/values';
import { fieldsOf, isModel } from '../model/internal';

function plainOf(value: unknown, within: unknown[]): unknown {
  if (within.includes(value)) return undefined;
  const inner = (item: unknown): unknown => plainOf(item, [...within, value]);
  if (value instanceof Date) return value.getTime();
  if (Array.isArray(value) || value instanceof Set) return Array.from(value as unknown[], inner);
  if (isPlain(value)) return mapValues(value, inner);
  const plain: Dict = {};
  if (value instanceof Map) {
    value.forEach((item, key) => put(plain, textOf(key), inner(item)));
  } else if (isObject(value) && isModel(value)) {
    fieldsOf(value).forEach(({ property }) => put(plain, property, inner((value as Dict)[property])));
  } else {
    return value;
  }
  return plain;
}

/**
 * What a draft holds now, under its field names, to compare with later. Not its JSON, which lacks the fields that are
 * never sent and cannot be made from a half-typed date.
 */
export function snapshotOf(draft: object): Dict {
  return plainOf(draft, []) as Dict;
}

export function valueAt(snapshot: Dict, path: string): unknown {
  return stepsOf(path).reduce((value: unknown, step) => (isObject(value) ? value[step] : undefined), snapshot);
}

/** Whether `path` is `field`, or lies inside it. */
export function isUnder(path: string, field: string): boolean {
  return path === field || path.startsWith(`${field}.`) || path.startsWith(`${field}[`);
}
