// V2 objects: no Proxy, but accessors on the prototype, backed by `__ob_` fields.
import { enableV2Compatibility, isObserved, observe, rawObject, USES_TRACK } from './observed';
import { recordRead, reportWrite } from './reaction';
import { observeDeeply, proxyTarget, readCollection } from './traceCollections';
import { hasDerived, startDerived } from './traceDerived';

type Constructor = new (...args: never[]) => object;

const V2_CLASS = Symbol('V2 class');

export function isV2Object(value: object): boolean {
  return V2_CLASS in value;
}

export function readTraced(instance: object, property: string): unknown {
  recordRead(instance, property);
  return readCollection(instance, `__ob_${property}`);
}

export function writeTraced(instance: object, property: string, value: unknown): void {
  const field = `__ob_${property}`;
  if ((instance as Record<string, unknown>)[field] === value) return;
  (instance as Record<string, unknown>)[field] = value;
  reportWrite(instance, property);
}

export function Trace(prototype: object, property: string): void {
  const field = `__ob_${property}`;
  Reflect.set(prototype, field, Reflect.get(prototype, property));
  Reflect.set(prototype, V2_CLASS, true);
  Reflect.defineProperty(prototype, property, {
    enumerable: true,
    get(this: object): unknown {
      recordRead(this, property);
      return readCollection(this, field);
    },
    set(this: Record<string, unknown>, value: unknown): void {
      if (this[field] === value) return;
      this[field] = value;
      reportWrite(this, property);
    },
  });
}

export function ObservedV2<T extends Constructor>(base: T): T {
  if (USES_TRACK in base.prototype) throw new Error(`@ObservedV2 class ${base.name} uses V1's @Track; use @Trace`);
  const derived = hasDerived(base.prototype);
  const subclass = class extends (base as unknown as new (...args: unknown[]) => object) {
    constructor(...args: unknown[]) {
      super(...args);
      // Later, as on the device: a change made right after construction is not monitored.
      if (derived) void Promise.resolve().then(() => startDerived(this, base.prototype));
    }
  };
  Object.defineProperty(subclass, 'name', { value: base.name });
  return subclass as unknown as T;
}

/** ArkUI's @Type matters to PersistenceV2 alone, which the host does not have. */
export function Type(_class: Constructor): (prototype: object, property: string) => void {
  return () => undefined;
}

export const UIUtils = {
  getTarget: <T>(value: T): T => rawObject(proxyTarget(value)),
  makeObserved: <T extends object>(value: T): T =>
    isObserved(value) || isV2Object(value) ? value : observeDeeply(value),
  enableV2Compatibility,
  makeV1Observed: <T extends object>(value: T): T =>
    isV2Object(value) || proxyTarget(value) !== value ? value : observe(value),
};
