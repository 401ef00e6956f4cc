import type { HttpClient } from '../http/index';
import { type PageRequest, sendOptions } from '../http/paging/PageRequest';
import type { InternalOptions } from '../http/settings';
import { stringify } from '../json/stringify';
import { isPlain } from '../json/values';
import { BYTES_TIMEOUT } from '../records/failures';
import { addressOf } from '../records/paths';
import { nameFor } from '../storage/frame';
import type { QueryOptions } from './options';

/** One request of a query. */
export interface ReadRequest {
  /** The same for equal requests, whatever the order of their values. It names the stored read. */
  readonly key: string;
  readonly binary: boolean;
  /** It is for a page after the first. */
  readonly later?: boolean;
  readonly keepIfGone?: boolean;
  /** The path with its query string. */
  readonly address: string;
  readonly page: PageRequest;
  readonly options: InternalOptions;
}

function inKeyOrder(json: unknown): unknown {
  if (Array.isArray(json)) return json.map(inKeyOrder);
  if (!isPlain(json)) return json;
  return Object.fromEntries(Object.keys(json).sort().map((key) => [key, inKeyOrder(json[key])]));
}

function keyOf(page: PageRequest, address: string, binary: boolean, headers: Record<string, string>): string {
  // For a plain GET these two are all, which is how stored reads of format 1 are named.
  const parts = [binary ? 'bytes' : 'json', address];
  if (page.method !== 'GET') parts.push(page.method);
  if (page.body !== undefined) parts.push(page.contentType ?? '', stringify(inKeyOrder(page.body)));
  // The key is written to disk, and a header may hold a secret.
  if (Object.keys(headers).length > 0) parts.push(nameFor(stringify(inKeyOrder(headers))));
  return parts.join(' ');
}

export function readRequest(page: PageRequest, options: QueryOptions, binary: boolean = false): ReadRequest {
  if (page.method === 'GET' && page.body !== undefined) {
    throw new TypeError('A query with a body needs a method such as POST');
  }
  const address = addressOf(page.path, page.query);
  // A link in a reply can point anywhere.
  const customHeaders = page.foreign ? {} : { ...options.customHeaders };
  const key = keyOf(page, address, binary, customHeaders);
  // A web page is otherwise taken for a proxy's.
  if (binary && /\.html?($|\?)/i.test(address)) customHeaders['Accept'] ??= 'text/html, */*';
  const timeout = options.timeout ?? (binary ? BYTES_TIMEOUT : undefined);
  const { resultCode } = options;
  const sent = { ...sendOptions(page), query: undefined, customHeaders, timeout, resultCode, maxAttempts: 1, envelope: '' };
  return { key, binary, keepIfGone: options.keepIfGone, address, page, options: sent };
}

/** The request for a page after the first. */
export function laterRequest(page: PageRequest | undefined, options: QueryOptions): ReadRequest | undefined {
  return page && { ...readRequest(page, options), later: true };
}

/** What a reply's records came by. Two parts of one reply may hold a record in different detail. */
export function sourceOf({ key }: ReadRequest, options: QueryOptions, client: HttpClient): string | undefined {
  const { envelope, keepOmitted = client.options.keepOmitted } = options;
  if (keepOmitted) return undefined;
  return envelope === undefined ? key : `${key} ${envelope}`;
}

/** The request of a query that has no pages. */
export function singleRequest(path: string, options: QueryOptions, binary: boolean): ReadRequest {
  const { query = {}, body, contentType } = options;
  const method = options.method?.toUpperCase() ?? 'GET';
  return readRequest({ method, path, query, body: body ?? undefined, contentType, foreign: false }, options, binary);
}
