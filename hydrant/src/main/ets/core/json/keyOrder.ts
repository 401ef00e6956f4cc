// JavaScript lists keys such as "2024" first and in rising order, wherever the text had them. For such an object, the
// order of the text is kept here.

// eslint-disable-next-line engine/weak-map -- the values hold only text
const orders = new WeakMap<object, string[]>();
let used = false;

/** Whether JavaScript may move this key to the front. */
export function isNumbered(key: string): boolean {
  const first = key.charCodeAt(0);
  return first <= 0x39 && first >= 0x30;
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

/** Whether two objects list the keys that both have in another order. Not if a copy has lost the order of either. */
export function isReordered(a: object, b: object): boolean {
  const [first, second] = [keysOf(a), keysOf(b)];
  if ((!hasKeyOrder(a) && first.some(isNumbered)) || (!hasKeyOrder(b) && second.some(isNumbered))) {
    return false;
  }
  const shared = second.filter((key) => key in a);
  return first.filter((key) => key in b).some((key, index) => key !== shared[index]);
}
