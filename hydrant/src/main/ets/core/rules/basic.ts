import { numberText } from '../json/numbers';
import { say } from '../language';
import { declare, type Rule } from './declarations';
import { type FieldDecorator, rule, type RuleOptions, type RuleSpec } from './rule';

export interface IsNumberOptions {
  allowNaN?: boolean;
  allowInfinity?: boolean;
  maxDecimalPlaces?: number;
  /** An integer that a number cannot hold, such as a snowflake id, is read as a `bigint` and not refused. */
  allowBigInt?: boolean;
}

function typeRule(implies: Rule['implies'], noun: string, inChinese: string, test: Rule['test']): RuleSpec {
  const message = (): string => say(`$property must be ${noun}`, `$property 必须是${inChinese}`);
  return { name: noun, test, message, implies, namesType: true, typeSuffices: implies !== 'number' };
}

/** What @IsDefined() and @Id() demand. */
export const DEFINED: Rule = {
  name: 'isDefined',
  test: (value) => value !== undefined && value !== null,
  message: () => say('$property should not be null or undefined', '$property 不能缺失或为 null'),
  each: false,
  formOnly: false,
  needsValue: true,
  typeSuffices: true,
};

function isNumeric(value: unknown): value is number | bigint {
  return typeof value === 'number' || typeof value === 'bigint';
}

function decimalPlaces(value: number): number {
  const [digits, exponent] = numberText(value).split('e');
  return Math.max(0, (digits.split('.')[1] ?? '').length - parseInt(exponent ?? '0'));
}

/** The JSON must hold a value other than `null`; the field's default does not count. */
export function IsDefined(options?: RuleOptions): FieldDecorator {
  return rule(DEFINED, options);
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
  const message = (): string => say('$property should not be empty', '$property 不能为空');
  return rule({ name: 'isNotEmpty', test, message }, options);
}

export function IsString(options?: RuleOptions): FieldDecorator {
  return rule(typeRule('string', 'a string', '字符串', (value) => typeof value === 'string'), options);
}

/** A whole number, or a `bigint`. */
export function IsInt(options?: RuleOptions): FieldDecorator {
  const test = (value: unknown): boolean => Number.isInteger(value) || typeof value === 'bigint';
  return rule(typeRule('number', 'an integer number', '整数', test), options);
}

/** A finite number, unless `limits` allows others. */
export function IsNumber(limits?: IsNumberOptions, options?: RuleOptions): FieldDecorator {
  const { allowNaN = false, allowInfinity = false, allowBigInt = false, maxDecimalPlaces } = limits ?? {};
  const test = (value: unknown): boolean => {
    if (Number.isFinite(value)) {
      return maxDecimalPlaces === undefined || decimalPlaces(value as number) <= maxDecimalPlaces;
    }
    if (typeof value === 'bigint') {
      return allowBigInt;
    }
    return typeof value === 'number' && (Number.isNaN(value) ? allowNaN : allowInfinity);
  };
  const spec = typeRule('number', 'a number conforming to the specified constraints', '符合要求的数字', test);
  return rule({ ...spec, takesBigInt: allowBigInt }, options);
}

export function IsBoolean(options?: RuleOptions): FieldDecorator {
  return rule(typeRule('boolean', 'a boolean value', '布尔值', (value) => typeof value === 'boolean'), options);
}

export function IsDate(options?: RuleOptions): FieldDecorator {
  const test = (value: unknown): boolean => value instanceof Date && !Number.isNaN(value.getTime());
  return rule(typeRule('date', 'a Date instance', '有效的日期', test), options);
}

export function IsArray(options?: RuleOptions): FieldDecorator {
  return rule(typeRule('list', 'an array', '数组', Array.isArray), options);
}

/**
 * An object, not an array. Without `@Nested`, it says that free JSON is meant. With `@IsOptional()`, `[]` and `""`
 * are read as `null`, since that is how PHP writes an absent object.
 */
export function IsObject(options?: RuleOptions): FieldDecorator {
  const test = (value: unknown): boolean =>
    (typeof value === 'object' || typeof value === 'function') && value !== null && !Array.isArray(value);
  return rule(typeRule('object', 'an object', '对象', test), options);
}

/** One of the values of an enum, or of an array. */
export function IsEnum(entity: Object, options?: RuleOptions): FieldDecorator {
  const members = entity as Record<string, unknown>;
  // A numeric enum also maps each value back to its name.
  const isReverse = (key: string): boolean => {
    const value = members[members[key] as string];
    return !Array.isArray(entity) && typeof value === 'number' && numberText(value) === key;
  };
  const values = Object.keys(members).filter((key) => !isReverse(key)).map((key) => members[key]);
  return rule({
    name: 'isEnum',
    test: (value) => values.includes(value),
    message: () =>
      say('$property must be one of the following values: $constraint2', '$property 必须是以下值之一：$constraint2'),
    constraints: [entity, values],
    implies: (['string', 'number'] as const).find((kind) => values.every((value) => typeof value === kind)),
    namesType: true,
  }, options);
}

export function Min(min: number, options?: RuleOptions): FieldDecorator {
  const test = (value: unknown): boolean => isNumeric(value) && value >= min;
  const message = (): string =>
    say('$property must not be less than $constraint1', '$property 不能小于 $constraint1');
  return rule({ name: 'min', test, message, constraints: [min], implies: 'number' }, options);
}

export function Max(max: number, options?: RuleOptions): FieldDecorator {
  const test = (value: unknown): boolean => isNumeric(value) && value <= max;
  const message = (): string =>
    say('$property must not be greater than $constraint1', '$property 不能大于 $constraint1');
  return rule({ name: 'max', test, message, constraints: [max], implies: 'number' }, options);
}

export function ArrayMinSize(min: number, options?: RuleOptions): FieldDecorator {
  const test = (value: unknown): boolean => Array.isArray(value) && value.length >= min;
  const message = (): string =>
    say('$property must contain at least $constraint1 elements', '$property 至少要有 $constraint1 项');
  return rule({ name: 'arrayMinSize', test, message, constraints: [min], implies: 'list' }, options);
}

export function ArrayMaxSize(max: number, options?: RuleOptions): FieldDecorator {
  const test = (value: unknown): boolean => Array.isArray(value) && value.length <= max;
  const message = (): string =>
    say('$property must contain no more than $constraint1 elements', '$property 最多只能有 $constraint1 项');
  return rule({ name: 'arrayMaxSize', test, message, constraints: [max], implies: 'list' }, options);
}

/** An object or an array of objects. Nested models are validated with or without this rule. */
export function ValidateNested(options?: RuleOptions): FieldDecorator {
  const test = (value: unknown): boolean => value === undefined || (typeof value === 'object' && value !== null);
  const message = (): string =>
    say('nested property $property must be either object or array', '$property 必须是对象或数组');
  return rule({ name: 'nested', test, message, implies: 'nested', namesType: true, typeSuffices: true }, options);
}
