import type { ApiError } from '../http/index';
import type { Body } from './Read';

/** What one reply gives. */
export interface Page {
  body: Body;
  stamp: number;
  items: object[];
  total?: number;
  /** How many pages and how many items there are up to its end. */
  reach?: { pages: number; items: number };
  /** The address of the page after it. */
  next?: string;
}

export interface Content {
  /** For a list, its models; otherwise at most one value. */
  items: object[];
  total: number;
  /** The outbox alone has the answer, so it does not matter that the server has none. */
  local: boolean;
}

/** What a query asks for, and how replies and unsent edits become its data. */
export interface Source {
  /** Without a query string. */
  readonly path: string;
  readonly firstAddress: string;
  readonly binary: boolean;
  readonly many: boolean;
  /** Does the slow part of `page` in slices. `undefined` if there is none. */
  prepare?(body: Body, stamp: number): Promise<object[]> | undefined;
  /** Throws for a reply that does not fit. `earlier` is the page that this one replaces. */
  page(body: Body, stamp: number, earlier: Page | undefined, previous: Page | undefined): Page;
  content(pages: Page[], error: ApiError | undefined): Content;
}
