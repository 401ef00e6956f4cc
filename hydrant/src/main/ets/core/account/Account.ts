import { EditQueues } from '../edits/EditQueues';
import { type EditsElsewhere, Elsewhere } from '../edits/files/elsewhere';
import { QueueFiles } from '../edits/files/QueueFiles';
import { Outbox } from '../edits/Outbox';
import { Bodies } from '../edits/requests/Bodies';
import { Courier } from '../edits/send/Courier';
import { beginUse, endUse } from '../http/handover';
import type { HttpClient } from '../http/index';
import { textOf } from '../json/numbers';
import { Lifecycle } from '../Lifecycle';
import { type ModelClass, ModelStore } from '../model/index';
import { Cache } from '../query/Cache';
import { Lists } from '../records/Lists';
import { isWithin, plainPath } from '../records/paths';
import { Pushes } from '../records/Pushes';
import { Records } from '../records/Records';
import { Remembered } from '../records/Remembered';
import { SharedModels } from '../records/SharedModels';
import { Versions } from '../records/tags';
import type { Writes } from '../records/Writes';
import { AccountFiles, ownerOf } from '../storage/AccountFiles';
import { Clock } from '../storage/Clock';
import { MemoryStorage } from '../storage/MemoryStorage';
import type { AccountOptions } from './options';

const MAX_STORED_BYTES = 200 * 1024 * 1024;

/** By owner, the accounts that are still storing their last edits. Signing in again waits for that. */
const closing = new Map<string, Promise<void>>();

/** The layers of one account. Only this folder sees them together; each class below is given what it uses. */
export interface Layers {
  readonly owner: string;
  readonly retryDelay: number;
  readonly lifecycle: Lifecycle;
  readonly clock: Clock;
  readonly files: AccountFiles;
  readonly records: Records;
  readonly remembered: Remembered;
  readonly models: SharedModels;
  readonly outbox: Outbox;
  /** The outbox, as queries see it. */
  readonly writes: Writes;
  readonly pushes: Pushes;
  readonly elsewhere: Elsewhere;
  readonly cache: Cache;
}

function randomUuid(): string {
  return 'xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx'.replace(/[xy]/g, (place) => {
    const digit = Math.floor(Math.random() * 16);
    return (place === 'x' ? digit : 8 + (digit % 4)).toString(16);
  });
}

function bodiesOf(versionKey: string, { collections = [] }: AccountOptions): Bodies {
  const bodies = new Bodies(versionKey);
  for (const collection of collections) {
    if (!collection.name) throw new TypeError('Each of collections needs a name, which its Collection is given too');
    bodies.add(collection);
  }
  return bodies;
}

function assemble(client: HttpClient, user: string, options: AccountOptions): Layers {
  const owner = ownerOf(client.baseUrl, user);
  const { retryDelay = 1000, makeId = randomUuid, storage = new MemoryStorage() } = options;
  const { idempotent = false, signals } = options;
  const lifecycle = new Lifecycle();
  const clock = new Clock();
  const files = new AccountFiles(storage, owner);

  const versions = new Versions(options.versionKey, options.etagOf);
  const records = new Records(client.options.store ?? new ModelStore(client.options.hydrateOptions), versions);
  const lists = new Lists();
  const remembered = new Remembered(records, files, clock, lifecycle.ready);
  const models = new SharedModels(records, lists, remembered);
  const pushes = new Pushes(records, models, remembered, clock);

  const keepAwake = <T>(work: Promise<T>): Promise<T> => work.finally(signals?.keepAwake?.());
  const queueFiles = new QueueFiles(files, clock, versions, remembered, keepAwake);
  const outbox = new Outbox({
    lifecycle, clock, records, lists, retryDelay, idempotent, makeId, keepAwake, files: queueFiles,
    queues: new EditQueues(records, queueFiles), bodies: bodiesOf(versions.key, options), courier: new Courier(client),
  }, models.arrivals);
  const elsewhere = new Elsewhere(outbox, storage, client.baseUrl, user, (other) => closing.get(other));
  const cache = new Cache({ client, files, clock, writes: outbox });
  // The app may be ended in the background without notice.
  lifecycle.wakings.add(() => lifecycle.inForeground || keepAwake(remembered.flush()));
  return {
    owner, retryDelay, lifecycle, clock, files, records, remembered, models, outbox, writes: outbox, pushes, elsewhere,
    cache,
  };
}

