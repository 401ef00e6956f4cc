const keys = new WeakMap<object, string>();
let lastKey = 0;

/**
 * The key of a model in `ForEach`, `LazyForEach` or `Repeat`. A record is one instance for as long as it shows, so that
 * is its key. An id will not do: the server may give a new one, and the next user's model has the same.
 */
export function rowKey(row: object): string {
  let key = keys.get(row);
  if (key === undefined) {
    key = `${++lastKey}`;
    keys.set(row, key);
  }
  return key;
}
