import { DEFINED } from '../../rules/basic';
import type { Declaration, Rule, ScalarKind } from '../../rules/declarations';
import { combine } from '../../rules/rule';
import { FieldTransformer } from '../transformer/Transformer';
import type { ModelClass } from '../types';
import { ANY, choiceIn, fieldType, itemOf, SCALAR_CLASSES } from './fieldType';
import { typeArgumentsOf } from './generics';
import { keyFor } from './keys';
import type { Sample } from './Sample';
import { isEvaluated, silence } from './silence';
import type { Field, FieldMetadata, FieldType, Named } from './types';

/** The class that a field belongs to. */
export interface Owner {
  Model: ModelClass<object>;
  name: string;
  sample: Sample;
}

const SCALAR_KINDS = new Set<string>(SCALAR_CLASSES.values());

function rulesOf({ rules, id, optionalItems }: Declaration): Rule[] {
  const own = rules.map((rule): Rule => {
    const test: Rule['test'] = (item, model) => item === null || rule.test(item, model);
    return rule.each && optionalItems ? { ...rule, test } : rule;
  });
  return id && !rules.some((rule) => rule.needsValue && !rule.formOnly) ? [DEFINED, ...own] : own;
}

/** Whether every value that was read as `type` passes. */
function isImplied({ typeSuffices, implies, each }: Rule, { kind }: FieldType): boolean {
  const holdsObject = kind === 'model' && (implies === 'nested' || implies === 'object');
  return typeSuffices === true && !each && (implies === undefined || implies === kind || holdsObject);
}

/** The class that Hydrant's own decorators name. */
function declaredClass(owner: Owner, property: string, { nested, generic, dates }: Declaration): Named {
  if (generic !== undefined) {
    return typeArgumentsOf(owner.Model)[generic] as Named;
  }
  const named = nested?.() as Named;
  if (nested !== undefined && typeof named !== 'function') {
    throw new TypeError(`The class of ${owner.name}.${property} is ${named}; look for a circular import`);
  }
  return named ?? (dates && Date);
}

/** @param declared Absent for a key that the class does not declare. */
export function bindField(owner: Owner, property: string, metadata: FieldMetadata, declared?: Declaration): Field {
  const { Model, sample } = owner;
  const declaration = declared ?? { rules: [] };
  const key = metadata.key ?? (declared ? keyFor(Model, property) : property);
  if (sample.clashes(property)) {
    const remedy = `name the field otherwise and add @Expose({ name: '${key}' })`;
    throw new TypeError(`${owner.name}.${property} clashes with a name that the platform uses; ${remedy}`);
  }

  const initial = sample.defaultOf(property);
  const nested = declaredClass(owner, property, declaration);
  const named = nested ?? metadata.type;
  const type = fieldType(initial, declaration, named);
  const single = type.kind === 'oneOrMany' ? type.item : type;
  const scalar = SCALAR_KINDS.has(single.kind) ? (single.kind as ScalarKind) : undefined;
  const choice = choiceIn(type);

  const formRules = rulesOf(declaration);
  const rules = formRules.filter((rule) => !rule.formOnly);
  const checkedLast = rules.some((rule) => rule.readsModel);
  // With no default to fall back on and no rule to break, null is just a value.
  const bare = initial === undefined && type === ANY && formRules.length === 0 && !declaration.nested;
  const optional = declaration.optional === true || bare;

  const typed = nested === undefined && metadata.type !== undefined && type.kind !== 'map';
  const transformer = metadata.transformsIn || metadata.transformsOut || (typed && choice !== undefined)
    ? new FieldTransformer(Model, property, metadata, nested === undefined && type.kind !== 'map')
    : undefined;
  const dropDefault = sample.evaluates && sample.madeWith(initial).some(isEvaluated)
    ? (dropped: unknown): void => sample.madeWith(dropped).forEach(silence)
    : undefined;
  const direct = !metadata.transformsIn && !checkedLast;
  const accepts = combine(rules.filter((rule) => !isImplied(rule, type)));
  // Every object inherits an object under `__proto__`, which is not the JSON's.
  const isSimple = direct && !accepts && !transformer && !dropDefault && !declaration.dates && key !== '__proto__';
  return {
    property,
    key,
    slot: sample.slotOf(property),
    Owner: Model,
    owner: owner.name,
    declared: declared !== undefined,
    readable: metadata.readable && !sample.isComputed(property),
    writable: metadata.writable,
    computed: sample.isComputed(property),
    initial,
    dropDefault,
    type,
    primitive: direct && scalar !== 'date' ? scalar : undefined,
    straight: isSimple && (single.kind === 'model' || single.kind === 'date') ? single.kind : undefined,
    scalar,
    choice,
    single: single.kind === 'model',
    fillsDefault: choice?.Model !== undefined && !choice.pick && !transformer && sample.isBlank(property, choice.Model),
    dates: declaration.dates,
    untyped: declared !== undefined && !named && !metadata.transformsIn && (itemOf(type) ?? type) === ANY,
    rules,
    formRules,
    accepts,
    checkedLast,
    optional,
    optionalItems: declaration.optionalItems === true,
    emptyIsNull: optional && formRules.some((rule) => rule.implies === 'object' && !rule.each),
    transformer,
    derived: metadata.transformsIn || (choice?.pick !== undefined && choice.Model === undefined),
  };
}
