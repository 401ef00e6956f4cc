import { textOf } from '../../json/numbers';
import { type Dict, hasOwn, own, put } from '../../json/values';
import { hydrate, type ModelClass, toPlain, validate, type ValidationDetail, ValidationError } from '../../model/index';
import { draftOf, type FieldInfo, fieldsOf, idOf, infoOf, validateEdit } from '../../model/internal';
import { applyValue, clashes, pick, sameValue } from '../../records/changes';
import { plainPath } from '../../records/paths';
import type { Records } from '../../records/Records';
import { withServerItems } from '../../records/serverItems';
import { keptApart } from '../../records/SharedModels';
import { baselineOf, catchUp, markCopy, noteSave, type Origin, originOfCopy, refusedFrom } from '../drafts';
import type { EditQueue } from '../EditQueue';
import { FIRST_PROVISIONAL_NUMBER } from '../ids/ProvisionalIds';
import type { LiveModels } from '../LiveModels';
import type { CollectionOptions, WriteOptions, WriteResult } from '../options';
import type { Outbox } from '../Outbox';
import { type Changed, EditMaker, type Intent } from './EditMaker';
import { enqueue } from './enqueue';
import { firstOutcome, resultOf } from './firstOutcome';

const DEFAULT_WAIT = 2000;

function invalid(details: ValidationDetail[]): WriteResult {
  return { state: 'refused', reason: new ValidationError(details).message, details };
}

/** Turns what the user did to a model into an edit. */
export class Writer {
  private readonly idField: FieldInfo;
  private readonly name: string;
  private readonly maker: EditMaker;

  constructor(
    private readonly outbox: Outbox,
    private readonly models: LiveModels,
    private readonly records: Records,
    private readonly path: string,
    private readonly Model: ModelClass<object>,
    private readonly options: CollectionOptions,
  ) {
    const { id, name } = infoOf(Model);
    if (id === undefined) throw new TypeError(`${name} needs an @Id() field to be written`);
    this.idField = id;
    this.name = name;
    this.maker = new EditMaker(outbox, models, path, Model, options);
  }

  draft(model: object): object {
    const live = this.models.idOfModel(model) !== undefined;
    const inherited = live ? undefined : this.originOfRow(model) ?? originOfCopy(model);
    return draftOf(model, inherited ?? this.originNow(model, toPlain(model) as Dict));
  }

  giveId(model: object): void {
    const { property, kind } = this.idField;
    const { outbox, options: { serverIds } } = this;
    const fields = model as Dict;
    if (fields[property]) return;
    const number = outbox.clock.next() + (serverIds ? FIRST_PROVISIONAL_NUMBER : 0);
    fields[property] = kind === 'number' ? number : kind === 'bigint' ? BigInt(number) : outbox.makeId();
    if (serverIds) outbox.queues.ids.add(textOf(fields[property]));
  }

  async write(model: object, intent: Intent, given: WriteOptions = {}): Promise<WriteResult> {
    const { outbox, models } = this;
    const { lifecycle, queues } = outbox;
    lifecycle.ensureOpen();
    const details = intent.action === 'create' ? validate(model) : intent.action === 'delete' ? [] : validateEdit(model, []);
    if (details.length > 0) return invalid(details);
    const json = toPlain(model) as Dict;
    if (!lifecycle.isReady) await lifecycle.ready;

    const typed = queues.ids.resolve(json);
    const queue = this.queueOf(typed);
    const live = this.liveModel(model, queue, intent);
    const stillborn = queue.creation?.fault !== undefined;
    if (intent.action === 'delete' && (stillborn || queue.blocker?.fault?.theirs?.record === null)) {
      // A later reply may have shown that the record is back.
      const isBack = !stillborn && Boolean(live && models.copyOf(live)?.record);
      await outbox.discard(queue, queue.edits);
      return isBack ? this.write(model, intent, given) : resultOf(outbox, queue, undefined);
    }
    const known = Boolean(live && models.copyOf(live)?.record) || queue.creation !== undefined;
    const saves = intent.action === 'create' || intent.action === 'update';
    const creates = stillborn ? saves : intent.action === 'create' && (!known || queue.deletes);
    const changed = creates ? this.creation(typed) : this.change(model, live, typed, queue, intent);
    const keys = Object.keys(changed.changes);
    const formDetails = keys.length > 0 ? validateEdit(model, keys) : [];
    if (formDetails.length > 0) return invalid(formDetails);
    if (saves && !creates && keys.length === 0) {
      const refused = refusedFrom(model).filter(({ action }) => action === 'update');
      if (refused.length > 0) await outbox.discard(queue, refused);
      return resultOf(outbox, queue, queue.active.pop());
    }

    const edit = this.maker.make(queue, live, saves ? { action: creates ? 'create' : 'update' } : intent, changed, given);
    const mended = refusedFrom(model);
    const origin = originOfCopy(model);
    if (origin !== undefined) noteSave(model, origin, edit, changed.typed ?? changed);
    if (creates && edit.backend.serverIds) {
      queue.provisional ||= !queue.last?.record && !known;
      queues.noteIds(queue);
    }
    await outbox.add(queue, edit, enqueue(queue, edit, mended));
    return firstOutcome(outbox, queue, edit, given.wait ?? this.options.wait ?? DEFAULT_WAIT);
  }

