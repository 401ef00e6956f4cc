import { textOf } from '../../json/numbers';
import { stringify } from '../../json/stringify';
import { say } from '../../language';
import type { ModelClass } from '../../model/index';
import { idOf, idReader } from '../../model/internal';
import { ApiErrorKind } from '../ApiErrorKind';
import { unwrapList } from '../envelope';
import { faultOf } from '../faults';
import { nextLink } from '../headers';
import { isRecord, memberAt } from '../memberAt';
import type { HttpClientOptions, QueryValue } from '../options';
import type { PagedOptions, PagingOptions } from './options';
import type { PageRequest } from './PageRequest';
import { PageRequests } from './PageRequests';
import { countKnown, ID_MARK, isIdKey, type PageState, pagesTo, requestText, sameKeys, wasAsked } from './PageState';
import { type Plan, planPaging } from './plan';
import { countIn, type Signs, signsOf } from './signs';

export { isIdKey, type PageState } from './PageState';
export { LIST_DEFAULTS } from './plan';

const DEFAULT_TOKEN_FIELD = 'nextPageToken';
/** A shorter token, such as an offset, may equal a row's count of likes by chance. */
const SHORTEST_TIME = 10;

export interface PageReply<T> {
  /** The whole reply, after the inbound processors. */
  json: unknown;
  headers: Record<string, string>;
  /** Its rows as models. */
  items: T[];
  /** What `keysOf` gives for its rows, if the caller has that already. */
  keys?: string[];
}

/** How one list is paged. It sends nothing and keeps nothing, so `pages` and list queries both walk by it. */
export class Paging<T extends object> {
  readonly first: PageRequest;
  /** The reply headers that `read` looks at. */
  readonly headerNames: string[];
  private readonly plan: Plan<T>;
  private readonly requests: PageRequests<T>;

  /** Throws for bad options. */
  constructor(
    private readonly client: { readonly baseUrl: string; readonly options: Readonly<HttpClientOptions> },
    path: string,
    private readonly model: ModelClass<T>,
    options: PagedOptions<T>,
    defaults?: PagingOptions,
  ) {
    const plan = (this.plan = planPaging(path, options, client.options.paging, defaults));
    this.requests = new PageRequests(client.baseUrl, path, plan, client.options.contentType);
    this.first = this.requests.at(this.position(0, 0));
    this.headerNames = plan.totalHeader === undefined ? ['link'] : ['link', plan.totalHeader.toLowerCase()];
  }

  /** Throws an HttpFailure if the reply holds no list. */
  rows(json: unknown): unknown[] {
    const { envelope, resultCode } = this.client.options;
    const own = this.plan.envelope ?? (this.hasItemsField(json) ? this.plan.itemsField : undefined);
    if (own === undefined && Array.isArray(json)) return json;
    if (this.leavesRowsOut(json)) return [];
    return unwrapList(json, { envelope: own ?? envelope, resultCode });
  }

  read(request: PageRequest, reply: PageReply<T>, previous?: PageState): PageState {
    const rows = this.rowsOrNone(reply.json);
    const keys = reply.keys ?? this.keysOf(rows);
    const signs = signsOf(this.plan, reply.json, reply.headers);
    const { total } = signs;
    const growth = total === undefined || previous?.total === undefined ? 0 : total - previous.total;
    // A row that was seen before proves that nothing lies between the pages. A token from the rows cannot slip.
    const maySlip = previous !== undefined && this.plan.kind !== 'row' && (growth !== 0 || this.plan.recheck === true);
    const page: PageState = {
      request,
      asked: requestText(request),
      previous,
      index: previous ? previous.index + 1 : 0,
      keys,
      reach: (previous?.reach ?? 0) + rows.length,
      total,
      unsteady: growth !== 0 || previous?.unsteady === true,
      shifted: maySlip && countKnown(keys, previous) === 0,
      repeated: false,
      looped: false,
    };
    try {
      page.next = this.next(page, reply, rows, signs);
    } catch (thrown) {
      const context = say('The next page cannot be asked for: ', '无法请求下一页：');
      page.problem = faultOf(thrown, ApiErrorKind.Paging, context).reason;
    }
    const goesRound = page.next !== undefined && wasAsked(page.next, page);
    if (growth === 0 && this.repeats(page)) {
      page.problem = say(
        'The server sent the same page twice. Check the names of the paging parameters.',
        '服务器重复返回了同一页。请检查分页参数的名称。',
      );
      page.repeated = true;
    } else if (goesRound && !this.isTail(page)) {
      page.problem = say('The server\'s pages go round in a loop.', '服务器的分页陷入了循环。');
      page.looped = true;
    }
    if (page.problem !== undefined || goesRound) {
      page.beyond = page.next;
      page.next = undefined;
    }
    return page;
  }

  /** What tells each row from the others. */
  keysOf(rows: unknown[]): string[] {
    const idIn = idReader(this.model);
    const keys: string[] = [];
    for (let index = 0; index < rows.length; index++) {
      const id = idIn(rows[index]);
      keys.push(id === '' ? stringify(rows[index]) : ID_MARK + id);
    }
    return keys;
  }

  /** Whether the next page goes on from the first row of this one, as when a chat sends each page oldest first. */
  runsBackwards({ json, items }: PageReply<T>): boolean {
    const { kind, nextToken, tokenField = DEFAULT_TOKEN_FIELD } = this.plan;
    const rows = this.rowsOrNone(json);
    if (kind === 'token') {
      const token = textOf(memberAt(json, tokenField));
      const hasToken = (row: unknown): boolean => isRecord(row) && (idOf(this.model, row) === token ||
        (token.length >= SHORTEST_TIME && Object.values(row).some((value) => textOf(value) === token)));
      return hasToken(rows[0]) && !hasToken(rows[rows.length - 1]);
    }
    if (kind !== 'row' || nextToken === undefined || items.length < 2) return false;
    try {
      const token = nextToken(items);
      return token === nextToken(items.slice(0, 1)) && token !== nextToken(items.slice(-1));
    } catch {
      // It wants a whole page.
      return false;
    }
  }

