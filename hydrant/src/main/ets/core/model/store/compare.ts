import { type Dict, hasOwn, isObject, isPlain, MAX_DEPTH } from '../../json/values';
import type { Field } from '../schema/Field';
import { Entity, OPAQUE, Snapshot, TAGGED, unionOf, WHOLE } from './Snapshot';

/** Whether two values of snapshots, or two JSON values, are equal. Entities are equal only to themselves. */
export function same(a: unknown, b: unknown): boolean {
  if (Object.is(a, b) || a === b) {
    return true;
  }
  if (a instanceof Snapshot && b instanceof Snapshot) {
    return a.schema === b.schema && unionOf(a.fields, b.fields).every((field) => {
      return a.repeats(b, field) || (a.has(field) === b.has(field) && same(a.get(field), b.get(field)));
    });
  }
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, index) => same(item, b[index]));
  }
  if (isPlain(a) && isPlain(b)) {
    const keys = Object.keys(a);
    return keys.length === Object.keys(b).length && keys.every((key) => hasOwn(b, key) && same(a[key], b[key]));
  }
  if (a instanceof Map && b instanceof Map) {
    return a.size === b.size && [...a].every(([key, item]) => b.has(key) && same(item, b.get(key)));
  }
  if (a instanceof Set && b instanceof Set) {
    return same([...a], [...b]);
  }
  return a instanceof Date && b instanceof Date && a.getTime() === b.getTime();
}

/** The fields whose value differs from that in an earlier snapshot, or that are new. */
export function changedFields(earlier: Snapshot | undefined, after: Snapshot): Field[] {
  if (earlier === undefined) {
    return after.fields.filter((field) => after.has(field));
  }
  return unionOf(after.fields, earlier.fields).filter((field) => {
    if (earlier.repeats(after, field)) {
      return false;
    }
    return earlier.has(field) ? !same(earlier.get(field), after.get(field)) : after.has(field);
  });
}

// What follows runs for every row of every poll, without a JIT: hence the plain loops and the order of the tests.

const OBJECT_PROTOTYPE = Object.prototype;

function matchesKeys(known: Dict, raw: Dict, whole: boolean, depth: number): boolean {
  if (raw.constructor !== Object && !isPlain(raw)) {
    return false;
  }
  let count = 0;
  for (const key in raw) {
    const value = raw[key];
    const kept = known[key];
    if (value !== kept) {
      if (typeof value !== 'object' || value === null || !matches(kept, value as Dict, depth + 1)) {
        return false;
      }
    }
    count++;
  }
  return !whole || count === Object.keys(known).length;
}

function matches(known: unknown, raw: Dict, depth: number): boolean {
  if (known instanceof Snapshot) {
    const { flags } = known.layout;
    return (flags & OPAQUE) === 0 && matchesKeys(known.plain, raw, (flags & (WHOLE | TAGGED)) !== 0, depth);
  }
  if (known instanceof Entity) {
    return depth < MAX_DEPTH && isCurrent(known, raw, depth);
  }
  if (Array.isArray(known)) {
    if (!Array.isArray(raw) || raw.length !== known.length) {
      return false;
    }
    for (let index = 0; index < known.length; index++) {
      const item = raw[index];
      if (item !== known[index] && !(isObject(item) && matches(known[index], item, depth + 1))) {
        return false;
      }
    }
    return true;
  }
  // The prototype is what a lookup of "__proto__" finds in a copy that lacks that key.
  return isPlain(known) ? known !== OBJECT_PROTOTYPE && matchesKeys(known, raw, true, depth) : same(known, raw);
}

/** Whether the store already has everything that `raw` says about this entity and about those inside it. */
export function isCurrent(entity: Entity, raw: Dict, depth: number): boolean {
  const state = entity.pending ?? entity.state;
  if (state === undefined || (state.layout.flags & OPAQUE) !== 0 || entity.replaced) {
    return false;
  }
  const names = raw[entity.schema.id?.key as string] !== undefined &&
    (entity.tag === undefined || raw[entity.tag] !== undefined);
  return names && matchesKeys(state.plain, raw, false, depth);
}
