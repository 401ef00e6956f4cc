import { type Dict, hasOwn, isObject, isPlain, mapItems } from '../../json/values';
import type { Report } from '../Report';
import type { Field } from '../schema/Field';
import type { Schema } from '../schema/Schema';
import { toPlain } from '../toPlain';
import type { Choice } from '../transformer/probeType';
import type { HydrateOptions } from '../types';

export function rawValue(raw: Dict, field: Field, hiddenKey?: string): unknown {
  return (field.inherited && !hasOwn(raw, field.key)) || field.key === hiddenKey ? undefined : raw[field.key];
}

function isJsonShaped(value: object, report: Report): boolean {
  if (!Array.isArray(value)) {
    return isPlain(value) || value instanceof Date;
  }
  report.checkDepth();
  return value.every((item, index) => {
    if (!isObject(item)) {
      return true;
    }
    report.path.push(index);
    const shaped = isJsonShaped(item, report);
    report.path.pop();
    return shaped;
  });
}

/** Whether this is the usual object: plain, and with only keys that fill the field of the same name. */
export function isRegular(schema: Schema, raw: Dict, report: Report): boolean {
  const keys = schema.regularKeys;
  if (keys === undefined || raw.constructor !== Object) {
    return false;
  }
  for (const key in raw) {
    const value = raw[key];
    if (keys[key] !== true || value === undefined) {
      return false;
    }
    if (typeof value === 'object' && value !== null && value.constructor !== Object && !isJsonShaped(value, report)) {
      return false;
    }
  }
  return true;
}

export function holdsObject(value: unknown): boolean {
  return Array.isArray(value) ? value.some(holdsObject) : isObject(value) && !(value instanceof Date);
}

/** An app may pass a model or a Map where JSON is due, or put one inside a plain object. */
export function asJson(raw: Dict, report: Report): Dict {
  const values = Object.values(raw);
  let shaped = isPlain(raw);
  for (let index = 0; shaped && index < values.length; index++) {
    const value = values[index];
    shaped = typeof value !== 'object' || value === null || isJsonShaped(value, report);
  }
  try {
    return shaped ? raw : (toPlain(raw) as Dict);
  } catch (error) {
    report.refuse(raw, `is not JSON: ${(error as Error).message}`);
    return {};
  }
}

/** The fields to read from this object: the declared ones, then those of its other keys that are let in. */
export function fieldsFor(schema: Schema, raw: Dict, choice: Choice, options: HydrateOptions, report: Report): Field[] {
  let fields = schema.readable;
  const keys = Object.keys(raw);
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index];
    if (schema.keys.has(key) || (key === choice.tag && !choice.keepsTag) || raw[key] === undefined) {
      continue;
    }
    const field = schema.undeclared(key);
    const declared = key === choice.tag || (field !== undefined && (field.type.kind !== 'any' || !field.readable));
    if (!declared && options.forbidNonWhitelisted) {
      report.path.push(key);
      report.add(raw[key], [`property ${key} should not exist`]);
      report.path.pop();
    } else if (field?.readable && (declared || !options.whitelist)) {
      fields = fields === schema.readable ? [...fields] : fields;
      fields.push(field);
    }
  }
  return schema.shared(fields);
}

/** Lets a @Transform find in `obj` the keys that class-transformer is not to copy. */
export function addContext(input: Dict, raw: Dict, earlier?: Map<string, () => unknown>): Dict {
  for (const key of Object.keys(raw)) {
    if (!hasOwn(input, key)) {
      Object.defineProperty(input, key, { value: raw[key] });
    }
  }
  earlier?.forEach((get, key) => {
    if (!hasOwn(input, key)) {
      Object.defineProperty(input, key, { get });
    }
  });
  return input;
}

/** Where no @Transform changed what @Type(() => Number) and its like made of `raw`, `raw` is converted afresh. */
export function undoCast(cast: object, raw: unknown, value: unknown): unknown {
  if (Array.isArray(raw) && Array.isArray(value) && raw.length === value.length) {
    return mapItems(value, (item, index) => undoCast(cast, raw[index], item));
  }
  if (raw === undefined || raw === null || isObject(raw)) {
    return value;
  }
  const untouched = cast === Date
    ? value instanceof Date && Object.is(value.getTime(), new Date(raw as string).getTime())
    : Object.is(value, (cast as (raw: unknown) => unknown)(raw));
  return untouched ? raw : value;
}
