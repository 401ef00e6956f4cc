import { type Dict, own, put } from '../json/values';
import { hydrate, type ModelClass, toPlain, validate, ValidationError } from '../model/index';
import type { Field } from '../model/schema/Field';
import { schemaOf } from '../model/schema/Schema';
import { plainPath, recordPath } from '../query/paths';
import type { Services } from '../query/Services';
import type { Edit, Protocol } from './Edit';
import { firstOutcome, resultOf } from './firstOutcome';
import type { Lane } from './Lane';
import type { CollectionOptions, WriteOptions, WriteResult } from './options';
import { sameValue } from './Outbox';

const DEFAULT_WAIT = 2000;

type Intent = Pick<Edit, 'action' | 'part' | 'contentType' | 'bytes'>;

/** What a copy of a record was made from, and what has been saved from it. */
interface Origin {
  values: Dict;
  etag: string | undefined;
  savedKeys: Set<string>;
  lastEdit?: Edit;
}

const origins = new WeakMap<object, Origin>();

/** Turns what the user did to a model into an edit. */
export class Writer {
  private readonly idField: Field;
  private readonly protocol: Protocol;

  constructor(
    private readonly services: Services,
    private readonly path: string,
    private readonly Model: ModelClass<object>,
    private readonly options: CollectionOptions,
  ) {
    const { id, name } = schemaOf(Model);
    if (id === undefined) throw new TypeError(`${name} needs an @Id() field to be written`);
    const { serverIds = false, updateMethod = 'PUT', bodyKey, batchKey } = options;
    this.idField = id;
    this.protocol = { idKey: id.key, serverIds, updateMethod, bodyKey, batchKey };
  }

  draft(model: object): object {
    const copy = hydrate(this.Model, toPlain(model));
    origins.set(copy, { values: toPlain(copy) as Dict, etag: this.tagOf(model), savedKeys: new Set() });
    return copy;
  }

  giveId(model: object): void {
    const { property, type: { kind } } = this.idField;
    const { clock, makeId } = this.services;
    const fields = model as Dict;
    if (!fields[property]) {
      fields[property] = kind === 'number' ? clock.next() : kind === 'bigint' ? BigInt(clock.next()) : makeId();
    }
  }

  async write(model: object, intent: Intent, options: WriteOptions = {}): Promise<WriteResult> {
    const { services } = this;
    services.ensureOpen();
    const details = intent.action === 'delete' ? [] : validate(model);
    if (details.length > 0) return { state: 'refused', reason: new ValidationError(details).message, details };
    const typed = toPlain(model) as Dict;
    if (!services.isReady) await services.ready;

    const collection = services.lanes.resolve(plainPath(this.path));
    const lane = services.lanes.obtain(collection, this.idOf(collection, typed), this.protocol);
    const live = this.liveModel(model, lane, intent);
    const known = Boolean(services.records.factOf(live)?.record) || lane.creation !== undefined;
    const stillborn = lane.creation?.fault !== undefined;
    if (intent.action === 'delete' && (stillborn || lane.blocker?.fault?.theirs?.record === null)) {
      await services.outbox.discard(lane, lane.edits);
      return resultOf(services, lane, undefined);
    }
    const creates = stillborn ? intent.part === undefined : intent.action === 'create' && (!known || lane.deletes);
    const edit = creates ? this.creation(typed) : this.change(model, live, typed, lane, intent);
    if (edit.action === 'update' && Object.keys(edit.changes).length === 0) {
      const refused = origins.get(model)?.lastEdit;
      if (refused?.fault?.kind === 'refused') await services.outbox.discard(lane, [refused]);
      return resultOf(services, lane, lane.active.pop());
    }
    edit.part &&= plainPath(edit.part).slice(1);
    edit.invalidates = [...this.options.invalidates ?? [], ...options.invalidates ?? []].map(plainPath);
    await this.enqueue(model, lane, edit);
    return firstOutcome(services, lane, edit, options.wait ?? this.options.wait ?? DEFAULT_WAIT);
  }

