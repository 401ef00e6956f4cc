// Works out what all the values at one place of a JSON document have in common.
import { ANY, bare, type Field, type Json, type Model, type Type } from './api';
import { dateType } from './dates';
import { looksLikeId, singular, topicOf } from './names';

/** Whatever lies deeper stays plain JSON. */
const MAX_DEPTH = 16;
/** An object with more keys is a table, not a record. */
const MAX_FIELDS = 200;

export const ID_KEYS = ['id', '_id', 'uuid'];

/** Infers types from samples. One kind of thing at several places gets one class. */
export class Inference {
  /** By wanted name and fields, with every id that was seen. */
  private readonly classes = new Map<string, { model: Model; ids: Json[] }>();
  private readonly serials = new Map<Model, number>();

  constructor(private readonly maxDepth: number = MAX_DEPTH) {}

  /** @param topic What the samples are about, such as `Orders`. */
  typeOf(samples: Json[], topic: string): Type {
    return this.infer(samples, topic, topic, 0);
  }

  private infer(samples: Json[], wanted: string, topic: string, depth: number): Type {
    const values = samples.filter((value) => value !== null) as Object[];
    const types = Array.from(new Set(values.map((value) => (Array.isArray(value) ? 'array' : typeof value)))).sort();
    const type = types.join();
    if (type === 'string') return dateType(values as string[]) ?? { kind: 'string' };
    if (type === 'number' || type === 'boolean' || type === 'bigint') return { kind: type };
    if (type === 'bigint,number' && values.every((value) => typeof value === 'bigint' || Number.isSafeInteger(value))) {
      return { kind: 'bigint' };
    }
    if (type === 'array' && depth < this.maxDepth) return this.collection('list', values as Json[][], topic, depth);
    if (type === 'object' && depth < this.maxDepth) return this.objects(values, wanted, topic, depth);
    return type === '' || types.includes('array') || types.includes('object') ? ANY : { kind: 'either', types };
  }

  private collection(kind: 'list' | 'map', groups: Json[][], topic: string, depth: number): Type {
    const items: Json[] = [];
    groups.forEach((group) => group.forEach((item) => items.push(item)));
    const item = this.infer(items, singular(topic), topic, depth + 1);
    return { kind, item, holdsNull: items.length === 0 || items.includes(null) };
  }

  private objects(objects: Object[], wanted: string, topic: string, depth: number): Type {
    const columns = new Map<string, Json[]>();
    for (const object of objects) {
      for (const [key, value] of Object.entries(object)) {
        if (!columns.has(key)) columns.set(key, []);
        columns.get(key)!.push(value);
      }
    }
    const keys = Array.from(columns.keys());
    if (keys.length > MAX_FIELDS || keys.every((key) => looksLikeId(key) || namesItself(key, columns.get(key)![0]))) {
      return this.collection('map', Array.from(columns.values()), topic, depth);
    }
    const fields = keys.map((key): Field => {
      const column = columns.get(key)!;
      const inner = topicOf(key, topic);
      // In `{data: {...}}` the inner object is the thing itself.
      const type = this.infer(column, inner === topic ? wanted : inner, inner, depth + 1);
      return {
        key,
        type,
        optional: column.length < objects.length,
        nullable: column.includes(null),
        sample: column[0],
      };
    });
    const wraps =
      depth < 2 &&
      !ID_KEYS.some((key) => columns.has(key)) &&
      fields.some(({ key, type }) => topicOf(key, '') === '' && (type.kind === 'model' || type.kind === 'list'));
    // No global of ArkUI or the language ends in "Model", so keys such as "image" and "date" hide none.
    const name = `${wanted}${wraps ? (depth === 0 ? 'Reply' : 'Page') : ''}Model`;
    return { kind: 'model', model: this.classFor(name, fields, columns) };
  }

  private classFor(wanted: string, fields: Field[], columns: Map<string, Json[]>): Model {
    const signature = JSON.stringify([wanted, fields], (key, value) => {
      if (key === 'model') return this.serials.get(value);
      return key === 'sample' ? undefined : value;
    });
    const known = this.classes.get(signature) ?? { model: { wanted, fields }, ids: [] };
    this.classes.set(signature, known);
    if (!this.serials.has(known.model)) this.serials.set(known.model, this.serials.size);

    const id = idAmong(known.model, columns);
    if (id !== undefined) {
      known.ids = known.ids.concat(columns.get(id.key)!);
      id.isId = areIds(known.ids);
    }
    return known.model;
  }
}

/** `id` in any case. `orderId` in an order needs several rows to show that it is theirs, and not their parent's. */
function idAmong({ wanted, fields }: Model, columns: Map<string, Json[]>): Field | undefined {
  const candidates = fields.filter(canBeId);
  const exact = ID_KEYS.map((key) => candidates.find((field) => field.key === key)).find((field) => field);
  const ownKey = `${bare(wanted.replace(/Model$/, ''))}id`;
  return (
    exact ??
    candidates.find(({ key }) => ID_KEYS.includes(key.toLowerCase())) ??
    candidates.find(({ key, isId }) => bare(key) === ownKey && (isId !== undefined || columns.get(key)!.length > 1))
  );
}

function canBeId({ optional, nullable, type }: Field): boolean {
  return !optional && !nullable && ['string', 'number', 'bigint'].includes(type.kind);
}

/** A store makes one row of all that share an id. A lone 0 or '' is what a server sends where it has none. */
export function areIds(values: Json[]): boolean {
  const texts = new Set(values.map(String));
  return texts.size === values.length && !texts.has('') && !(texts.size === 1 && texts.has('0'));
}

/** As in `{"ada": {"id": "ada"}}`. */
function namesItself(key: string, value: Json): boolean {
  return typeof value === 'object' && value !== null && (value as Record<string, Json>)['id'] === key;
}
