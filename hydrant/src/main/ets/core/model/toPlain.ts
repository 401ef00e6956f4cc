import { copyKeyOrder, setKeyOrder } from '../json/keyOrder';
import { textOf } from '../json/numbers';
import { stringify } from '../json/stringify';
import { type Dict, MAX_DEPTH, put, TOO_DEEP } from '../json/values';
import { itemsOf } from './collections';
import { formatPath, type Step } from './Faults';
import { Loops } from './Loops';
import { isModel, planOfModel } from './plan/Plan';
import type { Field, Plan } from './plan/types';

/** What a field is sent as, before its Dates and models become JSON. */
export function outgoing(model: Dict, field: Field): unknown {
  // Through the getter, so that a @Computed or a build() that writes a model is run again after an edit.
  const held = model[field.property];
  const value = typeof held === 'function' ? held.call(model) : held;
  return field.transformer === undefined ? value : field.transformer.write(model, value);
}

/** Turns models, and whatever holds them, into plain JSON values. */
export class Writer {
  private readonly path: Step[] = [];
  private readonly loops = new Loops();

  constructor(private readonly keepsDates: boolean) {}

  /** @param field The one that holds the value, itself or in a collection. */
  write(value: unknown, field?: Field): unknown {
    if (typeof value !== 'object' || value === null) {
      return typeof value === 'function' || typeof value === 'symbol' ? undefined : value;
    }
    if (value instanceof Date) {
      return this.date(value, field);
    }
    const { path } = this;
    if (path.length >= MAX_DEPTH) {
      this.fail(`contains itself, or is ${TOO_DEEP}`);
    }
    if (Array.isArray(value) || value instanceof Set) {
      const items = itemsOf(value);
      for (let index = 0; index < items.length; index++) {
        path.push(index);
        items[index] = this.write(items[index], field) ?? null;
        path.pop();
      }
      return items;
    }
    if (isModel(value)) {
      return this.model(planOfModel(value), value as Dict, field);
    }
    if (typeof (value as Dict).toJSON === 'function') {
      path.push('toJSON');
      const written = this.write((value as { toJSON(): unknown }).toJSON());
      path.pop();
      return written;
    }
    const json: Dict = {};
    const keys = value instanceof Map ? [...value.keys()] : Object.keys(value);
    for (let index = 0; index < keys.length; index++) {
      const key = textOf(keys[index]);
      path.push(key);
      const item = this.write(value instanceof Map ? value.get(keys[index]) : (value as Dict)[key], field);
      path.pop();
      if (item !== undefined) {
        put(json, key, item);
      }
    }
    if (value instanceof Map) {
      setKeyOrder(json, keys.map(textOf));
    } else {
      copyKeyOrder(value, json);
    }
    return json;
  }

  private model(plan: Plan, model: Dict, holder: Field | undefined): Dict {
    const json: Dict = {};
    const choice = holder?.choice;
    const tag = choice?.tagFor?.(model);
    if (tag !== undefined) {
      put(json, choice?.tag as string, tag);
    }
    const mark = plan.id === undefined ? 0 : this.loops.enter(model);
    const gained = mark === undefined ? [] : plan.gainedBy(model);
    const declared = mark === undefined ? [plan.id as Field] : plan.writable;
    const fields = gained.length === 0 ? declared : declared.concat(gained.filter((field) => field.writable));
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index];
      let value = field.transformer === undefined ? model[field.property] : outgoing(model, field);
      if (typeof value === 'object' || typeof value === 'function' || typeof value === 'symbol') {
        this.path.push(field);
        value = this.write(typeof value === 'function' ? outgoing(model, field) : value, field);
        this.path.pop();
      }
      if (value === undefined) {
        continue;
      }
      if (field.key === '__proto__') {
        put(json, field.key, value);
      } else {
        json[field.key] = value;
      }
    }
    if (tag !== undefined) {
      put(json, choice?.tag as string, tag);
    }
    if (plan.id !== undefined && mark !== undefined) {
      this.loops.leave(model, mark);
    }
    return json;
  }

  private date(date: Date, field: Field | undefined): unknown {
    // A new Date, as each call on the one that V2 gives goes through a proxy.
    const own = new Date(date.getTime());
    if (this.keepsDates) {
      return own;
    }
    if (Number.isNaN(own.getTime())) {
      this.fail('is an invalid Date');
    }
    return field?.dates === undefined ? own.toISOString() : field.dates.write(own);
  }

  private fail(reason: string): never {
    throw new TypeError(`${formatPath(this.path.slice(0, 8)) || 'The value'} ${reason}`);
  }
}

/**
 * Plain JSON values under the server's key names, from a model or from any array, Map or object that holds models.
 * A Date becomes ISO 8601 text, a Map an object and a Set an array. An entity inside itself appears as its id alone.
 */
export function toPlain(model: Object): Object {
  return new Writer(false).write(model) as Object;
}

/** `toPlain` as text. A `bigint` is written with all its digits. */
export function toJson(model: Object | null): string {
  return stringify(toPlain(model as Object));
}
