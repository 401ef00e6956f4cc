import { type Dict, isPlain } from '../../json/values';
import type { Sliced } from '../../slices';
import type { Fault } from '../Faults';
import { revealed } from '../hidden';
import { choiceIn, listOf } from '../plan/fieldType';
import { choosePlan } from '../plan/Plan';
import type { CollectionType, Field, FieldType, Plan } from '../plan/types';
import type { ListReading } from '../read/ValueReader';
import type { Entity } from './Entity';
import { idFrom } from './EntityIndex';
import { MIN_SLICE_ITEMS, type Pace } from './Pace';
import { Transaction } from './Transaction';

// Long lists lie near the top of a reply, and generators take much of the engine's small stack.
const MAX_LEVELS = 8;
/** The clock is read once for this many rows. */
const ROWS_PER_STEP = 4;

/** Where a value stands in the reply. */
interface Place {
  type: FieldType;
  field: Field | undefined;
  parent: Dict;
  depth: number;
  /** What it is inside: a model with an id, or a list item without one. */
  holder?: 'entity' | 'item';
  /** The nearest entity around it is one that the store has, so it is read only to update that. */
  hidden?: boolean;
}

interface ReadyList {
  field: Field | undefined;
  result: unknown;
  hidden: boolean;
  faults: Fault[];
}

/** Reads each long list ahead, a slice at a time. `read` then finds it done. */
export class SlicedTransaction extends Transaction {
  /** Some rows were read before the entity that holds them, so one that mentions it may have been misjudged. */
  outOfOrder = false;
  private readonly ready = new Map<unknown, ReadyList>();
  private hasFailed = false;

  *readAhead(value: unknown, place: Place, pace: Pace): Sliced<void> {
    const { type, depth } = place;
    if (depth >= MAX_LEVELS || choiceIn(type) === undefined || type.kind === 'map') {
      return;
    }
    if (!Array.isArray(value)) {
      if (isPlain(value) && (type.kind === 'model' || type.kind === 'oneOrMany')) {
        yield* this.lookInto(value, place, false, pace);
      }
    } else if (type.kind !== 'model' && value.length > MIN_SLICE_ITEMS) {
      yield* this.readList(value, type.kind === 'oneOrMany' ? listOf(type) : (type as CollectionType), place, pace);
    } else if (type.kind !== 'model') {
      for (const item of value.filter(isPlain)) {
        yield* this.lookInto(item, { ...place, depth: depth + 1 }, true, pace);
      }
    }
  }

  protected override collection(
    type: CollectionType, value: unknown, field: Field | undefined, parent: Dict, key: string, depth: number,
  ): unknown {
    const list = this.ready.size === 0 ? undefined : this.ready.get(value);
    if (list === undefined || list.field !== field) {
      return super.collection(type, value, field, parent, key, depth);
    }
    // The app may have put one array in two places, which must not share models without an id.
    this.ready.delete(value);
    list.faults.forEach((fault) => this.faults.push(fault));
    return list.hidden && !this.hiding ? revealed(list.result) : list.result;
  }

  private *lookInto(json: Dict, place: Place, isItem: boolean, pace: Pace): Sliced<void> {
    const plan = this.planAt(json, place);
    // The scope that a holder gives does not exist yet.
    if (plan === undefined || (plan.scoped && place.holder !== undefined)) {
      return;
    }
    const holder = plan.id !== undefined ? 'entity' : place.holder ?? (isItem ? 'item' : undefined);
    const hidden = plan.id === undefined ? place.hidden : this.isKnown(plan, json[plan.id.key]);
    for (const field of plan.readable) {
      const value = json[field.key];
      if (field.choice !== undefined && !field.derived && typeof value === 'object') {
        const inner: Place = { type: field.type, field, parent: json, depth: place.depth + 1, holder, hidden };
        yield* this.readAhead(value, inner, pace);
      }
    }
  }

  private *readList(items: unknown[], type: CollectionType, place: Place, pace: Pace): Sliced<void> {
    const { field, parent, depth, holder } = place;
    if (holder !== undefined && items.some((item) => !isPlain(item) || this.planAt(item, place)?.scoped)) {
      return;
    }
    if (holder === 'entity') {
      this.outOfOrder = true;
      // Stands for the holder, whose record is to have links to the entities inside it.
      this.open.push(undefined as unknown as Entity);
    }
    const hidden = (this.hiding = place.hidden === true);
    const list: ListReading = this.beginList(type, items, undefined, field, parent, field?.key ?? '', depth);
    for (let from = 0; from < items.length; from += ROWS_PER_STEP) {
      this.readItems(list, from, Math.min(from + ROWS_PER_STEP, items.length));
      if (pace.due(ROWS_PER_STEP, items.length)) {
        yield* this.pause();
      }
    }
    const result = this.endList(list);
    yield* this.pause();
    this.ready.set(items, { field, result, hidden, faults: this.faults.splice(0) });
    this.hiding = false;
    this.open.pop();
  }

  /** ArkUI evaluates new models as soon as the slice ends. After a fault, none of them is going to be shown. */
  private *pause(): Sliced<void> {
    this.hasFailed ||= this.faults.length > 0;
    if (this.hasFailed) {
      this.discard();
    }
    yield;
  }

  private planAt(json: Dict, { type, parent }: Place): Plan | undefined {
    const choice = choiceIn(type);
    return choice && (choice.plan ?? choosePlan(choice, json, parent));
  }

  private isKnown(plan: Plan, id: unknown): boolean {
    return !plan.scoped && this.index.everywhere.tableFor(plan).get(idFrom(plan, id)) !== undefined;
  }
}
