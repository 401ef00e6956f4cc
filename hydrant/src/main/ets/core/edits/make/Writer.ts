import { textOf } from '../../json/numbers';
import { type Dict, own } from '../../json/values';
import { type ModelClass, toPlain, validate, type ValidationDetail, ValidationError } from '../../model/index';
import { draftOf, type FieldInfo, fieldsOf, idOf, infoOf, nestedIdKeys, validateEdit } from '../../model/internal';
import { decodeId, parentOf, plainPath, recordPath } from '../../records/paths';
import { keptApart } from '../../records/SharedModels';
import { type EditQueue, endsInDelete } from '../EditQueue';
import { FIRST_PROVISIONAL_NUMBER } from '../ids/ProvisionalIds';
import type { CollectionOptions, WriteOptions } from '../options';
import type { Outbox } from '../Outbox';
import { firstResult, resultOf } from '../status/results';
import type { WriteResult } from '../status/types';
import { compare, inServerForm, withoutWaiting, withSeen, withWholeGroups } from './difference';
import { type Changed, EditMaker, type Intent, NO_CHANGE } from './EditMaker';
import { enqueue } from './enqueue';
import { baselineOf, noteSave, type Origin, Origins, refusedFrom } from './Origins';
import { warnOfUnlinkedList } from './unlinkedLists';

const DEFAULT_WAIT = 2000;

/** One call of a collection's method. */
interface Write {
  model: object;
  /** The model's JSON when the call was made. */
  typed: Dict;
  queue: EditQueue;
  /** The record as it shows now, and as it did when the user began. They differ only for a draft or another copy. */
  now: Origin;
  origin: Origin;
  options: WriteOptions;
}

function invalid(details: ValidationDetail[]): WriteResult {
  return { state: 'refused', reason: new ValidationError(details).message, details };
}

/** The rules that are checked before anything else. Those of the changed fields follow once these are known. */
function brokenRules(model: object, { action }: Intent): ValidationDetail[] {
  if (action === 'delete') return [];
  return action === 'create' ? validate(model) : validateEdit(model, []);
}

function needsCreating(queue: EditQueue, action: 'create' | 'update'): boolean {
  // After a refused create there is no record to update, so any save is a new try at creating it.
  if (queue.creation?.hold !== undefined) return true;
  if (action === 'update') return false;
  return endsInDelete(queue.active) || (queue.creation === undefined && !queue.entry.isOnServer);
}

/** Turns what the user did to a model into an edit. */
export class Writer {
  private readonly idField: FieldInfo;
  private readonly maker: EditMaker;
  private readonly origins: Origins;

  constructor(
    private readonly outbox: Outbox,
    private readonly path: string,
    private readonly Model: ModelClass<object>,
    private readonly options: CollectionOptions,
  ) {
    const { id, name } = infoOf(Model);
    if (id === undefined) throw new TypeError(`${name} needs an @Id() field to be written`);
    this.idField = id;
    this.maker = new EditMaker(outbox.parts, path, Model, options);
    this.origins = new Origins(outbox.parts, Model);
    outbox.addRoutes(options);
  }

  draft(model: object): object {
    return draftOf(model, this.origins.forDraft(model));
  }

  giveId(model: object): void {
    const { property, kind } = this.idField;
    const { clock, makeId, queues } = this.outbox.parts;
    const fields = model as Dict;
    if (fields[property]) return;
    const number = clock.next() + (this.options.serverIds ? FIRST_PROVISIONAL_NUMBER : 0);
    fields[property] = kind === 'number' ? number : kind === 'bigint' ? BigInt(number) : makeId();
    if (this.options.serverIds) queues.ids.add(textOf(fields[property]));
  }

  async write(model: object, intent: Intent, options: WriteOptions = {}): Promise<WriteResult> {
    const { lifecycle, queues } = this.outbox.parts;
    const { action } = intent;
    lifecycle.ensureOpen();
    const details = brokenRules(model, intent);
    if (details.length > 0) return invalid(details);
    const json = toPlain(model) as Dict;
    if (!lifecycle.isReady) await lifecycle.ready;

    const write = this.begin(model, queues.ids.resolve(json), intent, options);
    if (action === 'create' || action === 'update') return this.save(write, action);
    if (action === 'delete') return this.delete(write);
    return this.submit(write, intent, this.change(write));
  }

  /** `create` and `update` both mean that the server is to have these values. The queue says what that takes. */
  private async save(write: Write, action: 'create' | 'update'): Promise<WriteResult> {
    const { model, typed, queue, now } = write;
    if (needsCreating(queue, action)) {
      const etag = this.outbox.parts.records.versions.tagOf(typed);
      return this.submit(write, { action: 'create' }, { ...NO_CHANGE, base: typed, etag });
    }
    const changed = this.change(write);
    if (Object.keys(changed.changes).length > 0) return this.submit(write, { action: 'update' }, changed);

    // To create a known record as it is means "make sure that it is there". It is read, and made again if it is lost.
    if (action === 'create' && !queue.unsent && !queue.provisional) {
      const again: Changed = { ...NO_CHANGE, base: now.record, etag: now.etag, revives: 'lost' };
      return this.submit(write, { action: 'create' }, again);
    }
    // Nothing has changed. If the server refused this form's last save, the user has taken that back.
    const refused = refusedFrom(model).filter((edit) => edit.action === 'update');
    if (refused.length > 0) await this.outbox.discard(queue, refused);
    return resultOf(this.outbox, queue, queue.active.pop());
  }

