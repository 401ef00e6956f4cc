// V1 objects: a Proxy that tells the variables holding it about first-level writes.
import { currentReaction, recordRead, reportWrite } from './reaction';

export interface Holder {
  /** `property` is given for a @Track class. */
  objectChanged(property?: string): void;
  trackedPropertyRead(object: object, property: string): void;
}

type Constructor = new (...args: never[]) => object;
type Method = (...args: unknown[]) => unknown;

export const USES_TRACK = '___IS_TRACKED_OPTIMISED';
const TRACKED = '___TRACKED_';
const OBSERVED_CLASS = Symbol('observed class');
const V2_COMPATIBLE = Symbol('V2 compatible');
const IS_OBSERVED = Symbol('is observed');
const ANY_ENTRY = Symbol('any entry');
const ARRAY_MUTATORS = new Set(['splice', 'copyWithin', 'fill', 'reverse', 'sort']);
const KEYED_MUTATORS = new Set(['set', 'add', 'delete', 'clear']);

const handlers = new WeakMap<object, Observer>();

export function isTracked(object: object, property: string): boolean {
  return TRACKED + property in object;
}

class Observer implements ProxyHandler<object> {
  holders?: Set<Holder>;
  /** The variable through which the object was last reached. */
  reader?: Holder;
  /** V2 observes it too. */
  private compatible = false;

  constructor(readonly raw: object) {}

  has(target: object, key: string | symbol): boolean {
    return key === IS_OBSERVED || key in target;
  }

  get(target: object, key: string | symbol, receiver: object): unknown {
    if (key === V2_COMPATIBLE) return this.compatible;
    if (this.compatible) recordRead(target, this.isCollection() ? ANY_ENTRY : key);
    const slotted = target instanceof Map || target instanceof Set || target instanceof Date;
    const value: unknown = Reflect.get(target, key, slotted ? target : receiver);
    if (typeof value === 'function') {
      if (key === 'constructor' || !(slotted || Array.isArray(target))) return value;
      return this.method(key, value as Method, receiver, slotted);
    }
    if (this.reader && typeof key === 'string' && USES_TRACK in target && currentReaction()) {
      this.reader.trackedPropertyRead(receiver, key);
    }
    return value;
  }

  set(target: object, key: string | symbol, value: unknown): boolean {
    if (key === V2_COMPATIBLE) return (this.compatible = true);
    if (Reflect.get(target, key) === value) return true;
    // The raw object is the receiver, so what a setter writes through `this` goes unseen.
    Reflect.set(target, key, value);
    if (!(USES_TRACK in target)) this.notify();
    else if (isTracked(target, String(key))) this.notify(String(key));
    else return true;
    this.notifyV2(key, [value]);
    return true;
  }

  private isCollection(): boolean {
    return [Array, Map, Set, Date].some((Class) => this.raw instanceof Class);
  }

  private notifyV2(key: string | symbol, written: unknown[]): void {
    if (!this.compatible) return;
    reportWrite(this.raw, this.isCollection() ? ANY_ENTRY : key);
    written.forEach(enableV2Compatibility);
  }

  private method(key: string | symbol, method: Method, proxy: object, slotted: boolean): Method {
    const name = String(key);
    const mutates =
      this.raw instanceof Date ? name.startsWith('set') : (slotted ? KEYED_MUTATORS : ARRAY_MUTATORS).has(name);
    if (!mutates) return method.bind(slotted ? this.raw : proxy);
    return (...args) => {
      const result = method.apply(this.raw, args);
      this.notify();
      this.notifyV2(key, args);
      return result === this.raw ? proxy : result;
    };
  }

  private notify(property?: string): void {
    if (this.holders) [...this.holders].forEach((holder) => holder.objectChanged(property));
  }
}

export function isObserved(value: unknown): value is object {
  return handlers.has(value as object);
}

export function observe<T extends object>(object: T): T {
  if (isObserved(object)) return object;
  const observer = new Observer(object);
  const proxy = new Proxy<T>(object, observer);
  handlers.set(proxy, observer);
  return proxy;
}

export function rawObject<T>(value: T): T {
  return (handlers.get(value as object)?.raw ?? value) as T;
}

export function hold(value: unknown, holder: Holder): void {
  const observer = handlers.get(value as object);
  if (observer) (observer.holders ??= new Set()).add(holder);
}

export function release(value: unknown, holder: Holder): void {
  const observer = handlers.get(value as object);
  observer?.holders?.delete(holder);
  if (observer?.reader === holder) observer.reader = undefined;
}

export function readThrough(value: unknown, holder: Holder): void {
  const observer = handlers.get(value as object);
  if (observer) observer.reader = holder;
}

export function isV2Compatible(value: object): boolean {
  return isObserved(value) && Reflect.get(value, V2_COMPATIBLE) === true;
}

/** As on the device, it stops at what V1 does not observe, such as a plain array, and overflows in a loop. */
export function enableV2Compatibility<T>(value: T): T {
  if (typeof value !== 'object' || value === null || !(IS_OBSERVED in value)) return value;
  Reflect.set(value, V2_COMPATIBLE, true);
  const raw: object = rawObject(value);
  const inside = raw instanceof Map || raw instanceof Set ? raw.values() : Object.values(raw);
  for (const inner of inside) enableV2Compatibility(inner);
  return value;
}

export function isObservedClassInstance(value: object): boolean {
  return OBSERVED_CLASS in value;
}

/** As on the device, the class is replaced by a nameless subclass, and its own constructor sees the raw object. */
export function Observed<T extends Constructor>(base: T): T {
  return class extends (base as unknown as new (...args: unknown[]) => object) {
    constructor(...args: unknown[]) {
      super(...args);
      Object.defineProperty(this, OBSERVED_CLASS, { value: true });
      return observe(this);
    }
  } as unknown as T;
}

export function Track(prototype: object, property: string): void {
  Reflect.set(prototype, TRACKED + property, true);
  Reflect.set(prototype, USES_TRACK, true);
}
