// The ways in which backends differ, and the options with which an app describes each.
import fc from 'fast-check';

const drawn = fc.record({
  /** How a failure is told: by the status, by a code in a 200, or by a code except for a real 401. */
  failures: fc.constantFrom('status', 'code', 'codeAnd401'),
  /** `calls` has POST /tasks/add and the like. `fewCalls` has no way to read one record. */
  routes: fc.constantFrom('rest', 'slash', 'calls', 'fewCalls'),
  /** Who makes a new id, and where the reply has it. With `count`, the reply is the number of rows written. */
  ids: fc.constantFrom('client', 'record', 'bare', 'field', 'location', 'nowhere', 'count'),
  /** Ids rise from 1, as digits in a text or as numbers, or are text in no order. */
  idKind: fc.constantFrom('digits', 'number', 'text'),
  guard: fc.constantFrom('version', 'etag', 'none'),
  ignoresKeys: fc.boolean(),
  /** Lists lack `body` and `attributes`. */
  summaries: fc.boolean(),
  omitsNulls: fc.boolean(),
  /** An update replaces the record, or changes the keys that it has: as a PATCH, or under the usual method. */
  updates: fc.constantFrom('whole', 'patch', 'changes'),
  /** An update is answered without the record. */
  terse: fc.boolean(),
  /** A list comes after an array of other things that have the same ids. */
  extraArrays: fc.boolean(),
  /** Some replies take their time. */
  slow: fc.boolean(),
  /** Users make records that look just like others. */
  repeatsTitles: fc.boolean(),
  /** The backend wants values that a `body` function works out. With `named`, the account knows it from the start. */
  bodies: fc.constantFrom('plain', 'branching', 'named'),
  /** The app gives `routes.list`. */
  namesList: fc.boolean(),
  idempotent: fc.boolean(),
  merge: fc.boolean(),
  v2: fc.boolean(),
});

export type Conventions = typeof drawn extends fc.Arbitrary<infer T> ? T : never;

export const hasCalls = ({ routes }: Conventions) => routes === 'calls' || routes === 'fewCalls';
export const collectionPath = ({ routes }: Conventions) => (routes === 'slash' ? '/tasks/' : '/tasks');
export const listPath = (backend: Conventions) => (hasCalls(backend) ? '/tasks/list' : collectionPath(backend));
const recordPath = ({ routes }: Conventions, id: string) => (routes === 'slash' ? `/tasks/${id}/` : `/tasks/${id}`);
export const updateMethod = ({ updates }: Conventions) => (updates === 'patch' ? 'PATCH' : 'PUT');

/** Leaves out what no backend has, and what no app would claim. */
export function possible(backend: Conventions) {
  const is = { ...backend };
  if (is.ids === 'client' && is.idKind === 'number') is.idKind = 'text';
  if (is.ignoresKeys) is.idempotent = false;
  if (hasCalls(is) && is.updates === 'patch') is.updates = 'whole';
  if (is.routes === 'fewCalls') is.summaries = false;
  if (is.routes === 'fewCalls' && is.guard === 'etag') is.guard = 'none';
  return is;
}

export const conventions = drawn.map(possible);

export function clientOptions({ failures }: Conventions) {
  if (failures === 'status') return {};
  return { envelope: 'data', resultCode: { field: 'code', success: [1], signIn: [-1001], messageField: 'msg' } };
}

export function accountOptions(backend: Conventions) {
  return { idempotent: backend.idempotent, collections: backend.bodies === 'named' ? [collectionOptions(backend)] : [] };
}

export function listOptions(backend: Conventions) {
  const itemsField = backend.failures === 'status' ? 'list' : 'data.list';
  return { collection: collectionPath(backend), ...(backend.extraArrays && { itemsField }) };
}

/** What a backend with `bodies` wants beside the record. */
export function workedOut({ done, parentId }: any) {
  return { status: done ? 'closed' : 'open', place: parentId ? `under ${parentId}` : 'top' };
}

function routesOf(backend: Conventions) {
  const body = backend.bodies === 'plain' ? undefined : (record: any) => ({ ...record, ...workedOut(record) });
  const list = backend.namesList ? { method: 'GET', path: listPath(backend) } : undefined;
  if (!hasCalls(backend)) {
    const create = body && { method: 'POST', path: collectionPath(backend), body };
    return { list, create, update: body && { method: updateMethod(backend), path: recordPath(backend, '{id}'), body } };
  }
  return {
    list,
    create: { method: 'POST', path: '/tasks/add', body },
    update: { method: 'POST', path: '/tasks/update', body },
    delete: { method: 'POST', path: '/tasks/delete', body: (record: any) => ({ ids: [record.id] }) },
    read: backend.routes === 'calls' ? { method: 'GET', path: '/tasks/info?id={id}' } : undefined,
  };
}

export function collectionOptions(backend: Conventions) {
  return {
    routes: routesOf(backend),
    serverIds: backend.ids !== 'client',
    merge: backend.merge,
    updateMethod: updateMethod(backend),
    ...(backend.updates === 'changes' && { send: 'changes' }),
    ...(backend.ids === 'field' && { idField: 'taskId' }),
    ...(backend.bodies === 'named' && { name: 'tasks' }),
  };
}

/** The path and options of a query for one record. */
export function detailQuery(backend: Conventions, id: string): [string, object] | undefined {
  if (backend.routes === 'fewCalls') return undefined;
  if (backend.routes === 'calls') return ['/tasks/info', { query: { id }, collection: '/tasks' }];
  return [recordPath(backend, id), {}];
}
