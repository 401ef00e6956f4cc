// The code that puts a function's arguments into a path.
import type { Parameter } from './api';
import { camelCase, claim, pascalCase, RESERVED_WORDS } from './names';
import { HELPERS, type SourceFile } from './Output';
import { inTemplate, quote } from './text';

/** What takes the place of a `{key}`. */
export type Filling = { text: string } | { code: string };

/** Helpers that an argument must not hide. Unlike `RESERVED_WORDS`, an operation may have one of these names. */
const HELPER_NAMES = ['pathSteps', 'onlyKeys', 'underKey', 'withoutKey'];

export function argumentNames(inPath: Parameter[]): string[] {
  const taken = new Set(RESERVED_WORDS.concat(HELPER_NAMES));
  return inPath.map(({ key }) => {
    const name = camelCase(key.replace(/=.*/, '')) || 'value';
    // A name in Chinese could be that of a class, which it would hide.
    const clashes = RESERVED_WORDS.includes(name) || !/^[a-z]/.test(name);
    return claim(clashes ? `the${pascalCase(name)}` : name, taken);
  });
}

/** A number that may be long is taken in any form that keeps its digits. */
export function argumentType({ type }: Parameter, file: SourceFile): string {
  return type.kind === 'number' && type.mayBeLong ? 'number | bigint | string' : file.typeText(type, true);
}

export function stepCode({ type, separator, hasSlashes, asJson }: Parameter, name: string, file: SourceFile): string {
  const encode = file.use(hasSlashes ? 'pathSteps' : 'segment', HELPERS);
  if (asJson) return `${encode}(${file.use('toJson')}(${name}))`;
  if (type.kind !== 'list') return `${encode}(${name})`;
  return `${name}.map((item) => ${encode}(item)).join(${quote(separator ?? ',')})`;
}

/** A string literal, or a template if any filling is code. */
export function pathCode(path: string, fill: (key: string) => Filling): string {
  // Splitting at a group leaves its matches at the odd places.
  const pieces = path.split(/\{([^{}]*)\}/).map((piece, index) => (index % 2 === 1 ? fill(piece) : { text: piece }));
  const texts = pieces.map((piece) => ('text' in piece ? piece.text : undefined));
  if (!texts.includes(undefined)) return quote(texts.join(''));
  return `\`${pieces.map((piece) => ('code' in piece ? `\${${piece.code}}` : inTemplate(piece.text))).join('')}\``;
}
