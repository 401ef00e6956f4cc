import { ModelReader } from './read/ModelReader';
import { finish } from './read/Tracker';
import type { HydrateOptions, ModelClass } from './types';

/**
 * Builds a validated instance from parsed JSON, which is left as it was.
 *
 * Throws a `ValidationError` with every fault and its path.
 */
export function hydrate<T>(Model: ModelClass<T>, plain: Object | null, options?: HydrateOptions): T {
  return finish(new ModelReader(options ?? {}).read(Model as ModelClass<object>, plain, false)) as T;
}

/** As `hydrate`, for a JSON array. Paths start with the index: `[3].title`. */
export function hydrateList<T>(Model: ModelClass<T>, plain: Object | null, options?: HydrateOptions): T[] {
  return finish(new ModelReader(options ?? {}).read(Model as ModelClass<object>, plain, true)) as T[];
}
