// What a schema says of a field, apart from its type and its rules.
import {
  type Field,
  ID_KEYS,
  type Json,
  type Model,
  type Type,
} from '../../generator/src/main/ets/index';
import type { Node } from './Description';
import { docOf, exampleOf } from './scalars';
import { type Flat, valuesOf } from './Schemas';

export function fieldOf(key: string, schema: Node, flat: Flat, type: Type, isRequired: boolean): Field {
  const { readOnly, writeOnly, minimum, maximum } = flat.keywords;
  const values = valuesOf(flat);
  let doc = docOf(flat, key);
  // A class or an enum carries its own comment, and the field only what stands beside the reference.
  if (type.kind === 'model' || type.kind === 'enum') {
    doc = flat.target === schema ? '' : docOf({ ...flat, keywords: schema });
  }
  return {
    key,
    type,
    doc,
    minimum,
    maximum,
    optional: !(isRequired || schema.required === true) || writeOnly === true,
    nullable: flat.nullable,
    readOnly: readOnly === true,
    sample: (values.length === 1 ? values[0] : (exampleOf(flat) ?? flat.keywords.default)) as Json,
  };
}

/** `id`, or a key such as `userId` in `SysUser` or `UserVO` where there is no `id`. */
export function markId(model: Model): void {
  const noun = model.wanted.replace(/^Sys|(V[Oo]|DTO|Dto|Entity)$/g, '').toLowerCase();
  const id =
    ID_KEYS.map((key) => model.fields.find((field) => field.key === key)).find((field) => field !== undefined) ??
    model.fields.find(({ key }) => model.named && key.replace('_', '').toLowerCase() === `${noun}id`);
  if (id !== undefined && ['string', 'number', 'int64'].includes(id.type.kind)) id.isId = true;
}
