import { type Dict, own, put } from '../json/values';
import { Listeners } from '../Listeners';
import { type InvalidRow, type ModelClass, type ModelStore, toPlain, ValidationError } from '../model/index';
import { idOf } from '../model/internal';
import { pathWithId } from '../records/paths';
import { type Records, type ServerCopy, withNulls } from '../records/Records';
import type { Arrival } from '../records/Arrival';
import type { ChangedRecords, EditedRecord, SharedModels } from '../records/SharedModels';
import { dropClearedKeys } from './clearedKeys';
import type { EditQueue, Unnamed } from './EditQueue';
import type { EditQueues } from './EditQueues';
import { matchUnnamed } from './ids/newIds';
import { type PlannedRows, planRows } from './planRows';
import { Listings } from './requests/Listings';

type Model = ModelClass<object>;

interface Link {
  id: string;
  queue?: EditQueue;
}

/**
 * Decides what the store is told about each record: the newest thing that the server said, with the unsent edits on
 * top. The store takes those edits for the server's values, so `revert` undoes only what has not been saved.
 */
export class LiveModels implements SharedModels {
  readonly changes = new Listeners<ChangedRecords>();
  private changed = new Map<string, Set<string>>();
  /** Called when a model turns out to have edits from an earlier run. */
  readonly attachments = new Listeners();
  /** Called when a list has shown the id of a record that was created without one. */
  readonly namings = new Listeners();
  readonly listings = new Listings();
  // eslint-disable-next-line engine/weak-map -- Only a queue refers to a model, and `release` ends that link.
  private readonly links = new WeakMap<object, Link>();

  constructor(readonly store: ModelStore, private readonly records: Records, private readonly queues: EditQueues) {}

  /** Empty for a class without an `@Id()`. */
  idOf(Model: Model, record: unknown): string {
    return idOf(Model, record);
  }

  /** The id of a model that came through `take`. */
  idOfModel(model: object): string | undefined {
    return this.links.get(model)?.id;
  }

  queueOf(model: object): EditQueue | undefined {
    return this.links.get(model)?.queue;
  }

  /** The newest reply about a model's record. */
  copyOf(model: object): ServerCopy | undefined {
    return this.records.newest(this.records.get(model), this.queueOf(model)?.last);
  }

  /** All that replies have said about a model's record, without the unsent edits. */
  serverRecord(model: object): Dict | undefined {
    const stored = this.store.serverValue(model) as Dict | null;
    const copy = this.copyOf(model)?.record;
    const queue = this.queueOf(model);
    if (stored === null || (!copy && queue?.creation)) return queue?.creation?.base;
    const edits = queue?.active ?? [];
    for (const { changes, seen } of edits.reverse()) {
      Object.keys(changes).forEach((key) => put(stored, key, own(seen, key)));
    }
    // With no edits on top, the store has all that the server said, also inside other records and in direct calls.
    const record = edits.length === 0 ? stored : { ...stored, ...copy };
    // A reply to a write that gave no version has outdated the one that the store still has.
    if (copy && this.records.tagOf(copy) === undefined) delete record[this.records.versionKey];
    return toPlain(record) as Dict;
  }

  /** The same for a queue, with the newest reply's tag. */
  knownCopy(queue: EditQueue): ServerCopy | undefined {
    const [model] = queue.models;
    const copy = model === undefined ? queue.last : this.copyOf(model);
    if (!copy?.record) return copy;
    const record = (model && this.serverRecord(model)) ?? copy.record;
    return { ...copy, record, etag: this.records.tagOf(copy.record) ?? copy.etag };
  }

  /** False for a record that is deleted, here or on the server, and for one whose create was refused. */
  shows(model: object): boolean {
    return this.queueOf(model)?.shows(this.copyOf(model)) ?? true;
  }

  /** The live model of a record, if anything holds one. */
  find(Model: Model, collection: string, id: string): object | undefined {
    return this.store.get(Model, id, collection);
  }

