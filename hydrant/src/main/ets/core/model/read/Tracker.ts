import type { Dict } from '../../json/values';
import type { Report } from '../Report';
import type { Field } from '../schema/Field';
import type { Schema } from '../schema/Schema';
import type { Choice } from '../transformer/probeType';

/** Reading is a generator so that one piece of code serves both the plain and the async calls. */
export type Reading<T> = Generator<void, T, void>;

export function finish<T>(reading: Reading<T>): T {
  let step = reading.next();
  while (!step.done) {
    step = reading.next();
  }
  return step.value;
}

/** In place of a prior value: an item of a list has no identity, so nothing carries over into it. */
export const LISTED = Symbol('listed');
/** In place of a field's value: the JSON left it out, and it stays as it is. */
export const KEPT = Symbol('kept');

/** How a store follows the reading of one object. */
export interface Visit {
  keeps(field: Field): boolean;
  /** The value that a kept field has. */
  keptValue(field: Field): unknown;
  /** The store's record of a field, to pass back when a model inside it is opened. */
  priorOf(field: Field): unknown;
  /** The keys that earlier responses gave, with a way to get each value. */
  earlier(): Map<string, () => unknown> | undefined;
  built(draft: Dict): void;
  /** `values` holds, for each field, its value, `undefined` for the default, or `KEPT`. */
  close(draft: Dict, fields: Field[], values: unknown[]): void;
  /** In place of `close`, when the object is not valid. */
  abort(): void;
}

/** How a store follows a reading. */
export interface Tracker {
  /** The live model, if this JSON would change nothing in it. */
  unchanged(schema: Schema, raw: unknown): object | undefined;
  open(schema: Schema, raw: Dict, prior: unknown, choice: Choice, report: Report): Visit;
  /** The instance that a draft stands for. */
  live(draft: object): object;
}
