import type { HttpClient } from '../http/index';
import { ModelStore } from '../model/index';
import { Lanes } from '../outbox/Lanes';
import { Outbox } from '../outbox/Outbox';
import { Clock } from '../storage/Clock';
import { MemoryStorage } from '../storage/MemoryStorage';
import { Shelf } from '../storage/Shelf';
import { Cache } from './Cache';
import { Listeners } from './Listeners';
import type { AccountOptions } from './options';
import { Records } from './Records';

const MAX_STORED_BYTES = 200 * 1024 * 1024;

/** By owner, the accounts that are still storing their last edits. Signing in again waits for that. */
const closing = new Map<string, Promise<void>>();

function randomUuid(): string {
  return 'xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx'.replace(/[xy]/g, (place) => {
    const digit = Math.floor(Math.random() * 16);
    return (place === 'x' ? digit : 8 + (digit % 4)).toString(16);
  });
}

/** The working parts of an `Account`, which apps do not see. */
export class Services {
  readonly clock = new Clock();
  readonly retryDelay: number;
  readonly makeId: () => string;
  readonly shelf: Shelf;
  readonly records: Records;
  readonly cache: Cache;
  readonly lanes: Lanes;
  readonly outbox: Outbox;
  /** Resolves when the stored edits have been read. Nothing is shown before, or it would show without them. */
  readonly ready: Promise<void>;
  /** Called when the app goes to the background or comes back, and when the network comes or goes. */
  readonly wakings = new Listeners();
  readonly closings = new Listeners();
  isReady = false;
  closed = false;
  inForeground = true;
  private readonly owner: string;

  constructor(readonly client: HttpClient, user: string, options: AccountOptions) {
    this.owner = JSON.stringify([client.baseUrl.replace(/\/+$/, ''), user]);
    this.retryDelay = options.retryDelay ?? 1000;
    this.makeId = options.makeId ?? randomUuid;
    this.shelf = new Shelf(options.storage ?? new MemoryStorage(), this.owner, () => this.outbox.changes.call());
    this.records = new Records(client.options.store ?? new ModelStore(client.options.hydrateOptions), options);
    this.cache = new Cache(this);
    this.lanes = new Lanes(this.shelf, this.clock);
    this.outbox = new Outbox(this);
    this.ready = this.open(options.maxStoredBytes ?? MAX_STORED_BYTES);
    const onNetwork = (): void => this.signal(this.inForeground);
    const stop = options.signals?.listen((inForeground) => this.signal(inForeground), onNetwork);
    if (stop) this.closings.add(stop);
  }

  readonly ensureOpen = (): void => {
    if (this.closed) throw new Error('The account is closed');
  };

  /** A read has come through, so edits that found no server or no session may do so now. */
  reached(): void {
    const { error } = this.outbox.sender;
    if (error !== undefined && (error.status === 0 || error.status === 401)) this.outbox.sender.offer();
  }

  close(): Promise<void> {
    if (!this.closed) {
      this.closed = true;
      this.closings.call();
      this.outbox.sender.close();
      this.cache.close();
      closing.set(this.owner, this.ready.then(() => this.shelf.settle()));
    }
    return closing.get(this.owner) as Promise<void>;
  }

  private async open(maxStoredBytes: number): Promise<void> {
    await closing.get(this.owner);
    await Promise.all([this.shelf.open(), this.lanes.load()]);
    this.isReady = true;
    this.outbox.changes.call();
    if (this.closed) return;
    this.outbox.sender.offer();
    void this.cache.trim(maxStoredBytes);
  }

  private signal(inForeground: boolean): void {
    this.inForeground = inForeground;
    if (!this.isReady) return;
    this.outbox.sender.offer();
    this.wakings.call();
  }
}
