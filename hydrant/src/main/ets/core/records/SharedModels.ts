import { Listeners } from '../Listeners';
import type { InvalidRow, ModelClass, ModelStore } from '../model/index';
import { revisionOf } from '../model/internal';
import type { Arrival } from './Arrival';
import type { Reply } from './copies';
import type { Entry } from './Entry';
import { Intake } from './Intake';
import type { Lists } from './Lists';
import type { ChangedRecords, Records } from './Records';
import type { Remembered } from './Remembered';

export type { ChangedRecords };

/** A record that this account has edited, or that was pushed to it. */
export type EditedRecord =
  Readonly<Pick<Entry, 'id' | 'unsent' | 'creatingSince' | 'createdAt' | 'createdHere' | 'savedAt'>>;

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
  /** While it is this, the models show these rows. Missing if they never did. */
  revision: number | undefined;
}

/** The account's models, as queries see them: what the server said, with the unsent edits on top. */
export class SharedModels {
  /** Called after each edit, each step of the outbox, and each push. */
  readonly changes: Listeners<ChangedRecords>;
  /** Called for each reply that was taken in. */
  readonly arrivals = new Listeners<Arrival>();
  // eslint-disable-next-line engine/weak-map -- It refers neither to the array nor strongly to a model.
  private readonly taken = new WeakMap<unknown[], Taken>();

  constructor(
    private readonly records: Records, private readonly lists: Lists, private readonly remembered: Remembered,
  ) {
    this.changes = records.changes;
  }

  /** Goes up whenever a model, or whether it shows, may have changed. */
  get revision(): number {
    return this.records.revision + revisionOf(this.records.store);
  }

  /** Merges a reply, all or nothing. */
  take(arrival: Arrival): object[] {
    const same = this.modelsOf(arrival);
    if (same !== undefined) return this.finish(arrival, same);
    const intake = this.intakeOf(arrival);
    return this.finish(arrival, this.remember(intake, intake.take()));
  }

  /** As `take`, in slices between which the UI runs. It gives nothing if the reply ceases to be wanted in time. */
  async takeInSlices(arrival: Arrival, isWanted: () => boolean): Promise<object[] | undefined> {
    const intake = this.intakeOf(arrival);
    const models = await intake.takeInSlices(isWanted);
    return models && this.finish(arrival, this.remember(intake, models));
  }

  /** Whether `take` costs nothing: these very rows were taken before, and no model has changed since. */
  hasTaken(arrival: Arrival): boolean {
    return this.modelsOf(arrival) !== undefined;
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
  copyOf(model: object): Pick<Entry, 'id' | 'shows' | 'record' | 'stamp'> | undefined {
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

  /** What the very same rows gave before. */
  private lastOf({ Model, records: rows, collection, stamp, source, setAside }: Arrival): Taken | undefined {
    const last = this.taken.get(rows);
    const isRepeat = last?.Model === Model && last.collection === collection && last.reply.source === source &&
      last.reply.stamp <= stamp && (last.invalid.length === 0 || setAside !== undefined);
    return isRepeat ? last : undefined;
  }

  private modelsOf(arrival: Arrival): object[] | undefined {
    const last = this.lastOf(arrival);
    return last?.revision === this.revision ? last.models.deref() : undefined;
  }

  private intakeOf(given: Arrival): Intake {
    const { Model, list, records: rows, stamp, source, etag, pushed } = given;
    // The list is remembered, and these functions would keep its page alive.
    const spec = list && { ...list, Model, options: { ...list.options, accepts: undefined, sort: undefined } };
    const carried = source === undefined ? undefined : this.lists.carriedBy(source, rows);
    return new Intake(this.records, { ...given, list: spec }, { stamp, source, etag, written: pushed, carried });
  }

  private remember({ arrival, reply, invalid, hasCleared, wasOutdated }: Intake, models: object[]): object[] {
    const { Model, collection, records: rows } = arrival;
    this.lists.note(arrival, reply.carried);
    if (hasCleared) this.remembered.save(collection);
    // A repeat brings nothing new. If it counted, two lists that poll would have each other merge for ever.
    if (this.lastOf(arrival) === undefined) this.records.revision++;
    const revision = wasOutdated ? undefined : this.revision;
    this.taken.set(rows, { Model, collection, reply, revision, models: new WeakRef(models), invalid });
    return models;
  }

  private finish(arrival: Arrival, models: object[]): object[] {
    const { reply, invalid } = this.taken.get(arrival.records) as Taken;
    reply.stamp = arrival.stamp;
    invalid.forEach((row) => arrival.setAside?.(row));
    this.arrivals.call(arrival);
    return models;
  }
}
