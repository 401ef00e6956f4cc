import { isReordered } from '../../json/keyOrder';
import { type Dict, isObject, isPlain, own } from '../../json/values';
import { type Collection, isBuiltIn, itemsOf, mapCollection } from '../collections';
import { convert } from '../convert';
import { hiddenModel, isHidden, revealed } from '../hidden';
import { warnOfUnseenWrite } from '../mistakes';
import { isModel, planOfModel } from '../plan/Plan';
import type { Field, Plan } from '../plan/types';
import { Reader } from '../read/Reader';
import { same } from '../same';
import { isSeenByV2, V2Handover } from '../v2Compatibility';
import { jsonOf } from './Entity';
import { followOrder, hasReorderedMap } from './mapOrder';

/** In place of the earlier JSON: whatever the live value is, it is to become the new one. */
export const OVERWRITE = Symbol('overwrite');

/** The plan of two models, if one can be updated from the other. An entity has its own record, and never is. */
export function commonPlan(live: unknown, fresh: unknown): Plan | undefined {
  const alike = isObject(live) && isObject(fresh) && Object.getPrototypeOf(live) === Object.getPrototypeOf(fresh);
  const plan = alike && isModel(fresh) ? planOfModel(fresh) : undefined;
  const slot = plan?.id?.slot;
  return slot === undefined || ((live as Dict)[slot] ?? (fresh as Dict)[slot] ?? null) === null ? plan : undefined;
}

/** The fields that JSON can fill in either of two instances. */
export function fieldsOfBoth(plan: Plan, live: Dict, fresh: Dict): Field[] {
  const gained = [...plan.gainedBy(fresh), ...plan.gainedBy(live).filter((field) => !(field.slot in fresh))];
  return gained.length === 0 ? plan.readable : [...plan.readable, ...gained];
}

function isDeclared(plan: Plan, json: Dict): boolean {
  for (const key in json) {
    if (plan.copies[key] !== false) {
      return false;
    }
  }
  return true;
}

/** Whether the server's value for a field differs. The same value has many spellings, such as `2` and `"2"`. */
function hasChanged(plan: Plan, field: Field, live: Dict, fresh: Dict, before: Dict, after: Dict): boolean {
  const was = own(before, field.key);
  const is = own(after, field.key);
  if (!same(was, is)) {
    const earlier = field.scalar && !field.derived ? convert(field.scalar, was, false, field.dates) : undefined;
    return earlier === undefined || is === undefined || is === null || !same(earlier, fresh[field.slot]);
  }
  if (!field.derived) {
    return hasReorderedMap(field.type, was, is, after);
  }
  if (same(live[field.slot], fresh[field.slot])) {
    return false;
  }
  // Either the user has edited the field, or its @Transform reads another key, which has changed.
  const [earlier, reader] = [hiddenModel(plan), new Reader({})];
  reader.fillHidden(earlier, [field], jsonOf(before) as Dict, 0);
  reader.discard();
  return !same(earlier[field.slot], fresh[field.slot]);
}

/**
 * Carries changes from a `fresh` value, which has just been read, into the `live` one that the app holds. The JSON from
 * `before` and `after` says what has changed, and nothing else is written. So local edits survive.
 */
export class Patcher {
  /** A collection that V1 cannot observe was changed in place. */
  private unseen = false;
  /** Present while a field of a V1 model is written that V2 observes too. */
  private handover: V2Handover | undefined = undefined;

