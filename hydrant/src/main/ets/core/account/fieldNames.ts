// A server names a bad field by its own key, such as `lines[0].unit_price`. A page knows it as `lines[0].unitPrice`.
import type { ValidationDetail } from '../model/index';
import { fieldPathOf, infoOfModel } from '../model/internal';

/** The names, keys and indexes in a path such as `a.b[0]["c d"]`. */
export function stepsOf(path: string): string[] {
  const steps = path.match(/\["(?:[^"\\]|\\.)*"\]|\[[^\]]*\]|[^.[]+/g) ?? [];
  return steps.map((step) => step.replace(/^\["?|"?\]$/g, ''));
}

/**
 * A server's field errors under the names of the class. A name that the class lacks stays as it is.
 *
 * @param wrappers The keys under which the record may have been sent, as `user` in `{"user": {...}}`.
 */
export function inClassNames(model: object, details: ValidationDetail[], wrappers: unknown[] = []): ValidationDetail[] {
  return details.map((detail) => {
    let steps = stepsOf(detail.property);
    if (steps.length > 1 && wrappers.includes(steps[0])) steps = steps.slice(steps[1] === '0' ? 2 : 1);
    return { ...detail, property: fieldPathOf(infoOfModel(model).Model, steps) };
  });
}
