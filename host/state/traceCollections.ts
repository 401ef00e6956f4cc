// V2 wraps an Array, Map, Set or Date in a Proxy when a traced property that holds it is first read.
import { isV2Compatible } from './observed';
import { recordRead, reportWrite } from './reaction';
import { isOldest } from './version';

type Method = (...args: unknown[]) => unknown;
type Keyed = Map<unknown, unknown> | Set<unknown>;

const LENGTH = Symbol('length');
const ANY_ENTRY = Symbol('any entry');
const TIME = Symbol('time');
const ARRAY_MUTATORS = new Set(['push', 'pop', 'shift', 'splice', 'unshift', 'copyWithin', 'fill', 'reverse', 'sort']);

const targets = new WeakMap<object, object>();
const deepProxies = new WeakMap<object, object>();

export function proxyTarget<T>(value: T): T {
  return (targets.get(value as object) ?? value) as T;
}

function isCollection(value: unknown): value is object {
  return Array.isArray(value) || value instanceof Map || value instanceof Set || value instanceof Date;
}

/** Reads a property. A collection found there is replaced by its Proxy, and the reader depends on its length. */
export function readCollection(holder: object, key: string): unknown {
  let value: unknown = Reflect.get(holder, key);
  if (typeof value !== 'object' || !isCollection(value)) return value;
  if (isV2Compatible(value)) return value;
  if (!targets.has(value)) Reflect.set(holder, key, value = wrap(value, false));
  recordRead(proxyTarget(value as object), LENGTH);
  return value;
}

/** `UIUtils.makeObserved`: observes a plain object at every depth. */
export function observeDeeply<T>(value: T): T {
  if (typeof value !== 'object' || value === null || targets.has(value)) return value;
  if (!deepProxies.has(value)) deepProxies.set(value, wrap(value, true));
  return deepProxies.get(value) as T;
}

export function isDeeplyObserved(value: object): boolean {
  return deepProxies.get(proxyTarget(value)) === value;
}

function wrap(raw: object, deep: boolean): object {
  const proxy: object = new Proxy(raw, {
    get(target, key): unknown {
      if (key === Symbol.iterator || key === 'size') recordRead(target, LENGTH);
      if (key === Symbol.iterator && !isOldest()) recordRead(target, ANY_ENTRY);
      const value: unknown = deep || typeof key === 'symbol' ? Reflect.get(target, key) : readCollection(target, key);
      if (typeof value === 'function') {
        return key === 'constructor' ? value : method(target, proxy, String(key), value as Method, deep);
      }
      recordRead(target, deep && key === 'length' && Array.isArray(target) ? LENGTH : key);
      return deep ? observeDeeply(value) : value;
    },
    set(target, key, value): boolean {
      if (Reflect.get(target, key) === value) return true;
      const length: unknown = Reflect.get(target, 'length');
      Reflect.set(target, key, value);
      reportWrite(target, key);
      if (Array.isArray(target) && target.length !== length && !isOldest()) reportWrite(target, LENGTH);
      return true;
    },
  });
  targets.set(proxy, raw);
  return proxy;
}

function method(target: object, proxy: object, name: string, original: Method, deep: boolean): Method {
  if (target instanceof Map || target instanceof Set) {
    return (...args) => {
      beforeKeyedCall(target, name, args[0], args[1]);
      const result = original.apply(target, args);
      if (result === target) return proxy;
      return deep && name === 'get' ? observeDeeply(result) : result;
    };
  }
  const isDate = target instanceof Date;
  if (isDate ? name.startsWith('set') : Array.isArray(target) && ARRAY_MUTATORS.has(name)) {
    return (...args) => {
      const result = original.apply(target, args);
      reportWrite(target, isDate ? TIME : LENGTH);
      return result === target ? proxy : result;
    };
  }
  if (isDate) recordRead(target, TIME);
  return original.bind(isDate || name === String(Symbol.iterator) ? target : proxy);
}

function beforeKeyedCall(target: Keyed, name: string, key: unknown, value: unknown): void {
  switch (name) {
    case 'has':
    case 'get':
      return recordRead(target, target.has(key) ? key : LENGTH);
    case 'forEach':
      // Its reader misses a changed value, and on 5.0.0 a new or removed entry too.
      return isOldest() ? undefined : recordRead(target, LENGTH);
    case 'keys':
    case 'values':
    case 'entries':
      recordRead(target, ANY_ENTRY);
      return recordRead(target, LENGTH);
    case 'set':
    case 'add':
      // 5.0.0 names a Set's item by its toString(), so adding null throws.
      if (name === 'add' && isOldest()) (key as object).toString();
      if (name === 'add' && !isOldest() && target.has(key)) return;
      if (!target.has(key)) reportWrite(target, LENGTH);
      else if (target instanceof Set || target.get(key) !== value) reportWrite(target, key);
      return reportWrite(target, ANY_ENTRY);
    case 'delete':
    case 'clear': {
      const removed = name === 'clear' ? [...target.keys()] : [key].filter((each) => target.has(each));
      removed.forEach((each) => reportWrite(target, each));
      if (removed.length > 0) reportWrite(target, LENGTH);
    }
  }
}
