// Works out what all the values at one place of a JSON document have in common.
import { hydrate, Nested, toMap } from 'hydrant';

export type Json = Object | null;

/** `mixed` also stands for a place that held only null, or nothing. */
export type Kind = 'string' | 'number' | 'bigint' | 'boolean' | 'date' | 'model' | 'list' | 'map' | 'mixed';

/** Whatever lies deeper stays plain JSON. */
const MAX_DEPTH = 16;
/** An object with more keys is a table, not a record. */
const MAX_FIELDS = 200;

// A number, a UUID or hash, a date, or a prefix and a serial such as "sku-1042".
const ID = /^(-?\d+|(?=.*\d)[\da-f-]{12,}|\d{4}-\d\d-\d\d.*|[a-z]+[-_:]\d{3,})$/i;
// A date alone stays text: as a Date it is midnight UTC, which shows as the day before in the Americas.
const DATE_TIME = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d/;

class Dates {
  @Nested(() => Date) all: Date[] = [];
}

export class Shape {
  kind: Kind = 'mixed';
  /** Some value was null or missing. */
  nullable: boolean = false;
  /** Of a list or a map. */
  item?: Shape;
  /** Of a model, by key. */
  readonly fields: Map<string, Shape> = new Map();
  /** The `typeof` of the values, with `array` apart from `object`. */
  readonly types: string[];

  constructor(samples: Json[], depth: number = 0) {
    const values = samples.filter((value) => value !== null) as Object[];
    this.nullable = values.length < samples.length;
    const types = values.map((value): string => Array.isArray(value) ? 'array' : typeof value);
    this.types = Array.from(new Set(types)).sort();
    const type = this.types.join();
    if (type === 'string') {
      this.kind = areDates(values as string[]) ? 'date' : 'string';
    } else if (type === 'number' || type === 'boolean' || type === 'bigint') {
      this.kind = type;
    } else if (type === 'bigint,number' && values.every((value) => typeof value === 'bigint' || isWhole(value))) {
      this.kind = 'bigint';
    } else if (type === 'array' && depth < MAX_DEPTH) {
      this.kind = 'list';
      this.item = new Shape(concat(values as Json[][]), depth + 1);
    } else if (type === 'object' && depth < MAX_DEPTH) {
      this.readObjects(values, depth + 1);
    }
  }

  private readObjects(objects: Object[], depth: number): void {
    const columns: Map<string, Json[]> = new Map();
    for (const object of objects) {
      toMap(object).forEach((value, key) => {
        const column = columns.get(key) ?? [];
        column.push(value);
        columns.set(key, column);
      });
    }
    const keys = Array.from(columns.keys());
    if (keys.length > MAX_FIELDS || keys.every((key) => looksLikeId(key) || namesItself(key, columns.get(key)![0]))) {
      this.kind = 'map';
      this.item = new Shape(concat(Array.from(columns.values())), depth);
      return;
    }
    this.kind = 'model';
    columns.forEach((column, key) => {
      const field = new Shape(column, depth);
      field.nullable = field.nullable || column.length < objects.length;
      this.fields.set(key, field);
    });
  }
}

export function looksLikeId(text: string): boolean {
  return ID.test(text);
}

/** As in `{"ada": {"id": "ada"}}`. */
function namesItself(key: string, value: Json): boolean {
  return typeof value === 'object' && value !== null && toMap(value).get('id') === key;
}

function isWhole(value: Object): boolean {
  return Number.isSafeInteger(value);
}

/** Asks the library, so that no text becomes a Date that it would then refuse, such as 30 February. */
function areDates(texts: string[]): boolean {
  if (!texts.every((text) => DATE_TIME.test(text))) {
    return false;
  }
  const plain: Record<string, string[]> = { 'all': texts };
  try {
    hydrate(Dates, plain);
    return true;
  } catch (refused) {
    return false;
  }
}

function concat(lists: Json[][]): Json[] {
  const all: Json[] = [];
  lists.forEach((list) => list.forEach((item) => all.push(item)));
  return all;
}
