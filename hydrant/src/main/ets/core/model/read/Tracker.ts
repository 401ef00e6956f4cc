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
  /** Records a value that cannot be had by converting `source` again. `undefined` stands for the default. */
  set(field: Field, source: unknown, value: unknown): void;
  /** Records that the field holds the model that has just been read, and gives its live instance. */
  adopt(field: Field, draft: object): object;
  /** @param regular Every key of the JSON belongs to a field. */
  close(draft: Dict, fields: Field[], regular: boolean, valid: boolean): void;
}

/** How a store follows a reading. */
export interface Tracker {
  /** The live model, if this JSON would change nothing in it. */
  unchanged(schema: Schema, raw: unknown): object | undefined;
  open(schema: Schema, raw: Dict, prior: unknown, choice: Choice, report: Report): Visit;
  /** Notes the object that has just been read, so that `set` will know it. No draft means that it is no model. */
  remember(raw: Dict, draft: object | undefined): void;
  /** The instance that the draft that has just been read stands for. */
  live(draft: object): object;
}
