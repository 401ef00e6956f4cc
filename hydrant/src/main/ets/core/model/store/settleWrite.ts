import { type Dict, isPlain, own } from '../../json/values';
import type { Field, Plan } from '../plan/types';
import { same } from '../same';
import { commonPlan, fieldsOfBoth, OVERWRITE, Patcher } from './Patcher';

/** One model, or one model inside it, when the server has accepted a write. */
export interface Versions {
  live: Dict;
  server: Dict;
  /** What was sent, as it was spelt and as `toPlain` would spell it, and what the model holds. */
  sent: Dict;
  respelt: unknown;
  typed: unknown;
  /** The store's JSON from before and after the reply. */
  before: unknown;
  after: unknown;
}

function member(json: unknown, { key }: Field): unknown {
  return isPlain(json) ? own(json, key) : undefined;
}

/** Gives each field that was sent the server's value, unless the user has edited it again since. */
export function settleWrite(plan: Plan, versions: Versions): void {
  const { live, server, before, after } = versions;
  const patcher = new Patcher();
  for (const field of fieldsOfBoth(plan, live, server)) {
    const [sent, respelt, typed] = [versions.sent, versions.respelt, versions.typed].map((json) => member(json, field));
    const inner = isPlain(sent) ? commonPlan(live[field.property], server[field.slot]) : undefined;
    if (sent === undefined) {
      patcher.fields(plan, [field], live, server, isPlain(before) ? before : {}, isPlain(after) ? after : {});
    } else if (inner !== undefined) {
      settleWrite(inner, {
        live: live[field.property] as Dict, server: server[field.slot] as Dict, sent: sent as Dict, respelt, typed,
        before: member(before, field), after: member(after, field),
      });
    } else if (field === plan.id || same(typed ?? null, sent) || same(typed, respelt)) {
      patcher.fields(plan, [field], live, server, OVERWRITE, {});
    }
  }
}
