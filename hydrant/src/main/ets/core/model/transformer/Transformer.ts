import 'reflect-metadata';
import { Exclude, instanceToPlain, plainToClass, Transform, Type, type TypeHelpOptions } from 'class-transformer';
import type { Dict } from '../../json/values';
import type { ModelClass } from '../types';
import { standInFor, withKeys } from './standIns';

// Keys are mapped before class-transformer sees them, which is also most of its cost. @Type and @Transform still apply.
const OPTIONS = { ignoreDecorators: true };

let waiting: unknown[] = [];
let next = 0;
let prebuilt: Map<string, object[]> | undefined;
let written: Dict = {};

/** The "class" of every nested object. It hands back the next one as it is, which ends the recursion. */
function PassThrough(): unknown {
  return waiting[next++];
}
Exclude()(PassThrough);

function collectObjects(value: unknown, found: unknown[]): unknown[] {
  if (Array.isArray(value)) {
    value.forEach((item) => collectObjects(item, found));
  } else if (typeof value === 'object' && value !== null && !(value instanceof Date)) {
    found.push(value);
  }
  return found;
}

/** For a primitive, its own class: that changes nothing, and is class-transformer's shortest path. */
function passThrough(help?: TypeHelpOptions): ModelClass<object> {
  const { object, property } = help as TypeHelpOptions;
  const value = object[property];
  if (typeof value === 'string') {
    return String;
  }
  if (typeof value === 'number') {
    return Number;
  }
  if (typeof value !== 'object' || value === null) {
    return typeof value === 'boolean' ? Boolean : Object;
  }
  waiting = prebuilt?.get(property) ?? (value.constructor === Object ? [value] : collectObjects(value, []));
  next = 0;
  return PassThrough as unknown as ModelClass<object>;
}

/**
 * Runs class-transformer on one object at a time. Left to recurse, it would edit the JSON that it is given, drop or
 * trip over keys such as `constructor`, and build again what a store can skip.
 */
export class Transformer {
  private readonly Reader: ModelClass<object>;
  private readonly Writer: ModelClass<object>;

  constructor(Model: ModelClass<object>) {
    this.Reader = standInFor(Model, () => new Model());
    this.Writer = standInFor(Model, () => new Model());
  }

  /** @param ownType Leaves a @Type of String, Number, Boolean or Date in force, since a @Transform may count on it. */
  addProperty(property: string, ownType: boolean): void {
    if (!ownType) {
      Type(passThrough)(this.Reader.prototype, property);
    }
    Type(() => Object)(this.Writer.prototype, property);
    // A subclass's @Transform runs last, so this one takes the result before class-transformer can walk into it.
    Transform(({ value }) => void (written[property] = value))(this.Writer.prototype, property);
  }

  /**
   * @param input JSON values under their property names.
   * @param models For a property with @Type, the instances that its @Transform is to see in place of the objects.
   */
  build(input: Dict, models?: Map<string, object[]>): Dict {
    const outer = prebuilt;
    prebuilt = models;
    try {
      return plainToClass(this.Reader, input, OPTIONS) as Dict;
    } finally {
      prebuilt = outer;
    }
  }

  /** The values of `properties` after their @Transform. */
  write(model: Dict, properties: string[]): Dict {
    const view = withKeys(properties, {
      get: (_, key: string) => {
        if (key === 'constructor') {
          return this.Writer;
        }
        const value = model[key];
        return typeof value === 'function' && properties.includes(key) ? value.call(model) : value;
      },
    });
    const outer = written;
    written = Object.create(null);
    try {
      instanceToPlain(view, OPTIONS);
      return written;
    } finally {
      written = outer;
    }
  }
}
