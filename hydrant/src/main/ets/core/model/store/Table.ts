import type { Plan } from '../plan/types';

export const MIN_SWEEP_SIZE = 256;

export type Id = string | number | bigint;

/** The entities of one class in one scope, by id. It keeps none alive: each lives as long as its model is held. */
export class Table<Entity extends object> {
  private readonly entities = new Map<Id | undefined, WeakRef<Entity>>();
  private sweepAt = MIN_SWEEP_SIZE;

  constructor(readonly scopeName: string | undefined) {}

  get(id: Id | undefined): Entity | undefined {
    return this.entities.get(id)?.deref();
  }

  /** Files an entity under an id, or with no entity, empties that place. */
  set(id: Id | undefined, entity: Entity | undefined): void {
    if (entity === undefined || id === undefined) {
      this.entities.delete(id);
    } else if (this.entities.set(id, new WeakRef(entity)).size >= this.sweepAt) {
      this.sweepAt = Math.max(MIN_SWEEP_SIZE, this.sweep() * 3);
    }
  }

  /** Forgets the ids of collected entities, and gives the number that are left. */
  sweep(): number {
    this.entities.forEach((reference, id) => reference.deref() ?? this.entities.delete(id));
    return this.entities.size;
  }
}

/** A table for each class, in which its ids are unique. */
export class Scope<Entity extends object> {
  readonly tables = new Map<object, Table<Entity>>();

  constructor(private readonly name?: string) {}

  tableFor(plan: Plan): Table<Entity> {
    const identity = plan.union?.identity ?? plan;
    let table = this.tables.get(identity);
    if (table === undefined) {
      this.tables.set(identity, (table = new Table(this.name)));
    }
    return table;
  }
}
