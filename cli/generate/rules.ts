// A schema's limits, as the library's rules.
import { type Field, quote, type Type } from '../../generator/src/main/ets/index';
import type { Node } from './Description';
import { type Flat, valuesOf } from './Schemas';

type Rules = NonNullable<Field['rules']>;

/** Java's tools write the limits of `int` where there is none. */
const NO_LIMIT = 2147483647;
const UNCHECKED = ['multipleOf', 'uniqueItems', 'minProperties', 'maxProperties', 'not', 'if', 'patternProperties'];

function limit(name: string, value: unknown, none?: number): Rules {
  const isLimit = typeof value === 'number' && Math.abs(value) < NO_LIMIT && value !== none;
  return isLimit ? [{ name, argument: String(value) }] : [];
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
  const exclusive = keywords[exclusiveKey];
  const value = typeof exclusive === 'number' ? exclusive : keywords[key];
  const isExclusive = exclusive === true || typeof exclusive === 'number';
  return typeof value === 'number' && isExclusive && types.includes('integer') ? value + step : value;
}

export function rulesOf(flat: Flat, type: Type, note: (text: string) => void): Rules {
  const keywords: Node = flat.keywords;
  const unchecked = UNCHECKED.filter((keyword) => keywords[keyword]);
  if (unchecked.length > 0) note(`no rule checks ${unchecked.join(' or ')}`);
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
