import { type Dict, isObject, isPlain, mapValues } from '../../json/values';
import { type Collection, emptyCollection, itemsOf, mapCollection } from '../collections';
import type { Field } from '../schema/Field';
import { changedFields, same } from './compare';
import type { EntityIndex } from './EntityIndex';
import { Entity, Snapshot, unionOf, WHOLE } from './Snapshot';
import { captureValue, collectionClasses } from './values';

/** In place of the earlier value: whatever the live value is, it is to become the new one. */
export const OVERWRITE = Symbol('overwrite');

function isBuiltIn(collection: object): boolean {
  const prototype = Object.getPrototypeOf(collection);
  return prototype === Array.prototype || prototype === Set.prototype || prototype === Map.prototype;
}

/** Carries the difference between two snapshots into a live model, and writes nothing else. */
export class Patcher {
  /** A collection that V1 cannot observe was changed in place. */
  private unseen = false;

  constructor(private readonly index: EntityIndex) {}

  /** @param before The snapshot that the model last followed, `OVERWRITE`, or nothing. */
  model(model: Dict, before: unknown, after: Snapshot): void {
    const earlier = before instanceof Snapshot && before.schema === after.schema ? before : undefined;
    const overwrite = before === OVERWRITE || (earlier === undefined && (after.flags & WHOLE) !== 0);
    const unseen = this.unseen;
    if (overwrite) {
      const readable = after.schema.fieldsOf(model).filter((field) => field.readable);
      unionOf(after.fields, readable).forEach((field) => this.field(model, field, OVERWRITE, after));
    } else {
      changedFields(earlier, after).forEach((field) => this.field(model, field, earlier?.get(field), after));
    }
    this.unseen = unseen;
  }

  field(model: Dict, field: Field, previous: unknown, after: Snapshot): void {
    let next = after.get(field);
    if (next === undefined) {
      next = captureValue(after.schema.defaultOf(field), this.index);
      previous = OVERWRITE;
    }
    const live = model[field.property];
    this.unseen = false;
    const value = this.value(live, previous, next);
    if (!Object.is(value, live)) {
      model[field.property] = value;
    } else if (this.unseen && field.slot === field.property) {
      // V1 sees only an assignment of a different value, so it is given a copy for a moment.
      model[field.property] = mapCollection(live as Collection, (item) => item);
      model[field.property] = live;
    }
  }

  /** Makes `live` equal to `next` in place and returns it, or else returns a new value. */
  value(live: unknown, previous: unknown, next: unknown): unknown {
    if (!isObject(next)) {
      return next;
    }
    if (next instanceof Entity) {
      return next.model;
    }
    if (next instanceof Snapshot) {
      const { Model } = next.schema;
      const fits = isObject(live) && Object.getPrototypeOf(live) === Model.prototype;
      const model = fits ? live : (new Model() as Dict);
      this.model(model, fits ? previous : undefined, next);
      return model;
    }
    if (next instanceof Date) {
      return live instanceof Date && live.getTime() === next.getTime() ? live : new Date(next.getTime());
    }
    if (isPlain(next)) {
      // Neither V1 nor V2 sees a change inside a plain object.
      const equal = isPlain(live) && same(captureValue(live, this.index), next);
      return equal ? live : mapValues(next, (item) => this.value(undefined, undefined, item));
    }
    if (Array.isArray(next)) {
      return this.list(Array.isArray(live) ? live : (this.empty(next) as unknown[]), previous, next);
    }
    if (next instanceof Map) {
      const map = live instanceof Map ? live : (this.empty(next) as Map<unknown, unknown>);
      return this.map(map, map === live ? previous : undefined, next);
    }
    return next instanceof Set ? this.set(live, next) : next;
  }

  private empty(like: object): object {
    return emptyCollection(collectionClasses.get(like) ?? (like.constructor as new () => object));
  }

  private list(live: unknown[], previous: unknown, next: unknown[]): unknown[] {
    // Once items have come or gone, a position no longer says which item an edit belonged to.
    const aligned = Array.isArray(previous) && previous.length === next.length && live.length === next.length;
    let changed = live.length !== next.length;
    // Not splice: on a subclass it calls the constructor with a length.
    while (live.length > next.length) {
      live.pop();
    }
    const reused = new Set<unknown>();
    for (let index = 0; index < next.length; index++) {
      const current = live[index];
      const before = aligned ? previous[index] : OVERWRITE;
      const item = this.value(reused.has(current) ? undefined : current, before, next[index]);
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

  private map(live: Map<unknown, unknown>, previous: unknown, next: Map<unknown, unknown>): Map<unknown, unknown> {
    const earlier = previous instanceof Map ? previous : undefined;
    const gone: unknown[] = [];
    (earlier ?? live).forEach((_, key) => next.has(key) || gone.push(key));
    gone.forEach((key) => live.delete(key) && this.touch(live));
    next.forEach((value, key) => {
      if (earlier?.has(key) && same(earlier.get(key), value)) {
        return;
      }
      const item = this.value(live.get(key), earlier?.get(key) ?? OVERWRITE, value);
      if (!live.has(key) || !Object.is(item, live.get(key))) {
        live.set(key, item);
        this.touch(live);
      }
    });
    return live;
  }

  private set(live: unknown, next: Set<unknown>): unknown {
    const current = live instanceof Set ? itemsOf(live) : [];
    const items = [...next].map((item, index) => this.value(current[index], OVERWRITE, item));
    const equal = items.length === current.length && items.every((item, index) => Object.is(item, current[index]));
    if (equal && live instanceof Set) {
      return live;
    }
    // V2 calls toString() on whatever is added to a Set, which free JSON may not survive.
    const addable = items.every((item) => item !== null && !isPlain(item) && !Array.isArray(item));
    const set = live instanceof Set && addable ? live : (this.empty(next) as Set<unknown>);
    current.forEach((item) => set.delete(item));
    items.forEach((item) => set.add(item));
    this.touch(set);
    return set;
  }

  private touch(collection: object): void {
    this.unseen ||= isBuiltIn(collection);
  }
}
