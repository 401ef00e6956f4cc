import { type Dict, isObject, isPlain, mapItems, mapValues, own, put } from '../../json/values';
import { KEPT, LISTED, type Visit } from '../read/Tracker';
import type { Field } from '../schema/Field';
import type { Schema } from '../schema/Schema';
import type { Choice } from '../transformer/probeType';
import { same } from './compare';
import type { EntityIndex } from './EntityIndex';
import { Patcher } from './Patcher';
import { Entity, LOCAL, OPAQUE, Snapshot, TAGGED, WHOLE } from './Snapshot';
import { freeze, jsonOf } from './values';

/** What a visit needs from its transaction. */
export interface Ledger {
  index: EntityIndex;
  /** The record of each draft, and of each JSON object, that has been read. */
  records: Map<object, Entity | Snapshot>;
  recordOf(model: object): unknown;
  stage(entity: Entity, draft: Dict, snapshot: Snapshot): void;
  leave(entity: Entity | undefined): void;
}

function holdsEntity(value: unknown): boolean {
  if (value instanceof Snapshot) {
    return value.fields.some((field) => holdsEntity(value.get(field)));
  }
  if (Array.isArray(value) || value instanceof Set || value instanceof Map) {
    return [...value.values()].some(holdsEntity);
  }
  return value instanceof Entity || (isPlain(value) && Object.values(value).some(holdsEntity));
}

/** Follows the reading of one JSON object, and makes its snapshot. */
export class ObjectVisit implements Visit {
  private flags: number;

  constructor(
    private readonly ledger: Ledger,
    private readonly schema: Schema,
    private readonly raw: Dict,
    private readonly prior: Snapshot | undefined,
    private readonly entity: Entity | undefined,
    /** It is an item of a list, or inside one. */
    private readonly listed: boolean,
    /** It is an entity inside itself, whose other keys are still being read. */
    private readonly partial: boolean,
    choice: Choice,
  ) {
    this.flags = entity !== undefined ? 0 : listed ? WHOLE : choice.tag === undefined ? 0 : TAGGED;
    this.flags |= choice.readsParent ? OPAQUE : 0;
  }

  keeps(field: Field): boolean {
    const prior = this.prior;
    if (prior !== undefined && (prior.flags & LOCAL) !== 0) {
      return true;
    }
    const given = prior !== undefined && own(prior.plain, field.key) !== undefined;
    return field !== this.schema.id && (given || this.partial);
  }

  keptValue(field: Field): unknown {
    return new Patcher(this.ledger.index).value(undefined, undefined, this.prior?.get(field));
  }

  priorOf(field: Field): unknown {
    return this.listed ? LISTED : this.prior?.get(field);
  }

  earlier(): Map<string, () => unknown> | undefined {
    let earlier: Map<string, () => unknown> | undefined;
    const plain = this.prior?.plain;
    for (const key in plain) {
      if (own(this.raw, key) === undefined) {
        (earlier ??= new Map()).set(key, () => jsonOf(plain[key]));
      }
    }
    return earlier;
  }

  built(draft: Dict): void {
    if (this.entity !== undefined) {
      this.entity.model ??= draft;
      this.ledger.records.set(draft, this.entity);
    }
  }

  close(draft: Dict, fields: Field[], values: unknown[]): void {
    const { raw, ledger } = this;
    const plain = { ...raw };
    let converted: Dict | undefined;
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index];
      const source = field.inherited ? own(raw, field.key) : raw[field.key];
      let value = values[index];
      if (value === KEPT || (value === source && typeof value !== 'object')) {
        continue;
      }
      value = freeze(value, ledger.recordOf);
      const linked = this.link(source, value);
      if (isObject(source)) {
        put(plain, field.key, linked);
      }
      if (linked !== value || this.schema.sharesKeys) {
        (converted ??= {})[field.property] = value;
      }
    }
    for (const key in plain) {
      const value = plain[key];
      if (value === undefined) {
        delete plain[key];
      } else if (typeof value === 'object' && value === raw[key]) {
        put(plain, key, this.link(value, undefined));
      }
    }
    const snapshot = new Snapshot(this.schema, fields, plain, converted, this.flags);
    if (this.entity === undefined) {
      const record = snapshot.over(this.prior);
      ledger.records.set(raw, record).set(draft, record);
    } else {
      ledger.records.set(raw, this.entity);
      ledger.stage(this.entity, draft, snapshot);
    }
    ledger.leave(this.entity);
  }

  abort(): void {
    this.ledger.leave(this.entity);
  }

  /** A private copy of `raw` that points to the record of each model in it, and is `value` itself where it can be. */
  private link(raw: unknown, value: unknown): unknown {
    if (isObject(value) && isObject(raw)) {
      if (this.ledger.records.get(raw) === (value as object)) {
        return value;
      }
      if (Array.isArray(raw) && (Array.isArray(value) || value instanceof Set)) {
        const items = Array.isArray(value) ? value : [...value];
        if (items.length === raw.length) {
          const linked = mapItems(raw, (item, index) => this.link(item, items[index]));
          return items === value && linked.every((item, index) => item === items[index]) ? value : linked;
        }
      }
      if (isPlain(raw) && value instanceof Map && value.size === Object.keys(raw).length) {
        return mapValues(raw, (item, key) => this.link(item, value.get(key)));
      }
      if (isPlain(raw) && same(raw, value)) {
        return value;
      }
    }
    if (isObject(value) && !(value instanceof Date) && holdsEntity(value)) {
      this.flags |= OPAQUE;
    }
    return freeze(raw, (instance) => instance);
  }
}
