// The types of schemas that hold one plain value.
import {
  claim,
  dateType,
  type Enumeration,
  type Literal,
  pascalCase,
  type Type,
} from '../../generator/src/main/ets/index';
import { numberOf, textOf } from './Description';
import { type Flat, valuesOf } from './Schemas';

export function docOf({ keywords }: Flat, name: string = ''): string {
  // Springfox repeats the name as the title.
  const parts = [textOf(keywords.title), textOf(keywords.description)].filter((part) => part !== '' && part !== name);
  return [...new Set(parts)].join('\n');
}

export function exampleOf({ keywords }: Flat): unknown {
  return (
    keywords.example ?? (Array.isArray(keywords.examples) ? keywords.examples[0] : undefined) ?? keywords['x-example']
  );
}

/** An enum needs a name, and so do its members if they are numbers. */
export function enumerationOf(flat: Flat, kind: string, name: string | undefined): Enumeration | undefined {
  const { keywords } = flat;
  const values = valuesOf(flat);
  const labels = [keywords['x-enum-varnames'], keywords['x-enumNames'], keywords['x-apifox-enum']]
    .find(Array.isArray)
    ?.map((label) => textOf(label?.name ?? label));
  const fits = values.length > 0 && values.every((value) => typeof value === kind);
  if (name === undefined || !fits || !(kind === 'string' || (kind === 'number' && labels !== undefined))) {
    return undefined;
  }
  const taken = new Set<string>();
  const members = (values as Literal[]).map((value, index) => ({
    value,
    label: claim(pascalCase(labels?.[index] || String(value)) || 'Value', taken),
  }));
  return { wanted: pascalCase(name) || 'Choice', named: true, doc: docOf(flat, name), members };
}

export function stringType(flat: Flat): Type {
  const { format, contentMediaType, contentEncoding } = flat.keywords;
  if (
    format === 'binary' ||
    (contentMediaType !== undefined &&
      contentEncoding === undefined &&
      format === undefined &&
      !/json|^text/.test(contentMediaType))
  ) {
    return { kind: 'file' };
  }
  if (format === 'date-time') {
    const example = exampleOf(flat);
    return (typeof example === 'string' ? dateType([example]) : undefined) ?? { kind: 'date' };
  }
  const values = valuesOf(flat)
    .filter((value) => typeof value !== 'object')
    .map(String);
  return values.length > 0 ? { kind: 'choice', values: [...new Set(values)] } : { kind: 'string' };
}

const SHORT_FORMATS = /^(u?int(8|16|32)|s?fixed32|sint32|float|double|decimal)$/;

/** Java's ids often pass 2^53, and then come as text or as numbers that a `number` would round. */
export function numberType({ keywords }: Flat, key: string): Type {
  const mayBeId = /(^|[_-])ids?$|(Id|ID)s?$|^(create|update)d?_?([Bb]y|[Uu]ser)$|^(data|result)$/.test(key);
  if (keywords.format === 'int64' && mayBeId) return { kind: 'int64' };
  const isBounded = (numberOf(keywords.maximum) ?? Infinity) <= Number.MAX_SAFE_INTEGER || keywords.enum !== undefined;
  return { kind: 'number', mayBeLong: !isBounded && !SHORT_FORMATS.test(keywords.format) };
}

/** For a comment: what the server assumes of a value that is not sent. */
export function defaultText({ keywords }: Flat): string {
  const value = keywords.default;
  return ['string', 'number', 'boolean'].includes(typeof value) && value !== '' ? `Default: ${value}` : '';
}
