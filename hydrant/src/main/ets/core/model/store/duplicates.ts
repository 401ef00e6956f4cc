import { textOf } from '../../json/numbers';
import { type Dict, isPlain, own } from '../../json/values';
import { say } from '../../language';
import type { Fault } from '../Faults';
import { choosePlan, isModel, planOfModel } from '../plan/Plan';
import type { Choice, Field, Plan } from '../plan/types';
import { same } from '../same';

/** The first declared field to which two objects give different values. */
function clashOf(plan: Plan, a: Dict, b: Dict): Field | undefined {
  return plan.readable.find((field) => {
    const [mine, theirs] = [own(a, field.key), own(b, field.key)];
    if (mine === undefined || theirs === undefined) {
      return false;
    }
    return field === plan.id ? textOf(mine) !== textOf(theirs) : differ(field.type.kind === 'map' ? undefined : field.choice, mine, theirs, a);
  });
}

function differ(choice: Choice | undefined, a: unknown, b: unknown, parent: Dict): boolean {
  if (choice !== undefined && Array.isArray(a) && Array.isArray(b)) {
    return a.length !== b.length || a.some((item, index) => differ(choice, item, b[index], parent));
  }
  const plan = choice !== undefined && isPlain(a) && isPlain(b) ? choosePlan(choice, a, parent) : undefined;
  return plan === undefined ? !same(a, b) : clashOf(plan, a as Dict, b as Dict) !== undefined;
}

/** Rows of one list that have the same id but differ would silently become one row. A true repeat does no harm. */
export function checkDuplicates(rows: unknown[], models: unknown[], faults: Fault[]): void {
  const distinct = new Set<unknown>();
  for (let index = 0; index < models.length; index++) {
    distinct.add(models[index]);
  }
  if (distinct.size === models.length) {
    return;
  }
  const firsts = new Map<unknown, unknown>();
  for (let index = 0; index < models.length; index++) {
    const model = models[index];
    const first = firsts.get(model);
    const row = rows[index];
    if (first === undefined) {
      firsts.set(model, row);
    } else if (isPlain(first) && isPlain(row) && isModel(model as object)) {
      const plan = planOfModel(model as object);
      const clash = plan.id && clashOf(plan, first, row);
      if (plan.id !== undefined && clash !== undefined) {
        const [id, other] = [textOf(row[plan.id.key]), rows.indexOf(first)];
        const problem = say(
          `is ${id}, as in row ${other}, which has another ${clash.property}. An @Id() must be unique`,
          `为 ${id}，与第 ${other} 行（从 0 起）相同，但 ${clash.property} 不同。@Id() 必须唯一`,
        );
        faults.push({ path: [index, plan.id], value: row[plan.id.key], problem });
      }
    }
  }
}
