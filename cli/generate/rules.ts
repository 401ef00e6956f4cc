// A schema's limits, as the library's rules.
import { type Field, quote, type Type } from '../../generator/src/main/ets/index';
import { isNode, type Node, numberOf } from './Description';
import { type Flat, type Schemas, valuesOf } from './Schemas';

type Rules = NonNullable<Field['rules']>;

/** Java's tools write the limits of `int` where there is none. */
const NO_LIMIT = 2147483647;
const UNCHECKED = (
  'multipleOf uniqueItems minProperties maxProperties not if patternProperties propertyNames contains prefixItems ' +
  'dependencies dependentRequired dependentSchemas $dynamicRef $recursiveRef'
).split(' ');
const BOUNDS = ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum'];
const LIMITS = [...BOUNDS, 'minLength', 'maxLength', 'pattern', 'minItems', 'maxItems'];

function limit(name: string, written: unknown, none?: number): Rules {
  const value = numberOf(written);
  const isLimit = value !== undefined && Math.abs(value) < NO_LIMIT && value !== none;
  return isLimit ? [{ name, argument: String(value) }] : [];
}

/** Its limits in words, such as `maxLength 20`. */
export function limitsOf({ keywords, types }: Flat): string[] {
  // ASP.NET gives every number the pattern of a number.
  const isText = !types.includes('integer') && !types.includes('number');
  const says = (key: string): boolean =>
    key === 'pattern' ? isText && typeof keywords.pattern === 'string' : limit(key, keywords[key]).length > 0;
  return LIMITS.filter(says).map((key) => `${key} ${keywords[key]}`);
}

/** Java has classes and anchors that mean something else in JavaScript, which takes them without complaint. */
function isPortable(pattern: string): boolean {
  try {
    return !/\\[pPAZzQ]|&&|\[:/.test(new RegExp(pattern).source);
  } catch {
    return false;
  }
}

/** OpenAPI 3.0 marks a bound as exclusive, and 3.1 gives an exclusive bound. Among fractions it counts as included. */
function bound({ keywords, types }: Flat, key: string, exclusiveKey: string, step: number): unknown {
  const exclusive = numberOf(keywords[exclusiveKey]);
  const value = exclusive ?? numberOf(keywords[key]);
  const isExclusive = keywords[exclusiveKey] === true || exclusive !== undefined;
  return value !== undefined && isExclusive && types.includes('integer') ? value + step : value;
}

/** What the schema demands, and `rulesOf` has no rule for. */
export function uncheckedOf(flat: Flat, type: Type, schemas: Schemas): string[] {
  const { keywords, types } = flat;
  const unchecked = UNCHECKED.filter((keyword) => keywords[keyword]);
  if (Array.isArray(keywords.items)) unchecked.push('the order of its items');
  const items = type.kind === 'list' ? keywords.items : type.kind === 'map' ? keywords.additionalProperties : undefined;
  if (isNode(items)) unchecked.push(...limitsOf(schemas.flatten(items)).map((each) => `its items' ${each}`));
  if (type.kind === 'either' || type.kind === 'int64') unchecked.push(...limitsOf(flat));
  const excludes = (exclusive: unknown): boolean => exclusive !== undefined && exclusive !== false;
  const excludesBound = excludes(keywords.exclusiveMinimum) || excludes(keywords.exclusiveMaximum);
  if (type.kind === 'number' && excludesBound && !types.includes('integer')) unchecked.push('that its bound is excluded');
  return unchecked;
}

export function rulesOf(flat: Flat, type: Type, note: (text: string) => void): Rules {
  const keywords: Node = flat.keywords;
  if (type.kind === 'list') {
    return [...limit('ArrayMinSize', keywords.minItems, 0), ...limit('ArrayMaxSize', keywords.maxItems)];
  }
  if (type.kind === 'number') {
    const values = valuesOf(flat)
      .filter((value) => value !== '')
      .map(Number)
      .filter(Number.isFinite);
    return [
      ...limit('Min', bound(flat, 'minimum', 'exclusiveMinimum', 1)),
      ...limit('Max', bound(flat, 'maximum', 'exclusiveMaximum', -1)),
      ...(values.length > 0 ? [{ name: 'IsEnum', argument: `[${values.join(', ')}]` }] : []),
    ];
  }
  if (type.kind !== 'string') return [];
  const rules = [...limit('MinLength', keywords.minLength, 0), ...limit('MaxLength', keywords.maxLength)];
  if (keywords.format === 'email') rules.push({ name: 'IsEmail', argument: '{}' });
  if (typeof keywords.pattern === 'string' && keywords.pattern !== '') {
    if (isPortable(keywords.pattern)) {
      rules.push({ name: 'Matches', argument: `new RegExp(${quote(keywords.pattern)})` });
    } else note('its pattern is not one that ArkTS reads, so no rule checks it');
  }
  return rules;
}
