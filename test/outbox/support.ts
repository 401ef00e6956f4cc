// A backend that a test can shape, answered within the process.
import { lib, loaded, Phone, started, type Trip } from '../query/support';

export const json = (status: number, value?: unknown, headers: Record<string, string> = {}) =>
  ({ status, headers: { 'content-type': 'application/json', ...headers }, body: JSON.stringify(value) });

export const page = (status: number) => ({ status, headers: { 'content-type': 'text/html' }, body: '<html>No</html>' });

/** A model class with these fields and defaults, of which `id` is the id. */
export function modelOf(defaults: Record<string, unknown>, decorate?: (prototype: object) => void): any {
  class Model {
    constructor() {
      Object.assign(this, structuredClone(defaults));
    }
  }
  lib.Id()(Model.prototype, 'id');
  decorate?.(Model.prototype);
  return Model;
}

export const make = (Model: any, fields: object) => Object.assign(new Model(), fields);

export function phoneWith(answer: (trip: Trip) => any) {
  return Object.assign(new Phone('https://api.invalid'), { before: answer as Phone['before'] });
}

export const requests = (phone: Phone) => phone.writes.map(({ method, path, body }) => [method, path, body]);

/** REST at `/notes`. A row with a `version` is checked against If-Match. */
export class Table {
  lastId = 40;
  /** What a list shows of a row. */
  summary = (row: any) => row;
  /** Makes the reply to a create. */
  created = (row: any): any => json(201, row);

  constructor(public rows: any[] = []) {}

  change(id: number, fields: object) {
    const row = this.rows.find((each) => each.id === id);
    Object.assign(row, fields, row.version && { version: row.version + 1 });
  }

  readonly answer = ({ method, path, headers, body }: Trip): any => {
    const [, , id] = path.split('?')[0].split('/');
    if (!id && method === 'GET') return json(200, this.rows.map(this.summary));
    if (!id) return this.created(this.rows[this.rows.push({ id: ++this.lastId, ...body }) - 1]);
    const index = this.rows.findIndex((row) => `${row.id}` === id);
    const row = this.rows[index];
    if (row === undefined) return json(404, { error: 'No such note' });
    if (method === 'GET') return json(200, row);
    if (row.version && (headers['if-match'] ?? `"${row.version}"`) !== `"${row.version}"`) return json(412, row);
    if (method === 'DELETE') return json(200, this.rows.splice(index, 1)[0]);
    const version = typeof row.version === 'number' && { version: row.version + 1 };
    return json(200, (this.rows[index] = { ...(method === 'PATCH' && row), ...body, ...version }));
  };
}

/** A phone that shows the list at `/notes`. */
export async function open(table: Table, Model: any, options: object = {}, phone = phoneWith(table.answer)) {
  const account = phone.launch();
  return {
    phone,
    account,
    list: await loaded(new lib.ListQueryV2(account, '/notes', Model)),
    notes: new lib.Collection(account, '/notes', Model, { wait: 20_000, ...options }),
    outbox: started(new lib.OutboxStatusV2(account)),
  };
}

/** Does `work` with no network, restarts the app, and sends with no page open. Gives the status afterwards. */
export async function offlineThenRestart(phone: Phone, work: () => Promise<unknown>, options?: object) {
  phone.online = false;
  await work();
  await phone.account.close();
  phone.online = true;
  await phone.launch(options).sync();
  return started(new lib.OutboxStatus(phone.account));
}
