// A Map shows its entries in the server's order, so for a Map a new order is a change. For any other object it is none.
import { isReordered } from '../../json/keyOrder';
import { type Dict, isPlain, own } from '../../json/values';
import { itemOf } from '../plan/fieldType';
import { choosePlan } from '../plan/Plan';
import type { FieldType } from '../plan/types';

/** For two JSON values that hold the same data: whether a Map in them, at any depth, has another order. */
export function hasReorderedMap(type: FieldType, was: unknown, is: unknown, parent: Dict): boolean {
  const item = itemOf(type);
  if (Array.isArray(is)) {
    const inner = type.kind === 'oneOrMany' ? type : item;
    const earlier = was as unknown[];
    return inner !== undefined && is.some((value, index) => hasReorderedMap(inner, earlier[index], value, parent));
  }
  if (!isPlain(was) || !isPlain(is)) {
    return false;
  }
  if (type.kind === 'map') {
    return isReordered(was, is) || Object.keys(is).some((key) => hasReorderedMap(type.item, was[key], is[key], parent));
  }
  if (type.kind !== 'model') {
    return item !== undefined && hasReorderedMap(item, was, is, parent);
  }
  const fields = choosePlan(type.choice, is, parent)?.readable ?? [];
  return fields.some((field) => hasReorderedMap(field.type, own(was, field.key), own(is, field.key), is));
}

/** Puts the entries of `live` in the order of `fresh`, with those that only it has last. Says whether any moved. */
export function followOrder(live: Map<unknown, unknown>, fresh: Map<unknown, unknown>): boolean {
  const present: unknown[] = [];
  live.forEach((_, key) => present.push(key));
  const wanted = [...[...fresh.keys()].filter((key) => live.has(key)), ...present.filter((key) => !fresh.has(key))];
  const start = wanted.findIndex((key, index) => key !== present[index]);
  for (const key of start < 0 ? [] : wanted.slice(start)) {
    const value = live.get(key);
    live.delete(key);
    live.set(key, value);
  }
  return start >= 0;
}
