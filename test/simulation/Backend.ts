// A plain backend with the drawn conventions. It knows nothing of the library.
import { createHash } from 'node:crypto';
import { collectionPath, type Conventions, hasCalls, updateMethod, workedOut } from './conventions';

export interface Row {
  id: string | number;
  /** What the judge calls the record. No body and no reply has it, so the library cannot tell records by it. */
  name: string;
  title: string;
  body: string;
  done: boolean;
  price: number;
  assignee: string | null;
  parentId: string | number | null;
  attributes: Record<string, string>;
  version: number;
}

export interface Reply {
  status: number;
  headers: Record<string, string>;
  body: string;
}

export interface Call {
  action: 'list' | 'read' | 'create' | 'update' | 'delete' | 'perform' | 'unknown';
  id: string;
  json: any;
  /** The name of the record that the user meant. The app puts it in the query of each write. */
  meant: string;
  query: URLSearchParams;
  headers: Record<string, string>;
}

const BLANK = { title: '', body: '', done: false, price: 0, assignee: null, parentId: null, attributes: {} };
const fieldsOf = (json: any) => Object.fromEntries(Object.entries(json).filter(([key]) => key in BLANK));
const digest = (text: string) => createHash('md5').update(text).digest('hex');

export class Backend {
  /** By id. */
  rows = new Map<string, Row>();
  /** The names of the records to which it refuses changes. */
  readonly locked = new Set<string>();
  /** The name for every id that it has had. Not even a restore makes it give an id twice. */
  readonly names = new Map<string, string>();
  onWrite: (before: Row | undefined, after: Row | undefined) => void = () => {};
  private replies = new Map<string, { request: string; reply: Reply }>();
  private deletedAt = new Map<string, number>();
  private backup: any;

  constructor(readonly is: Conventions) {
    for (const name of ['A', 'B']) {
      const typed = { title: `${name} title`, body: `${name} body`, assignee: 'Kim', attributes: { a: 'a', b: 'b' } };
      this.put({ ...BLANK, ...typed, id: this.newId(), name, price: 1250, version: 1 });
    }
    this.backUp();
  }

  rowsNamed(name: unknown) {
    return [...this.rows.values()].filter((row) => row.name === name);
  }

  /** The rows that a call to list them gives. */
  listed({ query }: Call) {
    return [...this.rows.values()].filter((row) => !query.has('done') || `${row.done}` === query.get('done'));
  }

  /** Rows and replies are replaced and never changed, so copies of the maps will do. */
  backUp() {
    this.backup = { rows: new Map(this.rows), replies: new Map(this.replies), deletedAt: new Map(this.deletedAt) };
  }

  /** Version numbers come round again. */
  restore() {
    Object.assign(this, this.backup);
    this.backUp();
  }

  parse(method: string, address: string, headers: Record<string, string>, body: string): Call {
    const [path, search] = address.split('?');
    const query = new URLSearchParams(search);
    const json = body === '' ? undefined : JSON.parse(body);
    const [action, id = ''] = this.route(`${method} ${path}`, query, json);
    return { action, id: decodeURIComponent(String(id)), json, meant: query.get('meant') ?? '', query, headers };
  }

  answer(call: Call, signedIn: boolean): Reply {
    if (!signedIn) return this.fail(401, 'Sign in');
    if (call.action === 'list' || call.action === 'read') return this.read(call);
    const key = this.is.ignoresKeys ? undefined : call.headers['idempotency-key'];
    const request = JSON.stringify([call.action, call.id, call.json]);
    const stored = key === undefined ? undefined : this.replies.get(key);
    if (stored) return stored.request === request ? stored.reply : this.fail(422, 'The key was used for another request');
    const reply = call.action === 'create' ? this.create(call) : this.change(call);
    if (key !== undefined) this.replies.set(key, { request, reply });
    return reply;
  }

  private route(line: string, query: URLSearchParams, json: any): [Call['action'], unknown?] {
    const { is } = this;
    const performed = /^POST \/tasks\/([^/]+)\/remind$/.exec(line);
    if (performed) return ['perform', performed[1]];
    if (hasCalls(is)) {
      if (line === 'GET /tasks/list') return ['list'];
      if (line === 'GET /tasks/info' && is.routes === 'calls') return ['read', query.get('id')];
      if (line === 'POST /tasks/add') return ['create'];
      if (line === 'POST /tasks/update') return ['update', json?.id];
      return line === 'POST /tasks/delete' ? ['delete', json?.ids?.[0]] : ['unknown'];
    }
    if (line === `GET ${collectionPath(is)}`) return ['list'];
    if (line === `POST ${collectionPath(is)}`) return ['create'];
    const [, method, id] = (is.routes === 'slash' ? /^(\w+) \/tasks\/([^/]+)\/$/ : /^(\w+) \/tasks\/([^/]+)$/).exec(line) ?? [];
    const actions: Record<string, Call['action']> = { GET: 'read', [updateMethod(is)]: 'update', DELETE: 'delete' };
    return [actions[method] ?? 'unknown', id];
  }

