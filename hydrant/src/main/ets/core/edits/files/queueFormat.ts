import type { PageRequest } from '../../http/paging/PageRequest';
import type { ListSpec } from '../../http/paging/readRows';
import type { ResultCode } from '../../http/resultCode';
import { isSecretName } from '../../http/secrets';
import { parseJson } from '../../json/index';
import type { Dict } from '../../json/values';
import { toJson, type ValidationDetail } from '../../model/index';
import { platform } from '../../platform';
import { COPY, readEntry, writeEntry } from '../../records/stored';
import type { Versions } from '../../records/tags';
import {
  checked, FLAG, type Format, listOf, NUMBER, OBJECT, optional, shape, SOME_TEXT, TEXT, TEXTS,
} from '../../storage/formats';
import { type Frame, NewerFormatError } from '../../storage/frame';
import type { Backend, Edit, Hold, Made, StoredRequest } from '../Edit';
import { EditQueue, type Unnamed } from '../EditQueue';
import { upgrade } from './olderLayouts';

const LAYOUT = 3;
const ACTIONS: unknown[] = ['create', 'update', 'delete', 'putBytes', 'deleteBytes', 'perform'];

export const QUEUE_HEAD: Dict = { 'layout': LAYOUT };

const MADE = shape<Made>({
  keys: ['keys', optional(TEXTS)], inputs: ['inputs', OBJECT], versionKeys: ['versionKeys', TEXTS], name: 'name',
});

const REQUEST = shape<StoredRequest>({
  method: ['method', TEXT], path: ['path', TEXT], contentType: ['contentType', SOME_TEXT], envelope: 'envelope',
  sends: 'sends', json: 'json', made: ['made', optional(MADE)],
});

const RESULT_CODE = shape<ResultCode>({
  field: 'field', success: 'success', signIn: 'signIn', retry: 'retry', messageField: 'messageField',
});

/** A function cannot be stored. Its list is then judged by the status alone, and not by the client's codes. */
const LIST_RESULT_CODE: Format<ListSpec['options']['resultCode']> = {
  write: (code) => (code === null || typeof code === 'function' ? 'none' : code && RESULT_CODE.write(code)),
  read: (json) => (json === 'none' ? null : optional(RESULT_CODE).read(json)),
};

/** Without its function, a list can be read at the page that brought the record, and no further. */
const NEXT_TOKEN: Format<ListSpec['options']['nextToken']> = {
  write: (nextToken) => FLAG.write(nextToken !== undefined),
  read: (json) => (FLAG.read(json) ? lostNextToken : undefined),
};

function lostNextToken(): never {
  throw new Error('nextToken is from an earlier run');
}

const LIST = shape<ListSpec>({
  path: ['path', TEXT],
  page: ['page', optional(shape<PageRequest>({
    method: 'method', path: 'path', query: 'query', body: 'body', contentType: 'contentType', foreign: 'foreign',
  }))],
  options: ['options', shape<ListSpec['options']>({
    method: 'method', query: 'query', body: 'body', contentType: 'contentType', customHeaders: 'customHeaders',
    timeout: 'timeout', envelope: 'envelope', itemsField: 'itemsField', paged: 'paged', pagingIn: 'pagingIn',
    pageSize: 'pageSize', sizeParam: 'sizeParam', pageParam: 'pageParam', firstPage: 'firstPage',
    offsetParam: 'offsetParam', tokenParam: 'tokenParam', tokenField: 'tokenField', lastRowField: 'lastRowField',
    nextUrlField: 'nextUrlField', totalField: 'totalField', totalHeader: 'totalHeader',
    pageCountField: 'pageCountField', hasMoreField: 'hasMoreField', isLastField: 'isLastField',
    resultCode: ['resultCode', LIST_RESULT_CODE], nextToken: ['nextToken', NEXT_TOKEN],
  })],
});