  /** As `find`, but an edited record gets a model, and its model gets the edits that were made through any class. */
  at(Model: Model, collection: string, id: string): object | undefined {
    const queue = this.queues.find(collection, id);
    const live = this.find(Model, collection, id);
    if (queue === undefined || (live !== undefined && queue.models.has(live))) return live;
    const view = live === undefined ? queue.over(queue.last?.record) : undefined;
    const model = view === undefined ? live : unlessInvalid(() => this.store.merge(Model, view, { scope: collection }));
    if (model !== undefined) {
      this.link(model, queue.id, queue);
      this.show(queue);
    }
    return model;
  }

  edited(collection: string): EditedRecord[] {
    return this.queues.within(collection);
  }

  editedRecord(collection: string, id: string): EditedRecord | undefined {
    return this.queues.find(collection, id);
  }

  /** All remembered records are read when the account opens. */
  watch(): () => void {
    return () => undefined;
  }

  isRestoring(): boolean {
    return false;
  }

  /** Tells queries which records have changed since the last call. */
  announce(): void {
    const { changed } = this;
    this.changed = new Map();
    this.changes.call(changed);
  }

  /** What waits to be put at `path`. `bytes` is missing if they wait to be deleted. */
  unsentBytes(path: string): { bytes?: Uint8Array } | undefined {
    return this.queues.around(path)
      .flatMap((queue) => queue.active.filter(({ part }) => part !== undefined && `${queue.path}/${part}` === path))
      .pop();
  }

  /** Merges a reply, all or nothing. */
  take(arrival: Arrival): object[] {
    const { Model, collection, source, list, setAside } = arrival;
    const { views, rows } = this.plan(arrival);
    const invalid = new Set<number>();
    const note = setAside && ((row: InvalidRow): void => {
      invalid.add(row.index);
      setAside({ ...row, json: arrival.records[row.index] as Object });
    });
    const models = this.store.mergeList(Model, views, { scope: collection, source, setAside: note });
    const valid = rows.filter((_, index) => !invalid.has(index));
    const noteRow = list && this.listings.note(collection, source ?? '', list);
    models.forEach((model, index) => {
      const row = valid[index];
      if (row === undefined) return;
      this.records.set(model, row.copy);
      this.link(model, row.id, row.queue);
      noteRow?.(model, row.id, row.record);
      if (row.wider) unlessInvalid(() => this.store.mergeInto(model, row.wider as Dict));
      const { queue, record, copy } = row;
      if (queue === undefined || copy.record !== record || arrival.pushed) return;
      const whole = queue.readPath !== undefined && arrival.address === pathWithId(queue.readPath, queue.id);
      this.dropCleared(queue, record, whole ? undefined : copy.carried ?? new Set());
    });
    return models;
  }

  /** Builds the models of a reply in slices, so that `take` has little left to do. Hold the result until then. */
  prepare(arrival: Arrival): Promise<object[]> {
    const options = { scope: arrival.collection, setAside: arrival.setAside && ((): void => undefined) };
    return this.store.mergeListAsync(arrival.Model, this.plan(arrival).views, options);
  }

  /** Call it after a reply was merged, which may have held an edited record inside another. */
  showEdits(): void {
    this.queues.busy().forEach((queue) => this.show(queue));
  }

  /** Readies a live model for an edit. */
  adopt(model: object, queue: EditQueue, stamp: number): void {
    const attached = queue.models.has(model);
    const unseen = !attached && (queue.last !== undefined || queue.unsent);
    this.link(model, queue.id, queue);
    if (unseen) this.show(queue);
    const copy = this.copyOf(model);
    const record = queue.unsent || copy?.record === null ? undefined : this.serverRecord(model);
    if (record === undefined || (copy === undefined && attached)) return;
    const refreshed = { ...copy, record, stamp: copy?.stamp ?? stamp };
    queue.last = copy === queue.last && copy !== undefined ? refreshed : queue.last;
    this.records.set(model, refreshed);
  }

