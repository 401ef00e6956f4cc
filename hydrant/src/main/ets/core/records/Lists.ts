import { stringify } from '../json/stringify';
import { type Dict, isPlain } from '../json/values';
import type { Arrival, ListSpec } from './Arrival';

const MAX_LISTS = 3;
const MAX_PAGES = 64;
const MAX_SOURCES = 32;
/** How many rows of a reply are asked which keys it carries. */
const SAMPLE = 50;

/** How queries have listed one collection. */
class Listed {
  /** By their request. Only the shortest are kept, as they are the least filtered. */
  lists = new Map<string, ListSpec>();
  readonly pages = new Map<string, WeakRef<unknown[]>>();
  readonly keys = new Set<string>();
}

function setNewest<T>(map: Map<string, T>, key: string, value: T, limit: number): void {
  map.delete(key);
  map.set(key, value);
  if (map.size > limit) map.delete([...map.keys()][0]);
}

/** Remembers what each request carries, and how queries have listed each collection. */
export class Lists {
  private readonly collections = new Map<string, Listed>();
  private readonly sources = new Map<string, Set<string>>();

  /** The keys that a request has given, in these rows or before. */
  carriedBy(source: string, rows: unknown[]): Set<string> {
    const keys = new Set(this.sources.get(source));
    for (const row of rows.slice(0, SAMPLE).filter(isPlain)) {
      for (const key in row) keys.add(key);
    }
    setNewest(this.sources, source, keys, MAX_SOURCES);
    return keys;
  }

  /** Call it for each reply that was taken in. */
  note({ collection, list, records }: Arrival, carried: ReadonlySet<string> | undefined): void {
    const listed = this.collections.get(collection) ?? new Listed();
    this.collections.set(collection, listed);
    if (list === undefined) return;
    const { path, options, page } = list;
    const key = stringify([path, options.query, options.body]);
    const lists = [...listed.lists.set(key, listed.lists.get(key) ?? list)];
    listed.lists = new Map(lists.sort(([a], [b]) => a.length - b.length).slice(0, MAX_LISTS));
    setNewest(listed.pages, stringify([page?.path, page?.query, page?.body]), new WeakRef(records), MAX_PAGES);
    carried?.forEach((key) => listed.keys.add(key));
  }

  /** Whether any query has read records of this collection. */
  knows(collection: string): boolean {
    return this.collections.has(collection);
  }

  /** The least filtered first. */
  of(collection: string): ListSpec[] {
    return [...(this.collections.get(collection)?.lists.values() ?? [])];
  }

  /** The keys that the collection's lists carry, so that a row without one has no value there. */
  keysOf(collection: string): string[] {
    return [...(this.collections.get(collection)?.keys ?? [])];
  }

  /** The rows of the pages that are still in memory. */
  rowsOf(collection: string): Dict[] {
    const pages = [...(this.collections.get(collection)?.pages.values() ?? [])];
    return pages.flatMap((page) => page.deref() ?? []).filter(isPlain);
  }
}
