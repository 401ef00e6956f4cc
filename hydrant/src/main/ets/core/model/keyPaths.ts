import { formatPath, type Step } from './Faults';
import { itemOf, modelType } from './plan/fieldType';
import { planOf } from './plan/Plan';
import type { Field, FieldType } from './plan/types';
import type { ModelClass } from './types';

const lettersOf = (name: string): string => name.replace(/[_\- ]/g, '').toLowerCase();

/** A server may name a field as its own code does, as ASP.NET's `FullName` for the key `fullName`. */
function fieldNamed(Model: ModelClass<object>, name: string): Field | undefined {
  const plan = planOf(Model);
  const plans = [plan, ...[...plan.union?.subtypes.values() ?? []].map((Subtype) => planOf(Subtype))];
  const fields = plans.flatMap((one) => one.fields);
  return fields.find((field) => field.key === name) ??
    fields.find((field) => lettersOf(field.key) === lettersOf(name)) ??
    fields.find((field) => lettersOf(field.property) === lettersOf(name));
}

/**
 * The path that `validate` gives for the place that a server names by its keys: `['order_lines', '0', 'sku_code']` is
 * `orderLines[0].skuCode`. From the first key that the classes do not have, the keys stay as they are.
 */
export function fieldPathOf(Model: ModelClass<object>, keys: (string | number)[]): string {
  const steps: Step[] = [];
  let type: FieldType | undefined = modelType(Model);
  for (const key of keys) {
    const name = `${key}`;
    if (type?.kind !== 'map' && /^\d+$/.test(name)) {
      steps.push(parseInt(name));
      type = type?.kind === 'oneOrMany' ? type : type && itemOf(type);
      continue;
    }
    const single: FieldType | undefined = type?.kind === 'oneOrMany' ? type.item : type;
    const Nested: ModelClass<object> | undefined = single?.kind === 'model' ? single.choice.Model : undefined;
    const field: Field | undefined = Nested && fieldNamed(Nested, name);
    steps.push(field ?? name);
    type = single?.kind === 'map' ? single.item : field?.type;
  }
  return formatPath(steps);
}
