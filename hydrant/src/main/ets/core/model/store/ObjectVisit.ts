import { type Dict, isObject, isPlain, mapItems, mapValues, own, put, TOO_DEEP } from '../../json/values';
import { LISTED, type Visit } from '../read/Tracker';
import type { Field } from '../schema/Field';
import type { Schema } from '../schema/Schema';
import type { Choice } from '../transformer/probeType';
import { ValidationError } from '../ValidationError';
import { same } from './compare';
import type { EntityIndex } from './EntityIndex';
import { Patcher } from './Patcher';
import { Entity, LOCAL, OPAQUE, Snapshot, TAGGED, WHOLE } from './Snapshot';
import { freeze, jsonOf } from './values';

/** What a visit needs from its transaction. */
export interface Ledger {
  index: EntityIndex;
  /** The record of the object that has just been read. */
  last: Entity | Snapshot | undefined;
  /** The record of a draft, of a JSON object or of a live entity; otherwise the object itself. */
  recordOf(object: object): unknown;
  /** Without a snapshot, the object was not valid. */
  leave(entity: Entity | undefined, draft: Dict, snapshot: Snapshot | undefined): void;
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
  private readonly plain: Dict;
  private converted: Dict | undefined = undefined;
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
    this.plain = { ...raw };
    this.flags = choice.readsParent ? OPAQUE : 0;
    if (entity === undefined) {
      this.flags |= (listed ? WHOLE : 0) | (choice.tag === undefined ? 0 : TAGGED);
    }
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
    if (this.prior === undefined) {
      return undefined;
    }
    let earlier: Map<string, () => unknown> | undefined;
    const { plain } = this.prior;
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
    }
  }

  set(field: Field, source: unknown, live: unknown): void {
    if (live === undefined && own(this.raw, field.key) === undefined && !this.prior?.has(field)) {
      return;
    }
    const value = freeze(live, (model) => this.ledger.recordOf(model));
    const linked = this.link(source, value);
    if (isObject(source)) {
      put(this.plain, field.key, linked);
      this.flags |= this.schema.sharesKeys ? OPAQUE : 0;
    }
    if (linked !== value || value === undefined || this.schema.sharesKeys) {
      (this.converted ??= {})[field.property] = value;
    }
  }

  adopt(field: Field, draft: object): object {
    const record = this.ledger.last;
    this.plain[field.key] = record;
    if (this.schema.sharesKeys) {
      this.flags |= OPAQUE;
      (this.converted ??= {})[field.property] = record;
    }
    return record instanceof Entity ? (record.model as object) : draft;
  }

  close(draft: Dict, fields: Field[], regular: boolean, valid: boolean): void {
    if (valid && !regular) {
      this.copyOtherKeys();
    }
    const snapshot = valid ? new Snapshot(this.schema, fields, this.plain, this.converted, this.flags) : undefined;
    this.ledger.leave(this.entity, draft, this.entity === undefined ? snapshot?.over(this.prior) : snapshot);
  }

  private copyOtherKeys(): void {
    const { plain, raw } = this;
    for (const key in plain) {
      const value = plain[key];
      if (value === undefined) {
        delete plain[key];
      } else if (typeof value === 'object' && value === raw[key]) {
        put(plain, key, this.copyJson(value));
      }
    }
  }

  /** A private copy of `raw` that points to the record of each model in it, and is `value` itself where it can be. */
  private link(raw: unknown, value: unknown): unknown {
    if (isObject(value) && isObject(raw)) {
      if (value !== raw && this.ledger.recordOf(raw) === value) {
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
    return this.copyJson(raw);
  }

  /** A key that no field reads has met no check of its depth yet. */
  private copyJson(raw: unknown): unknown {
    try {
      return freeze(raw, (instance) => instance);
    } catch {
      throw new ValidationError([{ property: '', value: undefined, constraints: [`the value is ${TOO_DEEP}`] }]);
    }
  }
}
