import { keysOf } from '../json/keyOrder';
import { textOf } from '../json/numbers';
import { type Dict, isObject, isPlain } from '../json/values';
import { itemsOf } from './collections';
import { isModel, planOfModel } from './plan/Plan';
import { outgoing, Writer } from './toPlain';

export interface ToMapOptions {
  /** Makes a Map of every object inside too. Arrays stay arrays, and Dates stay Dates. */
  deep?: boolean;
}

function entriesOf(source: object): [unknown, unknown][] {
  if (Array.isArray(source) || source instanceof Set) {
    return itemsOf(source).map((item, index) => [index, item]);
  }
  if (!isModel(source)) {
    return source instanceof Map ? [...source.entries()] : keysOf(source).map((key) => [key, (source as Dict)[key]]);
  }
  const fields = planOfModel(source).fieldsOf(source).filter((field) => field.writable);
  return fields.map((field) => [field.key, outgoing(source as Dict, field)]);
}

function mapOf(source: object, deep: boolean): Map<string, Object | null> {
  const map = new Map<string, Object | null>();
  for (const [key, value] of entriesOf(source)) {
    if (value !== undefined) {
      map.set(textOf(key), (deep ? withMaps(value) : value) as Object | null);
    }
  }
  return map;
}

function withMaps(json: unknown): unknown {
  if (Array.isArray(json)) {
    for (let index = 0; index < json.length; index++) {
      json[index] = withMaps(json[index]);
    }
  }
  return isPlain(json) ? mapOf(json, true) : json;
}

/** A new, real Map from parsed JSON, a model or a Map, with the server's key names. An array is keyed by index. */
export function toMap(object: Object | null, options?: ToMapOptions): Map<string, Object | null> {
  if (!isObject(object) || object instanceof Date) {
    const given = object instanceof Date ? 'a Date' : typeof object;
    throw new TypeError(`toMap takes an object, not ${object === null ? 'null' : given}`);
  }
  return options?.deep ? mapOf(new Writer(true).write(object) as object, true) : mapOf(object, false);
}

/** The inverse of `toMap`: a plain object, as is every Map inside it. */
export function fromMap(map: Map<string, Object | null>): Object {
  if (!(map instanceof Map)) {
    throw new TypeError('fromMap takes a Map');
  }
  return new Writer(true).write(map) as Object;
}
