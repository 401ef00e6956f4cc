// What a schema says of a field, apart from its type and its rules.
import { dateType, type Field, isFilled, type Json, type Type } from '../../generator/src/main/ets/index';
import { type Node, numberOf } from './Description';
import { defaultText, docOf, exampleOf } from './scalars';
import { type Flat, valuesOf } from './Schemas';

export function fieldOf(key: string, schema: Node, flat: Flat, type: Type, isRequired: boolean): Field {
  const { readOnly, writeOnly, minimum, maximum } = flat.keywords;
  const values = valuesOf(flat);
  let doc = docOf(flat, key);
  // A class or an enum carries its own comment, and the field only what stands beside the reference.
  if (type.kind === 'model' || type.kind === 'enum') {
    doc = flat.target === schema ? '' : docOf({ ...flat, keywords: schema });
  }
  const optional = !(isRequired || schema.required === true) || writeOnly === true;
  return {
    key,
    type,
    doc: [doc, optional ? defaultText(flat) : ''].filter((part) => part !== '').join('\n'),
    minimum: numberOf(minimum),
    maximum: numberOf(maximum),
    optional,
    nullable: flat.nullable,
    isUuid: flat.keywords.format === 'uuid',
    readOnly: readOnly === true,
    sample: (values.length === 1 ? values[0] : (exampleOf(flat) ?? flat.keywords.default)) as Json,
  };
}

/** The value as one of the type, also if it stands in quotes. */
function asValueOf(type: Type, value: unknown): Json | undefined {
  const text = ['string', 'number', 'boolean'].includes(typeof value) ? String(value) : undefined;
  switch (type.kind) {
    case 'string':
      return text;
    case 'number':
      return Math.abs(numberOf(value) ?? NaN) <= Number.MAX_SAFE_INTEGER ? numberOf(value) : undefined;
    case 'boolean':
      return text === 'true' ? true : text === 'false' ? false : undefined;
    case 'choice':
      return type.values.find((each) => each === text);
    case 'enum':
      return type.enumeration.members.find((each) => String(each.value) === text)?.value;
    case 'date':
      // Without a zone, it would be another moment on each device.
      return text !== undefined && dateType([text]) !== undefined && /(Z|[+-]\d\d:\d\d)$/.test(text) ? text : undefined;
    case 'list': {
      const items = Array.isArray(value) ? value.map((item) => asValueOf(type.item, item)) : [undefined];
      return items.includes(undefined) ? undefined : items;
    }
    default:
      return undefined;
  }
}

/** A required field is always sent, so it must start at its default. Of any other, the server assumes that itself. */
export function setInitial(field: Field, flat: Flat, note: (text: string) => void): void {
  const values = valuesOf(flat);
  const value = flat.keywords.default ?? (values.length === 1 && !field.nullable ? values[0] : undefined);
  const isBlank = value === undefined || (typeof value === 'object' && !isFilled(value));
  if (field.optional || isBlank) return;
  field.initial = asValueOf(field.type, value);
  if (field.initial === undefined) note('a new instance does not start at its default; set the field yourself');
}
