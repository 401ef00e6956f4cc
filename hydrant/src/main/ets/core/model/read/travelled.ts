import { type Dict, hasOwn, own, put } from '../../json/values';
import type { Plan } from '../plan/types';

const travelled = new WeakSet<object>();

/**
 * A V2 model that went through JSON.stringify, or to another page as a parameter, arrives as `{"__ob_name":"Kim"}`.
 * Gives such an object the server's keys, and any other as it is.
 */
export function withServerKeys(plan: Plan, json: Dict): Dict {
  const { traced } = plan;
  if (!traced.some((field) => json[field.slot] !== undefined) || traced.some((field) => hasOwn(json, field.key))) {
    return json;
  }
  const restored: Dict = {};
  for (const name of Object.keys(json)) {
    put(restored, plan.fields.find((field) => field.slot === name)?.key ?? name, own(json, name));
  }
  travelled.add(restored);
  return restored;
}

/** Its values are a model's, so each @Transform has done its work on them already. */
export function hasTravelled(json: Dict): boolean {
  return travelled.has(json);
}
