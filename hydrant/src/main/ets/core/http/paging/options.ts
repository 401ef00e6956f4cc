import type { QueryValue } from '../url';

/**
 * How a server pages its lists. A field is a path from the root of the reply, such as `data.pagination.total`.
 * With no kind of paging named, Link headers are followed.
 */
export interface PagingOptions {
  /** Default GET. */
  method?: string;
  /** Where paging values go. Default: the body for POST. In a JSON body, a name such as `page.size` nests. */
  pagingIn?: 'query' | 'body';
  /** Where a page has its rows. A reply without it is a whole list, found as usual. */
  itemsField?: string;
  /** A shorter page is the last, unless the reply says otherwise. */
  pageSize?: number;
  /** Sends `pageSize`. So does `{size}` in the path. */
  sizeParam?: string;

  /** Sends the page number. So does `{page}` in the path. */
  pageParam?: string;
  /** Default 1. */
  firstPage?: number;
  /** Sends the count of rows to skip. So does `{offset}` in the path. */
  offsetParam?: string;
  /** Sends the token of the next page. */
  tokenParam?: string;
  /** Where the reply gives that token. Default `nextPageToken`. The list ends at a reply without one. */
  tokenField?: string;
  /** Takes the token from this field of the page's last row, such as `id`. */
  lastRowField?: string;
  /** Where the reply gives the URL of the next page. The list ends at a reply without one. */
  nextUrlField?: string;

  /** Where the reply gives the count of all rows. */
  totalField?: string;
  /** The header that gives it, such as `X-Total-Count`. */
  totalHeader?: string;
  /** Where the reply gives the count of pages. */
  pageCountField?: string;
  /** Where the reply says that more pages follow. */
  hasMoreField?: string;
  /** Where the reply says that this page is the last. */
  isLastField?: string;
  /** Reads the page before again with each new one, to catch rows that shifted when no total betrays it. */
  recheck?: boolean;
}

/** What one list adds to the client's `paging`. */
export interface PagedOptions<T> extends PagingOptions {
  query?: Record<string, QueryValue>;
  body?: Object | null;
  contentType?: string;
  /** Where the rows are. It wins over `itemsField`. */
  envelope?: string;
  /** Makes the token for `tokenParam` from the rows of a page, which is never empty. Nothing ends the list. */
  nextToken?: (items: T[]) => string | number | bigint | null | undefined;
  /** False for a list that comes whole, although the client's `paging` has a `pageSize`. */
  paged?: boolean;
}
