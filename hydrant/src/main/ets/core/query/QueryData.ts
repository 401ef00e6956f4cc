import type { ApiError, HttpClient } from '../http/index';
import type { PageState } from '../http/paging/Paging';
import type { InvalidRow } from '../model/index';
import type { Writes } from '../records/Writes';
import type { Body } from './Body';
import type { QueryModels } from './QueryModels';
import type { ReadRequest } from './ReadRequest';

export interface DataNeeds {
  readonly client: HttpClient;
  readonly models: QueryModels;
  readonly writes: Writes;
}

/** A reply, and the request that it answers. */
export interface Answer {
  request: ReadRequest;
  body: Body;
  /** When the request went out. */
  stamp: number;
}

/** What one reply gives. A query that is no list has one page. */
export interface Page extends Answer {
  items: object[];
  /** The JSON of a list's rows, valid or not. */
  rows?: unknown[];
  invalid?: InvalidRow[];
  paging?: PageState;
  next?: ReadRequest;
  /** `paging.beyond`. */
  beyond?: ReadRequest;
  /** The next page goes on from its first row, not from its last. */
  backwards?: boolean;
  /** It shows just what the page that it replaced did, whatever else differs in their replies. */
  alike?: boolean;
}

/** Where a new page belongs. */
export interface Place {
  /** The same page as it was. */
  replaced: Page | undefined;
  /** The page before it. */
  previous(): Page | undefined;
  /** False once the page is no longer needed. */
  isWanted(): boolean;
}

/** The pages that a query shows. */
export interface Shown {
  readonly pages: Page[];
  /** They lack the records that the server made after this stamp. */
  readonly since: number;
  /** The request for the next page, if there is one. */
  readonly next: ReadRequest | undefined;
}

export interface Content {
  /** For a list, its models; otherwise at most one value. */
  items: object[];
  total: number;
  invalid: InvalidRow[];
  /** The outbox alone has the answer, so it does not matter that the server has none. */
  local: boolean;
  /** A part of the answer is still being read from disk. */
  pending?: boolean;
}

/** What a query asks for, and how replies and unsent edits become its `data`. */
export interface QueryData {
  /** Without a query string. */
  readonly path: string;
  /** A write to this collection outdates the replies. */
  readonly collection: string | undefined;
  /** Where its records are written, if it has any. */
  readonly home?: string;
  readonly first: ReadRequest;
  /** The reply headers that `page` reads. */
  readonly headerNames: string[];
  readonly many: boolean;
  readonly feed?: boolean;
  /** The values of its models decide which of them it shows, or in what order. */
  readonly followsValues: boolean;
  /** Fails for a reply that does not fit. A long one is read in slices, and gives nothing once it is not wanted. */
  page(answer: Answer, place: Place): Page | Promise<Page | undefined>;
  content(shown: Shown, error: ApiError | undefined): Content;
}
