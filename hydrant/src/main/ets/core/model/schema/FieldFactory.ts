import type { Dict } from '../../json/values';
import type { Declaration, Rule, ScalarKind } from '../../rules/declarations';
import { combine } from '../../rules/rule';
import { type Exposure, KeyProbe } from '../transformer/probeKeys';
import { probeType } from '../transformer/probeType';
import type { ModelClass } from '../types';
import type { Field } from './Field';
import { ANY, choiceOf, fieldType, SCALAR_CLASSES, SCALAR_KINDS } from './fieldType';

const TRACE_PREFIX = '__ob_';
// @Trace keeps its values under the first prefix; @Track, @Computed and @Monitor use the second.
const FRAMEWORK_NAME = /^(?:__ob_|___)/;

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

function rulesOf({ rules, id, optionalItems }: Declaration): Rule[] {
  const own = rules.map((rule): Rule => {
    const test: Rule['test'] = (item, model) => item === null || rule.test(item, model);
    return rule.each && optionalItems ? { ...rule, test } : rule;
  });
  return id && !rules.some((rule) => rule.needsValue) ? [ID_RULE, ...own] : own;
}

/** Describes the fields of a class from one instance of it and from its decorators. */
export class FieldFactory {
  private readonly sample: Dict;
  private readonly probe: KeyProbe;

  constructor(private readonly Model: ModelClass<object>, private readonly owner: string) {
    this.sample = new Model() as Dict;
    this.probe = new KeyProbe(Model);
  }

  /** Those with a default, with @Trace or with @Expose. */
  properties(): string[] {
    const names: string[] = [];
    // for-in, because a @Trace field without a default exists only on the prototype.
    for (const key in this.sample) {
      const descriptor = descriptorOf(this.sample, key) as PropertyDescriptor;
      if (key.startsWith(TRACE_PREFIX) && key.slice(TRACE_PREFIX.length) in this.sample) {
        names.push(key.slice(TRACE_PREFIX.length));
      } else if (!FRAMEWORK_NAME.test(key) && 'value' in descriptor && typeof descriptor.value !== 'function') {
        names.push(key);
      }
    }
    return [...names, ...this.probe.exposedProperties()];
  }

  /** Whether writing this key would reach something that is not data. */
  isReserved(key: string): boolean {
    return FRAMEWORK_NAME.test(key) || key in Object.prototype ||
      (key in this.sample && descriptorOf(this.sample, key)?.set === undefined);
  }

  /** A field for an unknown key, without the cost of asking class-transformer about it. */
  unexamined(key: string): Field {
    return this.blank(key, { key, readable: this.probe.open, writable: this.probe.open, exposed: false });
  }

  describe(property: string, declared: Declaration | undefined): Field {
    const field = this.blank(property, this.probe.exposureOf(property));
    const descriptor = descriptorOf(this.sample, property);
    const inherits = property in Object.prototype && descriptor?.value === (Object.prototype as Dict)[property];
    if (FRAMEWORK_NAME.test(property) || property === 'constructor' || property === '__proto__' || inherits) {
      const remedy = `name the field otherwise and add @Expose({ name: '${field.key}' })`;
      throw new TypeError(`${this.owner}.${property} clashes with a name that the platform uses; ${remedy}`);
    }
    const derived = typeof descriptor?.value === 'function' || (descriptor?.get !== undefined && !descriptor.set);
    const initial = derived ? undefined : this.sample[field.slot];
    const declaration = declared ?? { rules: [] };
    const nested = declaration.nested?.() as ModelClass<object> | undefined;
    if (declaration.nested && typeof nested !== 'function') {
      throw new TypeError(`The class of ${this.owner}.${property} is ${nested}; look for a circular import`);
    }
    const typed = derived || nested ? undefined : probeType(this.Model, property);
    const type = fieldType(initial, declaration, nested ?? typed);
    const single = type.kind === 'oneOrMany' ? type.item : type;
    const ownsType = type.kind !== 'map';
    // With no default to fall back on and no rule to break, null is just a value.
    const bare = initial === undefined && declared === undefined && type === ANY;

    field.readable &&= !derived;
    field.type = type;
    field.nested = single.kind === 'model' ? single.choice : undefined;
    field.scalar = SCALAR_KINDS.has(single.kind) ? (single.kind as ScalarKind) : undefined;
    field.primitive = field.scalar === 'date' ? undefined : field.scalar;
    field.rules = rulesOf(declaration);
    field.accepts = combine(field.rules);
    field.optional = !declaration.id && (declaration.optional === true || bare);
    field.optionalItems = declaration.optionalItems === true;
    field.choice = ownsType ? choiceOf(typed) : undefined;
    field.cast = ownsType && SCALAR_CLASSES.has(typed) ? typed : undefined;
    field.direct = !field.inherited && !field.choice && !field.cast;
    field.transformed = true;
    return field;
  }

  private blank(property: string, exposure: Exposure): Field {
    return {
      ...exposure,
      property,
      slot: TRACE_PREFIX + property in this.sample ? TRACE_PREFIX + property : property,
      owner: this.owner,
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
}
