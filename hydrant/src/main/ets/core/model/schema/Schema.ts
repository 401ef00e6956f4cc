import { type Dict, isPlain } from '../../json/values';
import { type Declaration, declarationsOf, type Rule, type ScalarKind } from '../../rules/declarations';
import { combine } from '../../rules/rule';
import { isCollection } from '../collections';
import { type Exposure, KeyProbe } from '../transformer/probeKeys';
import { probeType } from '../transformer/probeType';
import { Transformer } from '../transformer/Transformer';
import type { ModelClass } from '../types';
import type { Field } from './Field';
import { ANY, choiceOf, fieldType, SCALAR_CLASSES, SCALAR_KINDS } from './fieldType';

const TRACE_PREFIX = '__ob_';
// @Trace keeps its values under the first prefix; @Track, @Computed and @Monitor use the second.
const FRAMEWORK_NAME = /^(?:__ob_|___)/;
const MAX_LEARNED_KEYS = 256;

const ID_RULE: Rule = {
  name: 'id',
  test: (value) => value !== undefined && value !== null,
  message: '$property should not be null or undefined',
  each: false,
  needsValue: true,
};

function descriptorOf(object: object | null, property: string): PropertyDescriptor | undefined {
  if (object === null) {
    return undefined;
  }
  return Object.getOwnPropertyDescriptor(object, property) ?? descriptorOf(Object.getPrototypeOf(object), property);
}

function nameOf(Model: ModelClass<object>): string {
  // @Observed replaces a class with an anonymous subclass.
  return Model.name || Object.getPrototypeOf(Model).name || 'model';
}

/** Everything that is known about a model class. */
export class Schema {
  readonly name: string;
  readonly fields: Field[] = [];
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
  private readonly properties = new Set<string>();
  private readonly learned = new Map<string, Field | undefined>();
  private readonly sample: Dict;
  private readonly probe: KeyProbe;

  constructor(readonly Model: ModelClass<object>) {
    this.name = nameOf(Model);
    this.sample = new Model() as Dict;
    this.probe = new KeyProbe(Model);
    this.transformer = new Transformer(Model);
    const declarations = declarationsOf(Model.prototype);
    for (const property of [...this.propertiesOfSample(), ...declarations.keys(), ...this.probe.exposedProperties()]) {
      if (!this.properties.has(property)) {
        this.properties.add(property);
        this.fields.push(this.describe(property, declarations.get(property)));
      }
    }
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
    if (this.learned.has(key)) {
      return this.learned.get(key);
    }
    const taken = this.properties.has(key) || FRAMEWORK_NAME.test(key) || key in Object.prototype ||
      (key in this.sample && descriptorOf(this.sample, key)?.set === undefined);
    if (taken) {
      return undefined;
    }
    if (this.learned.size >= MAX_LEARNED_KEYS) {
      return this.probe.open ? this.blank(key, { key, readable: true, writable: true, exposed: false }) : undefined;
    }
    // It may yet be a field with no default that only class-transformer's decorators mention.
    const field = this.describe(key, undefined);
    this.learned.set(key, field);
    return field;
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

  private propertiesOfSample(): string[] {
    const names: string[] = [];
    // for-in, because a @Trace field without a default exists only on the prototype.
    for (const key in this.sample) {
      if (key.startsWith(TRACE_PREFIX) && key.slice(TRACE_PREFIX.length) in this.sample) {
        names.push(key.slice(TRACE_PREFIX.length));
      }
      const descriptor = descriptorOf(this.sample, key) as PropertyDescriptor;
      if (!FRAMEWORK_NAME.test(key) && 'value' in descriptor && typeof descriptor.value !== 'function') {
        names.push(key);
      }
    }
    return names;
  }

  private blank(property: string, exposure: Exposure): Field {
    return {
      ...exposure,
      property,
      slot: TRACE_PREFIX + property in this.sample ? TRACE_PREFIX + property : property,
      owner: this.name,
      type: ANY,
      scalar: undefined,
      primitive: undefined,
      nested: undefined,
      rules: [],
      accepts: undefined,
      optional: true,
      optionalItems: false,
      inherited: exposure.key in Object.prototype,
      transformed: false,
      direct: false,
      choice: undefined,
      cast: undefined,
    };
  }

  private describe(property: string, declared: Declaration | undefined): Field {
    const field = this.blank(property, this.probe.exposureOf(property));
    const descriptor = descriptorOf(this.sample, property);
    const inherits = property in Object.prototype && descriptor?.value === (Object.prototype as Dict)[property];
    if (FRAMEWORK_NAME.test(property) || property === 'constructor' || inherits) {
      const remedy = `name the field otherwise and add @Expose({ name: '${field.key}' })`;
      throw new TypeError(`${this.name}.${property} clashes with a name that the platform uses; ${remedy}`);
    }
    const derived = typeof descriptor?.value === 'function' || (descriptor?.get !== undefined && !descriptor.set);
    const initial = derived ? undefined : this.sample[field.slot];
    const declaration = declared ?? { rules: [] };
    const nested = declaration.nested?.() as ModelClass<object> | undefined;
    if (declaration.nested && typeof nested !== 'function') {
      throw new TypeError(`The class of ${this.name}.${property} is ${nested}; look for a circular import`);
    }
    const typed = nested || derived ? undefined : probeType(this.Model, property);

    field.readable &&= !derived;
    field.type = fieldType(initial, declaration, nested ?? typed);
    const { rules } = declaration;
    field.rules = declaration.id && !rules.some((rule) => rule.needsValue) ? [ID_RULE, ...rules] : rules;
    field.accepts = combine(field.rules);
    const single = field.type.kind === 'oneOrMany' ? field.type.item : field.type;
    field.nested = single.kind === 'model' ? single.choice : undefined;
    field.scalar = SCALAR_KINDS.has(single.kind) ? (single.kind as ScalarKind) : undefined;
    field.primitive = field.scalar === 'date' ? undefined : field.scalar;
    // With no default to fall back on and no rule to break, null is just a value.
    const bare = initial === undefined && declared === undefined && field.type === ANY && field.slot === property;
    field.optional = !declaration.id && (declaration.optional === true || bare);
    field.optionalItems = declaration.optionalItems === true;
    field.choice = field.type.kind === 'map' ? undefined : choiceOf(typed);
    field.cast = SCALAR_CLASSES.has(typed) && field.type.kind !== 'map' ? typed : undefined;
    field.direct = !field.inherited && !field.choice && !field.cast;
    field.transformed = true;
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
