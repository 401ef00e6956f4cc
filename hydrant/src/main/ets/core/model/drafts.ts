import { copyKeyOrder } from '../json/keyOrder';
import { type Dict, hasOwn, isObject, isPlain, MAX_DEPTH, put, TOO_DEEP } from '../json/values';
import { emptyCollection, isCollection } from './collections';
import { isModel, planOfModel } from './plan/Plan';

// ArkUI's @Prop copies every enumerable key and everything inside it, but hands a function on as it is.
// The prefix is one that no model may use, so the key is never read from JSON or written to it.
const ORIGIN = '___origin';

function copyValue(value: unknown, copies: Map<object, object>, depth: number): unknown {
  if (!isObject(value)) {
    return value;
  }
  if (value instanceof Date) {
    return new Date(value.getTime());
  }
  if (copies.has(value)) {
    return copies.get(value);
  }
  if (depth >= MAX_DEPTH) {
    throw new RangeError(`The value is ${TOO_DEEP}`);
  }
  if (isCollection(value)) {
    const copy = emptyCollection(Object.getPrototypeOf(value).constructor);
    copies.set(value, copy);
    const entries: [unknown, unknown][] = [];
    (value as unknown[]).forEach((item, key) => entries.push([key, item]));
    for (const [key, item] of entries) {
      const copied = copyValue(item, copies, depth + 1);
      if (copy instanceof Map) {
        copy.set(key, copied);
      } else if (copy instanceof Set) {
        copy.add(copied);
      } else {
        (copy as unknown[]).push(copied);
      }
    }
    return copy;
  }
  const plan = isModel(value) ? planOfModel(value) : undefined;
  if (plan === undefined && !isPlain(value)) {
    return value;
  }
  const copy = (plan === undefined ? {} : new plan.Model()) as Dict;
  copies.set(value, copy);
  copyKeyOrder(value, copy);
  const fields = plan?.fieldsOf(value).filter((field) => !field.computed);
  for (const [index, key] of (fields?.map((field) => field.slot) ?? Object.keys(value)).entries()) {
    if (hasOwn(value, key) && typeof value[key] !== 'function') {
      fields?.[index].dropDefault?.(copy[key]);
      put(copy, key, copyValue(value[key], copies, depth + 1));
    }
  }
  return copy;
}

/** A deep copy, field by field. It does not go through JSON, so no @Transform or @Exclude has a say. */
export function copyOf<T extends object>(model: T): T {
  return copyValue(model, new Map(), 0) as T;
}

/** Marks a model as a draft, in a way that the copies which ArkUI makes of it keep. */
export function setOrigin(model: object, origin: object): void {
  Object.defineProperty(model, ORIGIN, { value: () => origin, enumerable: true, writable: true, configurable: true });
}

export function originOf(model: object): object | undefined {
  const mark = (model as Dict)[ORIGIN];
  return typeof mark === 'function' ? mark() : undefined;
}

export function draftOf<T extends object>(model: T, origin: object): T {
  const draft = copyOf(model);
  setOrigin(draft, origin);
  return draft;
}
