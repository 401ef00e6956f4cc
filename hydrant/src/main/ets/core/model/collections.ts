import type { ModelClass } from './types';

export type Collection = unknown[] | Set<unknown> | Map<unknown, unknown>;

export function isCollection(value: unknown): value is Collection {
  return Array.isArray(value) || value instanceof Set || value instanceof Map;
}

/** False for a subclass, which V1 may observe. */
export function isBuiltIn(collection: object): boolean {
  const prototype = Object.getPrototypeOf(collection);
  return prototype === Array.prototype || prototype === Set.prototype || prototype === Map.prototype;
}

export function emptyCollection(Class: ModelClass<object>): object {
  // A subclass's constructor may put in items of its own.
  const collection = new Class() as unknown[] | Set<unknown>;
  if (Array.isArray(collection)) {
    collection.length = 0;
  } else {
    collection.clear();
  }
  return collection;
}

// These two use forEach: V2's proxy reports a change to the readers of a Map or Set whenever it is iterated.
export function itemsOf(collection: unknown[] | Set<unknown>): unknown[] {
  const items: unknown[] = [];
  collection.forEach((item: unknown) => items.push(item));
  return items;
}

/** A built-in collection of the same kind. */
export function mapCollection(collection: Collection, change: (item: unknown) => unknown): Collection {
  if (collection instanceof Map) {
    const result = new Map<unknown, unknown>();
    collection.forEach((value, key) => result.set(key, change(value)));
    return result;
  }
  const items = itemsOf(collection).map((item) => change(item));
  // On a device, the Set constructor takes items that are arrays apart.
  return collection instanceof Set ? items.reduce<Set<unknown>>((set, item) => set.add(item), new Set()) : items;
}
