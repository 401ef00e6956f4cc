import { stringify } from '../../json/stringify';
import type { Dict } from '../../json/values';
import { convert } from '../convert';
import type { Schema } from '../schema/Schema';
import type { Entity } from './Snapshot';

const MIN_SWEEP_SIZE = 1024;

/** One text for all the ways to write an id, such as `7` and `"7"`. Empty when there is none. */
export function idText(schema: Schema, id: unknown): string {
  if (id === undefined || id === null) {
    return '';
  }
  if (typeof id === 'object') {
    try {
      return stringify(id);
    } catch {
      // Too deep to write, which hydration is about to report.
      return '';
    }
  }
  const kind = schema.id?.type.kind;
  return String(typeof id === 'string' && kind === 'number' ? convert(kind, id, false) ?? id : id);
}

/** Finds entities by id and by model. It keeps none alive: each lives as long as its model is held. */
export class EntityIndex {
  private readonly bySchema = new Map<Schema, Map<string, WeakRef<Entity>>>();
  private readonly byModel = new WeakMap<object, Entity>();
  private size = 0;
  private sweepAt = MIN_SWEEP_SIZE;

  find(schema: Schema, id: string): Entity | undefined {
    return this.bySchema.get(schema)?.get(id)?.deref();
  }

  entityOf(model: object): Entity | undefined {
    return this.byModel.get(model);
  }

  /** Files the entity under `id`, in place of any other, and under no other id. */
  add(entity: Entity, id: string = entity.id): void {
    let entities = this.bySchema.get(entity.schema);
    if (entities === undefined) {
      this.bySchema.set(entity.schema, (entities = new Map()));
    }
    if (id !== entity.id && this.find(entity.schema, entity.id) === entity) {
      entities.delete(entity.id);
    }
    entity.id = id;
    this.byModel.set(entity.model as Dict, entity);
    if (id !== '') {
      const other = entities.get(id)?.deref();
      if (other !== undefined) {
        other.replaced = true;
      }
      entity.replaced = false;
      entities.set(id, new WeakRef(entity));
      this.size++;
    }
  }

  /** Forgets the ids of collected entities, each time the index has doubled. */
  sweep(): void {
    if (this.size < this.sweepAt) {
      return;
    }
    this.size = 0;
    this.bySchema.forEach((entities) => {
      entities.forEach((reference, id) => reference.deref() ?? entities.delete(id));
      this.size += entities.size;
    });
    this.sweepAt = Math.max(MIN_SWEEP_SIZE, this.size * 2);
  }
}
