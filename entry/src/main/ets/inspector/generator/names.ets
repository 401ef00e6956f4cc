// Turns any key into a name that ArkTS accepts.
import { looksLikeId } from './Shape';

const LONGEST_NAME = 48;

// Chinese characters are legal in a name, and say more than "field2" would.
const NOT_LETTERS = /[^A-Za-z0-9\u4e00-\u9fa5]+/;

// Every object has or is asked for these. Reserved words, such as `class`, are legal as the names of fields.
const TAKEN_FIELDS = [
  'constructor', 'prototype', 'hasOwnProperty', 'isPrototypeOf', 'propertyIsEnumerable', 'toLocaleString', 'toString',
  'valueOf', 'toJSON'
];

const IRREGULAR: Map<string, string> = new Map([['People', 'Person'], ['Children', 'Child']]);

/** A field for each key, in order. A key that is a good name already keeps it, whatever else would map to it. */
export function fieldNames(keys: string[]): string[] {
  const taken = new Set(keys.filter((key) => fieldName(key) === key));
  return keys.map((key) => fieldName(key) === key ? key : claim(fieldName(key), taken));
}

/** `name`, or the first of `name2`, `name3`, ... that is free. */
export function claim(name: string, taken: Set<string>): string {
  let free = name;
  for (let count = 2; taken.has(free); count++) {
    free = `${name}${count}`;
  }
  taken.add(free);
  return free;
}

/** `user_name` becomes `UserName`. Empty for a key without letters. */
export function pascalCase(key: string): string {
  const words = key.normalize('NFKD').replace(/[\u0300-\u036f]/g, '').split(NOT_LETTERS);
  const name = words
    .map((word) => word.charAt(0).toUpperCase() + (/[a-z]/.test(word) ? word : word.toLowerCase()).slice(1));
  return name.join('').replace(/^(?=\d)/, 'N').slice(0, LONGEST_NAME);
}

export function singular(name: string): string {
  return IRREGULAR.get(name) ??
    name.replace(/(..)ies$/, '$1y').replace(/(ss|x|ch|sh|tus)es$/, '$1').replace(/(.[^siu])s$/, '$1');
}

/** What a URL is about: `Projects` for `/projects?page=2`, and `Project` for `/projects/7`. */
export function subjectOf(url: string): string {
  const steps = url.trim().split(/[?#]/)[0].split('/').slice(3).filter((step) => step !== '');
  const named = steps.filter((step) => !looksLikeId(step) && !step.includes('%')).pop() ?? '';
  const subject = pascalCase(named.replace(/\.\w+$/, '')) || 'Items';
  return named === steps.pop() ? subject : singular(subject);
}

/** A string literal. Whatever is invisible, or could be changed on the way through an editor, is escaped. */
export function quote(key: string): string {
  const escaped = key.replace(/[\\']/g, '\\$&').replace(/[^ -~\u00c0-\u017f\u4e00-\u9fa5]/g,
    (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return `'${escaped}'`;
}

function fieldName(key: string): string {
  // The capitals of "URLPath" are lowered together, but for the one that starts the next word.
  const name = pascalCase(key)
    .replace(/^[A-Z]+(?=[A-Z][a-z])|^[A-Z]/, (start: string) => start.toLowerCase()) || 'field';
  return TAKEN_FIELDS.includes(name) ? `${name}Field` : name;
}
