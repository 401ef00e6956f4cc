import 'reflect-metadata';
import { Exclude, instanceToPlain, plainToClass, Transform, Type } from 'class-transformer';
import { type Dict, isObject, mapItems } from '../../json/values';
import { SCALAR_CLASSES } from '../plan/fieldType';
import type { FieldMetadata, Transformer } from '../plan/types';
import type { ModelClass } from '../types';

// The plan has mapped the keys already. @Type and @Transform still apply.
const OPTIONS = { ignoreDecorators: true };

const nothing = (): undefined => undefined;

let waiting: object | undefined;
let written: unknown;

/** The "class" of a value that is ready. It hands the value over as it is, which ends the recursion. */
function Ready(): object | undefined {
  const value = waiting;
  waiting = undefined;
  return value;
}

/** An object that seems to have exactly these keys. */
export function withKeys(keys: string[], traps: ProxyHandler<object>): object {
  const getOwnPropertyDescriptor = (): PropertyDescriptor => ({ enumerable: true, configurable: true });
  return new Proxy({}, { ownKeys: () => keys, getOwnPropertyDescriptor, ...traps });
}

/** A subclass as far as class-transformer can tell. Decorating it leaves the app's class as it was. */
function standInFor(Model: ModelClass<object>): ModelClass<object> {
  return Object.setPrototypeOf(class {}, Model);
}

/** @Type(() => Number) and its like convert with loss. Where no @Transform changed their result, it is undone. */
function undoCast(cast: unknown, json: unknown, value: unknown): unknown {
  if (Array.isArray(json) && Array.isArray(value) && json.length === value.length) {
    return mapItems(value, (item, index) => undoCast(cast, json[index], item));
  }
  if (json === undefined || json === null) {
    return value;
  }
  const untouched = cast === Date
    ? value instanceof Date && Object.is(value.getTime(), new Date(json as string).getTime())
    : Object.is(value, (cast as (json: unknown) => unknown)(json));
  return untouched ? json : value;
}

/**
 * It gives class-transformer one object at a time. Left to recurse, that would edit the JSON that it is given, drop or
 * trip over keys such as `constructor`, and build what a store can skip.
 */
export class FieldTransformer implements Transformer {
  readonly showsModels: boolean;
  readonly takesJson: boolean;
  private readonly cast: unknown;
  private readonly Reading: ModelClass<object>;
  private readonly Writing: ModelClass<object>;

  /** @param ownsType No decorator of Hydrant's overrules a @Type. */
  constructor(
    Model: ModelClass<object>, private readonly property: string, readonly metadata: FieldMetadata, ownsType: boolean,
  ) {
    this.cast = ownsType && metadata.transformsIn && SCALAR_CLASSES.has(metadata.type) ? metadata.type : undefined;
    this.takesJson = this.cast !== undefined || (ownsType && !metadata.typeKnown);
    this.showsModels = ownsType && !this.takesJson && metadata.type !== undefined;
    this.Reading = standInFor(Model);
    this.Writing = standInFor(Model);
    Exclude()(Ready);
    if (!this.takesJson) {
      Type(() => Ready)(this.Reading.prototype, property);
    }
    Type(() => Object)(this.Writing.prototype, property);
    // A subclass's @Transform runs last, so this one takes the result before class-transformer can walk into it.
    Transform(({ value }) => void (written = value))(this.Writing.prototype, property);
  }

  read(json: unknown, shown: unknown, sibling: (key: string) => unknown = nothing): unknown {
    const { property } = this;
    waiting = !this.takesJson && isObject(shown) ? shown : undefined;
    const mine = this.takesJson ? shown : json;
    const input = !this.metadata.transformsIn ? { [property]: waiting ? {} : shown } : withKeys([property], {
      get: (_, key) => (key !== property ? sibling(key as string) : waiting ? {} : mine),
      has: (_, key) => key === property || sibling(key as string) !== undefined,
    });
    const value = (plainToClass(this.Reading, input, OPTIONS) as Dict)[property];
    return this.cast === undefined ? value : undoCast(this.cast, json, value);
  }

  write(model: Dict, value: unknown): unknown {
    if (!this.metadata.transformsOut) {
      return value;
    }
    const get = (_: object, key: string): unknown =>
      key === 'constructor' ? this.Writing : key === this.property ? value : model[key];
    instanceToPlain(withKeys([this.property], { get }), OPTIONS);
    const result = written;
    written = undefined;
    return result;
  }
}
