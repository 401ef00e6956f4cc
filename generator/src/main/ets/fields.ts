// Chooses the type, default and decorators with which the library reads a field without losing anything.
import { type Field, innermost, type Json, type Literal, type Type } from './api';
import { hasClass, type SourceFile } from './Output';
import { literal, quote } from './text';

export interface Declaration {
  decorators: string[];
  type: string;
  /** Without one, the field is left out of a body until it is set. */
  initial?: string;
}

type ByKind = Partial<Record<Type['kind'], string>>;

const DEFAULTS: ByKind = { string: `''`, number: '0', boolean: 'false', bigint: '0n', date: 'new Date(0)', list: '[]' };
const TYPE_RULES: ByKind = { string: 'IsString', choice: 'IsString', number: 'IsNumber', boolean: 'IsBoolean' };

/** The library takes a field's type from its default. Where there is none, one of these rules names it. */
function typeRule(type: Type, each: boolean = false): string | undefined {
  const kind = type.kind === 'enum' ? (typeof type.enumeration.members[0].value as 'string' | 'number') : type.kind;
  const name = TYPE_RULES[kind];
  const values = each ? ['{ each: true }'] : [];
  if (mayBeLong(type)) values.unshift('{ allowBigInt: true }');
  else if (kind === 'number' && each) values.unshift('{}');
  return name && `@${name}(${values.join(', ')})`;
}

function mayBeLong(type: Type): boolean {
  return type.kind === 'number' && type.mayBeLong === true;
}

function dateFormatOf(type: Type): string[] {
  if (type.kind !== 'date' || type.pattern === undefined) return [];
  return [`@DateFormat(${quote(type.pattern)}${type.zone === undefined ? '' : `, { zone: ${quote(type.zone)} }`})`];
}

function holdsNull(type: Type): boolean {
  return (type.kind === 'list' || type.kind === 'map') && (type.holdsNull || holdsNull(type.item));
}

/** The decorators that say what is inside. Free JSON is marked too, or the library would warn of a forgotten class. */
function contentDecorators(type: Type, file: SourceFile): string[] {
  const inner = innermost(type);
  if (hasClass(type)) {
    const format = dateFormatOf(inner);
    if (format.length > 0 && type.kind !== 'map') return format;
    const name = inner.kind === 'model' ? file.nameOf(inner.model) : 'Date';
    return [`@${type.kind === 'map' ? 'MapOf' : 'Nested'}(() => ${name})`, ...format];
  }
  if (type.kind === 'map') return ['@IsObject()'];
  if (type.kind !== 'list') return type.kind === 'json' || type.kind === 'file' ? ['@Nested(() => Object)'] : [];
  const rule = type.holdsNull ? undefined : typeRule(type.item, true);
  if (rule !== undefined) return [rule];
  return type.item.kind === 'int64' || type.item.kind === 'either' ? [] : ['@Nested(() => Object)'];
}

function defaultOf(type: Type, file: SourceFile): string | undefined {
  switch (type.kind) {
    case 'model':
      return `new ${file.nameOf(type.model)}()`;
    case 'map':
      return hasClass(type) ? 'new Map()' : '{}';
    case 'choice':
      return quote(type.values[0]);
    case 'enum':
      return `${file.nameOf(type.enumeration)}.${type.enumeration.members[0].label}`;
    default:
      return DEFAULTS[type.kind];
  }
}

function valueText(value: Json, type: Type, file: SourceFile): string {
  if (type.kind === 'list') return `[${(value as Json[]).map((item) => valueText(item, type.item, file)).join(', ')}]`;
  if (type.kind === 'date') return `new Date(${quote(value as string)})`;
  if (type.kind !== 'enum') return literal(value as Literal);
  return `${file.nameOf(type.enumeration)}.${type.enumeration.members.find((each) => each.value === value)!.label}`;
}

/** The description's limits check forms. A reply that passes them by is still shown. */
function formRules({ type, rules = [], readOnly }: Field): string[] {
  if (readOnly) return [];
  const printed = rules.map(({ name, argument }) => `@${name}(${argument}, { formOnly: true })`);
  const item = type.kind === 'list' && !type.holdsNull ? type.item : type;
  if (item.kind === 'enum' || item.kind === 'choice') {
    // ArkTS warns of an enum that is passed as a value.
    const values: Literal[] = item.kind === 'enum' ? item.enumeration.members.map(({ value }) => value) : item.values;
    printed.push(
      `@IsEnum([${values.map(literal).join(', ')}], { ${item === type ? '' : 'each: true, '}formOnly: true })`,
    );
  }
  return printed;
}

/**
 * @param isSent Its class goes out in a body, where an empty list is not the same as none.
 * @param endless A default would hold its own class, and so never be finished.
 */
export function declarationOf(field: Field, file: SourceFile, isSent: boolean, endless: boolean): Declaration {
  const { type, optional, nullable } = field;
  const decorators = contentDecorators(type, file);
  const stated = field.initial === undefined ? undefined : valueText(field.initial, type, file);
  const initial = stated ?? (endless ? undefined : defaultOf(type, file));
  const isCollection = type.kind === 'list' || type.kind === 'map';
  const mayHoldNull = hasClass(type) && holdsNull(type);
  const text = file.typeText(type, hasClass(type));

  // A collection that is null or missing is read as an empty one, which a page can draw.
  if (initial !== undefined && !mayHoldNull && ((!optional && !nullable) || (isCollection && !isSent))) {
    if (mayBeLong(type)) decorators.push(typeRule(type)!);
    return { decorators: decorators.concat(formRules(field)), type: type.kind === 'bigint' ? 'bigint' : text, initial };
  }
  if (field.isId && !field.keepsNull && !optional && !nullable) return { decorators, type: text };

  const rule = typeRule(type) ?? (type.kind === 'model' ? '@IsObject()' : undefined);
  if (rule !== undefined) decorators.unshift(rule);
  if (type.kind === 'list' && !decorators.some((each) => each.includes('each'))) decorators.unshift('@IsArray()');
  decorators.unshift(mayHoldNull ? '@IsOptional({ each: true })' : '@IsOptional()');
  const declaration: Declaration = { decorators: decorators.concat(formRules(field)), type: `${text} | null` };
  if (isCollection && !isSent) declaration.initial = initial;
  else if (!optional && (nullable || !isSent)) declaration.initial = stated ?? 'null';
  return declaration;
}
