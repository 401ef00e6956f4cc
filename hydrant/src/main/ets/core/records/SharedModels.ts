import type { Dict } from '../json/values';
import type { Listeners } from '../Listeners';
import type { ModelClass, ModelStore } from '../model/index';
import type { Arrival } from './Arrival';

/** A record that this account has edited, or that was pushed to it. Times are stamps of the account's clock. */
export interface EditedRecord {
  readonly id: string;
  /** It has edits that the server has not accepted. */
  readonly unsent: boolean;
  /** When the user made the create that is still to be sent, or 0. */
  readonly creatingSince: number;
  /** When the server created it, or 0. A list that was read before then lacks it. */
  readonly createdAt: number;
  /** When the server last spoke of it apart from any query, or 0. An earlier list has its old values. */
  readonly savedAt: number;
}

/**
 * By collection, the ids of the records that were created, changed, deleted or pushed since the last call. A record
 * that has got the server's id is there under both ids, and only the new one is still an `EditedRecord`.
 */
export type ChangedRecords = ReadonlyMap<string, ReadonlySet<string>>;

/** The account's models, as queries see them: what the server said, with the unsent edits on top. */
export interface SharedModels {
  /** Called after each edit, each step of the outbox, and each burst of pushes. */
  readonly changes: Listeners<ChangedRecords>;
  /** Merges a reply, all or nothing. */
  take(arrival: Arrival): object[];
  /** Builds the models of a reply in slices, so that `take` has little left to do. Hold the result until then. */
  prepare(arrival: Arrival): Promise<object[]>;
  /** Call it after a reply was merged, which may have held an edited record inside another. */
  showEdits(): void;
  /** The live model of a record, if anything holds one. */
  find(Model: ModelClass<object>, collection: string, id: string): object | undefined;
  /** As `find`, but an edited record gets a model, and its model gets the edits that were made through any class. */
  at(Model: ModelClass<object>, collection: string, id: string): object | undefined;
  edited(collection: string): EditedRecord[];
  editedRecord(collection: string, id: string): EditedRecord | undefined;
  /** False for a record that is deleted, here or on the server, and for one whose create was refused. */
  shows(model: object): boolean;
  /** The id of a model that came through `take` or `at`. */
  idOfModel(model: object): string | undefined;
  /** What the server has said about a model's record, and when it last did. `record` is `null` if it is deleted. */
  copyOf(model: object): { readonly record: Dict | null; readonly stamp: number } | undefined;
  /**
   * Call it while a query shows a collection. It reads the records that earlier runs remembered there, and keeps those
   * that are newer than `shownAt()` from being forgotten. Returns a function that ends this.
   *
   * @param shownAt The stamp of the oldest page that the query shows, or 0.
   */
  watch(collection: string, shownAt: () => number): () => void;
  /** Whether `watch` is still reading, so that a stored reply would show outdated rows. `changes` tells the end. */
  isRestoring(collection: string): boolean;
}

/** The stores of the rows that a query keeps apart from the account's. Such a row is like a draft of its record. */
// eslint-disable-next-line engine/weak-map -- A store holds its models weakly.
export const keptApart = new WeakMap<object, ModelStore>();
