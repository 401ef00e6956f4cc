import type { Dict } from '../../json/values';
import { rawValue } from '../read/input';
import type { Pace } from '../read/Pace';
import { LISTED, type Reading, type Tracker, type Visit } from '../read/Tracker';
import type { Report } from '../Report';
import type { Schema } from '../schema/Schema';
import type { Choice } from '../transformer/probeType';
import { changedFields, isCurrent } from './compare';
import { type EntityIndex, idText } from './EntityIndex';
import { type Ledger, ObjectVisit } from './ObjectVisit';
import { Patcher } from './Patcher';
import { Entity, Snapshot } from './Snapshot';
import { capture } from './values';

/** Everything that one response says. Nothing that the app can see changes until `commit`. */
export class Transaction implements Tracker, Ledger {
  last: Entity | Snapshot | undefined = undefined;
  private readonly records = new Map<object, Entity | Snapshot>();
  /** Entities that are new to the store, or get a new id. */
  private readonly arrivals = new Map<Schema, Map<string, Entity>>();
  /** For each entity that the response changes, the snapshot that its model now follows. */
  private readonly changes = new Map<Entity, Snapshot | undefined>();
  private readonly reading: Entity[] = [];
  private opened = 0;

  /**
   * @param root The entity that the outermost object is about, whatever id that gives.
   * @param local The JSON is an edit, which moves no server value.
   */
  constructor(readonly index: EntityIndex, private readonly root?: Entity, private readonly local = false) {}

  recordOf(object: object): unknown {
    return this.records.get(object) ?? this.index.entityOf(object) ?? object;
  }

  unchanged(schema: Schema, raw: unknown): object | undefined {
    if (schema.id === undefined || this.root !== undefined || typeof raw !== 'object' || raw === null) {
      return undefined;
    }
    const id = (raw as Dict)[schema.id.key];
    const entity = this.index.find(schema, typeof id === 'string' ? id : idText(schema, id));
    if (entity === undefined || !isCurrent(entity, raw as Dict, 0)) {
      return undefined;
    }
    this.last = entity;
    return entity.model;
  }

  open(schema: Schema, raw: Dict, prior: unknown, choice: Choice, report: Report): Visit {
    const pinned = this.opened === 0 ? this.root : undefined;
    this.opened++;
    if (schema.id === undefined && pinned === undefined) {
      const earlier = prior instanceof Snapshot && prior.schema === schema ? prior : undefined;
      return new ObjectVisit(this, schema, raw, earlier, undefined, prior === LISTED, false, choice);
    }
    const entity = pinned !== undefined && this.local ? pinned : this.identify(schema, raw, report, pinned);
    entity.tag ??= choice.tag;
    const partial = this.reading.includes(entity);
    this.reading.push(entity);
    if (this.local && entity.model !== undefined && !partial && !this.changes.has(entity)) {
      this.changes.set(entity, (entity.pending = capture(entity.model, this.index)));
    }
    const known = entity.pending ?? entity.state;
    return new ObjectVisit(this, schema, raw, known, entity, false, partial, choice);
  }

  leave(entity: Entity | undefined, draft: Dict, snapshot: Snapshot | undefined): void {
    this.opened--;
    this.last = entity ?? snapshot;
    if (entity === undefined) {
      return;
    }
    this.reading.pop();
    if (snapshot === undefined) {
      return;
    }
    if (entity.model === draft) {
      this.changes.set(entity, snapshot);
    } else if (!this.changes.has(entity)) {
      this.changes.set(entity, entity.state);
    }
    entity.pending = snapshot.over(entity.pending ?? entity.state);
  }

  remember(raw: Dict, draft: object | undefined): void {
    if (draft === undefined) {
      this.last = undefined;
    } else if (this.opened > 0 && this.last !== undefined) {
      this.records.set(raw, this.last).set(draft, this.last).set(this.live(draft), this.last);
    }
  }

  live(draft: object): object {
    return this.last instanceof Entity ? (this.last.model as object) : draft;
  }

  /** Works out the writes a slice at a time, then makes them all at once. */
  *commit(pace: Pace | undefined): Reading<void> {
    const patcher = new Patcher(this.index);
    const writes: (() => void)[] = [];
    let count = 0;
    for (const [entity, shown] of this.changes) {
      const next = entity.pending as Snapshot;
      if (shown !== next) {
        for (const field of changedFields(shown, next)) {
          const previous = shown?.get(field);
          writes.push(() => patcher.field(entity.model as Dict, field, previous, next));
        }
      }
      if (pace?.due(count++, this.changes.size)) {
        yield;
      }
    }
    yield;

    this.index.sweep();
    this.arrivals.forEach((entities) => entities.forEach((entity, id) => this.index.add(entity, id)));
    this.changes.forEach((_, entity) => {
      entity.state = this.local ? entity.state : entity.pending;
      entity.pending = undefined;
    });
    this.changes.clear();
    // Last, because a write can run a @Watch of the app's, which may use the store.
    writes.forEach((write) => write());
  }

  abandon(): void {
    this.changes.forEach((_, entity) => (entity.pending = undefined));
  }

  private identify(schema: Schema, raw: Dict, report: Report, pinned: Entity | undefined): Entity {
    const field = schema.id as NonNullable<Schema['id']>;
    const given = rawValue(raw, field);
    if (given === '') {
      report.path.push(field.property);
      report.refuse(given, 'should not be empty');
      report.path.pop();
    }
    const id = idText(schema, given);
    let arrivals = this.arrivals.get(schema);
    if (arrivals === undefined) {
      this.arrivals.set(schema, (arrivals = new Map()));
    }
    let entity = pinned ?? arrivals.get(id) ?? this.index.find(schema, id);
    if (entity === undefined || pinned !== undefined) {
      arrivals.set(id, (entity ??= new Entity(schema, id)));
    }
    return entity;
  }
}
