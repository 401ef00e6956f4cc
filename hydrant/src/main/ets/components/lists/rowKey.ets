const keys = new WeakMap<object, string>();
let lastKey = 0;

/** A record is one instance for as long as it shows, even when the server gives it a new id. So that is its key. */
export function rowKey(row: object): string {
  let key = keys.get(row);
  if (key === undefined) {
    key = `${++lastKey}`;
    keys.set(row, key);
  }
  return key;
}