  /** Whether the only page lacks rows that it counts, while no option says how to ask for them. */
  isCutShort({ index, reach, total = 0 }: PageState): boolean {
    return this.plan.kind === 'link' && this.plan.guessed && index === 0 && reach < total;
  }

  private next(page: PageState, reply: PageReply<T>, rows: unknown[], signs: Signs): PageRequest | undefined {
    const { kind, tokenField = DEFAULT_TOKEN_FIELD, nextUrlField = '', nextToken, lastRowField = '' } = this.plan;
    if (signs.more === false) return undefined;
    if (kind === 'link' || kind === 'url') {
      const link = kind === 'link' ? nextLink(reply.headers['link']) : memberAt(reply.json, nextUrlField);
      return typeof link === 'string' && link !== '' ? this.requests.linked(page.request, link) : undefined;
    }
    if (kind === 'token') return this.after(memberAt(reply.json, tokenField));
    if (!this.goesOn(page, reply.json, signs)) return undefined;
    if (kind !== 'row') return this.requests.at(this.position(page.index + 1, page.reach));
    if (nextToken) return reply.items.length === 0 ? undefined : this.after(nextToken(reply.items));
    const token = memberAt(rows[rows.length - 1], lastRowField);
    if (token === undefined) throw new Error(say(`the last row has no "${lastRowField}"`, `最后一行没有“${lastRowField}”`));
    return this.after(token);
  }

  /** For the kinds in which the reply does not name the next page. */
  private goesOn({ keys, index, reach, unsteady }: PageState, json: unknown, { more, total }: Signs): boolean {
    const { kind, pageSize, pageCountField, itemsField, envelope, guessed } = this.plan;
    if (keys.length === 0) return more === true && kind === 'number';
    if (more === true) return true;
    const pageCount = kind === 'number' && pageCountField !== undefined ? countIn(memberAt(json, pageCountField)) : undefined;
    if (pageCount !== undefined) return index + 1 < pageCount;
    // With a total, a short page is not the end: the server may have a lower limit than ours.
    // But after a token from the rows, a total that has changed does not say how many are left.
    if (total !== undefined && !(kind === 'row' && unsteady)) return reach < total;
    if (itemsField !== undefined && envelope === undefined && !this.hasItemsField(json)) return false;
    // More rows than were asked for, by parameters that nobody named: the server sent the whole list.
    return pageSize === undefined || (guessed ? keys.length === pageSize : keys.length >= pageSize);
  }

  private position(index: number, reach: number): number | undefined {
    const { kind, firstPage = 1 } = this.plan;
    if (kind === 'number') return firstPage + index;
    return kind === 'offset' ? reach : undefined;
  }

  private after(token: unknown): PageRequest | undefined {
    const ended = token === undefined || token === null || token === '' || token === false;
    return ended ? undefined : this.requests.at(token as QueryValue);
  }

  /** Whether the page brought only known rows, for no good reason. */
  private repeats(page: PageState): boolean {
    const { keys, previous } = page;
    if (!previous || keys.length === 0 || this.isTail(page)) return false;
    // Many new rows can push several whole pages of known ones this far.
    if (page.unsteady) return sameKeys(previous.keys, keys);
    if (keys.every(isIdKey)) {
      // One new row settles it, and nearly every page ends with one.
      const last = keys[keys.length - 1];
      const endsKnown = pagesTo(previous).some((other) => other.keys.includes(last));
      return endsKnown && countKnown(keys, previous) === new Set(keys).size;
    }
    // Rows without ids may be equal by chance, but hardly a whole page of them.
    const counted = this.plan.kind === 'number' || this.plan.kind === 'offset';
    return counted && pagesTo(previous).some((other) => sameKeys(other.keys, keys));
  }

  /** The end of the page before, pushed on to this one by new rows, or repeated by a token that includes its row. */
  private isTail({ keys, previous }: PageState): boolean {
    const { kind } = this.plan;
    const before = previous?.keys ?? [];
    const isPart = keys.length < before.length || (kind === 'row' && keys.length === 1);
    return isPart && keys.length > 0 && sameKeys(before.slice(-keys.length), keys);
  }

  /** Go, protobuf and HAL leave an empty list out, beside a total of 0 or nothing at all. */
  private leavesRowsOut(json: unknown): boolean {
    const { envelope, itemsField } = this.plan;
    const place = envelope ?? itemsField;
    // A place that ends in "?" says so itself, and `unwrapList` reads that.
    if (place === undefined || place.endsWith('?') || memberAt(json, place) !== undefined) return false;
    const around = memberAt(json, place.replace(/\.?[^.]*$/, ''));
    // Without a list of its own, the reply may still be a whole list.
    if (Array.isArray(around) || Array.isArray(memberAt(json, this.client.options.envelope ?? 'data'))) return false;
    const bare = envelope === undefined && isRecord(around) && Object.keys(around).length === 0;
    return bare || signsOf(this.plan, json, {}).total === 0;
  }

  private hasItemsField(json: unknown): boolean {
    return this.plan.itemsField !== undefined && memberAt(json, this.plan.itemsField) !== undefined;
  }

  private rowsOrNone(json: unknown): unknown[] {
    try {
      return this.rows(json);
    } catch {
      // A 204 has no JSON.
      return [];
    }
  }
}
