// A server names a bad field by its own key, such as `lines[0].unit_price`. A page knows it as `lines[0].unitPrice`.
import { type Dict, isObject, isPlain } from '../json/values';
import type { ValidationDetail } from '../model/index';
import { type FieldInfo, fieldsOf } from '../model/internal';

/** ASP.NET and Go name a field as their own code does, whatever its key in the JSON. */
function loosely(name: string): string {
  return name.replace(/[_-]/g, '').toLowerCase();
}

function fieldNamed(model: object, name: string): FieldInfo | undefined {
  const fields = fieldsOf(model);
  return fields.find(({ key }) => key === name) ?? fields.find(({ property }) => property === name) ??
    fields.find(({ key }) => loosely(key) === loosely(name));
}

/** The steps of a path, each with its dot or its brackets: `a`, `.b`, `[0]`, `["c d"]`. */
export function stepsOf(path: string): string[] {
  return path.match(/\["(?:[^"\\]|\\.)*"\]|\[[^\]]*\]|\.?[^.[]+/g) ?? [];
}

/** The field name, key or index in a step. */
export function nameIn(step: string): string {
  return step.replace(/^\.|^\["?|"?\]$/g, '');
}

/** What `holder` has under a step of a path of field names. */
export function memberOf(holder: unknown, name: string): unknown {
  if (holder instanceof Map) return holder.get(name);
  return isObject(holder) ? (holder as Dict)[name] : undefined;
}

export function isModel(value: unknown): value is object {
  const isBuiltIn = Array.isArray(value) || value instanceof Map || value instanceof Set || value instanceof Date;
  return isObject(value) && !isPlain(value) && !isBuiltIn && !ArrayBuffer.isView(value);
}

function pathInClass(model: object, steps: string[]): string {
  let value: unknown = model;
  let path = '';
  for (const step of steps) {
    const field = isModel(value) ? fieldNamed(value, nameIn(step)) : undefined;
    path += field === undefined ? step : `.${field.property}`;
    value = memberOf(value, field?.property ?? nameIn(step));
  }
  return path.replace(/^\./, '');
}

/**
 * A server's field errors under the names of the class. A name that the class lacks stays as it is.
 *
 * @param wrappers The keys under which the record may have been sent, as `user` in `{"user": {...}}`.
 */
export function inClassNames(model: object, details: ValidationDetail[], wrappers: unknown[] = []): ValidationDetail[] {
  return details.map((detail) => {
    let steps = stepsOf(detail.property);
    if (steps.length > 1 && wrappers.includes(steps[0])) steps = steps.slice(steps[1] === '[0]' ? 2 : 1);
    return { ...detail, property: pathInClass(model, steps) };
  });
}
