// This runs for every row of every poll, without a JIT: hence the plain loops, the order of the tests, and the local
// names for what is imported or global.
import { hasOtherKeyOrder } from '../../json/keyOrder';
import { type Dict, isPlain, MAX_DEPTH, own } from '../../json/values';
import type { Field } from '../plan/types';
import { same } from '../same';
import { Entity, findMention } from './Entity';

const DEEPEST = MAX_DEPTH;
const PlainObject = Object;
const PlainArray = Array;
const Link = Entity;
const OBJECT_PROTOTYPE = Object.prototype;
const { keys: keysOf } = Object;
const { isArray } = Array;

/** Whether a JSON value is just what the store has. An entity in it may leave out keys. */
export function matches(
  known: unknown, json: unknown, source: string | undefined, key: string, depth: number,
): boolean {
  if (typeof json !== 'object' || json === null || typeof known !== 'object' || known === null || depth >= DEEPEST) {
    return json === known;
  }
  const Class = known.constructor;
  // The prototype is what a lookup of "__proto__" finds in a copy that lacks that key.
  if (Class === PlainObject ? known !== OBJECT_PROTOTYPE : Class !== PlainArray && Class !== Link && isPlain(known)) {
    if (json.constructor !== PlainObject && !isPlain(json)) {
      return false;
    }
    // The order counts, as the object may be a Map's.
    const keys = keysOf(known);
    let count = 0;
    for (const name in json) {
      const value = (json as Dict)[name];
      if (name !== keys[count++] ||
        (value !== (known as Dict)[name] && !matches((known as Dict)[name], value, source, name, depth + 1))) {
        return false;
      }
    }
    return count === keys.length && (count < 2 || keys[0] >= ':' || !hasOtherKeyOrder(known, json));
  }
  if (isArray(json)) {
    const count = json.length;
    if (!isArray(known) || known.length !== count) {
      return false;
    }
    for (let index = 0; index < count; index++) {
      if (json[index] !== known[index] && !matches(known[index], json[index], source, key, depth + 1)) {
        return false;
      }
    }
    return true;
  }
  if (Class !== Link) {
    return known !== OBJECT_PROTOTYPE && same(known, json);
  }
  const { plan, choice, status } = known as Entity;
  const named = (json.constructor === PlainObject || isPlain(json)) &&
    (json as Dict)[(plan.id as Field).key] !== undefined &&
    (choice.tag === undefined || (json as Dict)[choice.tag] !== undefined);
  return named && status !== 'replaced' && isCurrent(known as Entity, json as Dict, source, key, depth);
}

/** Whether merging `json` would change nothing in this entity, or in those inside it. */
export function isCurrent(entity: Entity, json: Dict, source: string | undefined, key: string, depth: number): boolean {
  const known = entity.pending ?? entity;
  const values = known.json;
  if (values === undefined) {
    return false;
  }
  let count = 0;
  for (const name in json) {
    const value = json[name];
    if (value !== values[name] && !matches(values[name], value, source, name, depth + 1)) {
      return false;
    }
    count++;
  }
  if (source === undefined) {
    return true;
  }
  let mention = known.mentions;
  if (mention !== undefined && (mention.source !== source || mention.key !== key || mention.depth !== depth)) {
    mention = findMention(known, source, key, depth);
  }
  if (mention === undefined || mention.keyCount !== count) {
    return false;
  }
  return mention.json === undefined || hasAllKeys(json, mention.json);
}

/** Apart from `isCurrent`, where its closure would make every call allocate. */
function hasAllKeys(json: Dict, given: Dict): boolean {
  return keysOf(given).every((key) => own(json, key) !== undefined);
}
