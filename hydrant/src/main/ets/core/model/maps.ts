import { isObject } from '../json/values';
import { entriesOf, objectFrom, Writer } from './toPlain';

export interface ToMapOptions {
  /** Makes a Map of every object inside too. Arrays stay arrays, and Dates stay Dates. */
  deep?: boolean;
}

/** A new, real Map from parsed JSON, a model or a Map, with the server's key names. An array is keyed by index. */
export function toMap(object: Object | null, options?: ToMapOptions): Map<string, Object | null> {
  if (!isObject(object) || object instanceof Date) {
    const given = object instanceof Date ? 'a Date' : typeof object;
    throw new TypeError(`toMap takes an object, not ${object === null ? 'null' : given}`);
  }
  const source = options?.deep ? new Writer({ object: (all) => new Map(all), keepsDates: true }).write(object) : object;
  const map = new Map<string, Object | null>();
  if (Array.isArray(source) || source instanceof Set) {
    source.forEach((item: Object | null) => map.set(String(map.size), item));
  } else {
    entriesOf(source as Record<string, unknown>).forEach(([key, value]) => value === undefined || map.set(key, value));
  }
  return map;
}

/** The inverse of `toMap`: a plain object, as is every Map inside it. */
export function fromMap(map: Map<string, Object | null>): Object {
  if (!(map instanceof Map)) {
    throw new TypeError('fromMap takes a Map');
  }
  return new Writer({ object: objectFrom, keepsDates: true }).write(map) as Object;
}
