// What a user changed in a record, and how that combines with what others changed. All values are JSON.
import { readNumber, textOf } from '../json/numbers';
import { type Dict, isObject, isPlain, mapValues, own, put } from '../json/values';
import { toPlain } from '../model/index';
import { same } from '../model/internal';

export interface Change {
  /** The keys that the user changed, with their new values. */
  changes: Dict;
  /** What the model showed for those keys. The difference between the two is all that the user did. */
  before: Dict;
  /** What the server had for those keys, as far as the user could know. */
  seen: Dict;
  /** Groups of keys that are one value each. An object under such a key is not combined with the server's. */
  together: string[][];
  /** The keys that are the ids of nested models. */
  idKeys: string[];
}

const ID_KEY = /^(_?id|uuid|guid|objectId)$/i;
const DATE = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d/;

export function sameValue(a: unknown, b: unknown): boolean {
  // An inbound processor may have made Dates of the server's text.
  return a === b || same(toPlain([a ?? null]), toPlain([b ?? null]));
}

export function isDateText(value: unknown): boolean {
  return typeof value === 'string' && DATE.test(value);
}

export function keysOf(a: Dict, b: Dict): string[] {
  return [...new Set([...Object.keys(a), ...Object.keys(b)])];
}

export function pick(record: Dict, keys: string[]): Dict {
  const result: Dict = {};
  keys.forEach((key) => own(record, key) === undefined || put(result, key, record[key]));
  return result;
}

export function omit(record: Dict, keys: string[]): Dict {
  const result = { ...record };
  keys.forEach((key) => delete result[key]);
  return result;
}

/** Equal but for spelling: a server may trim text, drop nulls, quote a number or write a time in its own way. */
export function alike(a: unknown, b: unknown): boolean {
  if (isPlain(a) && isPlain(b)) return keysOf(a, b).every((key) => alike(own(a, key), own(b, key)));
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((item, at) => alike(item, b[at]));
  if (isObject(a) || isObject(b) || (a ?? null) === null || (b ?? null) === null) return sameValue(a, b);
  if (textOf(a).trim() === textOf(b).trim()) return true;
  if (typeof a === 'number' || typeof b === 'number') return readNumber(textOf(a)) === readNumber(textOf(b));
  return isDateText(a) && isDateText(b) && Date.parse(a as string) === Date.parse(b as string);
}

function changedKeys(before: unknown, mine: unknown): string[] {
  return keysOf(dictOf(before), dictOf(mine)).filter((key) => !same(at(before, key), at(mine, key)));
}

function dictOf(value: unknown): Dict {
  return isPlain(value) ? value : {};
}

function at(value: unknown, key: string): unknown {
  return own(dictOf(value), key);
}

/** Whether two values are versions of one thing, which combine key by key. */
type Combines = (mine: unknown, theirs: unknown) => boolean;

/** Two Maps or nested models do, unless their ids differ. */
function byIds(idKeys: string[]): Combines {
  const isId = (key: string): boolean => ID_KEY.test(key) || idKeys.includes(key);
  return (mine, theirs) => isPlain(mine) && isPlain(theirs) &&
    keysOf(mine, theirs).filter(isId).every((key) => alike(own(mine, key), own(theirs, key)));
}

function combinesAt({ together, idKeys }: Change, key: string): Combines {
  return together.some((group) => group.includes(key)) ? (): boolean => false : byIds(idKeys);
}

/** `theirs`, with the difference between `before` and `mine`. */
export function applyValue(theirs: unknown, before: unknown, mine: unknown, combines: Combines = byIds([])): unknown {
  if (!combines(mine, theirs)) return mine;
  const result = { ...(theirs as Dict) };
  for (const key of changedKeys(before, mine)) {
    if (at(mine, key) === undefined) delete result[key];
    else put(result, key, applyValue(at(theirs, key), at(before, key), at(mine, key), combines));
  }
  return result;
}

export function applyChange(record: Dict, change: Change): Dict {
  const applied = mapValues(change.changes, (mine, key) => {
    return applyValue(own(record, key), own(change.before, key), mine, combinesAt(change, key));
  });
  return { ...record, ...applied };
}

/** `mine`, with its old value wherever someone else has given a value of their own. */
function unclashed(seen: unknown, before: unknown, mine: unknown, theirs: unknown, combines: Combines): unknown {
  if (!combines(mine, theirs)) return [mine, seen, before].some((value) => alike(theirs, value)) ? mine : before;
  const result = { ...(mine as Dict) };
  for (const key of changedKeys(before, mine)) {
    put(result, key, unclashed(at(seen, key), at(before, key), at(mine, key), at(theirs, key), combines));
  }
  return pick(result, Object.keys(result));
}

function unclashedAt(change: Change, key: string, theirs: Dict): unknown {
  const { seen, before, changes } = change;
  return unclashed(own(seen, key), own(before, key), changes[key], own(theirs, key), combinesAt(change, key));
}

function clashesAt(change: Change, key: string, theirs: Dict): boolean {
  const mine = change.changes[key];
  if (!same(mine, own(change.before, key))) return !same(unclashedAt(change, key, theirs), mine);
  // A key of a group is sent although the user has left it alone, so it clashes with any new value.
  return !alike(own(theirs, key), mine) && !alike(own(theirs, key), own(change.seen, key));
}

/**
 * Whether someone else has given a value of their own to something that the user changed.
 *
 * @param sameVersion Nobody has changed the record, so a key that the user's copy lacked was merely left out of it.
 */
export function clashes(change: Change, theirs: Dict, sameVersion = false): boolean {
  const keys = Object.keys(change.changes).filter((key) => !sameVersion || own(change.seen, key) !== undefined);
  return keys.some((key) => clashesAt(change, key, theirs));
}

/** The user's changes, but for those that clash. */
export function withoutClashes(change: Change, theirs: Dict): Dict {
  const rest = mapValues(change.changes, (_, key) => unclashedAt(change, key, theirs));
  const broken = change.together.filter((group) => group.some((key) => clashesAt(change, key, theirs)));
  return omit(pick(rest, changedKeysOf({ ...change, changes: rest })), broken.flat());
}

/** The keys whose values differ from what they were, and all that go together with one of them. */
export function changedKeysOf({ changes, before, together }: Change): string[] {
  const keys = Object.keys(changes).filter((key) => !sameValue(changes[key], own(before, key)));
  return [...new Set([...keys, ...together.filter((group) => group.some((key) => keys.includes(key))).flat()])];
}

/** Whether `theirs` has all that the user changed. */
export function agrees(change: Change, theirs: Dict): boolean {
  const mine = applyChange(theirs, change);
  return Object.keys(change.changes).every((key) => {
    const value = own(theirs, key);
    // A change of spelling alone has not arrived just because the old value is much like it.
    const respelled = alike(change.changes[key], own(change.before, key));
    return sameValue(mine[key], value) || (!respelled && alike(mine[key], value));
  });
}

/** Whether a change gives a new value to everything that an older one did. */
export function covers(change: Change, old: Change): boolean {
  const valueCovers = (before: unknown, mine: unknown, oldBefore: unknown, oldMine: unknown): boolean => {
    if (same(before, mine)) return false;
    if (!byIds(change.idKeys)(mine, oldMine)) return true;
    return changedKeys(oldBefore, oldMine)
      .every((key) => valueCovers(at(before, key), at(mine, key), at(oldBefore, key), at(oldMine, key)));
  };
  return changedKeys(old.before, old.changes)
    .every((key) => valueCovers(change.before[key], change.changes[key], old.before[key], old.changes[key]));
}
