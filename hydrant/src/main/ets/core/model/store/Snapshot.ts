import { type Dict, hasOwn, own } from '../../json/values';
import { convert } from '../convert';
import type { Field } from '../schema/Field';
import type { Schema } from '../schema/Schema';

/** A model with an id. Other snapshots point to it, so that there is one record of it wherever it appears. */
export class Entity {
  model: Dict | undefined = undefined;
  /** What the server last said. Absent for a model that was made locally. */
  state: Snapshot | undefined = undefined;
  /** What the server says in the merge that is under way. */
  pending: Snapshot | undefined = undefined;
  /** The key of a discriminator that chose its class. */
  tag: string | undefined = undefined;
  /** Another instance has taken over its id. */
  replaced = false;

  constructor(readonly schema: Schema, public id: string) {}
}

/** The JSON was a whole item of a list, so a key that it lacks has its default. */
export const WHOLE = 1;
/** Taken from a live model, not from JSON. */
export const LOCAL = 2;
/** A function of the app's picks the entities or the class, so equal JSON does not prove that nothing changed. */
export const OPAQUE = 4;
/** A discriminator chose its class, so JSON with fewer keys may stand for another. */
export const TAGGED = 8;

/** What many snapshots have in common, kept once: there is a snapshot for every object in the store. */
interface Layout {
  schema: Schema;
  fields: Field[];
  flags: number;
}

const layouts = new WeakMap<Field[], Layout[]>();

/**
 * The values of one model at one moment; never changed. Where a value holds a model, it holds an `Entity` or, for a
 * model without an id, another `Snapshot`.
 */
export class Snapshot {
  readonly layout: Layout;

  /**
   * @param plain A private copy of the JSON.
   * @param converted By property, the values that converting their JSON would not give. `undefined` is the default.
   */
  constructor(
    schema: Schema,
    fields: Field[],
    readonly plain: Dict,
    readonly converted: Dict | undefined,
    flags: number,
  ) {
    let byFlags = layouts.get(fields);
    if (byFlags === undefined) {
      layouts.set(fields, (byFlags = []));
    }
    this.layout = byFlags[flags] ??= { schema, fields, flags };
  }

  get schema(): Schema {
    return this.layout.schema;
  }

  get fields(): Field[] {
    return this.layout.fields;
  }

  get flags(): number {
    return this.layout.flags;
  }

  has(field: Field): boolean {
    return own(this.plain, field.key) !== undefined || this.converts(field);
  }

  get(field: Field): unknown {
    if (this.converts(field)) {
      return this.converted?.[field.property];
    }
    const json = own(this.plain, field.key);
    if (json === undefined || json === null) {
      return field.optional ? json : undefined;
    }
    return field.scalar === undefined ? json : convert(field.scalar, json, false) ?? json;
  }

  /** A quick test that can only say that the field is the same in both. */
  repeats(other: Snapshot, field: Field): boolean {
    return this.plain[field.key] === other.plain[field.key] && !this.converts(field) && !other.converts(field);
  }

  /** This snapshot, with the keys that it lacks taken from an earlier one. */
  over(earlier: Snapshot | undefined): Snapshot {
    if (earlier === undefined) {
      return this;
    }
    const fields = unionOf(this.fields, earlier.fields);
    let converted = this.converted;
    for (const field of fields) {
      if (earlier.converts(field) && !this.has(field)) {
        converted = { ...converted, [field.property]: earlier.get(field) };
      }
    }
    const plain = { ...earlier.plain, ...this.plain };
    return new Snapshot(this.schema, fields, plain, converted, this.flags | (earlier.flags & (OPAQUE | LOCAL)));
  }

  private converts(field: Field): boolean {
    return this.converted !== undefined && hasOwn(this.converted, field.property);
  }
}

export function unionOf(fields: Field[], others: Field[]): Field[] {
  if (fields === others) {
    return fields;
  }
  const properties = new Set(fields.map((field) => field.property));
  const more = others.filter((field) => !properties.has(field.property));
  return more.length === 0 ? fields : [...fields, ...more];
}
