import type { ApiError } from '../http/index';
import { isIdKey, LIST_DEFAULTS, Paging } from '../http/paging/Paging';
import type { InvalidRow, ModelClass } from '../model/index';
import { idOf } from '../model/internal';
import type { Arrival } from '../records/Arrival';
import { isOffline } from '../records/failures';
import { plainPath } from '../records/paths';
import { inSlices } from '../slices';
import { isLong } from './Body';
import { ListMembers } from './ListMembers';
import type { ListOptions } from './options';
import type { Answer, Content, DataNeeds, Page, Place, QueryData, Shown } from './QueryData';
import { laterRequest, type ReadRequest, readRequest, sourceOf } from './ReadRequest';
import { sameJson } from './sameReply';

/** More rows than this are read in slices, between which the UI runs. */
const ROWS_AT_ONCE = 200;
const ROWS_PER_STEP = 50;

function invalidRows(pages: Page[]): InvalidRow[] {
  const all: InvalidRow[] = [];
  let offset = 0;
  for (const { rows = [], invalid = [] } of pages) {
    invalid.forEach((row) => all.push({ ...row, index: offset + row.index }));
    offset += rows.length;
  }
  return all;
}

/** The data of a `ListQuery`: the rows of its pages, as this account's edits leave them. */
export class ListData implements QueryData {
  readonly many = true;
  readonly feed: boolean;
  readonly followsValues: boolean;
  readonly headerNames: string[];
  readonly path: string;
  readonly collection: string;
  readonly home: string;
  readonly first: ReadRequest;
  private readonly paging: Paging<object>;
  private readonly members: ListMembers;
  /** As the first page has shown. */
  private backwards = false;

  constructor(
    private readonly needs: DataNeeds,
    /** The path as it was given. */
    private readonly address: string,
    private readonly Model: ModelClass<object>,
    private readonly options: ListOptions<object>,
  ) {
    this.path = plainPath(address);
    this.collection = plainPath(options.collection ?? address);
    this.home = this.collection;
    this.paging = new Paging(needs.client, address, Model, options, LIST_DEFAULTS);
    this.headerNames = this.paging.headerNames;
    this.first = readRequest(this.paging.first, options);
    this.members = new ListMembers(needs, Model, this.collection, address, options);
    this.feed = options.feed === true;
    this.followsValues = this.members.filters || options.sort !== undefined;
  }

  page(answer: Answer, place: Place): Page | Promise<Page | undefined> {
    const { replaced } = place;
    const { body } = answer;
    const known = replaced?.body.value === body.value ? replaced : undefined;
    const rows = known?.rows ?? this.paging.rows(body.value);
    if (this.takesLong(answer, rows, replaced)) return this.pageInSlices(answer, place, rows);
    const page = this.draft(answer, rows, sameJson(replaced?.rows, rows) ? replaced : undefined);
    const keys = page.paging?.keys ?? this.paging.keysOf(rows);
    if (this.needsMerge(page)) page.items = this.needs.models.take(this.arrival(page));
    return this.withPaging(page, place, keys);
  }

  content(shown: Shown, error: ApiError | undefined): Content {
    const { items, total, hasAdded } = this.members.of(shown);
    // A list within a record that we created began empty.
    const ours = isOffline(error) && this.needs.writes.isCreatedHere(this.path);
    return { items, total, invalid: invalidRows(shown.pages), local: ours || hasAdded };
  }

  private takesLong(answer: Answer, rows: unknown[], replaced: Page | undefined): boolean {
    const { models } = this.needs;
    if (rows.length <= ROWS_AT_ONCE && !isLong(answer.body)) return false;
    if (replaced !== undefined) return !models.hasTaken(this.arrival(this.draft(answer, rows, undefined)));
    // A list that opens on models which another one holds shows at once.
    const isLive = (row: unknown): boolean =>
      models.find(this.Model, this.collection, idOf(this.Model, row)) !== undefined;
    return !(answer.body.merged && isLive(rows[0]) && isLive(rows[rows.length - 1]));
  }

  private async pageInSlices(answer: Answer, place: Place, rows: unknown[]): Promise<Page | undefined> {
    const { models } = this.needs;
    const { replaced, isWanted } = place;
    const before = replaced?.rows;
    let unchanged = before?.length === rows.length;
    const keys: string[] = [];
    await inSlices(rows.length, ROWS_PER_STEP, (from, to) => {
      const some = rows.slice(from, to);
      keys.push(...this.paging.keysOf(some));
      unchanged &&= sameJson(before?.slice(from, to), some);
      return isWanted();
    });
    if (!isWanted()) return undefined;
    const page = this.draft(answer, rows, unchanged ? replaced : undefined);
    if (this.needsMerge(page)) {
      const arrival = this.arrival(page);
      const items = models.hasTaken(arrival) ? models.take(arrival) : await models.takeInSlices(arrival, isWanted);
      if (items === undefined || !isWanted()) return undefined;
      page.items = items;
    }
    return this.withPaging(page, place, keys);
  }

  /** @param same A page with the same rows. The models know its very array at a glance. */
  private draft({ request, body, stamp }: Answer, rows: unknown[], same: Page | undefined): Page {
    if (same === undefined) return { request, body, stamp, rows, items: [] };
    return { request, body, stamp, rows: same.rows, items: same.items, invalid: same.invalid, paging: same.paging };
  }

  /** Unchanged rows may have been changed by others in between. But models without an id would be made anew. */
  private needsMerge({ paging }: Page): boolean {
    return paging === undefined || paging.keys.length === 0 || isIdKey(paging.keys[0]);
  }

  private withPaging(page: Page, { replaced, previous }: Place, keys: string[]): Page {
    const { options } = this;
    const reply = { json: page.body.value, headers: page.body.headers, items: page.items, keys };
    const paging = (page.paging = this.paging.read(page.request.page, reply, previous()?.paging));
    page.next = laterRequest(paging.next, options);
    page.beyond = laterRequest(paging.beyond, options);
    if (!page.request.later && (this.feed || options.sort !== undefined)) {
      this.backwards = this.paging.runsBackwards(reply);
    }
    page.backwards = this.backwards;
    const sameEnd = paging.total === replaced?.paging?.total && page.next?.key === replaced?.next?.key;
    page.alike = sameEnd && page.rows === replaced?.rows;
    return page;
  }

  /** The rows that are set aside go to the page's `invalid`. */
  private arrival(page: Page): Arrival {
    const { Model, collection, first, options } = this;
    const invalid: InvalidRow[] = (page.invalid = []);
    const setAside = options.skipInvalid ? (row: InvalidRow): void => void invalid.push(row) : undefined;
    const list = { path: this.address, options, page: page.request.page };
    const source = sourceOf(first, options, this.needs.client);
    return { Model, records: page.rows as unknown[], stamp: page.stamp, collection, source, list, setAside };
  }
}
