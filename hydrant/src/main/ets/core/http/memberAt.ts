import { own } from '../json/values';

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The member at a dotted path, or `undefined`. A number is a place in an array, and -1 is the last. */
export function memberAt(json: unknown, path: string): unknown {
  let value = json;
  let key: string | undefined;
  for (const part of path === '' ? [] : path.split('.')) {
    // A key may hold a dot itself, as `@odata.nextLink` does.
    key = key === undefined ? part : `${key}.${part}`;
    const member = step(value, key);
    if (member !== undefined) {
      value = member;
      key = undefined;
    }
  }
  return key === undefined ? value : undefined;
}

function step(value: unknown, key: string): unknown {
  if (isRecord(value)) return own(value, key);
  if (!Array.isArray(value) || !/^-?\d+$/.test(key)) return undefined;
  const index = parseInt(key, 10);
  return value[index < 0 ? value.length + index : index];
}
