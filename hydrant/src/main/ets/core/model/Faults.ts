import { stringify } from '../json/stringify';
import { tooDeepText } from '../json/values';
import { say } from '../language';
import type { Rule } from '../rules/declarations';
import { messageOf, passes } from '../rules/rule';
import type { Field } from './plan/types';
import { referenceProblem } from './references';
import { type ValidationDetail, ValidationError } from './ValidationError';

/** A field, the key of a Map or an object, or an index. */
export type Step = Field | string | number;

/**
 * A fault starts with no path, and gains a step as the walk comes back out of each value. So valid data pays nothing
 * for paths.
 */
export interface Fault {
  path: Step[];
  value: unknown;
  /** Whole messages, or a demand such as "must be a string", whose subject the path gives. */
  problem: string[] | string;
}

export function formatPath(path: Step[]): string {
  const steps = path.map((step, index) => {
    const name = typeof step === 'object' ? step.property : step;
    if (typeof name === 'string' && /^[A-Za-z_$][\w$]*$/.test(name)) {
      return index === 0 ? name : `.${name}`;
    }
    return `[${stringify(name)}]`;
  });
  return steps.join('');
}

/** Puts `step` in front of the paths of the faults from the index `from` on. */
export function prefix(faults: Fault[], from: number, step: Step): void {
  for (let index = from; index < faults.length; index++) {
    faults[index].path.unshift(step);
  }
}

function subjectOf(path: Step[]): string {
  let start = path.length - 1;
  while (start > 0 && typeof path[start] === 'number') {
    start--;
  }
  return formatPath(path.slice(Math.max(0, start))) || say('the value', '该值');
}

export function detailOf({ path, value, problem }: Fault): ValidationDetail {
  const constraints = typeof problem === 'string' ? [`${subjectOf(path)} ${problem}`] : problem;
  return { property: formatPath(path), value: value as Object, constraints };
}

/** Thrown at once, since a value that contains itself has no end. */
export function tooDeep(): ValidationError {
  const text = say(`the value is ${tooDeepText()}`, `该值${tooDeepText()}`);
  return new ValidationError([{ property: '', value: undefined, constraints: [text] }]);
}

/**
 * The fault of a field whose value breaks any of `rules`.
 *
 * @param given False when `value` is only the field's default.
 * @param demand What the value failed to convert to, if it did.
 */
export function faultOf(
  field: Field, rules: Rule[], value: unknown, model: object, given: boolean, demand?: string,
): Fault | undefined {
  let messages: string[] | undefined;
  for (let index = 0; index < rules.length; index++) {
    const rule = rules[index];
    const tested = given || !rule.needsValue ? value : undefined;
    if (!passes(rule, tested, model)) {
      (messages ??= []).push(messageOf(rule, field.property, tested, field.owner));
      demand = rule.namesType && referenceProblem(value) === undefined ? undefined : demand;
    }
  }
  if (demand !== undefined) {
    (messages ??= []).unshift(`${field.property} ${demand}`);
  }
  if (messages === undefined) {
    return undefined;
  }
  const shown = given || !rules.some((rule) => rule.needsValue) ? value : undefined;
  return { path: [field], value: shown, problem: messages };
}
