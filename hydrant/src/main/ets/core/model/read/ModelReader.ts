import { type Dict, isObject } from '../../json/values';
import type { Field } from '../schema/Field';
import type { Schema } from '../schema/Schema';
import type { Choice } from '../transformer/probeType';
import { build, Failure, isShown } from './build';
import { asJson, fieldsFor, rawValue, undoCast } from './input';
import { KEPT, LISTED, type Reading } from './Tracker';
import { type Place, ValueReader } from './ValueReader';

/** Turns JSON objects into validated instances, one object at a time. */
export class ModelReader extends ValueReader {
  protected *model(schema: Schema, json: Dict, choice: Choice, prior: unknown): Reading<object> {
    const report = this.report;
    const faults = report.details.length;
    report.checkDepth();
    const raw = asJson(json, report);
    const visit = this.tracker?.open(schema, raw, prior, choice, report);
    const fields = fieldsFor(schema, raw, choice, this.options, report);
    const hiddenKey = choice.keepsTag ? undefined : choice.tag;
    const given = new Array<unknown>(fields.length);
    let models: Map<string, object[]> | undefined;
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index];
      const value = rawValue(raw, field, hiddenKey);
      given[index] = value === undefined && visit?.keeps(field) ? KEPT : value;
      if (field.choice !== undefined && isObject(value)) {
        const found: object[] = [];
        report.path.push(field.property);
        yield* this.prebuild(field.choice, value, raw, visit?.priorOf(field), found);
        report.path.pop();
        (models ??= new Map()).set(field.property, found);
      }
    }

    const draft = build({ schema, raw, fields, given, models, visit });
    visit?.built(draft);

    const values = new Array<unknown>(fields.length);
    let demands: (string | undefined)[] | undefined;
    let defaults: Dict | undefined;
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index];
      const source = given[index];
      const shown = isShown(field, source);
      const built = shown ? draft[field.slot] : source;
      let value = shown && field.cast !== undefined ? undoCast(field.cast, source, built) : built;
      if (typeof value === field.type.kind && typeof value !== 'object' && value === built && shown) {
        values[index] = value;
        continue;
      }
      if (value === KEPT) {
        values[index] = KEPT;
        if (schema.crossChecks) {
          draft[field.property] = visit?.keptValue(field) ?? draft[field.slot];
        }
        continue;
      }
      if (value instanceof Failure) {
        const failure = value;
        // A @Transform that cannot take a missing value leaves the default.
        value = failure.raw;
        if (value !== undefined && value !== null) {
          (demands ??= [])[index] = failure.demand;
          values[index] = value;
          continue;
        }
      }
      if (value === undefined || (value === null && !field.optional)) {
        if (shown) {
          draft[field.property] = (defaults ??= new schema.Model() as Dict)[field.slot];
        }
        continue;
      }
      if (value !== null) {
        report.path.push(field.property);
        const place: Place = { field, parent: raw, demand: undefined };
        value = yield* this.value(field.type, value, place, visit?.priorOf(field));
        report.path.pop();
        if (place.demand !== undefined) {
          (demands ??= [])[index] = place.demand;
        }
      }
      values[index] = value;
      draft[field.property] = value;
    }

    this.check(draft, fields, values, demands);
    if (report.details.length === faults) {
      visit?.close(draft, fields, values);
    } else {
      visit?.abort();
    }
    return draft;
  }

  /** After every field is set, since a rule may compare two of them. */
  private check(draft: Dict, fields: Field[], values: unknown[], demands?: (string | undefined)[]): void {
    const report = this.report;
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index];
      const value = values[index];
      const demand = demands?.[index];
      const excused = value === KEPT || (field.optional && (value === undefined || value === null));
      if (!excused && (field.rules.length > 0 || demand !== undefined)) {
        report.path.push(field.property);
        report.checkRules(field, value ?? draft[field.slot], draft, value !== undefined, demand);
        report.path.pop();
      }
    }
  }

  private *prebuild(choice: Choice, value: unknown, parent: Dict, prior: unknown, found: object[]): Reading<void> {
    if (Array.isArray(value)) {
      for (let index = 0; index < value.length; index++) {
        this.report.path.push(index);
        yield* this.prebuild(choice, value[index], parent, LISTED, found);
        this.report.path.pop();
        if (this.pace?.due(index, value.length)) {
          yield;
        }
      }
    } else if (isObject(value) && !(value instanceof Date)) {
      const draft = yield* this.draft(choice, value, parent, prior);
      this.prebuilt.add(draft);
      found.push(draft);
    }
  }
}
