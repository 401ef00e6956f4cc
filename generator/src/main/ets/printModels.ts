// Prints the classes and enums that the calls have mentioned, and those that these mention in turn.
import { allFields, type Enumeration, type Field, type Model, modelOf } from './api';
import { declarationOf } from './fields';
import { BRAND, fieldNames } from './names';
import { type SourceFile, StateVersion } from './Output';
import { comment, fillLines, LINE_WIDTH, literal, quote } from './text';

// Only keys that every way of spelling snake case agrees on: no digits, and no word of one letter.
const SNAKE_CASE = /^[a-z]{2,}(_[a-z]{2,})*$/;

const INT64 = `/** A 64-bit id, as the server sent it: a number, a bigint where a number would lose digits, or text. */
export type Int64 = number | bigint | string;`;

/** For `allFields(model)`. */
export function namesOfFields(model: Model): string[] {
  const inherited = model.parent === undefined ? [] : namesOfFields(model.parent);
  return inherited.concat(
    fieldNames(
      model.fields.map(({ key }) => key),
      inherited,
    ),
  );
}

export function printModels(file: SourceFile): string[] {
  const enums: string[] = [];
  const classes: string[] = [];
  // Printing one adds to the list.
  for (const thing of file.output.declared) {
    if ('fields' in thing) classes.push(printClass(thing, file));
    else enums.push(printEnum(thing, file));
  }
  return (file.output.usesInt64 ? [INT64] : []).concat(enums, classes);
}

function printEnum(enumeration: Enumeration, file: SourceFile): string {
  const members = enumeration.members.map(({ label, value }) => `  ${label} = ${literal(value)}`);
  return `${comment(enumeration.doc)}export enum ${file.nameOf(enumeration)} {\n${members.join(',\n')}\n}`;
}

/** Whether making the field's default would make an instance of `model`, whose default would make another. */
function isEndless(field: Field, model: Model): boolean {
  const made = (each: Field): Model | undefined => (each.optional || each.nullable ? undefined : modelOf(each.type));
  const seen = new Set([made(field)]);
  for (const next of seen) {
    for (let base = next; base !== undefined; base = base.parent) {
      if (base === model) return true;
      base.fields.forEach((each) => seen.add(made(each)));
    }
  }
  return false;
}

function printClass(model: Model, file: SourceFile): string {
  const { version, sent } = file.output;
  const names = namesOfFields(model).slice(allFields(model).length - model.fields.length);
  const isSnake = (index: number): boolean =>
    SNAKE_CASE.test(model.fields[index].key) &&
    names[index].replace(/[A-Z]/g, '_$&').toLowerCase() === model.fields[index].key;
  // @Keys is inherited, and so would change what a subclass's fields mean.
  const usesKeys =
    model.parent === undefined &&
    model.tag === undefined &&
    model.fields.filter(({ key }, index) => isSnake(index) && key !== names[index]).length > 1;

  let needsInstance = false;
  const members = model.fields.map((field, index) => {
    const { decorators, type, initial } = declarationOf(field, file, sent.has(model), isEndless(field, model));
    const head = version === StateVersion.V2 ? ['@Trace'] : [];
    const own = field.isId ? ['@Id()'] : field.readOnly ? ['@Exclude({ toPlainOnly: true })'] : [];
    if (usesKeys ? !isSnake(index) : names[index] !== field.key) own.push(`@Expose({ name: ${quote(field.key)} })`);
    if (model.tag?.key === field.key) own.push(discriminator(model, file));
    for (const decorator of own.concat(decorators)) {
      file.use(decorator.slice(1, decorator.indexOf('(')));
      head.push(decorator);
    }
    needsInstance ||=
      names[index] !== field.key ||
      decorators.some((each) => each.startsWith('@DateFormat')) ||
      (field.readOnly === true && initial !== undefined);
    const tail = initial === undefined ? `${names[index]}?: ${type};` : `${names[index]}: ${type} = ${initial};`;
    return comment(field.doc, '  ') + fill(head, tail);
  });

  const blocks = [members.join('\n'), tagConstructor(model)];
  if (needsInstance && sent.has(model)) {
    blocks.push(`  /** Keeps an object literal, which has no decorators, from standing in for this class. */
  ${BRAND}(): void {}`);
  }
  const heads = [version === StateVersion.V1 ? '@Observed' : '@ObservedV2'];
  if (usesKeys) heads.push(`@${file.use('Keys')}('snake_case')`);
  const parent = model.parent === undefined ? '' : ` extends ${file.nameOf(model.parent)}`;
  const body = blocks
    .filter((block) => block !== '')
    .map((block) => `${block}\n`)
    .join('\n');
  return `${comment(model.doc)}${heads.join('\n')}\nexport class ${file.nameOf(model)}${parent} {\n${body}}`;
}

/** The decorators and the field on one line, or the field below them. */
function fill(decorators: string[], field: string): string {
  const line = `  ${decorators.concat(field).join(' ')}`;
  return line.length <= LINE_WIDTH || decorators.length === 0 ? line : `${fillLines(decorators, '  ')}\n  ${field}`;
}

function discriminator(model: Model, file: SourceFile): string {
  const subtypes = Array.from(model.tag!.subtypes).map(
    ([value, each]) => `${file.use('subtype')}(${quote(value)}, ${file.nameOf(each)})`,
  );
  return `@Discriminator(() => [${subtypes.join(', ')}])`;
}

/** A new subclass carries its own tag. */
function tagConstructor(model: Model): string {
  const base = model.parent;
  const entry = Array.from(base?.tag?.subtypes ?? []).find(([, each]) => each === model);
  if (base === undefined || entry === undefined) return '';
  const name = namesOfFields(base)[allFields(base).findIndex(({ key }) => key === base.tag!.key)];
  return `  constructor() {\n    super();\n    this.${name} = ${quote(entry[0])};\n  }`;
}
