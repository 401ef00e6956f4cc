// This runs for every row of every poll, without a JIT: hence the plain loops and the order of the tests.
import { hasKeyOrder, isReordered, keepsKeyOrders } from '../../json/keyOrder';
import { type Dict, isPlain, MAX_DEPTH, own } from '../../json/values';
import type { Field } from '../plan/types';
import { same } from '../same';
import { Entity, findMention } from './Entity';

const OBJECT_PROTOTYPE = Object.prototype;

/** The number of keys in `json` if `known` has the same value for each, or else -1. */
function matchingKeys(known: Dict, json: Dict, source: string | undefined, depth: number): number {
  let count = 0;
  for (const key in json) {
    const value = json[key];
    if (value !== known[key] && !matches(known[key], value, source, key, depth + 1)) {
      return -1;
    }
    count++;
  }
  return count;
}

/** The order counts, as the object may be a Map's. */
function matchesInOrder(known: Dict, json: Dict, source: string | undefined, depth: number): boolean {
  const keys = Object.keys(known);
  let count = 0;
  for (const key in json) {
    const value = json[key];
    if (key !== keys[count++] || (value !== known[key] && !matches(known[key], value, source, key, depth + 1))) {
      return false;
    }
  }
  return count === keys.length && !(keepsKeyOrders() && hasKeyOrder(json) && isReordered(known, json));
}

/** Whether a JSON value is just what the store has. An entity in it may leave out keys. */
export function matches(
  known: unknown, json: unknown, source: string | undefined, key: string, depth: number,
): boolean {
  if (typeof json !== 'object' || json === null || typeof known !== 'object' || known === null || depth >= MAX_DEPTH) {
    return json === known;
  }
  if (json.constructor === Object || isPlain(json)) {
    if (known instanceof Entity) {
      const { plan, choice, status } = known;
      const named = (json as Dict)[(plan.id as Field).key] !== undefined &&
        (choice.tag === undefined || (json as Dict)[choice.tag] !== undefined);
      return named && status !== 'replaced' && isCurrent(known, json as Dict, source, key, depth);
    }
    // The prototype is what a lookup of "__proto__" finds in a copy that lacks that key.
    return (known.constructor === Object ? known !== OBJECT_PROTOTYPE : isPlain(known)) &&
      matchesInOrder(known as Dict, json as Dict, source, depth);
  }
  if (!Array.isArray(json)) {
    return same(known, json);
  }
  if (!Array.isArray(known) || known.length !== json.length) {
    return false;
  }
  for (let index = 0; index < json.length; index++) {
    if (json[index] !== known[index] && !matches(known[index], json[index], source, key, depth + 1)) {
      return false;
    }
  }
  return true;
}

/** Whether merging `json` would change nothing in this entity, or in those inside it. */
export function isCurrent(entity: Entity, json: Dict, source: string | undefined, key: string, depth: number): boolean {
  const known = entity.pending ?? entity;
  const count = known.json === undefined ? -1 : matchingKeys(known.json, json, source, depth);
  if (count < 0 || source === undefined) {
    return count >= 0;
  }
  const mention = findMention(known, source, key, depth);
  if (mention === undefined || mention.keyCount !== count) {
    return false;
  }
  return mention.json === undefined || Object.keys(mention.json).every((given) => own(json, given) !== undefined);
}
