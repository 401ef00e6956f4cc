// A microtask after an @ObservedV2 instance is made, ArkUI runs its @Computed getters and follows its @Monitor paths.
// What they throw there stops the app. It finds them in tables on the prototype, which an instance can shadow.
import { type Dict, isObject, isPlain } from '../../json/values';
import { isCollection } from '../collections';

// Defaults lie near their model. A field that refers to a service of the app's must not lead through all of the app.
const MAX_LEVELS = 6;

const tableKeys = new Map<object, PropertyKey[]>();

function isTable(prototype: object, key: string | symbol): boolean {
  const name = typeof key === 'symbol' ? Symbol.keyFor(key) : key;
  return name?.startsWith('___') === true && isObject(Object.getOwnPropertyDescriptor(prototype, key)?.value);
}

function tableKeysOf(prototype: object | null): PropertyKey[] {
  if (prototype === null) {
    return [];
  }
  let keys = tableKeys.get(prototype);
  if (keys === undefined) {
    const own = Reflect.ownKeys(prototype).filter((key) => isTable(prototype, key));
    tableKeys.set(prototype, (keys = [...own, ...tableKeysOf(Object.getPrototypeOf(prototype))]));
  }
  return keys;
}

/** Whether ArkUI has getters or monitors to start on it. */
export function isEvaluated(instance: object): boolean {
  return tableKeysOf(Object.getPrototypeOf(instance)).length > 0;
}

/** Keeps ArkUI from starting them, if it has not yet. The getters still work when they are called. */
export function silence(instance: object): void {
  for (const key of tableKeysOf(Object.getPrototypeOf(instance))) {
    Reflect.defineProperty(instance, key, { value: undefined, configurable: true });
  }
}

/** The instances of classes in a value, itself included. It runs no getter, and leaves out the `skipped`. */
export function instancesIn(value: unknown, skipped: Set<object>, found = new Set<object>(), level = 0): Set<object> {
  if (!isObject(value) || isPlain(value) || value instanceof Date || ArrayBuffer.isView(value) || level > MAX_LEVELS) {
    return found;
  }
  if (isCollection(value)) {
    (value as unknown[]).forEach((item) => instancesIn(item, skipped, found, level + 1));
  } else if (!skipped.has(value) && !found.has(value)) {
    found.add(value);
    for (const key of Object.keys(value as Dict)) {
      instancesIn(Object.getOwnPropertyDescriptor(value, key)?.value, skipped, found, level + 1);
    }
  }
  return found;
}
