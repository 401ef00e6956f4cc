import { Listeners } from '../Listeners';
import type { InvalidRow, ModelClass, ModelStore } from '../model/index';
import type { Arrival } from './Arrival';
import type { Reply } from './copies';
import type { Entry } from './Entry';
import { Intake } from './Intake';
import type { Lists } from './Lists';
import type { ChangedRecords, Records } from './Records';
import type { Remembered } from './Remembered';

export type { ChangedRecords };

/** A record that this account has edited, or that was pushed to it. */
export type EditedRecord = Readonly<Pick<Entry, 'id' | 'unsent' | 'creatingSince' | 'createdAt' | 'createdHere' | 'savedAt'>>;

/** The stores of the rows that a query keeps apart from the account's. Such a row is like a draft of its record. */
// eslint-disable-next-line engine/weak-map -- A store holds its models weakly.
export const keptApart = new WeakMap<object, ModelStore>();

/** What an array of rows gave when it was last taken in. */
interface Taken {
  Model: ModelClass<object>;
  collection: string;
  reply: Reply;
  /** The rows may outlast the query, in its stored read, and must not keep its models. */
  models: WeakRef<object[]>;
  invalid: InvalidRow[];
  revision: number;
}

/** The account's models, as queries see them: what the server said, with the unsent edits on top. */
export class SharedModels {
  /** Called after each edit, each step of the outbox, and each push. */
  readonly changes: Listeners<ChangedRecords>;
  /** Called for each reply that was taken in. */
  readonly arrivals = new Listeners<Arrival>();
  // eslint-disable-next-line engine/weak-map -- It refers neither to the array nor strongly to a model.
  private readonly taken = new WeakMap<unknown[], Taken>();

  constructor(private readonly records: Records, private readonly lists: Lists, private readonly remembered: Remembered) {
    this.changes = records.changes;
  }

  /** Merges a reply, all or nothing. The very same rows cost nothing while no model has changed since. */
  take(arrival: Arrival): object[] {
    const { Model, records: rows, collection, stamp, source, setAside } = arrival;
    const last = this.taken.get(rows);
    const isRepeat = last?.Model === Model && last.collection === collection && last.reply.source === source &&
      last.reply.stamp <= stamp && (last.invalid.length === 0 || setAside !== undefined);
    const same = isRepeat && last.revision === this.records.revision ? last.models.deref() : undefined;
    const models = same ?? this.merge(arrival, isRepeat);
    const { reply, invalid } = this.taken.get(rows) as Taken;
    reply.stamp = stamp;
    invalid.forEach((row) => setAside?.(row));
    this.arrivals.call(arrival);
    return models;
  }

  /** Builds the models of a reply in slices, so that `take` has little left to do. Hold the result until then. */
  prepare(arrival: Arrival): Promise<object[]> {
    const options = { scope: arrival.collection, setAside: arrival.setAside && ((): void => undefined) };
    const views = new Intake(this.records, arrival, this.replyOf(arrival)).plan();
    return this.records.store.mergeListAsync(arrival.Model, views, options);
  }

  showEdits(): void {
    this.records.showEdits();
  }

  /** The live model of a record, if anything holds one. */
  find(Model: ModelClass<object>, collection: string, id: string): object | undefined {
    return this.records.store.get(Model, id, collection);
  }

  /** As `find`, but an edited record gets a model, and its model gets the edits that were made through any class. */
  at(Model: ModelClass<object>, collection: string, id: string): object | undefined {
    const entry = this.records.find(collection, id);
    return entry === undefined ? this.find(Model, collection, id) : this.records.modelOf(Model, entry);
  }

  edited(collection: string): EditedRecord[] {
    return this.records.within(collection);
  }

  editedRecord(collection: string, id: string): EditedRecord | undefined {
    return this.records.find(collection, id);
  }

  shows(model: object): boolean {
    return this.records.of(model)?.shows ?? true;
  }

  /** The id of a model that came through `take` or `at`. */
  idOfModel(model: object): string | undefined {
    return this.records.of(model)?.id;
  }

  /** What the server has said about a model's record, and when it last did. */
  copyOf(model: object): Pick<Entry, 'record' | 'stamp'> | undefined {
    return this.records.of(model);
  }

  /**
   * Call it while a query shows a collection. It reads the records that earlier runs remembered there, and keeps those
   * that are newer than `shownAt()` from being forgotten. Returns a function that ends this.
   *
   * @param shownAt The stamp of the oldest page that the query shows, or 0.
   */
  watch(collection: string, shownAt: () => number): () => void {
    return this.remembered.watch(collection, shownAt);
  }

  /** Whether `watch` is still reading, so that a stored reply would show outdated rows. `changes` tells the end. */
  isRestoring(collection: string): boolean {
    return this.remembered.isUnread(collection);
  }

  private replyOf({ records, stamp, source, etag, pushed }: Arrival): Reply {
    return { stamp, source, etag, written: pushed, carried: source === undefined ? undefined : this.lists.carriedBy(source, records) };
  }

  private merge(given: Arrival, isRepeat: boolean): object[] {
    const { records } = this;
    const { Model, collection, list } = given;
    // The list is remembered, and these functions would keep its page alive.
    const options = { ...list?.options, accepts: undefined, sort: undefined };
    const arrival = { ...given, list: list && { ...list, Model, options } };
    const reply = this.replyOf(arrival);
    const intake = new Intake(records, arrival, reply);
    const models = intake.take();
    this.lists.note(arrival, reply.carried);
    if (intake.hasCleared) this.remembered.save(collection);
    // A repeat brings nothing new. If it counted, two lists that poll would have each other merge for ever.
    if (!isRepeat) records.revision++;
    const { revision } = records;
    this.taken.set(arrival.records, { Model, collection, reply, revision, models: new WeakRef(models), invalid: intake.invalid });
    return models;
  }
}
