import { copyKeyOrder, keysOf } from '../../json/keyOrder';
import { textOf } from '../../json/numbers';
import { type Dict, isObject, isPlain, MAX_DEPTH, put } from '../../json/values';
import { say } from '../../language';
import { type Collection, emptyCollection, itemsOf } from '../collections';
import { convert, demandOf } from '../convert';
import { type Fault, prefix, tooDeep } from '../Faults';
import { warnOfEmptyArray, warnOfPlainObjects, warnOfReference, warnOfSeconds } from '../mistakes';
import { choiceIn, listOf } from '../plan/fieldType';
import type { Choice, CollectionType, Field, FieldType } from '../plan/types';
import { referenceProblem } from '../references';
import { toPlain } from '../toPlain';
import type { HydrateOptions } from '../types';
import { checkValue } from '../validate';

/** Neither JSON nor a Date: a model, a Map or a Set, say. */
export function isInstance(value: object): boolean {
  return value.constructor !== Object && !Array.isArray(value) && !(value instanceof Date) && !isPlain(value);
}

/** A collection whose items are being read. */
export interface ListReading {
  type: CollectionType;
  items: unknown[];
  /** Of a Map. */
  keys: unknown[] | undefined;
  field: Field | undefined;
  parent: Dict;
  key: string;
  depth: number;
  choice: Choice | undefined;
  result: Collection;
  /** What `enterList` gave. */
  outside: unknown;
}

/**
 * Fits JSON values to the types of fields. `TransformReader` and `Reader` add the objects.
 *
 * Its methods take the same few arguments, since an object to hold them would cost an allocation for each value:
 * the `field` that the value is for, which the reply itself lacks; the JSON object that is its `parent`; the `key`
 * under which it stands; and its `depth` in the JSON.
 */
export abstract class ValueReader {
  readonly faults: Fault[] = [];
  /** Set when a value does not fit, to a text such as "must be a string". Whoever asked for the value takes it. */
  protected demand: string | undefined = undefined;
  /** While the result of a @Transform is read: for each model that it was shown, the one to keep. */
  protected shown: Map<object, object> | undefined = undefined;

  /** The models that are being read are only to be compared or copied. See `hidden.ts`. */
  protected hiding = false;

  constructor(protected readonly options: HydrateOptions) {}

  protected abstract object(choice: Choice, json: Dict, parent: Dict, key: string, depth: number): unknown;

  protected value(
    type: FieldType, value: unknown, field: Field | undefined, parent: Dict, key: string, depth: number,
  ): unknown {
    if (typeof value === 'object' && (value as object).constructor !== Array && isInstance(value as object)) {
      const wantsMany = type.kind === 'list' || type.kind === 'set';
      const kept = wantsMany && this.shown?.has(value as object) ? undefined : this.keptInstance(value as object);
      if (kept !== undefined) {
        return kept;
      }
      value = this.shown === undefined ? this.asJson(value as object) : value;
    }
    switch (type.kind) {
      case 'model':
        return isPlain(value) ? this.object(type.choice, value, parent, key, depth) : this.notAnObject(value);
      case 'oneOrMany':
        if (!Array.isArray(value)) {
          return this.value(type.item, value, field, parent, key, depth);
        }
        if (type === field?.type) {
          warnOfEmptyArray(field, value);
        }
        return this.collection(listOf(type), value, field, parent, key, depth);
      case 'list':
      case 'set':
      case 'map':
        return this.collection(type, value, field, parent, key, depth);
      case 'object':
        return isPlain(value) ? this.copy(value, depth) : this.notAnObject(value);
      case 'any':
        if (field?.untyped) {
          warnOfPlainObjects(field, value);
        }
        return this.copy(value, depth);
      default:
        if (type.kind === 'date' && typeof value === 'number' && field !== undefined && field.dates === undefined) {
          warnOfSeconds(field, value);
        }
        return convert(type.kind, value, this.options.strict === true, field?.dates) ??
          this.bigIntFor(type, value, field) ??
          this.misfit(value, demandOf(type.kind, value, field?.dates));
    }
  }

  /** For a value that no number can hold, in a field that allows a `bigint` in its place. */
  private bigIntFor(type: FieldType, value: unknown, field: Field | undefined): unknown {
    const isAllowed = type.kind === 'number' && field?.rules.some((rule) => rule.takesBigInt) === true;
    return isAllowed ? convert('bigint', value, this.options.strict === true) : undefined;
  }

  protected collection(
    type: CollectionType, value: unknown, field: Field | undefined, parent: Dict, key: string, depth: number,
  ): unknown {
    let keys: unknown[] | undefined;
    let items: unknown[];
    if (type.kind !== 'map') {
      if (!Array.isArray(value) && !(value instanceof Set)) {
        return this.misfit(value, say('must be an array', '必须是数组'));
      }
      items = Array.isArray(value) ? value : itemsOf(value);
    } else if (value instanceof Map) {
      [keys, items] = [[...value.keys()], [...value.values()]];
    } else if (isPlain(value)) {
      if (choiceIn(type.item) !== undefined && referenceProblem(value) !== undefined) {
        return this.notAnObject(value);
      }
      warnOfReference(Map, 'A Map', value);
      keys = keysOf(value);
      items = keys.map((name) => value[name as string]);
    } else {
      return this.notAnObject(value);
    }
    const list = this.beginList(type, items, keys, field, parent, key, depth);
    this.readItems(list, 0, items.length);
    return this.endList(list);
  }

