import { type Dict, isObject } from '../../json/values';
import type { Report } from '../Report';
import type { Field } from '../schema/Field';
import type { Schema } from '../schema/Schema';
import type { Choice } from '../transformer/probeType';
import type { HydrateOptions } from '../types';
import { addContext, asJson, fieldsFor, holdsObject, isRegular, rawValue, undoCast } from './input';
import type { Tracker, Visit } from './Tracker';

interface Context {
  report: Report;
  options: HydrateOptions;
  tracker: Tracker | undefined;
}

/** One JSON object on its way to being an instance. */
export class Draft {
  readonly raw: Dict;
  readonly fields: Field[];
  /** class-transformer can be given the JSON as it is. */
  readonly regular: boolean;
  readonly visit: Visit | undefined;
  instance!: Dict;
  /** Each field can be filled and checked with no regard to the others. */
  sound: boolean;
  /** The index of the next field to fill. */
  next = 0;
  private readonly report: Report;
  private readonly faults: number;
  /** A discriminator that is not to be copied. */
  private readonly hiddenKey: string | undefined;
  /** Why class-transformer could not take a field, as a demand such as "must not be an object". */
  private failures?: Map<Field, string>;
  private defaults?: Dict;
  private laterChecks?: (() => void)[];

  constructor(private readonly schema: Schema, json: Dict, choice: Choice, prior: unknown, context: Context) {
    const report = (this.report = context.report);
    this.faults = report.details.length;
    report.checkDepth();
    const regular = (this.regular = choice.tag === undefined && isRegular(schema, json, report));
    const raw = (this.raw = regular ? json : asJson(json, report));
    this.hiddenKey = choice.keepsTag ? undefined : choice.tag;
    this.sound = !schema.crossChecks && this.hiddenKey === undefined;
    this.visit = context.tracker?.open(schema, raw, prior, choice, report);
    this.fields = regular ? schema.readable : fieldsFor(schema, raw, choice, context.options, report);
  }

  /** @param models The instances for each field with a @Type. */
  build(models: Map<string, object[]> | undefined): void {
    this.instance = this.plainToClass(models);
    this.visit?.built(this.instance);
  }

  sourceOf(field: Field): unknown {
    return rawValue(this.raw, field, this.hiddenKey);
  }

  /** The value that is still to be fitted to the field's type, or `undefined` if the field is dealt with. */
  take(field: Field, source: unknown): unknown {
    const built = this.instance[field.slot];
    if (source === undefined && this.keeps(field)) {
      if (this.schema.crossChecks) {
        this.instance[field.property] = this.visit?.keptValue(field) ?? built;
      }
      return undefined;
    }
    const failure = this.failures?.get(field);
    // A @Transform that cannot take a missing value leaves the default.
    if (failure !== undefined && source !== undefined && source !== null) {
      this.check(field, source, failure);
      return undefined;
    }
    const shown = failure === undefined && field.transformed && (source !== undefined || field.exposed);
    const value = !shown ? source : field.cast === undefined ? built : undoCast(field.cast, source, built);
    if (value !== undefined && value !== null) {
      return value;
    }
    const result = value === null && field.optional ? null : undefined;
    if (result === null) {
      this.instance[field.property] = null;
    } else if (shown) {
      this.instance[field.property] = (this.defaults ??= new this.schema.Model() as Dict)[field.slot];
    }
    if (source !== null || value !== null) {
      this.visit?.set(field, source, result);
    }
    if (!field.optional) {
      this.check(field, undefined, undefined);
    }
    return undefined;
  }

  put(field: Field, source: unknown, value: unknown, demand: string | undefined): void {
    if (this.instance[field.slot] !== value) {
      this.instance[field.property] = value;
    }
    if (demand === undefined && this.report.details.length === this.faults) {
      this.visit?.set(field, source, value);
    }
    this.check(field, value, demand);
  }

  /** @param value `undefined` for the default. */
  check(field: Field, value: unknown, demand: string | undefined): void {
    if (this.schema.crossChecks) {
      // A rule of the app's may compare two fields, so it waits until all are set.
      (this.laterChecks ??= []).push(() => this.checkNow(field, value, demand));
    } else if (demand !== undefined || field.rules.length > 0) {
      this.checkNow(field, value, demand);
    }
  }

  finish(): object {
    this.laterChecks?.forEach((check) => check());
    this.visit?.close(this.instance, this.fields, this.regular, this.report.details.length === this.faults);
    return this.instance;
  }

  private plainToClass(models: Map<string, object[]> | undefined): Dict {
    const { fields, regular } = this;
    const { transformer } = this.schema;
    const earlier = this.visit?.earlier();
    try {
      const input = regular && earlier === undefined ? this.raw : this.inputFor(fields, earlier);
      return transformer.build(input, models);
    } catch {
      // The error does not say which field threw, so each is tried alone.
      // If the constructor is at fault, this throws it on.
      transformer.build({}, models);
      for (const field of fields) {
        try {
          transformer.build(this.inputFor([field], earlier), models);
        } catch (error) {
          this.fail(field, `could not be transformed: ${error instanceof Error ? error.message : String(error)}`);
        }
      }
      return transformer.build(this.inputFor(fields, earlier), models);
    }
  }

  private checkNow(field: Field, value: unknown, demand: string | undefined): void {
    const { report, instance } = this;
    report.path.push(field.property);
    report.checkRules(field, value ?? instance[field.slot], instance, value !== undefined, demand);
    report.path.pop();
  }

  private keeps(field: Field): boolean {
    return field.key !== this.hiddenKey && this.visit?.keeps(field) === true;
  }

  private fail(field: Field, demand: string): void {
    this.sound = false;
    (this.failures ??= new Map()).set(field, demand);
  }

  private inputFor(fields: Field[], earlier: Map<string, () => unknown> | undefined): Dict {
    const input: Dict = {};
    for (const field of fields) {
      const source = this.sourceOf(field);
      if (field.cast !== undefined && isObject(source) && holdsObject(source)) {
        this.fail(field, 'must not be an object');
      }
      const given = source !== undefined || (field.exposed && !this.keeps(field));
      if (given && field.transformed && !this.failures?.has(field)) {
        input[field.property] = source;
      }
    }
    return addContext(input, this.raw, earlier);
  }
}