  /** A new edit replaces the refused ones that it makes pointless. */
  private enqueue(model: object, lane: Lane, edit: Edit): Promise<void> {
    const origin = origins.get(model);
    const mends = (old: Edit): boolean => old.action === edit.action && old.part === edit.part &&
      (old === origin?.lastEdit || Object.keys(old.changes).every((key) => key in edit.changes));
    if (edit.action === 'create') {
      const { blocker } = lane;
      const absent = blocker?.action === 'create' || blocker?.fault?.theirs?.record === null;
      const held = absent ? lane.edits.slice(lane.edits.indexOf(blocker as Edit)) : [];
      // The model has all that was typed, but not the bytes.
      const replaced = held.filter(({ part, fault }) => part === undefined || fault !== undefined);
      held.forEach((old) => (old.etag = edit.etag));
      return this.services.outbox.add(lane, edit, replaced);
    }
    const refused = lane.edits.filter(({ fault }) => fault?.kind === 'refused');
    const replaced = refused.filter((old) => old.action !== 'create' && (edit.action === 'delete' || mends(old)));
    if (origin !== undefined) origin.lastEdit = edit;
    return this.services.outbox.add(lane, edit, replaced);
  }

  /** A draft may still have the provisional id of a record that the server has named since. */
  private idOf(collection: string, typed: Dict): string {
    const { lanes, records } = this.services;
    const id = records.idOf(this.Model, typed);
    if (id === '') throw new Error(`This ${schemaOf(this.Model).name} has no id; create it first`);
    return lanes.at(lanes.resolve(recordPath(collection, id)))?.id ?? id;
  }

  private liveModel(model: object, lane: Lane, { action }: Intent): object {
    const { records, clock } = this.services;
    const { store } = records;
    let live: object | undefined = store.get(this.Model, lane.id) ?? records.modelOf(this.Model, lane);
    if (live === undefined) {
      if (action !== 'create') throw new Error(`This ${schemaOf(this.Model).name} did not come through this account`);
      store.add((live = model));
    }
    records.adopt(live, lane, clock.next());
    return live;
  }

  private tagOf(live: object): string | undefined {
    const { records } = this.services;
    const fact = records.factOf(live);
    if (fact?.record) return records.tagOf(fact.record) ?? fact.etag;
    return records.about(live)?.lane?.edits[0]?.etag ?? records.tagOf(toPlain(live) as Dict);
  }

  private blank(intent: Intent, base: Dict, etag: string | undefined): Edit {
    const { clock, makeId } = this.services;
    return { ...intent, stamp: clock.next(), key: makeId(), base, etag, changes: {}, before: {}, invalidates: [] };
  }

  private creation(typed: Dict): Edit {
    return this.blank({ action: 'create' }, typed, this.services.records.tagOf(typed));
  }

  private change(model: object, live: object, typed: Dict, lane: Lane, intent: Intent): Edit {
    const { records } = this.services;
    const shown = toPlain(hydrate(this.Model, records.store.serverValue(live))) as Dict;
    const current = this.tagOf(live);
    let origin = origins.get(model);
    if (origin === undefined && model !== live) {
      origins.set(model, (origin = { values: shown, etag: records.tagOf(typed) ?? current, savedKeys: new Set() }));
    }
    const etag = origin === undefined || origin.etag === current ? current : lane.follow(origin.etag);
    const action = intent.action === 'create' ? 'update' : intent.action;
    const edit = this.blank({ ...intent, action }, { ...lane.edits[0]?.base, ...records.factOf(live)?.record }, etag);
    const values = origin?.values ?? shown;
    for (const { key, writable } of action === 'delete' ? [] : schemaOf(this.Model).fieldsOf(model)) {
      const touched = origin?.savedKeys.has(key) || !sameValue(own(typed, key), own(values, key));
      const settable = writable && key !== this.idField.key && key !== records.versionKey;
      if (settable && touched && !sameValue(own(typed, key), own(shown, key))) {
        put(edit.changes, key, own(typed, key) ?? null);
        put(edit.before, key, own(etag === current ? shown : values, key) ?? null);
        origin?.savedKeys.add(key);
      }
    }
    return edit;
  }
}
