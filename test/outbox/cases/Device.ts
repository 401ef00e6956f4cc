// A phone under virtual time, driven through the library's public names alone.
import { afterEach, before, beforeEach, describe } from 'node:test';
import { Observed, ObservedV2, Trace } from '../../../host/state/index';
import { loadLibrary } from '../../simulation/library';
import { VirtualTime } from '../../simulation/time';
import { type Reply, type Request, Server } from './Server';

export const MINUTES = 60_000;
const ORIGIN = 'https://notes.invalid';

export type Kind = 'V1' | 'V2';
/** The rows at `/notes`, or the rows of each path. */
type Tables = any[] | Record<string, any[]>;

/** Filled before the first test. */
export const lib: any = {};
const accounts: any[] = [];
let time: VirtualTime;
let useRealTime: () => void;

before(async () => {
  Object.assign(lib, await loadLibrary());
});
beforeEach(() => {
  useRealTime ??= (time = new VirtualTime()).install();
});
afterEach(async () => {
  if (accounts.length > 0) await done(Promise.all(accounts.splice(0).map((account) => account.close())));
  useRealTime?.();
  useRealTime = undefined!;
});

export const pass = (ms = 50) => time.pass(ms);

export const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

/** Lets time pass until `work` has ended. */
export async function done<T>(work: Promise<T>): Promise<T> {
  let hasEnded = false;
  void work.catch(() => {}).then(() => (hasEnded = true));
  await pass(0);
  for (let waited = 0; !hasEnded; waited += 100) {
    if (waited > 10 * MINUTES) throw new Error('It never ends');
    await pass(100);
  }
  return work;
}

export function inBothKinds(title: string, declare: (kind: Kind) => void) {
  for (const kind of ['V1', 'V2'] as const) describe(`${title}, in ${kind}`, () => declare(kind));
}

/** An observed class with these fields and defaults, of which the first is the id. */
export function modelClass(kind: Kind, defaults: Record<string, unknown>, decorate?: (prototype: object) => void): any {
  class Model {
    constructor() {
      Object.assign(this, structuredClone(defaults));
    }
  }
  const keys = Object.keys(defaults);
  lib.Id()(Model.prototype, keys[0]);
  decorate?.(Model.prototype);
  if (kind === 'V1') return Observed(Model);
  for (const key of keys) Trace(Model.prototype, key);
  return ObservedV2(Model);
}

export const bytesOf = (text: string) => new Uint8Array(Buffer.from(text, 'latin1'));
export const column = (rows: any, key: string) => [...(rows.data ?? rows)].map((row: any) => row[key]);

export function breakConnection(): never {
  throw new Error('The connection broke');
}

export class Device {
  readonly server: Server;
  disk = new lib.MemoryStorage();
  /** All that left the phone. */
  readonly requests: Request[] = [];
  online = true;
  /** Stands between the phone and the server. Where it gives nothing, the server answers. */
  between: (request: Request, serve: (other?: Partial<Request>) => Reply) => any = () => undefined;
  account: any;
  outbox: any;

  constructor(readonly kind: Kind, readonly Note: any, tables: Tables, private readonly client = {}) {
    this.server = new Server(Array.isArray(tables) ? { '/notes': tables } : tables);
  }

  get writes() {
    return this.requests.filter(({ method }) => method !== 'GET');
  }

  /** Each write as "METHOD path". */
  get sent() {
    return this.writes.map(({ method, path }) => `${method} ${path}`);
  }

  get problem() {
    return this.outbox.problems[0];
  }

  newAccount(options: object = {}) {
    const client = new lib.HttpClient(ORIGIN, { transport: this, ...this.client });
    const account = new lib.Account(client, 'ann', { storage: this.disk, ...options });
    accounts.push(account);
    return account;
  }

  /** Starts the app with no page open, after closing it if it runs. */
  async start(options?: object) {
    if (this.account) await done(this.account.close());
    this.account = this.newAccount(options);
    this.outbox = new lib[this.kind === 'V1' ? 'OutboxStatus' : 'OutboxStatusV2'](this.account);
    this.outbox.start();
    await pass();
    return this;
  }

  /** Starts the app again on what is on the disk now. The old process can store nothing more. */
  async kill() {
    const { files } = this.disk;
    this.disk = new lib.MemoryStorage();
    for (const [path, { bytes }] of [...files]) void this.disk.write(path, bytes);
    await this.start();
  }

  async list(options: object = {}, path = '/notes', Model = this.Note) {
    const list = new lib[this.kind === 'V1' ? 'ListQuery' : 'ListQueryV2'](this.account, path, Model, options);
    list.start();
    await pass();
    return list;
  }

  collection(options: object = {}, path = '/notes', Model = this.Note) {
    return new lib.Collection(this.account, path, Model, options);
  }

  note(fields: object = {}) {
    return Object.assign(new this.Note(), fields);
  }

  async goOnline() {
    this.online = true;
    await done(this.account.sync());
  }

  /** A device is a `Transport`. */
  async send({ method, url, headers, body }: any) {
    if (!this.online) throw new lib.HttpFailure(lib.ApiErrorKind.Network, 'No network', true, false);
    const sent = Buffer.from(body ?? []);
    const isJson = headers['content-type']?.includes('json');
    const content = body && (isJson ? JSON.parse(sent.toString()) : sent.toString('latin1'));
    const request = { method, path: url.slice(ORIGIN.length), headers, body: content };
    this.requests.push(request);
    const serve = (other = {}) => this.server.answer({ ...request, ...other });
    const reply = (await this.between(request, serve)) || serve();
    return { ...reply, body: new Uint8Array(Buffer.from(reply.body)) };
  }
}

/** A started app whose server has these notes. */
export function deviceWith(kind: Kind, fields: Record<string, unknown>, tables: Tables, client?: object) {
  return new Device(kind, modelClass(kind, fields), tables, client).start();
}

/** Saves a change to a live model. */
export function change(notes: any, model: any, fields: object, options?: object): Promise<any> {
  return done(notes.update(Object.assign(model, fields), options));
}
