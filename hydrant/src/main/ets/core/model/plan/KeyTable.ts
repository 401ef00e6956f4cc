import type { Dict } from '../../json/values';
import { warnOfSpelling } from '../mistakes';
import { bindField, type Owner } from './bindField';
import type { ClassMetadata, Field, Plan } from './types';

// So that JSON cannot fill the memory.
const MAX_KNOWN_KEYS = 1024;

/** Finds the field of a class for any key of JSON, and remembers the undeclared keys that it has met. */
export class KeyTable {
  readonly copies: Plan['copies'] = Object.create(null);
  /** `null` for a key that would reach something that is not data. */
  private readonly byKey = new Map<string, Field | null>();
  private readonly slots: Set<string>;
  private anyKey: Field | undefined = undefined;

  constructor(private readonly owner: Owner, private readonly metadata: ClassMetadata, fields: Field[]) {
    this.slots = new Set(fields.map((field) => field.slot));
    [...fields, ...fields.filter((field) => field.readable)].forEach((field) => this.byKey.set(field.key, field));
    fields.forEach(({ key }) => key === '__proto__' || (this.copies[key] = false));
  }

  fieldFor(key: string): Field | undefined {
    const known = this.byKey.get(key);
    if (known !== undefined) {
      return known ?? undefined;
    }
    const { owner, metadata } = this;
    const reserved = this.slots.has(key) || owner.sample.isReserved(key) || owner.sample.slotOf(key) !== key;
    if (this.byKey.size >= MAX_KNOWN_KEYS) {
      this.anyKey ??= bindField(owner, '\0', { ...metadata.field('\0'), transformsIn: false, transformsOut: false });
      return reserved ? undefined : { ...this.anyKey, property: key, key, slot: key };
    }
    const field = reserved ? undefined : bindField(owner, key, metadata.field(key));
    this.byKey.set(key, field ?? null);
    if (field?.readable && field.transformer === undefined) {
      this.copies[key] = true;
    }
    return field;
  }

  fieldIn(plan: Plan, json: Dict, key: string): Field | undefined {
    const known = this.byKey.get(key);
    if (known === undefined && this.byKey.size < MAX_KNOWN_KEYS) {
      warnOfSpelling(plan, json, key);
    }
    return known ?? this.fieldFor(key);
  }

  gainedBy(model: object): Field[] {
    const gained: Field[] = [];
    const keys = Object.keys(model);
    for (let index = 0; index < keys.length; index++) {
      const field = this.slots.has(keys[index]) ? undefined : this.fieldFor(keys[index]);
      if (field !== undefined && !field.declared && typeof (model as Dict)[field.slot] !== 'function') {
        gained.push(field);
      }
    }
    return gained;
  }
}
