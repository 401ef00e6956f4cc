// One user's device: a disk that outlives the app, a link, and an app with three lists open.
import type { Backend } from './Backend';
import {
  accountOptions, clientOptions, collectionOptions, collectionPath, detailQuery, listOptions, listPath,
} from './conventions';
import type { Judge } from './Judge';
import { Link, ORIGIN } from './Link';

export class Phone {
  readonly link: Link;
  readonly Model: any;
  /** The app dies at the disk change after this many. */
  fuse = Infinity;
  /** Files can be removed, but not written. */
  diskFull = false;
  /** The disk has refused a file. */
  wasFull = false;
  /** The fuse has blown, perhaps just before a request would have left. */
  hasDied = false;
  form: any;
  app: any;
  private readonly disk: any;

  constructor(
    readonly name: string,
    private readonly lib: any,
    private readonly backend: Backend,
    private readonly judge: Judge,
    log?: (line: string) => void,
  ) {
    const { idKind, v2 } = backend.is;
    this.disk = new lib.MemoryStorage();
    this.link = new Link(name, lib, backend, judge, log);
    this.Model = lib[`${idKind === 'number' ? 'Numbered' : ''}Task${v2 ? 'V2' : ''}`];
  }

  get tasks(): any[] {
    return this.app.lists.all.data;
  }

  nameOf(model: any) {
    return this.judge.nameOf(model.id, this.name);
  }

  valuesOf(model: any) {
    return this.judge.valuesOf(model, this.name);
  }

  shows(name: string) {
    return this.tasks.some((task) => this.nameOf(task) === name);
  }

  /** Kills the app if it runs: what has not reached the disk is lost. No collection is made until a page needs one. */
  launch() {
    this.kill();
    this.judge.launching(this.name);
    if (this.wasFull || this.hasDied) this.link.listsHeard.clear();
    const { lib, backend: { is } } = this;
    const app: any = (this.app = { alive: true, collections: new Map() });
    const send = async (request: any, abandoned: any) => {
      await Promise.resolve();
      return app.alive ? this.link.send(request, abandoned) : new Promise(() => {});
    };
    const client = new lib.HttpClient(ORIGIN, { transport: { send }, ...clientOptions(is) });
    app.account = new lib.Account(client, this.name, { storage: this.storageFor(app), ...accountOptions(is) });
    const List = is.v2 ? lib.ListQueryV2 : lib.ListQuery;
    const list = (options = {}) =>
      started(new List(app.account, listPath(is), this.Model, { ...listOptions(is), ...options }));
    const filtered = (done: boolean) => list({ query: { done }, accepts: (task: any) => task.done === done });
    app.lists = { all: list(), open: filtered(false), done: filtered(true) };
    app.status = started(new lib[is.v2 ? 'OutboxStatusV2' : 'OutboxStatus'](app.account));
  }

  kill() {
    if (!this.app?.alive) return;
    this.app.alive = false;
    this.fuse = Infinity;
    this.form = undefined;
    this.link.held.length = 0;
    void this.app.account.close();
  }

  /** The collection of one record's page. Its requests tell the judge which record the user meant. */
  collectionFor(meant: string) {
    const { app: { account, collections }, backend: { is } } = this;
    if (!collections.has(meant)) {
      const options = { ...collectionOptions(is), query: { meant } };
      collections.set(meant, new this.lib.Collection(account, collectionPath(is), this.Model, options));
    }
    return collections.get(meant);
  }

  /** A started query for one record, where the backend has such a route. */
  openDetail(id: string | number) {
    const query = detailQuery(this.backend.is, `${id}`);
    const Query = this.lib[this.backend.is.v2 ? 'QueryV2' : 'Query'];
    return query && started(new Query(this.app.account, query[0], this.Model, query[1]));
  }

  private storageFor(app: any) {
    const change = (method: string) => async (...values: unknown[]) => {
      await Promise.resolve();
      if (app.alive && this.fuse-- <= 0) this.kill();
      if (!app.alive) throw new Error(`The disk cannot ${method} ${values[0]}`);
      if (this.diskFull && method === 'write') {
        this.wasFull = true;
        throw new Error('No space left on device');
      }
      return this.disk[method](...values);
    };
    return {
      read: (path: string) => this.disk.read(path),
      list: (path: string) => this.disk.list(path),
      write: change('write'),
      remove: change('remove'),
    };
  }
}

function started(observer: any) {
  observer.start();
  return observer;
}
