import { type Dict, isPlain } from '../../json/values';
import type { Fault } from '../Faults';
import { revealed } from '../hidden';
import type { Choice } from '../plan/Field';
import { choosePlan, type Plan } from '../plan/Plan';
import type { Entity } from './Entity';
import { idFrom } from './EntityIndex';
import { MIN_SLICE_ITEMS, type Pace, type Sliced } from './Pace';
import { Transaction } from './Transaction';

// Long lists lie near the top of a reply, and generators take much of the engine's small stack.
const MAX_LEVELS = 8;

/** Where a value stands in the reply. */
interface Place {
  choice: Choice;
  parent: Dict;
  key: string;
  depth: number;
  /** What it is inside: a model with an id, or a list item without one. */
  holder?: 'entity' | 'item';
  /** The nearest entity around it is one that the store has, so it is read only to update that. */
  hidden?: boolean;
}

/** Reads the rows of each long list ahead, a slice at a time. `read` then finds them done. */
export class SlicedTransaction extends Transaction {
  /** Some rows were read before the entity that holds them, so one that mentions it may have been misjudged. */
  outOfOrder = false;
  private readonly ready = new Map<object, unknown>();
  private readonly faultsOf = new Map<object, Fault[]>();

  *readAhead(value: unknown, place: Place, pace: Pace): Sliced<void> {
    const { choice, parent, holder } = place;
    const items: unknown[] = Array.isArray(value) ? value : [value];
    const depth = items === value ? place.depth + 1 : place.depth;
    for (let index = 0; index < items.length && depth < MAX_LEVELS; index++) {
      const json = items[index] as Dict;
      const plan = isPlain(json) ? choice.plan ?? choosePlan(choice, json, parent) : undefined;
      // The scope that a holder gives does not exist yet.
      if (plan === undefined || (plan.scoped && holder !== undefined)) {
        continue;
      }
      if (items.length > MIN_SLICE_ITEMS) {
        this.readRow(plan, json, place, depth);
        if (pace.due(index, items.length)) {
          yield;
        }
        continue;
      }
      const inner = plan.id !== undefined ? 'entity' : holder ?? (items === value ? 'item' : undefined);
      const hidden = plan.id === undefined ? place.hidden : this.isKnown(plan, json[plan.id.key]);
      for (const { choice: nested, derived, key, type } of plan.readable) {
        if (nested !== undefined && !derived && type.kind !== 'map') {
          const next: Place = { choice: nested, parent: json, key, depth: depth + 1, holder: inner, hidden };
          yield* this.readAhead(json[key], next, pace);
        }
      }
    }
  }

  protected override object(
    choice: Choice, json: Dict, parent: Dict, key: string, depth: number, blank?: Dict,
  ): unknown {
    const model = this.ready.get(json);
    if (model === undefined) {
      return super.object(choice, json, parent, key, depth, blank);
    }
    // The app may have put one object in two places, which must not share a model without an id.
    this.ready.delete(json);
    if (this.faultsOf.size !== 0) {
      this.faults.push(...this.faultsOf.get(json) ?? []);
    }
    return this.hiding ? model : revealed(model);
  }

  private isKnown(plan: Plan, id: unknown): boolean {
    return !plan.scoped && this.index.everywhere.tableFor(plan).get(idFrom(plan, id)) !== undefined;
  }

  private readRow(plan: Plan, json: Dict, { choice, parent, key, holder, hidden }: Place, depth: number): void {
    const { scope } = this;
    this.scope = plan.id === undefined ? undefined : scope;
    if (holder === 'entity') {
      this.outOfOrder = true;
      // Stands for the holder, whose record is to have links to the entities inside it.
      this.open.push(undefined as unknown as Entity);
    }
    this.hiding = hidden === true;
    this.ready.set(json, super.object(choice, json, parent, key, depth));
    this.hiding = false;
    this.open.pop();
    this.scope = scope;
    if (this.faults.length !== 0) {
      this.faultsOf.set(json, this.faults.splice(0));
    }
    if (this.faultsOf.size !== 0) {
      this.discard();
    }
  }
}
