import { own } from '../json/values';
import type { ModelClass } from '../model/index';
import { ANY } from '../model/schema/fieldType';
import { schemaOf } from '../model/schema/Schema';
import { isRecord } from './serverError';

// A model may share these names with the envelope around it.
const ENVELOPE_KEYS = new Set(
  'success ok status code message msg error errors meta links pagination page total count timestamp'.split(' '),
);

/** The member at a dotted path, or `undefined`. */
export function memberAt(json: unknown, path: string): unknown {
  const step = (value: unknown, key: string): unknown => (isRecord(value) ? own(value, key) : undefined);
  return path === '' ? json : path.split('.').reduce(step, json);
}

export function hasField(model: ModelClass<object>, key: string): boolean {
  const schema = schemaOf(model);
  // A field with no default that only class-transformer's @Type mentions is found by asking for its key.
  return schema.keys.has(key) || (schema.undeclared(key)?.type ?? ANY) !== ANY;
}

/** Tells `{data: ...}` around a value from a record that happens to have a `data` key. */
export function isEnvelope(json: unknown, model: ModelClass<object>): boolean {
  if (!isRecord(json) || typeof json['data'] !== 'object') return false;
  return Object.keys(json).every((key) => ENVELOPE_KEYS.has(key) || !hasField(model, key));
}
