import { textOf } from '../../json/numbers';
import { type Dict, isPlain, own } from '../../json/values';
import { type Declaration, declarationsOf } from '../../rules/declarations';
import { isCollection } from '../collections';
import { noteObserved } from '../mistakes';
import { metadataOf } from '../transformer/metadata';
import type { ModelClass } from '../types';
import { bindField, type Owner } from './bindField';
import { KeyTable } from './KeyTable';
import { sampleOf } from './Sample';
import type { Choice, Field, Plan, Union } from './types';
import { allowUnwrapping } from './unwrap';

function nameOf(Model: ModelClass<object>): string {
  // @Observed replaces a class with an anonymous subclass.
  const Base = Object.getPrototypeOf(Model);
  return Model.name || (Base.prototype === undefined ? 'model' : nameOf(Base));
}

function unionOf({ Model, name: owner }: Owner, tag: Field, { subtypes: listed }: Declaration): Union {
  const subtypes = new Map<string, ModelClass<object>>();
  for (const { name, value } of listed?.() ?? []) {
    if (typeof value !== 'function') {
      throw new TypeError(`The class for "${name}" of ${owner}.${tag.property} is ${value}; look for a circular import`);
    }
    // A subclass inherits the list, but is never read as one of its siblings.
    if (value.prototype instanceof Model) {
      subtypes.set(textOf(name), value);
    }
  }
  return { key: tag.key, subtypes, identity: listed as object };
}

function looksAtModel(field: Field): boolean {
  const isWrittenByApp = !field.readable || field.transformer?.metadata.transformsOut === true;
  return field.checkedLast || (field.writable && isWrittenByApp);
}

function makePlan(Model: ModelClass<object>): Plan {
  const owner: Owner = { Model, name: nameOf(Model), sample: sampleOf(Model) };
  const { name, sample } = owner;
  const metadata = metadataOf(Model);
  const declarations = declarationsOf(Model.prototype);
  const declared = (property: string): Declaration => declarations.get(property) ?? { rules: [] };
  const properties = new Set([...sample.properties(), ...metadata.properties, ...declarations.keys()]);
  const fields = [...properties].map((each) => bindField(owner, each, metadata.field(each), declared(each)));
  const readable = fields.filter((field) => field.readable);
  const traced = readable.filter((field) => field.slot !== field.property);
  const proxied = sample.isObservedV1() && allowUnwrapping(Model.prototype);
  const observed = proxied || fields.some((field) => field.slot !== field.property);
  const sharesKeys = new Set(fields.map((field) => field.key)).size < fields.length;
  const ids = fields.filter((field) => declared(field.property).id);
  if (ids.length > 1 || ids[0]?.readable === false) {
    throw new TypeError(`${name} must have at most one @Id(), on a field that JSON can fill`);
  }
  const tag = fields.find((field) => declared(field.property).subtypes);
  const keys = new KeyTable(owner, metadata, fields);
  const plan: Plan = {
    Model,
    name,
    sample,
    fields,
    readable,
    writable: fields.filter((field) => field.writable),
    id: ids[0],
    scoped: ids.length > 0 && declared(ids[0].property).scoped === true,
    union: tag && unionOf(owner, tag, declared(tag.property)),
    traced,
    evaluatedDefaults: fields.filter((field) => field.dropDefault !== undefined),
    proxied,
    observed,
    fullyObserved: proxied || (observed && traced.length === readable.length),
    interdependent: sharesKeys || readable.some((field) => field.derived || field.checkedLast),
    sharesKeys,
    needsInstance: sample.hasSetters() || fields.some(looksAtModel),
    copies: keys.copies,
    fieldFor: (key) => keys.fieldFor(key),
    fieldIn: (json, key) => keys.fieldIn(plan, json, key),
    gainedBy: (model) => keys.gainedBy(model),
    fieldsOf: (model) => fields.concat(keys.gainedBy(model)),
  };
  noteObserved(plan);
  return plan;
}

// Not a WeakMap: a plan refers to its class, and classes live as long as the app does.
const plans = new Map<object, Plan>();

export function planOf(Model: ModelClass<object>): Plan {
  let plan = plans.get(Model);
  if (plan === undefined) {
    if (typeof Model !== 'function') {
      throw new TypeError(`Expected a model class but got ${Model === null ? 'null' : typeof Model}`);
    }
    plan = makePlan(Model);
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
