import { textOf } from '../../json/numbers';
import { type Dict, isPlain, own } from '../../json/values';
import { type Declaration, declarationsOf } from '../../rules/declarations';
import { isCollection } from '../collections';
import { noteObserved, warnOfSpelling } from '../mistakes';
import { metadataOf } from '../transformer/metadata';
import type { ModelClass } from '../types';
import { bindField } from './bindField';
import { type Sample, sampleOf } from './Sample';
import type { Choice, ClassMetadata, Field, Plan, Union } from './types';
import { allowUnwrapping } from './unwrap';

// So that JSON cannot fill the memory.
const MAX_KNOWN_KEYS = 1024;

function nameOf(Model: ModelClass<object>): string {
  // @Observed replaces a class with an anonymous subclass.
  const Base = Object.getPrototypeOf(Model);
  return Model.name || (Base.prototype === undefined ? 'model' : nameOf(Base));
}

class BoundPlan implements Plan {
  readonly name: string;
  readonly sample: Sample;
  readonly fields: Field[];
  readonly readable: Field[];
  readonly writable: Field[];
  readonly id: Field | undefined;
  readonly scoped: boolean;
  readonly union: Union | undefined;
  readonly traced: Field[];
  readonly evaluatedDefaults: Field[];
  readonly proxied: boolean;
  readonly observed: boolean;
  readonly fullyObserved: boolean;
  readonly interdependent: boolean;
  readonly sharesKeys: boolean;
  readonly needsInstance: boolean;
  readonly copies: Record<string, boolean | undefined> = Object.create(null);
  /** `null` for a key that would reach something that is not data. */
  private readonly byKey = new Map<string, Field | null>();
  private readonly slots: Set<string>;
  private readonly metadata: ClassMetadata;
  private anyKey: Field | undefined = undefined;

  constructor(readonly Model: ModelClass<object>) {
    this.name = nameOf(Model);
    this.sample = sampleOf(Model);
    this.metadata = metadataOf(Model);
    const declarations = declarationsOf(Model.prototype);
    const declared = (property: string): Declaration => declarations.get(property) ?? { rules: [] };
    const properties = new Set([...this.sample.properties(), ...this.metadata.properties, ...declarations.keys()]);
    this.fields = [...properties].map((name) => bindField(this, name, this.metadata.field(name), declared(name)));
    this.readable = this.fields.filter((field) => field.readable);
    this.writable = this.fields.filter((field) => field.writable);
    this.traced = this.readable.filter((field) => field.slot !== field.property);
    this.evaluatedDefaults = this.fields.filter((field) => field.dropDefault !== undefined);
    this.proxied = this.sample.isObservedV1() && allowUnwrapping(Model.prototype);
    this.observed = this.proxied || this.fields.some((field) => field.slot !== field.property);
    this.fullyObserved = this.proxied || (this.observed && this.traced.length === this.readable.length);
    this.slots = new Set(this.fields.map((field) => field.slot));
    [...this.fields, ...this.readable].forEach((field) => this.byKey.set(field.key, field));
    this.fields.forEach(({ key }) => key === '__proto__' || (this.copies[key] = false));
    this.sharesKeys = this.byKey.size < this.fields.length;
    this.interdependent = this.sharesKeys || this.readable.some((field) => field.derived || field.checkedLast);
    this.needsInstance = this.sample.hasSetters() || this.fields.some((field) =>
      field.checkedLast || (field.writable && (!field.readable || field.transformer?.metadata.transformsOut)));

    const ids = this.fields.filter((field) => declared(field.property).id);
    if (ids.length > 1 || ids[0]?.readable === false) {
      throw new TypeError(`${this.name} must have at most one @Id(), on a field that JSON can fill`);
    }
    this.id = ids[0];
    this.scoped = ids.length > 0 && declared(ids[0].property).scoped === true;
    const tag = this.fields.find((field) => declared(field.property).subtypes);
    this.union = tag && this.unionOf(tag, declared(tag.property));
    noteObserved(this);
  }