  /** @param undone The old values of edits that were just taken back, for keys that the server's record leaves out. */
  show(queue: EditQueue, undone?: Dict): void {
    this.noteChange(queue);
    for (const model of queue.models) {
      const copy = this.copyOf(model);
      // What has lost to this copy must not be weighed against the next.
      if (copy !== undefined) this.records.set(model, copy);
      const view = queue.over(copy?.record);
      if (view) unlessInvalid(() => this.store.mergeInto(model, { ...undone, ...view }));
    }
  }

  /** Takes what the server has said about a queue's record, apart from any query. */
  showCopy(queue: EditQueue, copy: ServerCopy): void {
    queue.last = this.records.newest(queue.last, withNulls(copy, queue.last?.record));
    this.show(queue);
  }

  /** The same for a whole record. */
  showRead(queue: EditQueue, copy: ServerCopy): void {
    // After a colleague's delete, only the edits know what the record had.
    if (queue.last?.record === null && queue.savedAt < copy.stamp) {
      queue.last = { ...queue.last, record: queue.edits[0]?.base ?? {} };
    }
    this.dropCleared(queue, copy.record as Dict, undefined);
    this.showCopy(queue, copy);
  }

  /** Gives a record the id that the server made, also wherever it is referred to. Store its queue next. */
  rename(queue: EditQueue, idKey: string, id: unknown): void {
    this.noteChange(queue);
    const others = this.queues.rename(queue, idKey, id);
    for (const model of queue.models) {
      unlessInvalid(() => this.store.confirm(model, {}, { [idKey]: id }));
      const copy = this.records.get(model);
      if (copy?.record) this.records.set(model, { ...copy, record: { ...copy.record, [idKey]: id } });
      this.link(model, queue.id, queue);
    }
    for (const other of others) {
      const scoped = [...other.models].filter((model) => this.store.scopeOf(model) !== undefined);
      scoped.forEach((model) => this.store.rescope(model, other.collection));
      this.show(other);
    }
  }

  /** Finds among the rows of a list the records that the server created for us without giving their ids. */
  nameAmong(collection: string, rows: unknown[], stamp: number): void {
    for (const [queue, row] of matchUnnamed(this.queues, collection, rows, stamp)) {
      const { idKey } = (queue.unnamed as Unnamed).backend;
      this.rename(queue, idKey, row[idKey]);
      void this.queues.files.save(queue);
      this.show(queue);
      this.namings.call();
    }
  }

  /** Forgets a queue that has no edits left. Its models keep what it knew. */
  release(queue: EditQueue): void {
    queue.models.forEach((model) => this.links.set(model, { id: queue.id }));
    this.queues.forget(queue);
  }

  private noteChange({ collection, id }: EditQueue): void {
    this.changed.set(collection, (this.changed.get(collection) ?? new Set<string>()).add(id));
  }

  private plan(arrival: Arrival): PlannedRows {
    const { Model, records, stamp, collection, source } = arrival;
    const carried = source === undefined ? undefined : this.listings.keysOf(source, records);
    this.nameAmong(collection, records, stamp);
    return planRows(arrival, carried, this.records, (id) => {
      const live = this.find(Model, collection, id);
      return { live, queue: (live && this.queueOf(live)) ?? this.queues.find(collection, id) };
    });
  }

  private dropCleared(queue: EditQueue, row: Dict, carried: Set<string> | undefined): void {
    if (unlessInvalid(() => dropClearedKeys(this.store, queue, row, carried))) void this.queues.files.save(queue);
  }

  private link(model: object, id: string, queue: EditQueue | undefined): void {
    this.links.set(model, { id, queue });
    if (queue === undefined || queue.models.has(model)) return;
    queue.models.add(model);
    if (queue.unsent) this.attachments.call();
  }
}

/** A stored edit may break a rule of a later release. It is still sent, and the server decides. */
function unlessInvalid<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof ValidationError) return undefined;
    throw error;
  }
}