/** A secret is not written to a file, so a list that takes one is not read after a restart. */
function canBeStored({ options: { customHeaders = {} } }: ListSpec): boolean {
  return !Object.keys(customHeaders).some(isSecretName);
}

const BACKEND = shape<Backend>({
  idKey: ['idKey', TEXT], numericId: ['numericId', FLAG], serverIds: ['serverIds', FLAG],
  idField: ['idField', SOME_TEXT], merge: ['merge', FLAG], readFirst: ['readFirst', FLAG],
  idempotent: ['idempotent', FLAG], bodyKey: ['bodyKey', SOME_TEXT], batchKey: ['batchKey', SOME_TEXT],
  readOnly: ['readOnly', listOf(TEXTS)], create: ['create', optional(REQUEST)], read: ['read', optional(REQUEST)],
  readIsKnown: ['readIsKnown', FLAG], listsAll: ['listsAll', FLAG], listed: ['listed', TEXTS], parent: 'parent',
  lists: ['lists', { ...listOf(LIST), write: (lists) => lists.filter(canBeStored).map(LIST.write) }],
});

const DETAIL = shape<ValidationDetail>({
  property: ['property', TEXT], value: 'value', constraints: ['constraints', TEXTS],
});

const HOLD = shape<Hold>({
  kind: 'kind', status: ['status', NUMBER], reason: ['reason', TEXT], theirs: ['theirs', optional(COPY)],
  uncertain: ['uncertain', FLAG], awaitsId: ['awaitsId', FLAG], awaitsParent: ['awaitsParent', FLAG],
  mayBeReplay: ['mayBeReplay', FLAG], details: ['details', listOf(DETAIL)],
});

const EDIT = shape<Edit>({
  action: ['action', checked((action) => ACTIONS.includes(action))], stamp: ['stamp', NUMBER],
  madeAt: ['madeAt', NUMBER], key: ['key', TEXT], label: ['label', TEXT], request: ['request', REQUEST],
  backend: ['backend', BACKEND], precondition: ['precondition', TEXT], base: ['base', OBJECT],
  etag: ['etag', SOME_TEXT], ifMatch: ['ifMatch', SOME_TEXT], changes: ['changes', OBJECT],
  before: ['before', OBJECT], seen: ['seen', OBJECT], together: ['together', listOf(TEXTS)],
  idKeys: ['idKeys', TEXTS], arrivals: ['arrivals', NUMBER], harmful: ['harmful', FLAG], replaces: 'replaces',
  needs: ['needs', TEXTS], invalidates: ['invalidates', TEXTS], twins: ['twins', TEXTS], revives: 'revives',
  part: ['part', SOME_TEXT], file: ['file', SOME_TEXT], hold: ['hold', optional(HOLD)],
});

const QUEUE = shape<EditQueue>({
  edits: ['edits', listOf(EDIT)], provisional: ['provisional', FLAG], adopted: ['adopted', TEXTS],
  oldFiles: ['oldFiles', TEXTS],
  unnamed: ['unnamed', optional(shape<Unnamed>({
    sent: ['sent', OBJECT], backend: ['backend', BACKEND], guess: 'guess', twins: ['twins', TEXTS],
    madeAt: ['madeAt', NUMBER],
  }))],
});

export function writeQueue(queue: EditQueue): Uint8Array {
  return platform.encodeText(toJson({ ...writeEntry(queue.entry), ...(QUEUE.write(queue) as Dict) }));
}

/** Throws for anything that `writeQueue`, or an earlier release, would not have written. */
export function readQueue({ head, content }: Frame, versions: Versions): EditQueue {
  const layout = NUMBER.read(head['layout'] ?? 1);
  if (layout > LAYOUT) throw new NewerFormatError(`It has layout ${layout}, and this release reads layout ${LAYOUT}`);
  const stored = OBJECT.read(parseJson(content));
  const json = layout < LAYOUT ? upgrade(stored, layout, versions.key) : stored;
  return Object.assign(new EditQueue(readEntry(json, versions)), QUEUE.read(json));
}
