import { say } from '../language';
import { copyKeyOrder } from './keyOrder';

export type Dict = Record<string, unknown>;

/** The brand keeps a failed `isPlain` from narrowing every other object away. */
type Plain = Dict & { readonly plain: unique symbol };

export const MAX_DEPTH = 512;
export const TOO_DEEP = `nested deeper than the limit of ${MAX_DEPTH} levels`;

export function tooDeepText(): string {
  return say(TOO_DEEP, `嵌套超过了 ${MAX_DEPTH} 层的上限`);
}

export function isObject(value: unknown): value is Dict {
  return typeof value === 'object' && value !== null;
}

/** An object as JSON or a literal makes it, not an array or an instance of a class. */
export function isPlain(value: unknown): value is Plain {
  if (typeof value !== 'object' || value === null) {
    return false;
  }
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

export function hasOwn(object: object, key: string): boolean {
  return Object.prototype.hasOwnProperty.call(object, key);
}

export function own(object: Dict, key: string): unknown {
  return hasOwn(object, key) ? object[key] : undefined;
}

/** Assignment that treats `__proto__` as any other key. */
export function put(object: Dict, key: string, value: unknown): void {
  if (key === '__proto__') {
    Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
  } else {
    object[key] = value;
  }
}

export function mapValues(object: Dict, change: (value: unknown, key: string) => unknown): Dict {
  const result: Dict = {};
  for (const key of Object.keys(object)) {
    put(result, key, change(object[key], key));
  }
  copyKeyOrder(object, result);
  return result;
}

/** Unlike `Array.prototype.map`, never calls the constructor of an Array subclass. */
export function mapItems(items: unknown[], change: (item: unknown, index: number) => unknown): unknown[] {
  const result = new Array<unknown>(items.length);
  for (let index = 0; index < result.length; index++) {
    result[index] = change(items[index], index);
  }
  return result;
}
