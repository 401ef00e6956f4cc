import { copyKeyOrder } from '../../json/keyOrder';
import { type Dict, isPlain, MAX_DEPTH } from '../../json/values';
import { tooDeep } from '../Faults';
import { toPlain } from '../toPlain';
import { Entity } from './Entity';

// Without a JIT, a global or an imported name is a look-up each time.
const PlainObject = Object;
const { isArray } = Array;
const DEEPEST = MAX_DEPTH;

/** The store's private copy of a JSON value, with an `Entity` in place of each object that `links` has. */
export function record(value: unknown, links: Map<object, Entity>, depth: number): unknown {
  if (depth >= DEEPEST) {
    throw tooDeep();
  }
  if ((value as object).constructor !== PlainObject && isArray(value)) {
    const items = value.slice();
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      if (typeof item === 'object' && item !== null) {
        items[index] = links.get(item) ?? record(item, links, depth + 1);
      }
    }
    return items;
  }
  if ((value as object).constructor !== PlainObject && !isPlain(value)) {
    if (value instanceof Entity || value instanceof Date) {
      return value instanceof Date ? new Date(value.getTime()) : value;
    }
    return toPlain(value as object);
  }
  const copy = { ...(value as Dict) };
  for (const key in copy) {
    const item = copy[key];
    if (typeof item === 'object') {
      if (item !== null) {
        copy[key] = links.get(item) ?? record(item, links, depth + 1);
      }
    } else if (item === undefined) {
      delete copy[key];
    }
  }
  copyKeyOrder(value as Dict, copy);
  return copy;
}
