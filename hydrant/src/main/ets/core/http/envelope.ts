// Where the value is in a reply.
import { say } from '../language';
import type { ModelClass } from '../model/index';
import { declaresKey } from '../model/internal';
import { ApiErrorKind } from './ApiErrorKind';
import { holdsNoData } from './codeEnvelope';
import { HttpFailure } from './HttpFailure';
import { isRecord, memberAt } from './memberAt';
import type { HttpClientOptions } from './options';
import { codeAt } from './resultCode';

export type EnvelopeOptions = Pick<HttpClientOptions, 'envelope' | 'resultCode'>;

// A model may share these names with the envelope around it.
const ENVELOPE_KEYS = new Set(
  'success ok status code message msg error errors meta links pagination page total count timestamp'.split(' '),
);

/** Tells `{data: ...}` around a value from a record that happens to have a `data` key. */
function isEnvelope(json: unknown, model: ModelClass<object>): boolean {
  if (!isRecord(json) || typeof json['data'] !== 'object') return false;
  return Object.keys(json).every((key) => ENVELOPE_KEYS.has(key) || !declaresKey(model, key));
}

/** The value in an accepted reply, or `undefined` if its envelope holds none. Throws an HttpFailure. */
export function unwrapValue(json: unknown, model: ModelClass<object> | undefined, options: EnvelopeOptions): unknown {
  const path = options.envelope ?? (model && isWrapped(json, model, options) ? 'data' : '');
  const value = valueAt(json, path);
  if (value === undefined && !isBare(json, options)) throw missing(path);
  return value === null && model && path !== '' ? undefined : value;
}

/** The rows in an accepted reply. Throws an HttpFailure. */
export function unwrapList(json: unknown, options: EnvelopeOptions): unknown[] {
  const path = options.envelope ?? (memberAt(json, 'data') === undefined ? '' : 'data');
  const rows = valueAt(json, path);
  if (Array.isArray(rows)) return rows;
  // Go, among others, writes an empty list as null, and Jackson may leave it out.
  if (rows === null || isBare(json, options) || isPastTheLast(json, path)) return [];
  if (rows === undefined) throw missing(path);
  throw new HttpFailure(ApiErrorKind.Validation, say(
    'The reply is not a list. If it holds one, name it with envelope.',
    '响应不是列表。如果列表在响应内部，请用 envelope 指明位置。',
  ));
}

/** A path that ends in `?` names a list that the server leaves out when it is empty. */
function valueAt(json: unknown, path: string): unknown {
  const exact = memberAt(json, path);
  if (exact !== undefined || !path.endsWith('?')) return exact;
  const listPath = path.slice(0, -1);
  const list = memberAt(json, listPath);
  if (list !== undefined) return list;
  // With rows under another key, the path is wrong, and an empty list would hide that.
  const around = memberAt(json, listPath.replace(/\.?[^.]*$/, '')) ?? json;
  const holdsRows = (value: unknown): boolean => Array.isArray(value) && value.some(isRecord);
  return isRecord(around) && !Object.values(around).some(holdsRows) ? [] : undefined;
}

/** `issues.0.items` of `{issues: []}`. */
function isPastTheLast(json: unknown, path: string): boolean {
  const outer = /^(?:(.*?)\.)?-?\d+(\.|$)/.exec(path);
  const list = outer ? memberAt(json, outer[1] ?? '') : undefined;
  return Array.isArray(list) && list.length === 0;
}

function isWrapped(json: unknown, model: ModelClass<object>, options: EnvelopeOptions): boolean {
  if (isRecord(json) && 'data' in json) return isEnvelope(json, model) || (isCoded(json, options) && !declaresKey(model, 'data'));
  return isBare(json, options);
}

function isCoded(json: unknown, { resultCode }: EnvelopeOptions): boolean {
  return typeof resultCode === 'function' || (!!resultCode && codeAt(json, resultCode.field) !== undefined);
}

/** A result code with nothing beside it. */
function isBare(json: unknown, options: EnvelopeOptions): boolean {
  const { resultCode } = options;
  const codeKey = typeof resultCode === 'object' ? resultCode?.field.split('.')[0] : undefined;
  return isRecord(json) && isCoded(json, options) && holdsNoData(json, codeKey);
}

function missing(place: string): HttpFailure {
  const path = place.replace(/\?$/, '');
  return new HttpFailure(ApiErrorKind.Validation, say(`The reply has no "${path}".`, `响应中没有“${path}”。`));
}