  private async delete(write: Write): Promise<WriteResult> {
    const { queue, origin } = write;
    const hold = queue.blocker?.hold;
    const wasNeverCreated = queue.creation?.hold !== undefined;
    // Where the server has no such record, all that is left to delete is the edits.
    if (wasNeverCreated || (hold?.theirs?.record === null && !hold.awaitsParent)) {
      await this.outbox.discard(queue, queue.edits);
      // A later reply may have shown that the record is back.
      if (wasNeverCreated || !queue.entry.isOnServer) return resultOf(this.outbox, queue, undefined);
      return this.write(write.model, { action: 'delete' }, write.options);
    }
    return this.submit(write, { action: 'delete' }, { ...NO_CHANGE, base: origin.record, etag: origin.etag });
  }

  /** What the user has changed since the origin, to be put on the record as it is now. */
  private change(write: Write): Changed {
    const { model, typed, queue, now, origin } = write;
    const { queues, lists } = this.outbox.parts;
    const started = queues.ids.resolve(baselineOf(model, origin));
    const editable = this.editableKeys(write);
    const groups = (this.options.together ?? []).map((group) => group.filter((key) => editable.includes(key)));
    const carried = [...lists.keysOf(queue.entry.collection), ...(queue.entry.whole?.keys ?? [])];

    let change = compare(started, typed, editable);
    change = withoutWaiting(change, queue, now.values);
    change = withWholeGroups(change, groups, typed);
    change = withSeen(change, queue, origin.record, carried);
    change.idKeys = nestedIdKeys(model, Object.keys(change.changes));
    const { etag, outdated } = origin;
    return { ...inServerForm(change, origin), base: now.record, etag, outdated, asTyped: change };
  }

  private editableKeys({ model, typed, now, origin }: Write): string[] {
    const versionKey = this.outbox.parts.records.versions.key;
    const keys = fieldsOf(model).filter(({ writable }) => writable).map(({ key }) => key);
    // In a copy that the app made itself, an older version, or none, only says how old the copy is.
    const hasOldVersion = origin !== now && (origin.outdated || (own(typed, versionKey) ?? null) === null);
    return keys.filter((key) => key !== this.idField.key && !(key === versionKey && hasOldVersion));
  }

  /** Makes the edit, stores and shows it, and waits for the first word on it. */
  private async submit({ model, queue, options }: Write, intent: Intent, changed: Changed): Promise<WriteResult> {
    const { outbox } = this;
    const keys = Object.keys(changed.changes);
    const details = keys.length > 0 ? validateEdit(model, keys) : [];
    if (details.length > 0) return invalid(details);
    const edit = this.maker.make(queue, intent, changed, options);
    const refused = refusedFrom(model);
    noteSave(model, edit, changed.asTyped ?? NO_CHANGE);
    const isNewRecord = edit.action === 'create' && !queue.creation && !queue.entry.isOnServer;
    if (isNewRecord && edit.backend.serverIds) queue.provisional = true;
    await outbox.add({ queue, edit }, enqueue(queue, edit, refused));
    return firstResult(outbox, queue, edit, options.wait ?? this.options.wait ?? DEFAULT_WAIT);
  }

  /** Finds the record's queue and its live model. An action needs none: its row may be kept apart from the store. */
  private begin(model: object, typed: Dict, { action }: Intent, options: WriteOptions): Write {
    const { Model, origins, outbox: { parts: { queues, records } } } = this;
    if (idOf(Model, typed) === '') throw new Error(`This ${infoOf(Model).name} has no id; create it first`);
    // The collection's path, or a draft, may still have the provisional id of a record that the server has named since.
    const path = queues.ids.resolvePath(recordPath(plainPath(this.path), idOf(Model, typed)));
    const queue = queues.obtain(parentOf(path), decodeId(path.slice(path.lastIndexOf('/') + 1)));
    let live = records.modelOf(Model, queue.entry);
    if (live === undefined && action === 'create') {
      records.store.add((live = model), queue.entry.collection);
      records.attach(live, queue.entry);
    } else if (live === undefined && action !== 'perform' && !(action === 'delete' && keptApart.has(model))) {
      throw new Error(`This ${infoOf(Model).name} did not come through this account`);
    }
    warnOfUnlinkedList(Model, queue.entry, queues.ids);
    const now = live === undefined ? origins.forDraft(model) : origins.now(live);
    // The live model itself is never behind, even if it began as a draft.
    const origin = model === live ? now : origins.forSaving(model, typed, now, queue);
    return { model, typed, queue, now, origin, options };
  }
}
