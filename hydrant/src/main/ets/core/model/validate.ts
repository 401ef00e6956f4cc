import { textOf } from '../json/numbers';
import { type Dict, isObject, isPlain, MAX_DEPTH } from '../json/values';
import { itemsOf } from './collections';
import { demandOf, isBroken } from './convert';
import { detailOf, type Fault, faultOf, prefix, type Step, tooDeep } from './Faults';
import { warnOfOneWayTransform } from './mistakes';
import { isModel, planOfModel } from './plan/Plan';
import type { Field } from './plan/types';
import type { ValidationDetail } from './ValidationError';

/** Applies the rules of every model in a value, once each. */
class Checker {
  private readonly seen = new Set<object>();

  constructor(private readonly faults: Fault[]) {}

  /** @param form Whether the rules for forms apply too. */
  value(value: unknown, form: boolean, depth: number): void {
    if (!isObject(value) || value instanceof Date || this.seen.has(value)) {
      return;
    }
    if (depth >= MAX_DEPTH) {
      throw tooDeep();
    }
    if (isModel(value)) {
      this.model(value, () => form, depth);
      return;
    }
    this.seen.add(value);
    const entries: [Step, unknown][] = isPlain(value) ? Object.entries(value) : [];
    if (value instanceof Map) {
      value.forEach((item, key) => entries.push([textOf(key), item]));
    } else if (Array.isArray(value) || value instanceof Set) {
      itemsOf(value).forEach((item, index) => entries.push([index, item]));
    }
    for (const [step, item] of entries) {
      const count = this.faults.length;
      this.value(item, form, depth + 1);
      prefix(this.faults, count, step);
    }
  }

  model(model: Dict, isForm: (field: Field) => boolean, depth: number): void {
    this.seen.add(model);
    for (const field of planOfModel(model).fieldsOf(model)) {
      const rules = isForm(field) ? field.formRules : field.rules;
      const isData = field.readable || field.writable;
      // Through the getter, so that a @Computed or a build() that validates is run again after an edit.
      const value = isData || rules.length > 0 ? model[field.property] : undefined;
      if (!(field.optional && (value === undefined || value === null))) {
        const ruled = rules.some((rule) => rule.implies !== undefined);
        // A form makes NaN or an invalid Date of bad text.
        const demand = !ruled && field.scalar && isBroken(value) ? demandOf(field.scalar, value) : undefined;
        const fault = faultOf(field, rules, value, model, true, demand);
        if (fault !== undefined) {
          this.faults.push(fault);
        }
      }
      if (isData) {
        const count = this.faults.length;
        this.value(value, isForm(field), depth + 1);
        prefix(this.faults, count, field);
      }
    }
  }
}

export function checkValue(value: unknown, faults: Fault[], form: boolean): void {
  new Checker(faults).value(value, form, 0);
}

/** Checks a model as it is now, with every model inside it. The result is empty when it is valid. */
export function validate(model: Object): ValidationDetail[] {
  if (!isObject(model) || isPlain(model)) {
    throw new TypeError('validate takes an instance of a model class; use hydrate for parsed JSON');
  }
  const faults: Fault[] = [];
  checkValue(model, faults, true);
  return faults.map(detailOf);
}

/** As `validate`, but the rules for forms apply only under these keys: the rest is as the server sent it. */
export function validateEdit(model: object, changedKeys: string[]): ValidationDetail[] {
  const changed = (field: Field): boolean => changedKeys.includes(field.key);
  planOfModel(model).fields.filter(changed).forEach(warnOfOneWayTransform);
  const faults: Fault[] = [];
  new Checker(faults).model(model as Dict, changed, 0);
  return faults.map(detailOf);
}
