// Finds a record in a reply. What the reply means is decided in http/.
import type { ApiError } from '../../http/index';
import { memberAt } from '../../http/memberAt';
import { textOf } from '../../json/numbers';
import { type Dict, isObject, isPlain, own } from '../../json/values';
import { toPlain, type ValidationDetail } from '../../model/index';
import type { Backend } from '../Edit';

/** A reply's JSON after the client's processors, and the client's envelope. */
export interface ReplyBody {
  json: unknown;
  envelope: string | undefined;
}

export function idIn(record: Dict, { idKey }: Pick<Backend, 'idKey'>): string {
  const id = own(record, idKey);
  return id === undefined || id === null || isObject(id) ? '' : textOf(id);
}

export function sameId(a: string, b: string): boolean {
  // A server may write a UUID in the other case, but in short codes the case can be all that differs.
  return a === b || (a.length >= 32 && a.toLowerCase() === b.toLowerCase());
}

/** Where a reply may have its value, innermost first. */
export function candidates({ json, envelope }: ReplyBody, { bodyKey, batchKey }: Backend): unknown[] {
  const places = [memberAt(json, envelope ?? 'data'), memberAt(json, 'data'), json];
  const inner = places.flatMap((place) => [bodyKey, batchKey].map((key) => key && memberAt(place, key)));
  return [...inner, ...places].flat();
}

export function recordIn(body: ReplyBody, backend: Backend, id: string): Dict | undefined {
  const record = candidates(body, backend).filter(isPlain).find((each) => sameId(idIn(each, backend), id));
  return record && (toPlain(record) as Dict);
}

/** The server names a field by its place in the body, and a form by its place in the record. */
export function detailsOf({ bodyKey, batchKey }: Backend, error: ApiError): ValidationDetail[] {
  return error.details.map((detail) => {
    const prefix = [`${batchKey}[0].`, `${bodyKey}.`].find((each) => detail.property.startsWith(each)) ?? '';
    return { ...detail, property: detail.property.slice(prefix.length) };
  });
}
