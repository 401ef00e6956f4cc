// JavaScript lists keys such as "2024" first and in rising order, wherever the text had them. For such an object, the
// order of the text is kept here.
import type { Sliced } from '../slices';
import { isDigit } from './numbers';

type Dict = Record<string, unknown>;

// A quote after a digit always closes a string.
const DIGIT_ENDING_A_KEY = /(\d)"(\s*:)/g;
const MARK = '~hydrant~';

// eslint-disable-next-line engine/weak-map -- the values hold only text
const orders = new WeakMap<object, string[]>();
let used = false;

/** Whether JavaScript may move this key to the front. */
export function isNumbered(key: string): boolean {
  return isDigit(key.charCodeAt(0));
}

/** False for as long as no object has needed it, which spares most apps every look-up. */
export function keepsKeyOrders(): boolean {
  return used;
}

/** Says in which order `keysOf` is to give the keys of `object`. */
export function setKeyOrder(object: object, keys: string[]): void {
  if (keys.length > 1 && keys.some(isNumbered)) {
    used = true;
    orders.set(object, keys);
  }
}

export function copyKeyOrder(from: object, to: object): void {
  const keys = used ? orders.get(from) : undefined;
  if (keys !== undefined) {
    orders.set(to, keys);
  }
}

export function hasKeyOrder(object: object): boolean {
  return used && orders.has(object);
}

/** As `Object.keys`, in the order of the JSON text. Keys that were added since come last. */
export function keysOf(object: object): string[] {
  const keys = Object.keys(object);
  const order = used ? orders.get(object) : undefined;
  if (order === undefined) {
    return keys;
  }
  const unlisted = new Set(keys);
  return [...order.filter((key) => unlisted.delete(key)), ...unlisted];
}

/** For two objects with the same keys: whether each has an order of its own, and those differ. */
export function hasOtherKeyOrder(a: object, b: object): boolean {
  const first = orders.get(a);
  const second = orders.get(b);
  return first !== undefined && second !== undefined && first.some((key, index) => key !== second[index]);
}

/** Whether two objects list the keys that both have in another order. Not if a copy has lost the order of either. */
export function isReordered(a: object, b: object): boolean {
  const [first, second] = [keysOf(a), keysOf(b)];
  if ((!hasKeyOrder(a) && first.some(isNumbered)) || (!hasKeyOrder(b) && second.some(isNumbered))) {
    return false;
  }
  const shared = second.filter((key) => key in a);
  return first.filter((key) => key in b).some((key, index) => key !== shared[index]);
}

/** `marked` is the same document with a mark after each key that ends in a digit, so that no key has moved. */
function takeOrder(value: unknown, marked: unknown): void {
  if (typeof value !== 'object' || value === null || typeof marked !== 'object' || marked === null) {
    return;
  }
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) {
      takeOrder(value[index], (marked as unknown[])[index]);
    }
    return;
  }
  const keys = Object.keys(marked);
  let hasMarks = false;
  for (let index = 0; index < keys.length; index++) {
    const inner = (marked as Dict)[keys[index]];
    if ((value as Dict)[keys[index]] === undefined) {
      keys[index] = keys[index].slice(0, -MARK.length);
      hasMarks = true;
    }
    if (typeof inner === 'object') {
      takeOrder((value as Dict)[keys[index]], inner);
    }
  }
  if (hasMarks) {
    setKeyOrder(value, keys);
  }
}

/** Gives the objects of `value`, which JSON.parse made of `text`, the order of that text. */
export function* restoreKeyOrder(text: string, value: unknown): Sliced<void> {
  yield;
  const markedText = text.replace(DIGIT_ENDING_A_KEY, `$1${MARK}"$2`);
  yield;
  const marked: unknown = JSON.parse(markedText);
  yield;
  takeOrder(value, marked);
}
