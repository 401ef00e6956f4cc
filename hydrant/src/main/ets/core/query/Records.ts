import { type Dict, isPlain, own } from '../json/values';
import { type ModelClass, type ModelStore, ValidationError } from '../model/index';
import { schemaOf, schemaOfModel } from '../model/schema/Schema';
import { idText } from '../model/store/EntityIndex';
import type { Fact } from '../outbox/Edit';
import type { Lane } from '../outbox/Lane';
import { Listeners } from './Listeners';
import type { AccountOptions } from './options';

type Model = ModelClass<object>;

interface Known {
  id: string;
  fact?: Fact;
  lane?: Lane;
}

/** One reply's records. */
export interface Arrival {
  Model: Model;
  records: unknown[];
  stamp: number;
  /** The header, for a reply that is a single record. */
  etag?: string;
  laneOf(id: string): Lane | undefined;
}

/**
 * Decides what the store is told about each record: the newest thing that the server said, with the unsent edits on
 * top. The store takes those edits for the server's values, so `revert` undoes only what has not been saved.
 */
export class Records {
  readonly versionKey: string;
  /** Called when a model turns out to have edits from an earlier run. */
  readonly attachments = new Listeners();
  private readonly known = new WeakMap<object, Known>();

  constructor(readonly store: ModelStore, private readonly options: AccountOptions) {
    this.versionKey = options.versionKey ?? 'version';
  }

  tagOf(record: Dict | null | undefined): string | undefined {
    const version = record ? own(record, this.versionKey) : undefined;
    if (version === undefined || version === null) return undefined;
    const text = version instanceof Date ? version.toISOString() : String(version);
    return this.options.etagOf?.(text) ?? `"${text}"`;
  }

  /** Empty for a class without an `@Id()`. */
  idOf(Model: Model, record: unknown): string {
    const schema = schemaOf(Model);
    return schema.id !== undefined && isPlain(record) ? idText(schema, own(record, schema.id.key)) : '';
  }

  about(model: object): Known | undefined {
    return this.known.get(model);
  }

  factOf(model: object): Fact | undefined {
    const known = this.known.get(model);
    return this.newest(known?.fact, known?.lane?.last);
  }

  shows(model: object): boolean {
    const lane = this.known.get(model)?.lane;
    return lane === undefined || lane.shows(this.factOf(model));
  }

  /** Merges a reply, all or nothing. */
  take(arrival: Arrival): object[] {
    const { views, knowns } = this.plan(arrival);
    const models = this.store.mergeList(arrival.Model, views);
    models.forEach((model, index) => this.remember(model, knowns[index]));
    return models;
  }

  /** Builds the models of a reply in slices, so that `take` has little left to do. Hold the result until then. */
  prepare(arrival: Arrival): Promise<object[]> {
    return this.store.mergeListAsync(arrival.Model, this.plan(arrival).views);
  }

  /** The live model of a lane's record, built from the lane alone if no reply has brought it. */
  modelOf(Model: Model, lane: Lane): object | undefined {
    const live = this.store.get(Model, lane.id);
    if (live !== undefined && lane.models.has(live)) return live;
    const model = live ?? this.merge(Model, lane.over(lane.last?.record));
    if (model !== undefined) {
      this.attach(model, lane);
      this.show(lane);
    }
    return model;
  }

  /** Readies a live model for an edit. */
  adopt(model: object, lane: Lane, stamp: number): void {
    const attached = lane.models.has(model);
    this.attach(model, lane);
    if (!attached && (lane.last !== undefined || lane.edits.length > 0)) this.show(lane);
    const fact = this.factOf(model);
    // With no edits on top, the store has all that the server said, also inside other records and in direct calls.
    const unedited = lane.edits.length === 0 && fact?.record !== null;
    const record = unedited ? (this.store.serverValue(model) as Dict | null) : null;
    if (record === null || (fact === undefined && attached)) return;
    // A reply to a write that gave no version has outdated the one that the store still has.
    if (fact?.record && this.tagOf(fact.record) === undefined) delete record[this.versionKey];
    const refreshed = { ...fact, record, stamp: fact?.stamp ?? stamp };
    lane.last = fact === lane.last && fact !== undefined ? refreshed : lane.last;
    this.remember(model, { id: lane.id, fact: refreshed, lane });
  }

  /** @param undone The old values of edits that were just taken back, for keys that the server's record leaves out. */
  show(lane: Lane, undone?: Dict): void {
    for (const model of lane.models) {
      const view = lane.over(this.factOf(model)?.record);
      this.merge(schemaOfModel(model).Model, view && { ...undone, ...view });
    }
  }

  /** Gives the lane's models the id that the server made. */
  rename(lane: Lane, id: unknown): void {
    for (const model of lane.models) {
      unlessInvalid(() => this.store.confirm(model, {}, { [lane.protocol.idKey]: id }));
      this.attach(model, lane);
    }
  }

  private plan({ Model, records, stamp, etag, laneOf }: Arrival): { views: unknown[]; knowns: (Known | undefined)[] } {
    const knowns: (Known | undefined)[] = [];
    const views = records.map((record, index) => {
      const id = this.idOf(Model, record);
      if (id === '') return record;
      const live = this.store.get(Model, id);
      const known = live && this.known.get(live);
      const lane = known?.lane ?? laneOf(id);
      const fact = this.newest(this.newest(known?.fact, lane?.last), { record: record as Dict, etag, stamp }) as Fact;
      knowns[index] = { id, fact, lane };
      // An outdated reply may still have keys that the newer one left out.
      const newest = fact.record === record ? fact.record : { ...(record as Dict), ...fact.record };
      return lane === undefined ? newest : lane.over(newest);
    });
    return { views, knowns };
  }

  private attach(model: object, lane: Lane): void {
    this.remember(model, { id: lane.id, fact: this.known.get(model)?.fact, lane });
  }

  private remember(model: object, known: Known | undefined): void {
    if (known === undefined) return;
    this.known.set(model, known);
    if (known.lane === undefined || known.lane.models.has(model)) return;
    known.lane.models.add(model);
    if (known.lane.edits.length > 0) this.attachments.call();
  }

  /** The later request wins, unless the earlier one brought a higher version and the later is the reply to a write. */
  private newest(a: Fact | undefined, b: Fact | undefined): Fact | undefined {
    if (a === undefined || b === undefined) return a ?? b;
    const earlier = a.stamp <= b.stamp ? a : b;
    const later = earlier === a ? b : a;
    if (!later.written || !later.record || !earlier.record) return later;
    return Number(earlier.record[this.versionKey]) > Number(later.record[this.versionKey]) ? earlier : later;
  }

  private merge(Model: Model, view: Dict | undefined): object | undefined {
    return view && unlessInvalid(() => this.store.merge(Model, view));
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