  /** A draft may still have the provisional id of a record that the server has named since. */
  private queueOf(typed: Dict): EditQueue {
    const { queues } = this.outbox;
    const collection = queues.resolve(plainPath(this.path));
    const id = idOf(this.Model, typed);
    if (id === '') throw new Error(`This ${this.name} has no id; create it first`);
    return queues.follow(collection, id) ?? queues.obtain(collection, id);
  }

  /** An action needs no live model: its record may be a row of a list that is kept apart from the store. */
  private liveModel(model: object, queue: EditQueue, { action }: Intent): object | undefined {
    const { models, Model } = this;
    const { collection, id } = queue;
    let live = models.find(Model, collection, id) ?? models.at(Model, collection, id);
    if (live === undefined) {
      if (action === 'perform' || (action === 'delete' && keptApart.has(model))) return undefined;
      if (action !== 'create') throw new Error(`This ${this.name} did not come through this account`);
      models.store.add((live = model), collection);
    }
    models.adopt(live, queue, this.outbox.clock.next());
    return live;
  }

  private originNow(live: object, values: Dict): Origin {
    const { models, records } = this;
    const copy = models.copyOf(live);
    const first = models.queueOf(live)?.edits[0];
    const etag = copy?.record ? records.tagOf(copy.record) ?? copy.etag : first?.etag ?? records.tagOf(values);
    const json = toPlain(models.store.serverValue(live) ?? values) as Dict;
    return { values, json, record: models.serverRecord(live) ?? values, etag, stamp: this.outbox.clock.next() };
  }

  /** For a row that a query keeps apart, what that query last said of it. */
  private originOfRow(model: object): Origin | undefined {
    const record = keptApart.get(model)?.serverValue(model) as Dict | null | undefined;
    if (!record) return undefined;
    const values = toPlain(hydrate(this.Model, record)) as Dict;
    const origin = originOfCopy(model);
    if (origin !== undefined && sameValue(origin.values, values)) return origin;
    return markCopy(model, { ...this.originNow(model, values), json: record, record });
  }

  private creation(typed: Dict): Changed {
    return { base: typed, etag: this.records.tagOf(typed), merge: false, changes: {}, before: {}, seen: {} };
  }

  private change(model: object, live: object | undefined, typed: Dict, queue: EditQueue, { action }: Intent): Changed {
    const { records, models, outbox: { queues: { ids } } } = this;
    let origin = this.originOfRow(model) ?? originOfCopy(model);
    const shown = live ? toPlain(hydrate(this.Model, models.store.serverValue(live))) as Dict : origin?.values ?? typed;
    const now = this.originNow(live ?? model, shown);
    if (origin === undefined && model !== live) {
      const etag = records.isOlderCopy(typed, shown) ? records.tagOf(typed) : now.etag;
      origin = markCopy(model, { ...now, etag, blind: etag !== now.etag });
    }
    // The live model itself is never behind, even if it began as a draft.
    if (model === live) origin = undefined;
    if (origin !== undefined) catchUp(origin, queue);
    const baseline = ids.resolve(origin === undefined ? shown : baselineOf(model, origin));

    const changes: Dict = {};
    const before: Dict = {};
    for (const { key, writable } of action === 'delete' ? [] : fieldsOf(model)) {
      const [mine, old] = [own(typed, key) ?? null, own(baseline, key) ?? null];
      // In a copy that the app made itself, another version only says how old the copy is.
      const stale = key === records.versionKey && origin !== undefined && (origin.blind || mine === null);
      if (!writable || key === this.idField.key || stale || sameValue(mine, old)) continue;
      // What a reply showed may be out of date, so only a waiting edit makes this one needless.
      const waits = queue.creation !== undefined || queue.active.some((edit) => hasOwn(edit.changes, key));
      if (waits && sameValue(applyValue(own(shown, key), old, mine), own(shown, key))) continue;
      put(changes, key, mine);
      put(before, key, old);
    }
    const from = origin ?? now;
    const [values, json, record] = ids.resolve([from.values, from.json, from.record]);
    const inServerForm = (typedValues: Dict): Dict => withServerItems(typedValues, values, json) as Dict;
    // A key that is missing though replies do carry it is a null that the server left out.
    const nulls = Object.keys(changes).filter((key) => {
      return models.listings.carries(queue.collection, key) || own(queue.last?.record ?? {}, key) === null;
    });
    const seen = { ...Object.fromEntries(nulls.map((key) => [key, null])), ...pick(record, Object.keys(changes)) };
    // A waiting edit has hidden what the server has said of its fields since.
    for (const edit of queue.active.filter(({ action }) => action === 'update').reverse()) {
      Object.assign(seen, pick(edit.seen, Object.keys(changes)));
    }
    const change = { changes: inServerForm(changes), before: inServerForm(before), seen };
    const merge = this.options.merge === true && !origin?.blind;
    const merges = merge && action !== 'delete' && !clashes(change, now.record);
    const base = action === 'delete' && origin !== undefined ? origin.record : now.record;
    const etag = origin === undefined || merges ? now.etag : origin.etag;
    return { ...change, base, merge, etag, typed: { changes, before, seen } };
  }
}
