// Turns the JSON of a queue in layout 1 or 2 into layout 3. Keys are quoted against obfuscation.
import { textOf } from '../../json/numbers';
import { type Dict, isObject, own, put } from '../../json/values';
import { omit, pick, sameValue } from '../../records/changes';
import { ANY, listOf, OBJECT, optional, TEXT, TEXTS } from '../../storage/formats';
import type { Backend, Edit } from '../Edit';
import { recordToSend } from '../requests/outgoing';
import { pathBelow } from '../requests/routes';

const objects = listOf(OBJECT).read;
const lists = listOf(listOf(ANY)).read as (json: unknown) => unknown[][];
const someObject = optional(OBJECT).read;

/** Layout 1 kept a few options with each queue, and no requests. Each edit stays the very request that it was. */
function fromLayout1(stored: Dict): Dict {
  const collection = TEXT.read(stored['collection']);
  const path = pathBelow(collection);
  const method = stored['updateMethod'] === 'PATCH' ? 'PATCH' : 'PUT';
  const create = { 'method': 'POST', 'path': collection, 'sends': 'record' };
  const update = { 'method': method, 'path': path, 'sends': method === 'PATCH' ? 'changes' : 'record' };
  const requestOf = ({ 'action': action, 'part': part, 'contentType': contentType }: Dict): Dict => {
    if (action === 'create') return create;
    if (action === 'update') return update;
    const below = action === 'delete' ? path : pathBelow(collection, TEXT.read(part));
    return { 'method': action === 'putBytes' ? 'PUT' : 'DELETE', 'path': below, 'contentType': contentType };
  };
  const edits = objects(stored['edits']).map((edit): Dict => {
    const base = OBJECT.read(edit['base']);
    const numericId = typeof own(base, TEXT.read(stored['idKey'])) !== 'string';
    const options = pick(stored, ['idKey', 'serverIds', 'bodyKey', 'batchKey']);
    const fault = someObject(edit['fault']);
    return {
      ...edit, 'request': requestOf(edit), 'label': '', 'precondition': '', 'replaces': true, 'tried': true,
      'backend': { ...options, 'numericId': numericId, 'create': create, 'read': { 'method': 'GET', 'path': path } },
      'seen': pick(base, Object.keys(OBJECT.read(edit['changes']))),
      'fault': fault && { ...fault, 'uncertain': (fault['status'] as number) >= 500 },
    };
  });
  const provisional = stored['serverIds'] === true && edits[0]?.['action'] === 'create';
  return { ...stored, 'edits': edits, 'provisional': provisional };
}

function setAt(root: Dict, at: string[], change: (old: unknown) => unknown): void {
  const parent = at.slice(0, -1).reduce((value, key) => own(value ?? {}, key) as Dict, root);
  if (isObject(parent)) put(parent, at[at.length - 1], change(own(parent, at[at.length - 1])));
}

/** Layout 2 kept each body as a template: `slots` for single fields, and a place, `recordAt`, for all the others. */
function requestOf(stored: unknown, record: Dict, backend: Dict, versionKey: string): Dict | undefined {
  const request = someObject(stored);
  const body = someObject(request?.['body']);
  if (body === undefined) return request;
  const slots = lists(body['slots']) as [string[], string, boolean][];
  const recordAt = optional(TEXTS).read(body['recordAt']);
  const made = OBJECT.read(body['made']);
  const [without, computed] = [TEXTS.read(body['without']), TEXTS.read(body['computed'])];
  const wrapped = (key: unknown, value: unknown): unknown => (typeof key === 'string' ? { [key]: value } : {});
  const usual = [wrapped(backend['bodyKey'], {}), wrapped(backend['batchKey'], [{}])];
  const isPlainRecord = recordAt !== undefined && slots.length + without.length + computed.length === 0;
  if (isPlainRecord && usual.some((each) => sameValue(each, body['json']))) {
    return { ...request, 'sends': body['changesOnly'] === true ? 'changes' : 'record' };
  }
  const root = { 'json': body['json'] };
  for (const [at, key, asText] of slots) {
    const value = own(record, key);
    if (sameValue(value, own(made, key))) continue;
    setAt(root, ['json', ...at], () => (asText && value ? textOf(value) : value));
  }
  if (recordAt) setAt(root, ['json', ...recordAt], (fixed) => ({ ...omit(record, without), ...(fixed as Dict) }));
  const keys = [...slots.map(([, key]) => key), ...computed];
  const inputs = { ...omit(recordAt ? record : pick(record, keys), computed), ...pick(made, computed) };
  const versionKeys = slots.filter(([, key]) => key === versionKey).flatMap(([at]) => at.slice(-1));
  const from = { 'keys': recordAt ? undefined : keys, 'inputs': inputs, 'versionKeys': versionKeys };
  return { ...request, ...root, 'made': from };
}

