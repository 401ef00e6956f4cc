import { type Dict, isPlain } from '../../json/values';
import { type Declaration, declarationsOf } from '../../rules/declarations';
import { isCollection } from '../collections';
import { Transformer } from '../transformer/Transformer';
import type { ModelClass } from '../types';
import type { Field } from './Field';
import { FieldFactory } from './FieldFactory';

const MAX_LEARNED_KEYS = 256;

function nameOf(Model: ModelClass<object>): string {
  // @Observed replaces a class with an anonymous subclass.
  return Model.name || Object.getPrototypeOf(Model).name || 'model';
}

/** Everything that is known about a model class. */
export class Schema {
  readonly name: string;
  readonly fields: Field[];
  /** The fields that JSON can fill. */
  readonly readable: Field[];
  /** The keys of the declared fields. */
  readonly keys = new Set<string>();
  readonly id: Field | undefined;
  /** Some rule may look at other fields. */
  readonly crossChecks: boolean;
  /** Two fields read the same key. */
  readonly sharesKeys: boolean;
  /** The keys of the readable fields, if class-transformer can be given such JSON as it is. */
  readonly regularKeys: Dict | undefined;
  readonly transformer: Transformer;
  private readonly properties: Set<string>;
  private readonly learned = new Map<string, Field>();
  private readonly factory: FieldFactory;
  private lastFields?: Field[];

  constructor(readonly Model: ModelClass<object>) {
    this.name = nameOf(Model);
    this.factory = new FieldFactory(Model, this.name);
    this.transformer = new Transformer(Model);
    const declarations = declarationsOf(Model.prototype);
    this.properties = new Set([...this.factory.properties(), ...declarations.keys()]);
    this.fields = [...this.properties].map((name) => this.describe(name, declarations.get(name)));
    this.fields.forEach((field) => this.keys.add(field.key));
    this.readable = this.fields.filter((field) => field.readable);
    this.sharesKeys = this.keys.size < this.fields.length;
    const regular = !this.sharesKeys &&
      this.readable.every((field) => field.direct && field.key === field.property && !field.exposed);
    this.regularKeys = regular ? Object.fromEntries(this.readable.map((field) => [field.key, true])) : undefined;
    this.crossChecks = this.fields.some((field) => field.rules.some((rule) => rule.custom));
    const ids = this.fields.filter((field) => declarations.get(field.property)?.id);
    if (ids.length > 1 || ids[0]?.readable === false) {
      throw new TypeError(`${this.name} must have at most one @Id(), on a field that JSON can fill`);
    }
    this.id = ids[0];
  }

  /** A field for a key that the class does not declare, unless the key would reach something that is not data. */
  undeclared(key: string): Field | undefined {
    let field = this.learned.get(key);
    if (field !== undefined || this.properties.has(key) || this.factory.isReserved(key)) {
      return field;
    }
    if (this.learned.size >= MAX_LEARNED_KEYS) {
      return this.factory.unexamined(key);
    }
    // It may yet be a field with no default that only class-transformer's decorators mention.
    field = this.describe(key, undefined);
    this.learned.set(key, field);
    return field;
  }

  /** The rows of a response mostly have the same undeclared keys, and can then share one list of fields. */
  shared(fields: Field[]): Field[] {
    const last = this.lastFields;
    if (fields === this.readable) {
      return fields;
    }
    const repeats = last?.length === fields.length && last.every((field, index) => field === fields[index]);
    return repeats ? last : (this.lastFields = fields);
  }

  /** Made afresh, since a default may be an object or differ each time. */
  defaultOf(field: Field): unknown {
    return (new this.Model() as Dict)[field.slot];
  }

  /** The declared fields, and any others that this instance has gained. */
  fieldsOf(model: object): Field[] {
    const gained = Object.keys(model).flatMap((key) => {
      return (!this.keys.has(key) && typeof (model as Dict)[key] !== 'function' && this.undeclared(key)) || [];
    });
    return gained.length === 0 ? this.fields : [...this.fields, ...gained];
  }

  private describe(property: string, declaration: Declaration | undefined): Field {
    const field = this.factory.describe(property, declaration);
    this.transformer.addProperty(property, field.cast !== undefined);
    return field;
  }
}

const schemas = new WeakMap<object, Schema>();

export function schemaOf(Model: ModelClass<object>): Schema {
  let schema = schemas.get(Model);
  if (schema === undefined) {
    if (typeof Model !== 'function') {
      throw new TypeError(`Expected a model class but got ${Model === null ? 'null' : typeof Model}`);
    }
    schema = new Schema(Model);
    schemas.set(Model, schema);
  }
  return schema;
}

export function schemaOfModel(model: object): Schema {
  return schemaOf(Object.getPrototypeOf(model).constructor);
}

/** False for plain data, and for an instance of a class that writes its own JSON or needs arguments to be built. */
export function isModel(instance: object): boolean {
  if (isPlain(instance) || isCollection(instance) || instance instanceof Date) {
    return false;
  }
  const Class = Object.getPrototypeOf(instance).constructor;
  if (schemas.has(Class) || declarationsOf(Class.prototype).size > 0) {
    return true;
  }
  try {
    return typeof (instance as Dict).toJSON !== 'function' && Class.length === 0 && schemaOf(Class) !== undefined;
  } catch {
    return false;
  }
}
