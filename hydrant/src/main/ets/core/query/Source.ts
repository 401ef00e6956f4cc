import type { ApiError } from '../http/index';
import type { Body } from './Read';

/** What one reply gives. */
export interface Page {
  body: Body;
  stamp: number;
  items: object[];
  total?: number;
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
  /** @throws ValidationError or ApiError */
  page(body: Body, stamp: number, index: number, earlier: Page | undefined): Page;
  content(pages: Page[], error: ApiError | undefined): Content;
}
