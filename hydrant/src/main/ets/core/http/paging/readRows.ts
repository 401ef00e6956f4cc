import { type Dict, isObject, isPlain } from '../../json/values';
import { hydrate, type ModelClass } from '../../model/index';
import { same } from '../../model/internal';
import { ApiError } from '../ApiError';
import { ApiErrorKind } from '../ApiErrorKind';
import { failureOf } from '../ApiResponse';
import { faultOf } from '../faults';
import type { HttpClient } from '../HttpClient';
import type { RequestOptions } from '../options';
import type { PagedOptions } from './options';
import { type PageRequest, sendOptions } from './PageRequest';
import { LIST_DEFAULTS, type PageState, Paging } from './Paging';

/** A list as its query reads it: all that it takes to read it again in the same way. */
export interface ListSpec {
  path: string;
  options: PagedOptions<object> & Pick<RequestOptions, 'customHeaders' | 'resultCode' | 'timeout'>;
  /** The page that brought the record in question. */
  page?: PageRequest;
  /** The class of its rows, for a `nextToken` function. */
  Model?: ModelClass<object>;
}

export interface Rows {
  rows: Dict[];
  /** The list has no more than these. */
  isWhole: boolean;
  error?: ApiError;
  /** With an error, whether its reply had a body. */
  hasBody?: boolean;
}

/** For a list whose class is not at hand. Its rows are then told apart by their JSON. */
class AnyRow {}

function placeOf({ path, query, body }: PageRequest): unknown {
  return [path, query, body];
}

function arraysIn(json: unknown): unknown[][] {
  if (Array.isArray(json)) return [json];
  return isObject(json) ? Object.values(json).flatMap(arraysIn) : [];
}

/** Where no option says where the rows are, a reply with a single array still leaves no doubt. */
function rowsOf(paging: Paging<object>, json: unknown, { options }: ListSpec): unknown[] {
  try {
    return paging.rows(json);
  } catch (thrown) {
    const arrays = arraysIn(json);
    if (arrays.length !== 1 || (options.envelope ?? options.itemsField) !== undefined) throw thrown;
    return arrays[0];
  }
}

/** The JSON of a list's rows, from its `page` or else its first, by the steps of a list query. It never rejects. */
export async function readRows(
  client: HttpClient, list: ListSpec, maxPages: number, given: RequestOptions,
): Promise<Rows> {
  const { path, options, Model = AnyRow } = list;
  const { resultCode, timeout, nextToken } = options;
  const rows: Dict[] = [];
  try {
    const paging = new Paging(client, path, Model, options, LIST_DEFAULTS);
    let state: PageState | undefined;
    for (let page: PageRequest | undefined = list.page ?? paging.first; page && maxPages-- > 0; page = state.next) {
      // A link in a reply can point anywhere.
      const customHeaders = page.foreign ? {} : { ...given.customHeaders, ...options.customHeaders };
      const sent = { ...given, ...sendOptions(page), customHeaders, resultCode, timeout, envelope: '' };
      const response = await client.sendAs(page.method, page.path, undefined, sent);
      const error = failureOf(response);
      if (error !== undefined) return { rows, isWhole: false, error, hasBody: response.bytes.length > 0 };
      const json = response.value ?? null;
      const found = rowsOf(paging, json, list).filter(isPlain);
      found.forEach((row) => rows.push(row));
      const items = nextToken ? found.map((row) => hydrate(Model, row, client.options.hydrateOptions)) : [];
      state = paging.read(page, { json, headers: response.headers, items }, state);
    }
    const beganLater = list.page !== undefined && !same(placeOf(list.page), placeOf(paging.first));
    if (state === undefined || beganLater || state.next || state.problem) return { rows, isWhole: false };
    // Rows that shift between two pages can be missed.
    return { rows, isWhole: !state.unsteady && !paging.isCutShort(state) };
  } catch (thrown) {
    const fault = faultOf(thrown, ApiErrorKind.Validation);
    const error = new ApiError({ ...fault, method: options.method ?? 'GET', url: path, status: 200 });
    return { rows, isWhole: false, error };
  }
}
