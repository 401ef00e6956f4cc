// From a stored request to what goes out.
import { Multipart } from '../../http/index';
import { textOf } from '../../json/numbers';
import { type Dict, isObject, isPlain, mapValues, own } from '../../json/values';
import { same } from '../../model/internal';
import { applyChange, type Change, pick } from '../../records/changes';
import { pathWithId } from '../../records/paths';
import type { Edit } from '../Edit';

export interface Outgoing {
  method: string;
  path: string;
  body?: Object;
  contentType?: string;
}

/** The key paths that `whole` has and `sent` lacks. */
export function missingPaths(whole: unknown, sent: unknown, at: string[] = []): string[][] {
  if (Array.isArray(whole) && Array.isArray(sent)) {
    const paths = whole.map((item, index) => missingPaths(item, sent[index], [...at, '*'])).flat();
    return [...new Map(paths.map((path) => [JSON.stringify(path), path])).values()];
  }
  if (!isPlain(whole) || !isPlain(sent)) return [];
  return Object.keys(whole).flatMap((key) => {
    return own(sent, key) === undefined ? [[...at, key]] : missingPaths(whole[key], sent[key], [...at, key]);
  });
}

function without(value: unknown, paths: string[][]): unknown {
  if (paths.length === 0 || !isObject(value)) return value;
  const below = (key: string): string[][] => paths.filter(([first]) => first === key).map((path) => path.slice(1));
  if (Array.isArray(value)) return value.map((item) => without(item, below('*')));
  const result = mapValues(value, (item, key) => without(item, below(key).filter((path) => path.length > 0)));
  paths.forEach((path) => path.length === 1 && delete result[path[0]]);
  return result;
}

/** The record that an edit's body is made of. */
export function recordToSend(edit: Change & Pick<Edit, 'action' | 'backend' | 'base'>): Dict {
  const { idKey, serverIds, readOnly } = edit.backend;
  const unsent = edit.action === 'create' && serverIds ? [...readOnly, [idKey]] : readOnly;
  return without(applyChange(edit.base, edit), unsent) as Dict;
}

function bodyOf(edit: Edit): unknown {
  const { request, action, backend: { idKey, bodyKey, batchKey } } = edit;
  if (request.sends === undefined) return request.json;
  // Where the path does not name the record, a body of changes must.
  const changed = [...(request.path.includes('{id}') ? [] : [idKey]), ...Object.keys(edit.changes)];
  const record = request.sends === 'changes' ? pick(recordToSend(edit), changed) : recordToSend(edit);
  if (action === 'create' && batchKey !== undefined) return { [batchKey]: [record] };
  return bodyKey === undefined ? record : { [bodyKey]: record };
}

/** @param bytes The stored body, if it is not JSON. */
export function outgoing(edit: Edit, id: string, bytes: Uint8Array | undefined): Outgoing {
  const { request, precondition } = edit;
  const { method, contentType } = request;
  const call = { method, path: pathWithId(request.path, id), contentType, body: bodyOf(edit) as Object | undefined };
  if (precondition !== '') call.path += `${call.path.includes('?') ? '&' : '?'}${precondition}`;
  if (bytes === undefined) return call;
  if (call.body === undefined) return { ...call, body: bytes };

  const form = Multipart.decode(bytes, request.contentType as string);
  const fields = (call.body as unknown[]).map((value) => textOf(value ?? ''));
  const stored: string[] = [];
  const filled = form.mapFields((value) => fields[stored.push(value) - 1]);
  if (same(fields, stored)) return { ...call, body: bytes };
  const encoded = filled.encode(/boundary=([\w-]+)/.exec(request.contentType as string)?.[1]);
  return { ...call, body: encoded.bytes, contentType: encoded.contentType };
}
