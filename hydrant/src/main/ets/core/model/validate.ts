import { type Dict, isObject, isPlain } from '../json/values';
import { itemsOf } from './collections';
import { demandOf } from './convert';
import { Report } from './Report';
import type { Field } from './schema/Field';
import { isModel, schemaOfModel } from './schema/Schema';
import type { ValidationDetail } from './ValidationError';

/** NaN and an invalid Date are what a form makes of bad text, and neither can be sent. */
function demandFor(field: Field, value: unknown): string | undefined {
  const broken = Number.isNaN(value instanceof Date ? value.getTime() : value);
  return broken && field.scalar !== undefined ? demandOf(field.scalar, value) : undefined;
}

function checkModel(model: Dict, report: Report, seen: Set<object>): void {
  const schema = schemaOfModel(model);
  for (const field of schema.fieldsOf(model)) {
    const isData = field.readable || field.writable;
    // Through the getter, so that a @Computed or a build() that validates is run again after an edit.
    const value = isData || field.rules.length > 0 ? model[field.property] : undefined;
    report.path.push(field.property);
    if (!(field.optional && (value === undefined || value === null))) {
      const ruled = field.rules.some((rule) => rule.implies !== undefined);
      report.checkRules(field, value, model, true, ruled ? undefined : demandFor(field, value));
    }
    if (isData) {
      checkValue(value, report, seen);
    }
    report.path.pop();
  }
}

/** Applies the rules of every model in `value`, once each. */
export function checkValue(value: unknown, report: Report, seen = new Set<object>()): void {
  if (!isObject(value) || value instanceof Date || seen.has(value)) {
    return;
  }
  seen.add(value);
  report.checkDepth();
  const checkAt = (item: unknown, step: string | number): void => {
    report.path.push(step);
    checkValue(item, report, seen);
    report.path.pop();
  };
  if (Array.isArray(value) || value instanceof Set) {
    itemsOf(value).forEach(checkAt);
  } else if (value instanceof Map) {
    value.forEach((item, key) => checkAt(item, String(key)));
  } else if (isPlain(value)) {
    Object.keys(value).forEach((key) => checkAt(value[key], key));
  } else if (isModel(value)) {
    checkModel(value, report, seen);
  }
}

/** Checks a model as it is now, with every model inside it. The result is empty when it is valid. */
export function validate(model: Object): ValidationDetail[] {
  if (!isObject(model) || isPlain(model)) {
    throw new TypeError('validate takes an instance of a model class; use hydrate for parsed JSON');
  }
  const report = new Report();
  checkValue(model, report);
  return report.details;
}
