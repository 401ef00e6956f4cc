import { type HttpClientOptions, Multipart, type QueryValue } from '../http/index';
import type { PagedOptions } from '../http/paging/options';
import { isPlain } from '../json/values';
import { toPlain } from '../model/index';

/** Times are in milliseconds. */
export interface QueryOptions {
  query?: Record<string, QueryValue>;
  /** Default `GET`. A read by another method is repeated just as freely, so it must change nothing on the server. */
  method?: string;
  /** A model or a record, sent as JSON or as a form. It is copied, so change it with `setBody`. */
  body?: Object | null;
  /** With `application/x-www-form-urlencoded`, the body is sent as a form. Default: the client's. */
  contentType?: string;
  /** Added to the client's. Queries with different headers share no reply. */
  customHeaders?: Record<string, string>;
  /** From the end of one fetch to the next. Default 0, for no polling. */
  pollEvery?: number;
  /** How long a reply is used without asking again when a query starts or the app returns. Default 0. */
  freshFor?: number;
  /** With `false`, the query is `idle` until `setEnabled(true)`. */
  enabled?: boolean;
  /** After a change of the request, how long to wait for another before fetching. Default 0. */
  debounce?: number;
  /** As in `HttpClient`, whose own is the default. */
  envelope?: string;
  /** As in `HttpClient`, whose own is the default. */
  resultCode?: HttpClientOptions['resultCode'];
  /** As in `HttpClient`, whose own is the default. For bytes, the default is 5 minutes. */
  timeout?: number;
  /**
   * The path of the `Collection` that writes these records. Its edits show here, and each of its writes makes this
   * query fetch again. Default: a list's own path, or the path above a single record.
   */
  collection?: string;
  /** With `false`, the models are this query's own: they change no other query's, and show no edits. */
  shared?: boolean;
  /** For replies that bring only what has changed: a key that one gave, and the next leaves out, stays. */
  keepOmitted?: boolean;
  /** A 404 or 410 is then an error like any other: the data stays, also on disk. */
  keepIfGone?: boolean;
}

/** With no paging options, here or on the client, a list follows Link headers. */
export interface ListOptions<T> extends QueryOptions, PagedOptions<T> {
  /** Loaded rows stay. Writes, polls and a return to the page never read the loaded pages again. */
  feed?: boolean;
  /** The order of the rows, also for those that are created or pushed. As for `Array.sort`. */
  sort?: (a: T, b: T) => number;
  /** Where a record that was created or edited into this list shows, until the server lists it. Default `end`. */
  insertAt?: 'start' | 'end';
  /**
   * The list's filter, as the server applies it. With it, records come and go by their current values. Without it, a
   * new record shows if the list's query and body values are all empty, and an edit moves none.
   */
  accepts?: (model: T) => boolean;
  /** Sets rows that break the model's rules aside in `invalid`, and shows the rest. By default they fail the fetch. */
  skipInvalid?: boolean;
}

/** Checks the options, and copies the values that the caller may go on changing. */
export function takeOptions<Options extends QueryOptions>(options: Options): Options {
  const times: [string, number | undefined][] = [
    ['pollEvery', options.pollEvery], ['freshFor', options.freshFor], ['debounce', options.debounce],
  ];
  for (const [name, value] of times) {
    if (value !== undefined && !(value >= 0)) throw new RangeError(`${name} must be 0 or more milliseconds, not ${value}`);
  }
  return { ...options, query: { ...options.query }, body: copyBody(options.body) };
}

function copyBody(body: Object | null | undefined): Object | undefined {
  if (body === undefined || body === null || typeof body === 'string') return body ?? undefined;
  const bytes = body instanceof ArrayBuffer || ArrayBuffer.isView(body) || body instanceof Multipart;
  const plain = bytes ? undefined : toPlain(body);
  if (!isPlain(plain) && !Array.isArray(plain)) {
    throw new TypeError('The body of a query must be a model, a record, an array or a string');
  }
  return plain;
}
