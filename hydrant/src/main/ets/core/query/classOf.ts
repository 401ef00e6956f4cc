import type { ModelClass } from '../model/index';

/**
 * Returns its argument. ArkTS lets a class be passed to TypeScript code but not to `.ets` code
 * (`arkts-no-classes-as-obj`), and observed classes such as `ListQuery` have to be `.ets` code.
 */
export function classOf<T>(Model: ModelClass<T>): ModelClass<T> {
  return Model;
}
