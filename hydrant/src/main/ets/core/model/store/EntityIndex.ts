import { textOf } from '../../json/numbers';
import { stringify } from '../../json/stringify';
import { Attachment } from '../Attachment';
import { convert } from '../convert';
import type { Field, Plan } from '../plan/types';
import type { Entity } from './Entity';
import { type Id, MIN_SWEEP_SIZE, Scope, type Table } from './Table';

/** One value for all the ways to write an id, such as `7` and `"7"`. */
export function idFrom(plan: Plan, json: unknown): Id | undefined {
  const { scalar } = plan.id as Field;
  if (typeof json === scalar) {
    return json as Id;
  }
  if (json === undefined || json === null) {
    return undefined;
  }
  if (typeof json !== 'object') {
    const number = scalar === 'number' || scalar === 'bigint' ? convert(scalar, json, false) : undefined;
    return (number as Id | undefined) ?? textOf(json);
  }
  try {
    return stringify(json);
  } catch {
    // Too deep to write, which the reader is about to report.
    return undefined;
  }
}

/** Finds entities by id and by model. */
export class EntityIndex {
  readonly everywhere = new Scope<Entity>();
  readonly byModel = new Attachment<Entity>();
  private readonly scopes = new Map<string, Scope<Entity>>();
  private sweepAt = MIN_SWEEP_SIZE;

  /** @param revise Is called for each change of what the store knows. */
  constructor(readonly revise: () => void) {}

  scope(name: string): Scope<Entity> {
    let scope = this.scopes.get(name);
    if (scope === undefined) {
      this.scopes.set(name, (scope = new Scope(name)));
    }
    return scope;
  }

  tableFor(plan: Plan, scope: string | undefined): Table<Entity> {
    return (plan.scoped ? this.scope(scope ?? '') : this.everywhere).tableFor(plan);
  }

  /** Moves an entity to an id in a table, in place of any other there. */
  move(entity: Entity, table: Table<Entity>, id: Id | undefined): void {
    if (entity.table !== table || entity.id !== id) {
      this.revise();
    }
    if (entity.table.get(entity.id) === entity) {
      entity.table.set(entity.id, undefined);
    }
    const other = table.get(id);
    if (other !== undefined) {
      other.status = 'replaced';
    }
    table.set(id, entity);
    entity.table = table;
    entity.id = id;
    entity.status = 'live';
  }

  /** Forgets the scopes whose entities have all been collected. Not during a merge, whose scope may still be empty. */
  tidy(): void {
    if (this.scopes.size >= this.sweepAt) {
      this.scopes.forEach((scope, name) => {
        if ([...scope.tables.values()].every((table) => table.sweep() === 0)) {
          this.scopes.delete(name);
        }
      });
      this.sweepAt = Math.max(MIN_SWEEP_SIZE, this.scopes.size * 2);
    }
  }
}
