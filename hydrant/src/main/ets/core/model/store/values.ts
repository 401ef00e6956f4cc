import { type Dict, isObject, isPlain, mapValues, MAX_DEPTH, TOO_DEEP } from '../../json/values';
import { isCollection, mapCollection } from '../collections';
import { Loops } from '../Loops';
import { isModel, schemaOfModel } from '../schema/Schema';
import type { EntityIndex } from './EntityIndex';
import { Entity, LOCAL, Snapshot } from './Snapshot';

/** The class of each collection in a snapshot that is to become a subclass of Array, Set or Map again. */
export const collectionClasses = new WeakMap<object, new () => object>();

/** A private copy of a live value, with each model in it replaced by what `record` gives for it. */
export function freeze(value: unknown, record: (model: Dict, depth: number) => unknown, depth = 0): unknown {
  if (!isObject(value)) {
    return value;
  }
  if (value instanceof Date) {
    return new Date(value.getTime());
  }
  if (depth >= MAX_DEPTH) {
    throw new RangeError(`The value is ${TOO_DEEP}`);
  }
  const inner = (item: unknown): unknown => freeze(item, record, depth + 1);
  if (!isCollection(value)) {
    return isPlain(value) ? mapValues(value, inner) : record(value, depth);
  }
  const copy = mapCollection(value, inner);
  const Collection = Object.getPrototypeOf(value).constructor;
  if (Collection !== copy.constructor) {
    collectionClasses.set(copy, Collection);
  }
  return copy;
}

/** The fields of a live model as they are now. */
export function capture(model: Dict, index: EntityIndex, depth = 0): Snapshot {
  const schema = schemaOfModel(model);
  const fields = schema.fieldsOf(model).filter((field) => field.readable);
  const converted: Dict = {};
  for (const field of fields) {
    converted[field.property] = captureValue(model[field.slot], index, depth + 1);
  }
  return new Snapshot(schema, fields, {}, converted, LOCAL);
}

export function captureValue(value: unknown, index: EntityIndex, depth = 0): unknown {
  // A model with an id is never copied, even if the store does not know it.
  const record = (model: Dict, at: number): unknown =>
    index.entityOf(model) ?? (isModel(model) && !schemaOfModel(model).id ? capture(model, index, at) : model);
  return freeze(value, record, depth);
}

/** The JSON that a snapshot's `plain` stands for. */
export function jsonOf(known: unknown, loops = new Loops()): unknown {
  const inner = (item: unknown): unknown => jsonOf(item, loops);
  if (known instanceof Entity) {
    const plain = (known.state ?? known.pending)?.plain ?? {};
    const key = known.schema.id?.key as string;
    return loops.visit(known, () => inner(plain), () => ({ [key]: plain[key] }));
  }
  if (known instanceof Snapshot) {
    return inner(known.plain);
  }
  if (Array.isArray(known)) {
    return known.map(inner);
  }
  return isPlain(known) ? mapValues(known, inner) : freeze(known, (instance) => instance);
}
