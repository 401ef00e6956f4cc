// To update a model, the store reads the new values into a second one, which the app never sees. No constructor, getter
// or monitor of the app's should run for it.
import { type Dict, hasOwn, isObject } from '../json/values';
import { type Collection, isCollection, itemsOf } from './collections';
import { isModel, planOfModel } from './plan/Plan';
import { isEvaluated, silence } from './plan/silence';
import type { Field, Plan } from './plan/types';

const HIDDEN = Symbol('hidden');
const DEFAULTS = Symbol('defaults');

interface Hidden extends Dict {
  /** `bare`: no constructor has run. `silent`: ArkUI does not evaluate it. `whole`: it could be shown as it is. */
  [HIDDEN]?: 'bare' | 'silent' | 'whole';
  /** Of a bare model: the instance that it takes its defaults from. */
  [DEFAULTS]?: Dict;
}

function hide(instance: object): void {
  silence(instance);
  // Not an assignment, which a frozen default would refuse with an error.
  Reflect.set(instance, HIDDEN, isEvaluated(instance) ? 'silent' : 'whole');
}

function hiddenInstance(plan: Plan): Dict {
  const instance = new plan.Model() as Dict;
  (plan.sample.evaluates ? plan.sample.madeWith(instance) : [instance]).forEach(hide);
  return instance;
}

/** A model to read into. It has no fields yet, unless code of the app's is going to look at it. */
export function hiddenModel(plan: Plan): Dict {
  if (plan.needsInstance) {
    return hiddenInstance(plan);
  }
  const model = Object.create(plan.Model.prototype) as Hidden;
  model[HIDDEN] = 'bare';
  return model;
}

/** For a field that the JSON has no value for. Only the constructor knows its default, which may be new each time. */
export function giveDefault(model: Hidden, field: Field): void {
  if (model[HIDDEN] === 'bare' && field.initial !== undefined && !hasOwn(model, field.slot)) {
    model[DEFAULTS] ??= hiddenInstance(planOfModel(model));
    model[field.slot] = (model[DEFAULTS] as Dict)[field.slot];
  }
}

export function isHidden(value: unknown): boolean {
  return isObject(value) && (value as Hidden)[HIDDEN] !== undefined;
}

function revealItems(collection: Collection): void {
  if (Array.isArray(collection)) {
    for (let index = 0; index < collection.length; index++) {
      const item = revealed(collection[index]);
      if (!Object.is(item, collection[index])) {
        collection[index] = item;
      }
    }
  } else if (collection instanceof Map) {
    collection.forEach((item, key) => collection.set(key, revealed(item)));
  } else if (itemsOf(collection).some(isObject)) {
    const items = itemsOf(collection);
    collection.clear();
    items.forEach((item) => collection.add(revealed(item)));
  }
}

function rebuilt(hidden: Dict): Dict {
  const plan = planOfModel(hidden);
  const model = new plan.Model() as Dict;
  for (const field of plan.fieldsOf(hidden)) {
    const value = field.readable ? hidden[field.slot] : undefined;
    if (value !== undefined) {
      field.dropDefault?.(model[field.slot]);
      model[field.slot] = revealed(value);
    }
  }
  return model;
}

/** A value that is to go into a live model, with a real instance in place of each hidden one. */
export function revealed(value: unknown): unknown {
  if (!isObject(value)) {
    return value;
  }
  if (isCollection(value)) {
    revealItems(value);
    return value;
  }
  const model = value as Hidden;
  const state = model[HIDDEN];
  if (state === undefined) {
    return model;
  }
  if (state !== 'whole' && isModel(model)) {
    return rebuilt(model);
  }
  delete model[HIDDEN];
  for (const key of Object.keys(model)) {
    const part = revealed(model[key]);
    if (!Object.is(part, model[key])) {
      model[key] = part;
    }
  }
  return model;
}
