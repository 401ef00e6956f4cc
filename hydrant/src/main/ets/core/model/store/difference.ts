import { type Dict, isPlain, mapValues, own, put } from '../../json/values';
import { choosePlan } from '../plan/Plan';
import type { Choice, FieldType, Plan } from '../plan/types';
import { matches } from './compare';

/** The plan of both objects, unless they are of different classes. */
function sharedPlan(choice: Choice, known: Dict, json: Dict, parent: Dict): Plan | undefined {
  const plan = choosePlan(choice, known, parent);
  const untagged = plan?.union !== undefined && own(json, plan.union.key) === undefined;
  return untagged || plan === choosePlan(choice, json, parent) ? plan : undefined;
}

/**
 * A nested model without an id keeps the keys that a reply leaves out, unless that request gave them before. An item of
 * a list has no identity, so nothing carries over into it. Gives `json` itself if nothing is kept.
 *
 * @param given What the same request gave before.
 */
function overlay(
  type: FieldType | undefined, known: unknown, json: unknown, given: unknown, parent: Dict,
): unknown {
  if (type === undefined || !isPlain(known) || !isPlain(json)) {
    return json;
  }
  if (type.kind === 'oneOrMany') {
    return overlay(type.item, known, json, given, parent);
  }
  const plan = type.kind === 'model' ? sharedPlan(type.choice, known, json, parent) : undefined;
  if (type.kind !== 'map' && (plan === undefined || plan.id !== undefined)) {
    return json;
  }
  const earlier = isPlain(given) ? given : {};
  let kept = false;
  const merged = mapValues(json, (value, key) => {
    const inner = type.kind === 'map' ? type.item : plan?.fieldFor(key)?.type;
    const result = overlay(inner, own(known, key), value, own(earlier, key), json);
    kept ||= result !== value;
    return result;
  });
  for (const key of type.kind === 'map' ? [] : Object.keys(known)) {
    if (own(json, key) === undefined && own(earlier, key) === undefined) {
      put(merged, key, known[key]);
      kept = true;
    }
  }
  return kept ? merged : json;
}

export interface Difference {
  /** All that the server has now said. Under `keys`, it still holds parts of the reply. */
  after: Dict;
  /** Those whose value has changed or is cleared. */
  keys: string[];
  /** Some nested model keeps a key that the reply left out. */
  keeps: boolean;
}

/** What an entity's JSON changes in what the store had `before`. `given` is what the same request gave last time. */
export function differenceOf(
  plan: Plan, before: Dict, json: Dict, given: Dict | undefined, source: string | undefined, depth: number,
): Difference {
  const after = { ...before };
  const keys: string[] = [];
  let keeps = false;
  for (const key in json) {
    const value = json[key];
    if (value === before[key] || value === undefined) {
      continue;
    }
    if (typeof value !== 'object' && key !== '__proto__') {
      after[key] = value;
      keys.push(key);
    } else if (!matches(before[key], value, source, key, depth + 1)) {
      const merged = overlay(plan.fieldIn(json, key)?.type, own(before, key), value, given?.[key], json);
      keeps ||= merged !== value;
      put(after, key, merged);
      keys.push(key);
    }
  }
  for (const key in given) {
    if (json[key] === undefined && after[key] !== undefined && key !== plan.id?.key) {
      delete after[key];
      keys.push(key);
    }
  }
  return { after, keys, keeps };
}
