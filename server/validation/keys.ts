// class-transformer silently drops keys such as `toString` and `__proto__`, and crashes on `constructor`. They pass
// through it under another name, so that a DTO refuses them as unknown and a free-form object keeps them.
const MARK = '\0';

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

export function escapeKey(key: string, prototype: object): string {
  return isTaken(key, prototype) || key.startsWith(MARK) ? MARK + key : key;
}

export function unescapeKey(key: string): string {
  return key.startsWith(MARK) ? key.slice(1) : key;
}

/** Gives the free-form objects inside a built DTO their own keys back, in place. */
export function restoreKeys(value: unknown): void {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return;
  const entries = Object.entries(value);
  for (const [, child] of entries) restoreKeys(child);
  if (!isPlainObject(value) || !entries.some(([key]) => key.startsWith(MARK))) return;
  for (const [key] of entries) delete value[key];
  for (const [key, child] of entries) {
    const property = { value: child, enumerable: true, writable: true, configurable: true };
    Object.defineProperty(value, unescapeKey(key), property);
  }
}

/** Whether the key names a method or a read-only accessor. */
function isTaken(key: string, prototype: object | null): boolean {
  if (prototype === null) return false;
  const member = Object.getOwnPropertyDescriptor(prototype, key);
  return member ? key === '__proto__' || !member.set : isTaken(key, Object.getPrototypeOf(prototype));
}
