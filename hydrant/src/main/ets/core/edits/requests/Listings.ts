import { stringify } from '../../json/stringify';
import { type Dict, isPlain } from '../../json/values';
import { same } from '../../model/internal';
import type { ListSpec } from '../../records/Arrival';
import { addressOf } from '../../records/paths';
import type { StoredRequest } from '../Edit';
import { fixedBody } from './bodyTemplate';

/** Where a record can be found again, for a backend that cannot be asked for it alone. */
export interface Listing {
  /** The page that brought it, and then the collection's other lists, to which it may move. */
  requests: StoredRequest[];
  /** The keys that these lists carry. */
  keys: string[];
  /** The highest numeric id that the collection's lists have had. A record that is made later has a higher one. */
  highestId: number;
}

interface Listed {
  /** The first page of each list, by the name of its request. */
  lists: Map<string, StoredRequest>;
  highestId: number;
  /** Every key that a row has had. */
  keys: Set<string>;
}

const MAX_LISTS = 3;
const MAX_SOURCES = 32;
/** How many rows of a reply are asked which keys it carries. */
const SAMPLE = 50;

/** The shortest request is the least filtered. */
function lengthOf({ path, body }: StoredRequest): number {
  return path.length + stringify(body?.json).length;
}

/** Remembers how queries have listed each collection and each record. */
export class Listings {
  private readonly collections = new Map<string, Listed>();
  /** Least recently read first. */
  private readonly sources = new Map<string, Set<string>>();
  // eslint-disable-next-line engine/weak-map -- The values are JSON, which refers to no model.
  private readonly rows = new WeakMap<object, StoredRequest>();

  /** Gives a function to call for each row of the page. */
  note(collection: string, source: string, list: ListSpec): (model: object, id: string, row: Dict) => void {
    const { method, body, contentType } = list.page;
    const path = addressOf(list.page.path, list.page.query);
    const request = { method, path, contentType, body: body === undefined ? undefined : fixedBody(body) };
    const listed: Listed = this.collections.get(collection) ?? { lists: new Map(), highestId: 0, keys: new Set() };
    if (!listed.lists.has(source)) {
      const lists = [...listed.lists.set(source, request)].sort((a, b) => lengthOf(a[1]) - lengthOf(b[1]));
      listed.lists = new Map(lists.slice(0, MAX_LISTS));
    }
    this.collections.set(collection, listed);
    return (model, id, row) => {
      for (const key in row) listed.keys.add(key);
      this.rows.set(model, request);
      if (id.length < 16 && /^\d+$/.test(id)) listed.highestId = Math.max(listed.highestId, parseInt(id, 10));
    };
  }

  /** The keys that a request has given, in these rows or before. */
  keysOf(source: string, rows: unknown[]): Set<string> {
    const keys = this.sources.get(source) ?? new Set<string>();
    rows.slice(0, SAMPLE).filter(isPlain).forEach((row) => Object.keys(row).forEach((key) => keys.add(key)));
    this.sources.delete(source);
    this.sources.set(source, keys);
    if (this.sources.size > MAX_SOURCES) this.sources.delete([...this.sources.keys()][0]);
    return keys;
  }

  /** Whether the collection's lists carry this key, so that a row without it has no value there. */
  carries(collection: string, key: string): boolean {
    return this.collections.get(collection)?.keys.has(key) ?? false;
  }

  of(collection: string, model: object | undefined): Listing {
    const listed = this.collections.get(collection);
    const own = model && this.rows.get(model);
    const others = [...(listed?.lists.values() ?? [])].filter((request) => !same(request, own));
    const requests = own === undefined ? others : [own, ...others];
    return { requests, keys: [...(listed?.keys ?? [])], highestId: listed?.highestId ?? 0 };
  }
}
