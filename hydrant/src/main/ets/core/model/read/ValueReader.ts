import { type Dict, isObject, isPlain, mapItems, mapValues } from '../../json/values';
import type { ScalarKind } from '../../rules/declarations';
import { emptyCollection, itemsOf } from '../collections';
import { convert, demandOf } from '../convert';
import { Report } from '../Report';
import type { CollectionType, Field, FieldType } from '../schema/Field';
import { type Schema, schemaOf } from '../schema/Schema';
import type { Choice } from '../transformer/probeType';
import type { HydrateOptions, ModelClass } from '../types';
import { checkValue } from '../validate';
import type { Pace } from './Pace';
import { LISTED, type Reading, type Tracker } from './Tracker';

/** Where a value is going. */
export interface Place {
  /** Absent for the response itself. */
  field: Field | undefined;
  parent: Dict;
  /** Set when the value does not fit, to a demand such as "must be a string". */
  demand: string | undefined;
}

function misfit(value: unknown, place: Place, demand: string): unknown {
  place.demand = demand;
  return value;
}

/** Only a @Transform can have made such a value, and it knows what it wants. */
function isInstance(value: unknown): value is object {
  return isObject(value) && !isPlain(value) && !Array.isArray(value) && !(value instanceof Date);
}

/** Fits JSON values to the types of fields. */
export abstract class ValueReader {
  protected readonly report = new Report();
  /** The live model for each instance that was built ahead of its parent. */
  protected readonly prebuilt = new Map<object, object>();

  constructor(
    protected readonly options: HydrateOptions,
    protected readonly tracker?: Tracker,
    protected readonly pace?: Pace,
  ) {}

  /** Reads a whole response, or throws a `ValidationError`. */
  *read(Model: ModelClass<object>, plain: unknown, many: boolean): Reading<unknown> {
    schemaOf(Model);
    const item: FieldType = { kind: 'model', choice: { classFor: () => Model } };
    const place: Place = { field: undefined, parent: {}, demand: undefined };
    const result = yield* this.value(many ? { kind: 'list', item, Collection: Array } : item, plain, place, undefined);
    if (place.demand !== undefined) {
      this.report.refuse(plain, place.demand + (typeof plain === 'string' ? '; parse text with parseJson first' : ''));
    }
    this.report.throwIfAny();
    return result;
  }

  protected abstract model(schema: Schema, raw: Dict, choice: Choice, prior: unknown): Reading<object>;

  protected abstract modelAtOnce(schema: Schema, raw: Dict, choice: Choice, prior: unknown): object;

  protected *draft(choice: Choice, raw: Dict, parent: Dict, prior: unknown): Reading<object> {
    const Model = choice.classFor(raw, parent);
    if (Model === Object) {
      this.tracker?.remember(raw, undefined);
      return this.copy(raw) as object;
    }
    const schema = schemaOf(Model);
    const draft = this.tracker?.unchanged(schema, raw) ??
      (this.pace ? yield* this.model(schema, raw, choice, prior) : this.modelAtOnce(schema, raw, choice, prior));
    this.tracker?.remember(raw, draft);
    return draft;
  }

  private scalar(kind: ScalarKind, value: unknown, place: Place): unknown {
    return convert(kind, value, this.options.strict === true) ?? misfit(value, place, demandOf(kind, value));
  }

  protected *value(type: FieldType, value: unknown, place: Place, prior: unknown): Reading<unknown> {
    if (place.field !== undefined && isInstance(value) && !(value instanceof Map || value instanceof Set)) {
      if (!this.prebuilt.has(value)) {
        checkValue(value, this.report);
      }
      return this.prebuilt.get(value) ?? value;
    }
    switch (type.kind) {
      case 'any':
        return this.copy(value);
      case 'object':
        return isPlain(value) ? this.copy(value) : misfit(value, place, 'must be an object');
      case 'model': {
        if (!isObject(value) || Array.isArray(value) || value instanceof Date) {
          return misfit(value, place, 'must be an object');
        }
        const draft = yield* this.draft(type.choice, value, place.parent, prior);
        return this.tracker?.live(draft) ?? draft;
      }
      case 'oneOrMany':
        return Array.isArray(value)
          ? yield* this.collection({ kind: 'list', item: type, Collection: Array }, value, place, prior)
          : yield* this.value(type.item, value, place, prior);
      case 'list':
      case 'set':
      case 'map':
        return yield* this.collection(type, value, place, prior);
      default:
        return this.scalar(type.kind, value, place);
    }
  }

  private *collection(type: CollectionType, value: unknown, place: Place, prior: unknown): Reading<unknown> {
    const report = this.report;
    const isMap = type.kind === 'map';
    if (isMap ? !isPlain(value) && !(value instanceof Map) : !Array.isArray(value) && !(value instanceof Set)) {
      return misfit(value, place, isMap ? 'must be an object' : 'must be an array');
    }
    report.checkDepth();
    const keys = isMap ? (value instanceof Map ? [...value.keys()] : Object.keys(value as Dict)) : undefined;
    const items = Array.isArray(value) ? value : isPlain(value) ? Object.values(value) : itemsOf(value as Set<unknown>);
    const result = emptyCollection(type.Collection) as unknown[] & Set<unknown> & Map<unknown, unknown>;
    // A rule with `each` speaks for its items, as in class-validator.
    const ruled = type === place.field?.type && place.field.rules.some((rule) => rule.each && rule.namesType);
    const nullable = type.item.kind === 'any' || place.field?.optionalItems === true;
    const inner: Place = { field: place.field, parent: place.parent, demand: undefined };
    const rootSchema = place.field === undefined && type.item.kind === 'model'
      ? schemaOf(type.item.choice.classFor({}, {}))
      : undefined;
    for (let index = 0; index < items.length; index++) {
      const raw = items[index];
      // The usual row of a poll takes this line alone.
      let item: unknown = rootSchema && this.tracker?.unchanged(rootSchema, raw);
      if (item === undefined) {
        report.path.push(keys ? keys[index] : index);
        if (raw === null || raw === undefined) {
          item = nullable ? null : misfit(raw, inner, 'should not be null or undefined');
        } else {
          const entry = keys && prior instanceof Map ? prior.get(keys[index]) : undefined;
          item = yield* this.value(type.item, raw, inner, !keys || prior === LISTED ? LISTED : entry);
        }
        if (inner.demand !== undefined && !(ruled && this.breaksRule(item, place))) {
          report.refuse(raw, inner.demand);
        }
        inner.demand = undefined;
        report.path.pop();
      }
      if (keys) {
        result.set(keys[index], item);
      } else if (type.kind === 'list') {
        result[index] = item;
      } else {
        result.add(item);
      }
      if (this.pace?.due(index, items.length)) {
        yield;
      }
    }
    return result;
  }

  private breaksRule(item: unknown, place: Place): boolean {
    return (place.field as Field).rules.some((rule) => rule.each && rule.namesType && !rule.test(item, place.parent));
  }

  /** A model never shares an object with the JSON that it came from. */
  private copy(value: unknown): unknown {
    if (!Array.isArray(value) && !isPlain(value)) {
      return value instanceof Date ? new Date(value.getTime()) : value;
    }
    const report = this.report;
    report.checkDepth();
    const copyAt = (item: unknown, step: string | number): unknown => {
      report.path.push(step);
      const copied = this.copy(item);
      report.path.pop();
      return copied;
    };
    return Array.isArray(value) ? mapItems(value, copyAt) : mapValues(value, copyAt);
  }
}