  fields(plan: Plan, fields: Field[], live: Dict, fresh: Dict, before: Dict | typeof OVERWRITE, after: Dict): void {
    const unseen = this.unseen;
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index];
      const value = fresh[field.slot];
      if (before === OVERWRITE) {
        this.field(plan, field, live, value, OVERWRITE, undefined);
        continue;
      }
      const was = before[field.key];
      const is = after[field.key];
      if (value === is && typeof was === typeof is && typeof is !== 'object' && plan.fullyObserved && !field.derived) {
        // The usual field: a primitive that needed no converting.
        if (was !== is) {
          live[field.property] = value;
        }
      } else if (hasChanged(plan, field, live, fresh, before, after)) {
        // What a @Transform makes of a value need not have the shape of its JSON.
        this.field(plan, field, live, value, field.derived ? OVERWRITE : own(before, field.key), is);
      }
    }
    this.unseen = unseen;
  }

  private field(plan: Plan, field: Field, model: Dict, fresh: unknown, before: unknown, after: unknown): void {
    const outer = this.handover;
    this.handover = isSeenByV2(model) ? new V2Handover() : undefined;
    try {
      this.write(plan, field, model, fresh, before, after);
    } finally {
      this.handover?.close();
      this.handover = outer;
    }
  }

  private write(plan: Plan, field: Field, model: Dict, fresh: unknown, before: unknown, after: unknown): void {
    const live = model[field.property];
    this.unseen = false;
    const value = this.value(live, fresh, before, after);
    if (!Object.is(value, live)) {
      warnOfUnseenWrite(plan, field);
      model[field.property] = value;
    } else if (this.unseen && field.slot === field.property) {
      warnOfUnseenWrite(plan, field);
      // V1 sees only an assignment of a different value, so it is given a copy for a moment.
      model[field.property] = mapCollection(live as Collection, (item) => item);
      model[field.property] = live;
    }
  }

  /** What is to stand in the place of `live`: itself, updated, or else `fresh`, made fit to be shown. */
  private value(live: unknown, fresh: unknown, before: unknown, after: unknown): unknown {
    if (typeof fresh !== 'object' || fresh === null || live === fresh) {
      return fresh;
    }
    if (isObject(live) && this.update(live, fresh as Dict, before, after) === live) {
      return live;
    }
    const shown = revealed(fresh);
    this.handover?.add(shown);
    return shown;
  }

  /** Updates `live` in place and returns it, or else returns `fresh`. */
  private update(live: Dict, fresh: Dict, before: unknown, after: unknown): unknown {
    if (Array.isArray(fresh)) {
      return Array.isArray(live) ? this.list(live, fresh, before, after) : fresh;
    }
    if (fresh instanceof Map) {
      return live instanceof Map ? this.map(live, fresh, before, after) : fresh;
    }
    if (fresh instanceof Set) {
      return live instanceof Set ? this.set(live, fresh) : fresh;
    }
    if (fresh instanceof Date || isPlain(fresh)) {
      // Neither V1 nor V2 sees a change inside a plain object.
      return same(fresh, live) ? live : fresh;
    }
    const plan = commonPlan(live, fresh);
    if (plan === undefined) {
      return fresh;
    }
    if (before === OVERWRITE || !isPlain(after)) {
      this.fields(plan, fieldsOfBoth(plan, live, fresh), live, fresh, OVERWRITE, {});
    } else {
      const earlier = isPlain(before) ? before : {};
      const declared = isDeclared(plan, earlier) && isDeclared(plan, after);
      this.fields(plan, declared ? plan.readable : fieldsOfBoth(plan, live, fresh), live, fresh, earlier, after);
    }
    return live;
  }

  private list(live: unknown[], fresh: unknown[], before: unknown, after: unknown): unknown[] {
    const { length } = fresh;
    // Once items have come or gone, a position no longer says which item an edit belonged to.
    const aligned = Array.isArray(before) && Array.isArray(after) && before.length === length && live.length === length;
    let changed = live.length !== length;
    // Not splice: on a subclass it calls the constructor with a length.
    while (live.length > length) {
      live.pop();
    }
    const reused = new Set<unknown>();
    for (let index = 0; index < length; index++) {
      const current = live[index];
      const guide = aligned && isObject(before[index]) ? before[index] : OVERWRITE;
      const item = this.value(reused.has(current) ? undefined : current, fresh[index], guide, aligned && after[index]);
      reused.add(item);
      if (index >= live.length) {
        live.push(item);
      } else if (!Object.is(item, current)) {
        live[index] = item;
        changed = true;
      }
    }
    if (changed) {
      // V2 tells those who iterate over an array only of calls that could change its length.
      live.push();
      this.touch(live);
    }
    return live;
  }

  private map(live: Map<unknown, unknown>, fresh: Map<unknown, unknown>, before: unknown, after: unknown): unknown {
    const guided = isPlain(before) && isPlain(after);
    const gone: unknown[] = [];
    live.forEach((_, key) => {
      if (!fresh.has(key) && (!guided || own(before, key as string) !== undefined)) {
        gone.push(key);
      }
    });
    gone.forEach((key) => live.delete(key) && this.touch(live));
    fresh.forEach((value, key) => {
      const was = guided ? own(before, key as string) : undefined;
      const is = isPlain(after) ? own(after, key as string) : undefined;
      // A model with the same data may still hold a Map in a new order.
      if (was !== undefined && same(was, is) && !(isHidden(value) && live.has(key))) {
        return;
      }
      const item = this.value(live.get(key), value, guided ? was ?? OVERWRITE : before, is);
      if (!live.has(key) || !Object.is(item, live.get(key))) {
        live.set(key, item);
        this.touch(live);
      }
    });
    const hasNewKey = guided && Object.keys(after).some((key) => own(before, key) === undefined);
    if ((!guided || hasNewKey || isReordered(before, after)) && followOrder(live, fresh)) {
      this.touch(live);
    }
    return live;
  }

  private set(live: Set<unknown>, fresh: Set<unknown>): unknown {
    const current = itemsOf(live);
    const items = itemsOf(fresh).map((item, index) => this.value(current[index], item, OVERWRITE, undefined));
    if (items.length === current.length && items.every((item, index) => Object.is(item, current[index]))) {
      return live;
    }
    // V2 calls toString() on whatever is added to a Set, which free JSON may not survive.
    if (items.some((item) => item === null || isPlain(item) || Array.isArray(item))) {
      return fresh;
    }
    current.forEach((item) => live.delete(item));
    items.forEach((item) => live.add(item));
    this.touch(live);
    return live;
  }

  private touch(collection: object): void {
    this.unseen ||= isBuiltIn(collection);
  }
}
