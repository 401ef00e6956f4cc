import { stringify } from '../../json/stringify';
import type { PageRequest } from './PageRequest';

/** What one page says of itself and of the next. */
export interface PageState {
  readonly request: PageRequest;
  /** `requestText` of the request. */
  readonly asked: string;
  readonly previous?: PageState;
  /** From 0. */
  readonly index: number;
  /** What tells each row from the others: its id, or for a row without one its JSON. */
  readonly keys: string[];
  /** The count of rows on this page and those before it. */
  readonly reach: number;
  readonly total?: number;
  /** Whether the total has changed since the first page. */
  readonly unsteady: boolean;
  /** Rows may have slipped back on to pages that were read already: read those again. */
  readonly shifted: boolean;
  next?: PageRequest;
  /** What would be `next`, had the server not repeated a page or a request. A feed may do that for good reasons. */
  beyond?: PageRequest;
  /** Why the list cannot go on, as a reason for a `Paging` error. */
  problem?: string;
  /** The problem is a page of rows that have all come before. */
  repeated: boolean;
  /** The problem is a link or token that has come before. */
  looped: boolean;
}

export const ID_MARK = '#';

export function isIdKey(key: string): boolean {
  return key.startsWith(ID_MARK);
}

export function pagesTo(last: PageState | undefined): PageState[] {
  const pages: PageState[] = [];
  for (let page = last; page; page = page.previous) pages.push(page);
  return pages;
}

export function countKnown(keys: string[], last: PageState | undefined): number {
  const unknown = new Set(keys);
  const count = unknown.size;
  for (const page of pagesTo(last)) page.keys.forEach((key) => unknown.delete(key));
  return count - unknown.size;
}

export function requestText({ path, query, body }: PageRequest): string {
  return stringify([path, query, body]);
}

export function wasAsked(request: PageRequest, last: PageState): boolean {
  const text = requestText(request);
  for (let page: PageState | undefined = last; page; page = page.previous) {
    if (page.asked === text) return true;
  }
  return false;
}

export function sameKeys(a: string[], b: string[]): boolean {
  return a.length === b.length && a.every((key, index) => key === b[index]);
}
