import { declare, type Rule } from './declarations';

export type FieldDecorator = (target: Object, property: string) => void;

export interface RuleOptions {
  /** Replaces the default message. `$property`, `$value`, `$target` and `$constraint1` are filled in. */
  message?: string;
  /** Applies the rule to each item of an array, Set or Map. */
  each?: boolean;
}

/** Says whether `value` is valid. `model` is the object that holds it. */
export type RuleTest = (value: Object | null | undefined, model: Object) => boolean;

export interface RuleSpec extends Omit<Rule, 'each'> {
  constraints?: unknown[];
}

export function rule(spec: RuleSpec, options: RuleOptions | undefined): FieldDecorator {
  const each = options?.each === true;
  const template = options?.message ?? (each ? `each value in ${spec.message}` : spec.message);
  const message = template.replace(/\$constraint(\d)/g, (token, digit: string) => {
    const constraint = spec.constraints?.[Number(digit) - 1];
    return Array.isArray(constraint) ? constraint.join(', ') : String(constraint ?? token);
  });
  return (target, property) => {
    declare(target, property).rules.push({ ...spec, message, each });
  };
}

/**
 * Makes a rule of your own. A test that throws counts as failed.
 *
 * @param message The default message, such as `'$property must be even'`.
 */
export function createRule(test: RuleTest, message: string, options?: RuleOptions): FieldDecorator {
  const guarded = (value: unknown, model: object): boolean => {
    try {
      return Boolean(test(value as Object, model));
    } catch {
      return false;
    }
  };
  return rule({ name: message, test: guarded, message, custom: true }, options);
}

export function passes(checked: Rule, value: unknown, model: object): boolean {
  if (!checked.each || !(Array.isArray(value) || value instanceof Set || value instanceof Map)) {
    return checked.test(value, model);
  }
  let valid = true;
  (value as unknown[]).forEach((item) => {
    valid = valid && checked.test(item, model);
  });
  return valid;
}

export function combine(rules: Rule[]): Rule['test'] | undefined {
  if (rules.length === 0) {
    return undefined;
  }
  const [first, ...others] = rules;
  const test: Rule['test'] = first.each ? (value, model) => passes(first, value, model) : first.test;
  const rest = combine(others);
  return rest === undefined ? test : (value, model) => test(value, model) && rest(value, model);
}

export function messageOf(failed: Rule, property: string, value: unknown, target: string): string {
  const printable = typeof value !== 'object' && typeof value !== 'function' && value !== undefined;
  // One pass, so that a value which holds "$property" stays as it is.
  return failed.message.replace(/\$(property|target|value)/g, (token, name: string) => {
    if (name === 'value') {
      return printable ? String(value) : token;
    }
    return name === 'property' ? property : target;
  });
}
