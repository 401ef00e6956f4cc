import type { Dict } from '../json/values';
import { detailOf } from './Faults';
import { listOf, modelType } from './plan/fieldType';
import { planOf } from './plan/Plan';
import type { FieldType } from './plan/types';
import { Reader } from './read/Reader';
import { Rows } from './read/rows';
import { toPlain } from './toPlain';
import type { HydrateOptions, ModelClass } from './types';
import { ValidationError } from './ValidationError';

/** The type of a reply. A class that cannot work is refused here, even for an empty list. */
export function replyType(Model: ModelClass<unknown>, many: boolean): FieldType {
  const type = modelType(planOf(Model as ModelClass<object>).Model);
  return many ? listOf(type) : type;
}

function read(type: FieldType, json: unknown, options: HydrateOptions): unknown {
  const rows = new Rows(json, options.setAside);
  for (;;) {
    const reader = new Reader(options);
    let result: unknown;
    try {
      result = reader.read(type, rows.json);
    } catch (error) {
      reader.discard();
      throw error;
    }
    if (reader.faults.length === 0) {
      rows.report();
      return result;
    }
    reader.discard();
    rows.drop(reader.faults);
  }
}

/**
 * Builds a validated instance from parsed JSON, which is left as it was.
 *
 * Throws a `ValidationError` with every fault and its path.
 */
export function hydrate<T>(Model: ModelClass<T>, plain: Object | null, options?: HydrateOptions): T {
  return read(replyType(Model, false), plain, options ?? {}) as T;
}

/** As `hydrate`, for a JSON array. Paths start with the index: `[3].title`. */
export function hydrateList<T>(Model: ModelClass<T>, plain: Object | null, options?: HydrateOptions): T[] {
  return read(replyType(Model, true), plain, options ?? {}) as T[];
}

/** As `toPlain(hydrate(Model, plain))`, without making an instance that ArkUI would evaluate. */
export function normalised(Model: ModelClass<object>, plain: unknown): Dict {
  const reader = new Reader({});
  const model = reader.readHidden(replyType(Model, false), plain);
  if (reader.faults.length > 0) {
    throw new ValidationError(reader.faults.map(detailOf));
  }
  return toPlain(model as Object) as Dict;
}
