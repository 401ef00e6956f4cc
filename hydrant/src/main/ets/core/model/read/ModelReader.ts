import { type Dict, isObject } from '../../json/values';
import { convert } from '../convert';
import type { Field } from '../schema/Field';
import { type Schema, schemaOf } from '../schema/Schema';
import type { Choice } from '../transformer/probeType';
import { Draft } from './Draft';
import { finish, LISTED, type Reading } from './Tracker';
import { type Place, ValueReader } from './ValueReader';

/** Turns JSON objects into validated instances, one object at a time. */
export class ModelReader extends ValueReader {
  private readonly context = { report: this.report, options: this.options, tracker: this.tracker };

  protected *model(schema: Schema, json: Dict, choice: Choice, prior: unknown): Reading<object> {
    const draft = new Draft(schema, json, choice, prior, this.context);
    draft.build(yield* this.prebuildAll(draft));
    while (this.fillUsual(draft)) {
      yield* this.fillNext(draft);
    }
    return draft.finish();
  }

  protected modelAtOnce(schema: Schema, json: Dict, choice: Choice, prior: unknown): object {
    const draft = new Draft(schema, json, choice, prior, this.context);
    draft.build(draft.regular ? undefined : finish(this.prebuildAll(draft)));
    while (this.fillUsual(draft)) {
      finish(this.fillNext(draft));
    }
    return draft.finish();
  }

  /**
   * A shortcut for primitives, dates and single models that no @Transform has changed: apps have no JIT, so the calls
   * and generators of `fillNext` cost them dearly. Returns true if it stopped at a field that needs `fillNext`.
   */
  private fillUsual(draft: Draft): boolean {
    const { fields, raw, instance, visit } = draft;
    if (!draft.sound) {
      return draft.next < fields.length;
    }
    for (let index = draft.next, count = fields.length; index < count; index++) {
      const field = fields[index];
      const source = raw[field.key];
      let value = source;
      const untouched = instance[field.slot] === source && field.direct;
      if (!untouched || typeof source !== field.primitive) {
        value = untouched && source !== undefined && source !== null ? this.usual(draft, field, source) : undefined;
        if (value === undefined) {
          draft.next = index;
          return true;
        }
        if (field.nested !== undefined && visit !== undefined) {
          value = visit.adopt(field, value as object);
        }
        instance[field.property] = value;
      }
      if (field.accepts !== undefined && !field.accepts(value, instance)) {
        draft.check(field, value, undefined);
      }
    }
    return false;
  }

  private usual(draft: Draft, field: Field, source: NonNullable<unknown>): unknown {
    if (typeof source !== 'object') {
      return field.scalar && convert(field.scalar, source, this.options.strict === true);
    }
    if (field.nested === undefined || source.constructor !== Object || this.pace !== undefined) {
      return undefined;
    }
    const schema = schemaOf(field.nested.classFor(source as Dict, draft.raw));
    this.report.path.push(field.property);
    const model = this.tracker?.unchanged(schema, source) ??
      this.modelAtOnce(schema, source as Dict, field.nested, draft.visit?.priorOf(field));
    this.report.path.pop();
    return model;
  }

  private *fillNext(draft: Draft): Reading<void> {
    const field = draft.fields[draft.next++];
    const source = draft.sourceOf(field);
    const taken = draft.take(field, source);
    if (taken !== undefined) {
      const place: Place = { field, parent: draft.raw, demand: undefined };
      this.report.path.push(field.property);
      const value = yield* this.value(field.type, taken, place, draft.visit?.priorOf(field));
      this.report.path.pop();
      draft.put(field, source, value, place.demand);
    }
  }

  private *prebuildAll(draft: Draft): Reading<Map<string, object[]> | undefined> {
    let models: Map<string, object[]> | undefined;
    for (const field of draft.fields) {
      if (field.choice !== undefined) {
        const found: object[] = [];
        this.report.path.push(field.property);
        yield* this.prebuild(field.choice, draft.sourceOf(field), draft.raw, draft.visit?.priorOf(field), found);
        this.report.path.pop();
        (models ??= new Map()).set(field.property, found);
      }
    }
    return models;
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
      this.prebuilt.set(draft, this.tracker?.live(draft) ?? draft);
      found.push(draft);
    }
  }
}