  private read(call: Call): Reply {
    const reply = call.action === 'list' ? this.list(call) : this.one(call);
    const isUnchanged = reply.headers.etag !== undefined && reply.headers.etag === call.headers['if-none-match'];
    return isUnchanged ? { ...reply, status: 304, body: '' } : reply;
  }

  private list(call: Call): Reply {
    const rows = this.listed(call);
    const list = rows.map((row) => this.show(row, this.is.summaries));
    const categories = rows.map(({ id }) => ({ id, title: `Category ${id}`, done: true }));
    const reply = this.succeed(this.is.extraArrays ? { categories, list } : list);
    if (this.is.guard !== 'none') reply.headers.etag = `"${digest(reply.body)}"`;
    return reply;
  }

  private one({ id }: Call): Reply {
    const row = this.rows.get(id);
    if (row) return this.succeed(this.show(row), this.tagOf(row));
    return this.is.failures === 'status' ? this.fail(404, 'No such task') : this.succeed(null);
  }

  private create({ json, meant }: Call): Reply {
    const { ids } = this.is;
    if (this.locked.has(meant)) return this.fail(403, 'Locked');
    if (ids === 'client' && this.rows.has(json.id)) return this.fail(409, 'The id is taken');
    const id = ids === 'client' ? json.id : this.newId();
    const row = this.put({ ...BLANK, ...fieldsOf(json), id, name: meant, version: (this.deletedAt.get(id) ?? 0) + 1 });
    this.onWrite(undefined, row);
    if (ids === 'client' || ids === 'record') return this.succeed(this.show(row), this.tagOf(row), 201);
    if (ids === 'location') return this.succeed(undefined, { location: `/tasks/${id}` }, 201);
    return this.succeed({ bare: id, field: { taskId: id }, count: 1, nowhere: undefined }[ids], {}, 201);
  }

  private change({ action, id, json, headers }: Call): Reply {
    const row = this.rows.get(id);
    if (!row) return this.fail(404, 'No such task');
    if (this.locked.has(row.name)) return this.fail(403, 'Locked');
    const expected = headers['if-match'];
    if (this.is.guard !== 'none' && expected !== undefined && expected !== this.tagOf(row).etag) {
      return this.fail(412, 'The task has changed');
    }
    if (action === 'delete') {
      this.rows.delete(id);
      this.deletedAt.set(id, row.version);
      this.onWrite(row, undefined);
      return this.done();
    }
    const values = action === 'perform' ? {} : { ...(this.is.updates === 'whole' && BLANK), ...fieldsOf(json) };
    const changed = this.put({ ...row, ...values, version: row.version + 1 });
    this.onWrite(row, changed);
    return this.is.terse ? this.done() : this.succeed(this.show(changed), this.tagOf(changed));
  }

  private put(row: Row) {
    this.rows.set(`${row.id}`, row);
    this.names.set(`${row.id}`, row.name);
    return row;
  }

  private newId() {
    const count = this.names.size + 1;
    return { number: count, digits: `${count}`, text: `t${digest(`${count}`).slice(0, 7)}` }[this.is.idKind];
  }

  private show({ id, title, body, done, price, assignee, parentId, attributes, version }: Row, isSummary = false) {
    const { omitsNulls, guard, bodies } = this.is;
    const nullable = (value: unknown) => (omitsNulls ? value ?? undefined : value);
    return {
      id, title, done, price, assignee: nullable(assignee), parentId: nullable(parentId),
      ...(!isSummary && { body, attributes }),
      ...(guard === 'version' && { version }),
      ...(bodies !== 'plain' && { status: workedOut({ done }).status }),
    };
  }

  private tagOf({ version }: Row): Record<string, string> {
    return { version: { etag: `"${version}"` }, etag: { etag: `"rev-${version}"` }, none: {} }[this.is.guard] as any;
  }

  /** The reply to a write that has no record to show. */
  private done(): Reply {
    return this.succeed(this.is.ids === 'count' ? 1 : undefined);
  }

  private succeed(data: unknown, headers: Record<string, string> = {}, status = 200): Reply {
    if (this.is.failures !== 'status') return jsonReply(200, { code: 1, msg: null, data: data ?? null }, headers);
    return data === undefined ? { status: status === 200 ? 204 : status, headers, body: '' } : jsonReply(status, data, headers);
  }

  private fail(status: number, message: string): Reply {
    const { failures } = this.is;
    const isReal = failures === 'status' || status === 412 || (status === 401 && failures === 'codeAnd401');
    if (isReal) return jsonReply(status, { message });
    return jsonReply(200, { code: status === 401 ? -1001 : 0, msg: message, data: null });
  }
}

function jsonReply(status: number, json: unknown, headers: Record<string, string> = {}): Reply {
  return { status, headers: { 'content-type': 'application/json', ...headers }, body: JSON.stringify(json) };
}
