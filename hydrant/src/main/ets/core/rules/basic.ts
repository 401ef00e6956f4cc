import { declare, type Rule } from './declarations';
import { type FieldDecorator, rule, type RuleOptions } from './rule';

export interface IsNumberOptions {
  allowNaN?: boolean;
  allowInfinity?: boolean;
  maxDecimalPlaces?: number;
}

function typeRule(implies: Rule['implies'], noun: string, test: Rule['test'], options?: RuleOptions): FieldDecorator {
  return rule({ name: noun, test, message: `$property must be ${noun}`, implies, namesType: true }, options);
}

function isNumeric(value: unknown): value is number | bigint {
  return typeof value === 'number' || typeof value === 'bigint';
}

function decimalPlaces(value: number): number {
  const [digits, exponent] = value.toExponential().split('e');
  return Math.max(0, (digits.split('.')[1] ?? '').length - Number(exponent));
}

/** The JSON must hold a value other than `null`; the field's default does not count. */
export function IsDefined(options?: RuleOptions): FieldDecorator {
  const test = (value: unknown): boolean => value !== undefined && value !== null;
  const message = '$property should not be null or undefined';
  return rule({ name: 'isDefined', test, message, needsValue: true }, options);
}

/** The field may be `null` or missing, and then no other rule applies. With `each`, so may its nested models. */
export function IsOptional(options?: RuleOptions): FieldDecorator {
  return (target, property) => {
    const declaration = declare(target, property);
    declaration.optional = true;
    declaration.optionalItems = options?.each;
  };
}

/** Not `''`, `null` or `undefined`. */
export function IsNotEmpty(options?: RuleOptions): FieldDecorator {
  const test = (value: unknown): boolean => value !== '' && value !== undefined && value !== null;
  return rule({ name: 'isNotEmpty', test, message: '$property should not be empty' }, options);
}

export function IsString(options?: RuleOptions): FieldDecorator {
  return typeRule('string', 'a string', (value) => typeof value === 'string', options);
}

/** A whole number, or a `bigint`. */
export function IsInt(options?: RuleOptions): FieldDecorator {
  const test = (value: unknown): boolean => Number.isInteger(value) || typeof value === 'bigint';
  return typeRule('number', 'an integer number', test, options);
}

/** A finite number, unless `limits` allows others. */
export function IsNumber(limits?: IsNumberOptions, options?: RuleOptions): FieldDecorator {
  const { allowNaN = false, allowInfinity = false, maxDecimalPlaces } = limits ?? {};
  const test = (value: unknown): boolean => {
    if (Number.isFinite(value)) {
      return maxDecimalPlaces === undefined || decimalPlaces(value as number) <= maxDecimalPlaces;
    }
    return typeof value === 'number' && (Number.isNaN(value) ? allowNaN : allowInfinity);
  };
  return typeRule('number', 'a number conforming to the specified constraints', test, options);
}

export function IsBoolean(options?: RuleOptions): FieldDecorator {
  return typeRule('boolean', 'a boolean value', (value) => typeof value === 'boolean', options);
}

export function IsDate(options?: RuleOptions): FieldDecorator {
  const test = (value: unknown): boolean => value instanceof Date && !Number.isNaN(value.getTime());
  return typeRule('date', 'a Date instance', test, options);
}

export function IsArray(options?: RuleOptions): FieldDecorator {
  return typeRule('list', 'an array', Array.isArray, options);
}

/** One of the values of an enum, or of an array. */
export function IsEnum(entity: Object, options?: RuleOptions): FieldDecorator {
  const members = entity as Record<string, unknown>;
  // A numeric enum also maps each value back to its name.
  const isReverse = (key: string): boolean => {
    const value = members[members[key] as string];
    return !Array.isArray(entity) && typeof value === 'number' && String(value) === key;
  };
  const values = Object.keys(members).filter((key) => !isReverse(key)).map((key) => members[key]);
  return rule({
    name: 'isEnum',
    test: (value) => values.includes(value),
    message: '$property must be one of the following values: $constraint2',
    constraints: [entity, values],
    implies: (['string', 'number'] as const).find((kind) => values.every((value) => typeof value === kind)),
    namesType: true,
  }, options);
}

export function Min(min: number, options?: RuleOptions): FieldDecorator {
  const test = (value: unknown): boolean => isNumeric(value) && value >= min;
  const message = '$property must not be less than $constraint1';
  return rule({ name: 'min', test, message, constraints: [min], implies: 'number' }, options);
}

export function Max(max: number, options?: RuleOptions): FieldDecorator {
  const test = (value: unknown): boolean => isNumeric(value) && value <= max;
  const message = '$property must not be greater than $constraint1';
  return rule({ name: 'max', test, message, constraints: [max], implies: 'number' }, options);
}

export function ArrayMinSize(min: number, options?: RuleOptions): FieldDecorator {
  const test = (value: unknown): boolean => Array.isArray(value) && value.length >= min;
  const message = '$property must contain at least $constraint1 elements';
  return rule({ name: 'arrayMinSize', test, message, constraints: [min], implies: 'list' }, options);
}

export function ArrayMaxSize(max: number, options?: RuleOptions): FieldDecorator {
  const test = (value: unknown): boolean => Array.isArray(value) && value.length <= max;
  const message = '$property must contain no more than $constraint1 elements';
  return rule({ name: 'arrayMaxSize', test, message, constraints: [max], implies: 'list' }, options);
}

/** An object or an array of objects. Nested models are validated with or without this rule. */
export function ValidateNested(options?: RuleOptions): FieldDecorator {
  const test = (value: unknown): boolean => value === undefined || (typeof value === 'object' && value !== null);
  const message = 'nested property $property must be either object or array';
  return rule({ name: 'nested', test, message, implies: 'nested', namesType: true }, options);
}
