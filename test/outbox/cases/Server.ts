// A REST backend that is answered within the process. It knows nothing of the library.
import type { Reply } from '../../simulation/Backend';

export type { Reply };

export interface Request {
  method: string;
  /** With its query. */
  path: string;
  headers: Record<string, string>;
  /** JSON is parsed, and anything else is text with one character for each byte. */
  body: any;
}

export function json(status: number, value?: unknown, headers: Record<string, string> = {}): Reply {
  return { status, headers: { 'content-type': 'application/json', ...headers }, body: JSON.stringify(value) ?? '' };
}

export function text(status: number, body: string, type = 'text/plain; charset=utf-8'): Reply {
  return { status, headers: { 'content-type': type }, body };
}

/**
 * Each table is a collection. Below a record, PUT and DELETE are about a file, and POST is an action. A row with a
 * `version` is checked against If-Match, and each write to it raises that version.
 */
export class Server {
  /** By path. */
  readonly files: Record<string, string> = {};
  /** The paths of the actions that were done. */
  readonly actions: string[] = [];
  honoursKeys = false;
  newId: () => unknown = () => ++this.lastId;
  private lastId = 40;
  private readonly replies = new Map<string, Reply>();

  constructor(readonly tables: Record<string, any[]>) {}

  get notes() {
    return this.tables['/notes'];
  }

  /** A colleague changes a note. */
  change(id: unknown, fields: object) {
    touch(Object.assign(this.notes.find((row) => row.id === id), fields));
  }

  /** A colleague deletes a note. */
  remove(id: unknown) {
    return this.notes.splice(this.notes.findIndex((row) => row.id === id), 1)[0];
  }

  answer(request: Request): Reply {
    const key = this.honoursKeys ? request.headers['idempotency-key'] : undefined;
    const reply = this.replies.get(key!) ?? this.route(request);
    if (key !== undefined) this.replies.set(key, reply);
    return reply;
  }

  private route(request: Request): Reply {
    const path = request.path.split('?')[0];
    const table = Object.keys(this.tables).findLast((each) => `${path}/`.startsWith(`${each}/`));
    if (table === undefined || !this.hasParentOf(table)) return json(404, { error: 'Not found' });
    const rows = this.tables[table];
    const [, id, part] = path.slice(table.length).split('/');
    if (!id) return request.method === 'GET' ? json(200, rows) : this.create(rows, request.body);
    const row = rows.find((each) => `${each.id}` === decodeURIComponent(id));
    if (row === undefined) return json(404, { error: 'Not found' });
    const tag = request.headers['if-match'];
    if (row.version && tag !== undefined && tag !== `"${row.version}"`) return json(412, row);
    return part ? this.below(row, path, request) : onRecord(rows, row, request);
  }

  private hasParentOf(table: string) {
    const parent = /^(\/\w+)\/([^/]+)\//.exec(table);
    return !parent || this.tables[parent[1]].some(({ id }) => `${id}` === parent[2]);
  }

  private create(rows: any[], body: any) {
    if (rows.some(({ id }) => id === body.id)) return json(409, { error: 'The id is taken' });
    const row = { ...body, id: body.id ?? this.newId(), ...('version' in body && { version: 1 }) };
    rows.push(row);
    return json(201, row);
  }

  private below(row: any, path: string, { method, body }: Request) {
    if (method === 'GET') return path in this.files ? text(200, this.files[path], 'image/png') : json(404, { error: 'No file' });
    if (method === 'POST') this.actions.push(path);
    else if (method === 'PUT') this.files[path] = body;
    else delete this.files[path];
    return json(200, touch(row));
  }
}

function touch(row: any) {
  if (row.version) row.version++;
  return row;
}

function onRecord(rows: any[], row: any, { method, body }: Request) {
  const index = rows.indexOf(row);
  if (method === 'GET') return json(200, row);
  if (method === 'DELETE') {
    rows.splice(index, 1);
    return json(204);
  }
  rows[index] = touch({ ...(method === 'PATCH' && row), ...body, id: row.id, ...(row.version && { version: row.version }) });
  return json(200, rows[index]);
}
