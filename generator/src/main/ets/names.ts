// Turns any key into a name that ArkTS accepts.

const LONGEST_NAME = 64;

// Chinese characters are legal in a name, and say more than "field2" would.
const NOT_LETTERS = /[^A-Za-z0-9\u4e00-\u9fa5]+/;

// A number, a UUID or hash, a date, or a prefix and a serial such as "sku-1042".
const ID = /^(-?\d+|(?=.*\d)[\da-f-]{12,}|\d{4}-\d\d-\d\d.*|[a-z]+[-_:]\d{3,})$/i;

/** The method that a class gets if an object literal could not stand in for it. */
export const BRAND = 'createWithNew';

// Every object has or is asked for these. Reserved words, such as `class`, are legal as the names of fields.
const TAKEN_FIELDS = [
  'constructor',
  'prototype',
  'hasOwnProperty',
  'isPrototypeOf',
  'propertyIsEnumerable',
  'toLocaleString',
  'toString',
  'valueOf',
  'toJSON',
  BRAND,
];

/** No function or argument can have these names: the language's words, then those that generated code uses. */
export const RESERVED_WORDS: string[] = (
  'abstract any arguments as async await bigint boolean break case catch class const continue debugger declare ' +
  'default delete do else enum eval export extends false finally for function if implements import in instanceof ' +
  'interface let namespace never new null number object package private protected public return static string ' +
  'struct super switch symbol this throw true try type typeof undefined unknown var void while with yield ' +
  'account body classOf client clientOptions encodeURIComponent headersOf multipartOf options params request ' +
  'segment subtype texts toJson withOptions'
).split(' ');

const IRREGULAR = new Map([
  ['People', 'Person'],
  ['Children', 'Child'],
]);

export function looksLikeId(text: string): boolean {
  return ID.test(text);
}

/** A field for each key, in order. A key that is a good name already keeps it, whatever else would map to it. */
export function fieldNames(keys: string[], inherited: string[] = []): string[] {
  const keeps = (key: string): boolean => fieldName(key) === key && !inherited.includes(key);
  const taken = new Set(keys.filter(keeps).concat(inherited));
  return keys.map((key) => (keeps(key) ? key : claim(fieldName(key), taken)));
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
  const words = key
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .split(NOT_LETTERS);
  const name = words.map(
    (word) => word.charAt(0).toUpperCase() + (/[a-z]/.test(word) ? word : word.toLowerCase()).slice(1),
  );
  return name
    .join('')
    .replace(/^(?=\d)/, 'N')
    .slice(0, LONGEST_NAME);
}

export function camelCase(key: string): string {
  // The capitals of "URLPath" are lowered together, but for the one that starts the next word.
  return pascalCase(key).replace(/^[A-Z]+(?=[A-Z][a-z])|^[A-Z]/, (start) => start.toLowerCase());
}

export function singular(name: string): string {
  return (
    IRREGULAR.get(name) ??
    name
      .replace(/(..)ies$/, '$1y')
      .replace(/(ss|x|ch|sh|tus)es$/, '$1')
      .replace(/(.[^siu])s$/, '$1')
  );
}

/** What the value at `key` is about. Keys such as `data` say nothing, so it is then what its surroundings are about. */
export function topicOf(key: string, around: string): string {
  return (
    (/^(datas?|results?|items|list|rows|records|content|payload|values?)$/i.test(key) ? '' : pascalCase(key)) || around
  );
}

function fieldName(key: string): string {
  const name = camelCase(key) || 'field';
  return TAKEN_FIELDS.includes(name) ? `${name}Field` : name;
}
