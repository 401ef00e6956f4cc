import { stringify } from '../json/stringify';
import { type Dict, isObject, MAX_DEPTH, put, TOO_DEEP } from '../json/values';
import { itemsOf } from './collections';
import { Loops } from './Loops';
import { formatPath, type Path } from './Report';
import type { Field } from './schema/Field';
import { isModel, schemaOfModel } from './schema/Schema';
import type { Choice } from './transformer/probeType';

type Entry = [key: string, value: unknown, choice?: Choice];

function fieldEntries(model: Dict, fields: Field[]): Entry[] {
  const properties = fields.filter((field) => field.transformed).map((field) => field.property);
  const values = schemaOfModel(model).transformer.write(model, properties);
  return fields.map((field) => [field.key, (field.transformed ? values : model)[field.property], field.choice]);
}

/** The keys and values of a Map, a plain object or a model, under the server's names. */
export function entriesOf(source: Dict): Entry[] {
  if (source instanceof Map) {
    return [...source.entries()].map(([key, value]) => [String(key), value]);
  }
  if (!isModel(source)) {
    return Object.entries(source);
  }
  return fieldEntries(source, schemaOfModel(source).fieldsOf(source).filter((field) => field.writable));
}

/** How the leaves and objects of the result are made. */
export interface Shape {
  object(entries: [string, unknown][]): unknown;
  keepsDates: boolean;
}

export function objectFrom(entries: [string, unknown][]): Dict {
  const result: Dict = {};
  entries.forEach(([key, value]) => put(result, key, value));
  return result;
}

export class Writer {
  private readonly path: Path = [];
  private readonly loops = new Loops();

  constructor(private readonly shape: Shape) {}

  write(value: unknown, choice?: Choice): unknown {
    if (!isObject(value)) {
      return typeof value === 'function' || typeof value === 'symbol' ? undefined : value;
    }
    if (value instanceof Date) {
      return this.shape.keepsDates ? new Date(value.getTime()) : value.toJSON() ?? this.fail('is an invalid Date');
    }
    if (this.path.length >= MAX_DEPTH) {
      this.fail(`contains itself, or is ${TOO_DEEP}`);
    }
    if (Array.isArray(value) || value instanceof Set) {
      return itemsOf(value).map((item, index) => this.writeAt(index, item, choice) ?? null);
    }
    const schema = isModel(value) ? schemaOfModel(value) : undefined;
    if (schema === undefined && typeof value.toJSON === 'function') {
      return this.write(value.toJSON());
    }
    const id = schema?.id;
    const whole = (): unknown => this.object(value, entriesOf(value), choice);
    return id ? this.loops.visit(value, whole, () => this.object(value, fieldEntries(value, [id]), choice)) : whole();
  }

  private object(source: Dict, entries: Entry[], choice?: Choice): unknown {
    const tag = choice?.tag === undefined ? undefined : choice.tagFor?.(source);
    if (tag !== undefined) {
      entries = [[choice?.tag as string, tag], ...entries.filter(([key]) => key !== choice?.tag)];
    }
    const written = entries.map(([key, item, inner]): [string, unknown] => [key, this.writeAt(key, item, inner)]);
    return this.shape.object(written.filter(([, item]) => item !== undefined));
  }

  private writeAt(step: string | number, value: unknown, choice?: Choice): unknown {
    this.path.push(step);
    const result = this.write(value, choice);
    this.path.pop();
    return result;
  }

  private fail(reason: string): never {
    throw new TypeError(`${formatPath(this.path.slice(0, 8)) || 'The value'} ${reason}`);
  }
}

/**
 * Plain JSON values under the server's key names, from a model or from any array, Map or object that holds models.
 * A Date becomes ISO 8601 text, a Map an object and a Set an array. An entity inside itself appears as its id alone.
 */
export function toPlain(model: Object): Object {
  return new Writer({ object: objectFrom, keepsDates: false }).write(model) as Object;
}

/** `toPlain` as text. A `bigint` is written with all its digits. */
export function toJson(model: Object | null): string {
  return stringify(toPlain(model as Object));
}