async function open({ owner, files, lifecycle, outbox, cache }: Layers, maxStoredBytes: number): Promise<void> {
  const { queues, files: queueFiles } = outbox.parts;
  await closing.get(owner);
  await Promise.all([files.open(), queueFiles.load().then((stored) => queues.include(stored))]);
  lifecycle.opened();
  outbox.changes.call();
  if (lifecycle.closed) return;
  outbox.offer();
  void cache.trim(maxStoredBytes);
}

/**
 * One user's data on one server: the models, the stored reads and the outbox. Keep one open for each user; on a
 * device, `openAccount` makes it.
 */
export class Account {
  /** The client's store if it has one, which then belongs to this account alone. */
  readonly store: ModelStore;
  /** A function, which V1 state neither wraps nor copies. */
  private readonly layers: () => Layers;
  /** `clearStoredReads` was called, which an app does on sign-out. */
  private signingOut = false;

  /** @param user A lasting name for the user, such as an id. With the base URL, it selects the stored data. */
  constructor(readonly client: HttpClient, user: string, options: AccountOptions = {}) {
    if (typeof user !== 'string' || user === '') throw new TypeError('An account needs the name or id of its user');
    const layers = assemble(client, user, options);
    const { lifecycle } = layers;
    this.layers = () => layers;
    this.store = layers.records.store;
    beginUse(client, user);
    lifecycle.closings.add(() => endUse(client, user, this.signingOut));
    void open(layers, options.maxStoredBytes ?? MAX_STORED_BYTES);
    const onNetwork = (): void => lifecycle.wake(lifecycle.inForeground);
    const stop = options.signals?.listen((inForeground) => lifecycle.wake(inForeground), onNetwork);
    if (stop) lifecycle.closings.add(stop);
  }

  /** Makes the queries at `path` and below it fetch again, now or when they next run. Without a path, all queries. */
  invalidate(path?: string): void {
    this.layers().cache.invalidate((each) => path === undefined || isWithin(each, plainPath(path)));
  }

  /** Sends the waiting edits now, as after signing in again. Resolves when no more can be sent. */
  async sync(): Promise<void> {
    const { lifecycle, outbox } = this.layers();
    await lifecycle.ready;
    await outbox.sync();
  }

  /**
   * Takes in a record that came by a WebSocket or a push, and gives its live model. Unsent edits stay on top, keys that
   * it lacks keep their values, and a new record joins the lists that it belongs to.
   * Throws a `ValidationError` for bad JSON.
   *
   * @param collection The path of the `Collection` that writes such records.
   */
  receive<T extends object>(collection: string, Model: ModelClass<T>, json: Object): T {
    return this.receiveAll(collection, Model, [json])[0];
  }

  /** Takes in many records as one change, so that each open list changes once. With one bad row, none is taken. */
  receiveAll<T extends object>(collection: string, Model: ModelClass<T>, rows: Object[]): T[] {
    if (!Array.isArray(rows)) throw new TypeError('receiveAll takes an array of parsed JSON');
    return this.layers().pushes.receive(this.pushedTo(collection), Model, rows) as T[];
  }

  /** Takes in that someone has deleted a record. */
  receiveDeletion(collection: string, id: string | number | bigint): void {
    this.layers().pushes.receiveDeletion(this.pushedTo(collection), textOf(id));
  }

  /** The other base URLs under which this user has unsent edits in the same storage. */
  editsElsewhere(): Promise<EditsElsewhere[]> {
    return this.layers().elsewhere.find();
  }

  /** Moves the edits of another base URL here, and sends them. Ask the user first, and close that account before. */
  adoptEdits(baseUrl: string): Promise<void> {
    return this.layers().elsewhere.adopt(baseUrl);
  }

  /** Removes the stored copies of what the server has. Unsent edits stay. On sign-out, call it just before `close`. */
  async clearStoredReads(): Promise<void> {
    const { remembered, cache } = this.layers();
    this.signingOut = true;
    await remembered.clear(cache.clear());
  }

  /** Stops all queries and sending at once. Resolves when every edit is stored for this user's next sign-in. */
  close(): Promise<void> {
    const { owner, lifecycle, files, remembered, cache } = this.layers();
    if (!lifecycle.closed) {
      lifecycle.close();
      cache.close();
      closing.set(owner, lifecycle.ready.then(() => remembered.flush()).then(() => files.settle()));
    }
    return closing.get(owner) as Promise<void>;
  }

  private pushedTo(collection: string): string {
    const { lifecycle, outbox } = this.layers();
    lifecycle.ensureOpen();
    return outbox.parts.queues.ids.resolvePath(plainPath(collection));
  }
}

/** For the library's own use. The cast reaches a private field in a way that survives property obfuscation. */
export function layersOf(account: Account): Layers {
  return (account as unknown as { layers: () => Layers }).layers();
}