  fieldFor(key: string): Field | undefined {
    const known = this.byKey.get(key);
    if (known !== undefined) {
      return known ?? undefined;
    }
    const reserved = this.slots.has(key) || this.sample.isReserved(key) || this.sample.slotOf(key) !== key;
    if (this.byKey.size >= MAX_KNOWN_KEYS) {
      this.anyKey ??= bindField(this, '\0', { ...this.metadata.field('\0'), transformsIn: false, transformsOut: false });
      return reserved ? undefined : { ...this.anyKey, property: key, key, slot: key };
    }
    const field = reserved ? undefined : bindField(this, key, this.metadata.field(key));
    this.byKey.set(key, field ?? null);
    if (field?.readable && field.transformer === undefined) {
      this.copies[key] = true;
    }
    return field;
  }

  fieldIn(json: Dict, key: string): Field | undefined {
    const known = this.byKey.get(key);
    if (known === undefined && this.byKey.size < MAX_KNOWN_KEYS) {
      warnOfSpelling(this, json, key);
    }
    return known ?? this.fieldFor(key);
  }

  gainedBy(model: object): Field[] {
    const gained: Field[] = [];
    const keys = Object.keys(model);
    for (let index = 0; index < keys.length; index++) {
      const field = this.slots.has(keys[index]) ? undefined : this.fieldFor(keys[index]);
      if (field !== undefined && !field.declared && typeof (model as Dict)[field.slot] !== 'function') {
        gained.push(field);
      }
    }
    return gained;
  }

  fieldsOf(model: object): Field[] {
    const gained = this.gainedBy(model);
    return gained.length === 0 ? this.fields : [...this.fields, ...gained];
  }

  private unionOf(tag: Field, { subtypes: listed }: Declaration): Union {
    const subtypes = new Map<string, ModelClass<object>>();
    for (const { name, value } of listed?.() ?? []) {
      if (typeof value !== 'function') {
        throw new TypeError(`The class for "${name}" of ${this.name}.${tag.property} is ${value}; look for a circular import`);
      }
      // A subclass inherits the list, but is never read as one of its siblings.
      if (value.prototype instanceof this.Model) {
        subtypes.set(textOf(name), value);
      }
    }
    return { key: tag.key, subtypes, identity: listed as object };
  }
}

// Not a WeakMap: a plan refers to its class, and classes live as long as the app does.
const plans = new Map<object, Plan>();

export function planOf(Model: ModelClass<object>): Plan {
  let plan = plans.get(Model);
  if (plan === undefined) {
    if (typeof Model !== 'function') {
      throw new TypeError(`Expected a model class but got ${Model === null ? 'null' : typeof Model}`);
    }
    plan = new BoundPlan(Model);
    plans.set(Model, plan);
  }
  return plan;
}

export function planOfModel(model: object): Plan {
  return planOf(Object.getPrototypeOf(model).constructor);
}

/** The plan for one JSON object. There is none where a function of the app's chose `Object`. */
export function choosePlan(choice: Choice, json: Dict, parent: Dict): Plan | undefined {
  const Model = choice.pick?.(json, parent) ?? choice.Model ?? Object;
  if (Model === Object) {
    return undefined;
  }
  const plan = planOf(Model);
  if (plan.union === undefined) {
    choice.plan = choice.pick === undefined ? plan : undefined;
    return plan;
  }
  const tag = own(json, plan.union.key);
  return planOf((typeof tag !== 'object' && plan.union.subtypes.get(textOf(tag))) || Model);
}

/** False for plain data, and for an instance of a class that writes its own JSON or needs arguments to be built. */
export function isModel(instance: object): boolean {
  if (isPlain(instance) || isCollection(instance) || instance instanceof Date) {
    return false;
  }
  const Class = Object.getPrototypeOf(instance).constructor;
  if (plans.has(Class) || declarationsOf(Class.prototype).size > 0) {
    return true;
  }
  try {
    return typeof (instance as Dict).toJSON !== 'function' && Class.length === 0 && planOf(Class) !== undefined;
  } catch {
    return false;
  }
}
