import { MAX_DEPTH, TOO_DEEP } from '../json/values';
import { messageOf, passes } from '../rules/rule';
import type { Field } from './schema/Field';
import { type ValidationDetail, ValidationError } from './ValidationError';

export type Path = (string | number)[];

export function formatPath(path: Path): string {
  const steps = path.map((step, index) => {
    if (typeof step === 'string' && /^[A-Za-z_$][\w$]*$/.test(step)) {
      return index === 0 ? step : `.${step}`;
    }
    return `[${JSON.stringify(step)}]`;
  });
  return steps.join('');
}

/** Collects faults during a walk. The walker keeps `path` up to date; it becomes text only for a fault. */
export class Report {
  readonly details: ValidationDetail[] = [];
  readonly path: Path = [];

  add(value: unknown, constraints: string[]): void {
    this.details.push({ property: formatPath(this.path), value: value as Object, constraints });
  }

  /** Reports that the current value fails a demand such as "must be a string". */
  refuse(value: unknown, demand: string): void {
    this.add(value, [`${this.subject()} ${demand}`]);
  }

  /** Stops the walk, since a value that contains itself would have no end. */
  checkDepth(): void {
    if (this.path.length >= MAX_DEPTH) {
      this.tooDeep();
    }
  }

  tooDeep(): never {
    this.add(undefined, [`the value is ${TOO_DEEP}`]);
    throw new ValidationError(this.details);
  }

  /**
   * @param given False when `value` is only the field's default.
   * @param demand What the value failed to convert to, if it did.
   */
  checkRules(field: Field, value: unknown, model: object, given: boolean, demand?: string): void {
    const rules = field.rules;
    let messages: string[] | undefined;
    for (let index = 0; index < rules.length; index++) {
      const rule = rules[index];
      const tested = given || !rule.needsValue ? value : undefined;
      if (!(rule.each ? passes(rule, tested, model) : rule.test(tested, model))) {
        (messages ??= []).push(messageOf(rule, field.property, tested, field.owner));
        demand = rule.namesType ? undefined : demand;
      }
    }
    if (demand !== undefined) {
      (messages ??= []).unshift(`${field.property} ${demand}`);
    }
    if (messages !== undefined) {
      this.add(given || !rules.some((rule) => rule.needsValue) ? value : undefined, messages);
    }
  }

  throwIfAny(): void {
    if (this.details.length > 0) {
      throw new ValidationError(this.details);
    }
  }

  private subject(): string {
    let start = this.path.length - 1;
    while (start > 0 && typeof this.path[start] === 'number') {
      start--;
    }
    return formatPath(this.path.slice(Math.max(0, start))) || 'the value';
  }
}
