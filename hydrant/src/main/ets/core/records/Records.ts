import { type Dict, hasOwn } from '../json/values';
import { Listeners } from '../Listeners';
import { type ModelClass, type ModelStore, ValidationError } from '../model/index';
import { infoOfModel } from '../model/internal';
import { pick } from './changes';
import { Entry } from './Entry';
import { decodeId, isWithin } from './paths';
import type { Versions } from './tags';

/**
 * By collection, the ids of the records that were created, changed, deleted or pushed since the last call. A record
 * that has got the server's id is there under both ids, and only the new one is still in the table.
 */
export type ChangedRecords = ReadonlyMap<string, ReadonlySet<string>> & { readonly pushed: boolean };

/** A stored edit may break a rule of a later release. It is still sent, and the server decides. */
export function unlessInvalid<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof ValidationError) return undefined;
    throw error;
  }
}

/**
 * The table of records. One that was written or pushed is kept by its collection and id; one that was only read lasts
 * as long as its model. The store is told each record's view, so `revert` undoes only what has not been saved.
 */
export class Records {
  readonly changes = new Listeners<ChangedRecords>();
  /** Called when a model turns out to have edits that were made through another. */
  readonly attachments = new Listeners();
  /** Goes up whenever a model may have changed. */
  revision = 0;
  private readonly kept = new Map<string, Map<string, Entry>>();
  // eslint-disable-next-line engine/weak-map -- Only a kept entry refers to a model, and `forget` ends that.
  private readonly byModel = new WeakMap<object, Entry>();
  private readonly edited = new Set<Entry>();
  private changed = new Map<string, Set<string>>();

  constructor(readonly store: ModelStore, readonly versions: Versions) {}

  of(model: object): Entry | undefined {
    return this.byModel.get(model);
  }

  find(collection: string, id: string): Entry | undefined {
    return this.kept.get(collection)?.get(id);
  }

  obtain(collection: string, id: string): Entry {
    return this.find(collection, id) ?? this.keep(new Entry(collection, id, this.versions));
  }

  within(collection: string): Entry[] {
    return [...(this.kept.get(collection)?.values() ?? [])];
  }

  /** The kept records that `path` is within. */
  around(path: string): Entry[] {
    if (this.kept.size === 0) return [];
    const segments = path.split('/');
    return segments.map((id, index) => this.find(segments.slice(0, index).join('/'), decodeId(id)) ?? []).flat();
  }

  /** The kept records of the collections within `path`. */
  below(path: string): Entry[] {
    return [...this.kept.keys()].filter((each) => isWithin(each, path)).flatMap((each) => this.within(each));
  }

  /** Its models keep what it knew. */
  forget(entry: Entry): void {
    const entries = this.kept.get(entry.collection);
    if (entries?.delete(entry.id) && entries.size === 0) this.kept.delete(entry.collection);
    entry.models = undefined;
  }

  /** Files a kept record under another path. It takes the place of any that is there, and what that one knew. */
  move(entry: Entry, collection: string, id: string): void {
    const { models } = entry;
    const other = this.find(collection, id);
    this.noteChange(entry);
    this.forget(entry);
    if (other !== undefined && other !== entry) {
      this.forget(other);
      entry.join(other);
    }
    entry.collection = collection;
    entry.id = id;
    this.keep(entry).models = models;
  }

  /** For a model that has just been given this entry's view. */
  link(model: object, entry: Entry): void {
    this.byModel.set(model, entry);
    if (entry.models === undefined || entry.models.has(model)) return;
    entry.models.add(model);
    if (entry.unsent) this.attachments.call();
  }

  /** Joins a live model, and all that is known through it, to a kept record. */
  attach(model: object, entry: Entry): void {
    if (this.of(model) === entry && entry.models?.has(model)) return;
    const known = this.current(model);
    if (known !== entry) entry.join(known);
    entry.shownKeys = [...(entry.shownKeys ?? []), ...Object.keys(known.record ?? {})];
    this.link(model, entry);
    this.show(entry);
  }

  /** The live model of a kept record in one class. It is made if need be, unless nothing is known of the record. */
  modelOf(Model: ModelClass<object>, entry: Entry): object | undefined {
    const live = this.store.get(Model, entry.id, entry.collection);
    if (live !== undefined) {
      this.attach(live, entry);
      return live;
    }
    const view = entry.view();
    const model = view && unlessInvalid(() => this.store.merge(Model, view, { scope: entry.collection }));
    if (model !== undefined) this.link(model, entry);
    return model;
  }

  /** A live model's entry, with what the store has heard of it in other ways: see `Entry.correct`. */
  current(model: object): Entry {
    const known = this.of(model);
    // With edits on top, or with no record, the store holds more than the server has said.
    if (known !== undefined && (known.unsent || !known.isOnServer)) return known;
    const entry = known ?? new Entry('', '', this.versions);
    const stored = this.store.serverValue(model);
    if (stored !== null) entry.correct(stored as Dict);
    return entry;
  }

  /** Gives a kept record's models its view. Queries hear of it at the next `announce`. */
  show(entry: Entry): void {
    this.noteChange(entry);
    if (entry.unsent) this.edited.add(entry);
    else this.edited.delete(entry);
    this.write(entry);
  }

  /** Call it after a reply was merged, which may have held an edited record inside another. */
  showEdits(): void {
    this.edited.forEach((entry) => this.write(entry));
  }

  /**
   * Gives models the view, and takes from them the keys that it has lost. Says whether it has lost any.
   *
   * @param current One that has the values already.
   */
  write(entry: Entry, models: object[] = [...(entry.models ?? [])], current?: object): boolean {
    const view = entry.view();
    if (view === undefined) return false;
    const lost = (entry.shownKeys ?? []).filter((key) => !hasOwn(view, key));
    entry.shownKeys = Object.keys(view);
    for (const model of models) {
      if (lost.length > 0) unlessInvalid(() => this.clear(model, lost));
      if (model !== current) unlessInvalid(() => this.store.mergeInto(model, view));
    }
    return lost.length > 0;
  }

  announce(pushed: boolean = false): void {
    const { changed } = this;
    this.changed = new Map();
    this.changes.call(Object.assign(changed, { pushed }));
  }

  /** The store clears a key that one request gives, and then leaves out. */
  private clear(model: object, keys: string[]): void {
    const stored = (this.store.serverValue(model) ?? {}) as Dict;
    const idKey = infoOfModel(model).id?.key ?? '';
    this.store.mergeInto(model, pick(stored, [idKey, ...keys]), { source: 'cleared' });
    this.store.mergeInto(model, pick(stored, [idKey]), { source: 'cleared' });
  }

  private keep(entry: Entry): Entry {
    this.kept.set(entry.collection, (this.kept.get(entry.collection) ?? new Map()).set(entry.id, entry));
    entry.models = new Set();
    return entry;
  }

  private noteChange({ collection, id }: Entry): void {
    this.revision++;
    this.changed.set(collection, (this.changed.get(collection) ?? new Set<string>()).add(id));
  }
}
