/** Something that the device has and the host does not. */
export class UnsupportedError extends Error {
  constructor(what: string) {
    super(`${what} is not supported by the host`);
    this.name = 'UnsupportedError';
  }
}

// Promises, JSON.stringify and bundlers probe any object for these.
const PROBES = new Set(['then', 'toJSON', '__esModule']);

/** Makes reading a member that `members` lacks an error that names it, where it would be a silent `undefined`. */
export function strictKit<T extends object>(name: string, members: T): T {
  return new Proxy(members, {
    get(target, key, receiver): unknown {
      if (typeof key === 'symbol' || key in target || PROBES.has(key)) return Reflect.get(target, key, receiver);
      throw new UnsupportedError(name ? `${name}.${key}` : key);
    },
  });
}