/** Layout 2 knew one page of each list, and not where its rows are. */
function backendOf(backend: Dict, record: Dict, versionKey: string): Dict {
  const pages = objects(backend['lists']).map((page) => requestOf(page, record, backend, versionKey) as Dict);
  const toCreate = backend['serverIds'] === true ? omit(record, [TEXT.read(backend['idKey'])]) : record;
  return {
    ...backend,
    'create': requestOf(backend['create'], toCreate, backend, versionKey),
    'read': requestOf(backend['read'], record, backend, versionKey),
    'lists': pages.map((page) => ({ ...page, 'options': { ...page, 'body': page['json'], 'paged': false } })),
  };
}

function editOf(edit: Dict, versionKey: string): Dict {
  const action = edit['action'] as Edit['action'];
  const [backend, changes, base] = [edit['backend'], edit['changes'], edit['base']].map(OBJECT.read);
  const fault = someObject(edit['fault']);
  const together = edit['replaces'] === true ? Object.keys(changes).map((key) => [key]) : [];
  const change = { changes, before: OBJECT.read(edit['before']), seen: {}, together, idKeys: [] };
  const ways = { idKey: backend['idKey'], serverIds: backend['serverIds'], readOnly: backend['readOnly'] ?? [] };
  const record = recordToSend({ ...change, action, base, backend: ways as Backend });
  const harmful = action === 'perform' || (action === 'create' && ways.serverIds === true);
  const details = lists(fault?.['details']).map(([property, value, constraints]) => {
    return { 'property': property, 'value': value, 'constraints': constraints };
  });
  return {
    ...edit, 'madeAt': edit['madeAt'] ?? edit['stamp'], 'together': together, 'replaces': undefined, 'harmful': harmful,
    // Layout 1, whose edits have `replaces`, did not say whether an edit had gone out.
    'arrivals': edit['tried'] === true && !(harmful && edit['replaces'] === true) ? 1 : 0,
    'request': requestOf(edit['request'], record, backend, versionKey),
    'backend': backendOf(backend, record, versionKey),
    'revives': edit['revives'] === true ? 'deleted' : undefined,
    'hold': fault && { ...fault, 'details': details },
  };
}

export function upgrade(older: Dict, layout: number, versionKey: string): Dict {
  const stored = layout === 1 ? fromLayout1(older) : older;
  const edits = objects(stored['edits']).map((edit) => editOf(edit, versionKey));
  const [last, unnamed] = [someObject(stored['last']), someObject(stored['unnamed'])];
  const isOld = edits.length > 0 && edits[0]['action'] !== 'create';
  return {
    ...stored, 'edits': edits, 'savedAt': last?.['stamp'] ?? 0, 'createdHere': stored['createdAt'] !== 0,
    'adopted': edits.length > 0 ? stored['adopted'] : [],
    'last': last ?? (isOld ? { 'record': edits[0]['base'], 'etag': edits[0]['etag'], 'stamp': 1 } : undefined),
    'whole': { 'path': stored['readPath'], 'keys': stored['given'] },
    'unnamed': unnamed && { ...unnamed, 'madeAt': 0, 'backend': backendOf(unnamed['backend'] as Dict, {}, versionKey) },
  };
}