  protected beginList(
    type: CollectionType, items: unknown[], keys: unknown[] | undefined, field: Field | undefined, parent: Dict,
    key: string, depth: number,
  ): ListReading {
    if (depth >= MAX_DEPTH) {
      throw tooDeep();
    }
    const choice = choiceIn(type.item);
    const result = (type.Collection === Array ? [] : emptyCollection(type.Collection)) as Collection;
    return { type, items, keys, field, parent, key, depth, choice, result, outside: choice && this.enterList(choice) };
  }

  protected readItems(list: ListReading, from: number, to: number): void {
    const { type, items, keys, field, parent, key, depth, choice, result } = list;
    const { faults } = this;
    const isList = type.kind === 'list';
    for (let index = from; index < to; index++) {
      const json = items[index];
      const itemKey = keys === undefined ? key : textOf(keys[index]);
      const count = faults.length;
      let item: unknown = null;
      if (json !== null && json !== undefined) {
        item = choice !== undefined && (json as object).constructor === Object
          ? this.object(choice, json as Dict, parent, itemKey, depth + 1)
          : this.value(type.item, json, field, parent, itemKey, depth + 1);
      } else if (type.item.kind !== 'any' && !field?.optionalItems) {
        item = this.misfit(json, say('should not be null or undefined', '不能缺失或为 null'));
      }
      if (this.demand !== undefined) {
        this.refuseItem(item, type === field?.type ? field : undefined, parent);
      }
      if (faults.length !== count) {
        prefix(faults, count, keys === undefined ? index : itemKey);
      }
      if (isList) {
        (result as unknown[])[index] = item;
      } else if (keys === undefined) {
        (result as Set<unknown>).add(item);
      } else {
        (result as Map<unknown, unknown>).set(keys[index], item);
      }
    }
  }

  protected endList({ type, items, choice, result, outside }: ListReading): unknown {
    if (choice !== undefined) {
      this.leaveList(outside, choice, items, type.kind === 'list' ? (result as unknown[]) : []);
    }
    return result;
  }

  /** A store follows each collection of models with these two. What the first gives is passed to the second. */
  protected enterList(_choice: Choice): unknown {
    return undefined;
  }

  protected leaveList(_outside: unknown, _choice: Choice, _rows: unknown[], _models: unknown[]): void {}

  /** A model never shares an object with the JSON that it came from. */
  protected copy(value: unknown, depth: number): unknown {
    if (!isObject(value)) {
      return value;
    }
    if (value instanceof Date) {
      return new Date(value.getTime());
    }
    if (depth >= MAX_DEPTH) {
      throw tooDeep();
    }
    if (Array.isArray(value)) {
      const items: unknown[] = [];
      for (let index = 0; index < value.length; index++) {
        items[index] = this.copy(value[index], depth + 1);
      }
      return items;
    }
    if (isInstance(value)) {
      return this.shown === undefined ? this.copy(this.asJson(value), depth) : value;
    }
    const copy: Dict = {};
    for (const key in value) {
      const item = value[key];
      put(copy, key, typeof item === 'object' ? this.copy(item, depth + 1) : item);
    }
    copyKeyOrder(value, copy);
    return copy;
  }

  /** An instance that is to be the value as it is. A @Transform that makes one knows what it wants. */
  protected keptInstance(instance: object): object | undefined {
    if (this.shown === undefined || instance instanceof Map || instance instanceof Set) {
      return undefined;
    }
    if (!this.shown.has(instance)) {
      checkValue(instance, this.faults, false);
    }
    return this.shown.get(instance) ?? instance;
  }

  /** An app may pass a model or a Map where JSON is due. */
  protected asJson(instance: object): unknown {
    try {
      return toPlain(instance);
    } catch (error) {
      const { message } = error as Error;
      this.faults.push({ path: [], value: instance, problem: say(`is not JSON: ${message}`, `不是 JSON：${message}`) });
      return {};
    }
  }

  protected misfit(value: unknown, demand: string): unknown {
    this.demand = referenceProblem(value) ?? demand;
    // The copy throws for a value that contains itself, which must not get into an error that the app may print.
    return isObject(value) && !isInstance(value) ? this.copy(value, 0) : value;
  }

  private notAnObject(value: unknown): unknown {
    return this.misfit(value, say('must be an object', '必须是对象'));
  }

  /** A rule with `each` speaks for the items of its field, as in class-validator. */
  private refuseItem(item: unknown, field: Field | undefined, parent: Dict): void {
    if (!field?.rules.some((rule) => rule.each && rule.namesType && !rule.test(item, parent))) {
      this.faults.push({ path: [], value: item, problem: this.demand as string });
    }
    this.demand = undefined;
  }
}
