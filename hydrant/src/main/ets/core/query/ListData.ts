import type { ApiError } from '../http/index';
import { isIdKey, LIST_DEFAULTS, Paging } from '../http/paging/Paging';
import type { InvalidRow, ModelClass } from '../model/index';
import { idOf } from '../model/internal';
import type { Arrival } from '../records/Arrival';
import { isOffline } from '../records/failures';
import { plainPath } from '../records/paths';
import { inSlices, nextTurn } from '../slices';
import { type Body, isLong } from './Body';
import { ListMembers } from './ListMembers';
import type { ListOptions } from './options';
import type { Answer, Content, DataNeeds, Page, Place, QueryData, Shown } from './QueryData';
import { takeInSlices } from './QueryModels';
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
    // The rows of an unchanged reply are those that were merged before, which the models know at a glance.
    if (replaced !== undefined && replaced.body.value === answer.body.value) return this.unchangedPage(answer, place);
    const rows = this.paging.rows(answer.body.value);
    if (this.takesLong(answer.body, rows)) return this.pageInSlices(answer, place, rows);
    if (sameJson(replaced?.rows, rows)) return this.unchangedPage(answer, place);
    const invalid: InvalidRow[] = [];
    const items = this.needs.models.take(this.arrival(answer, rows, invalid));
    return this.withPaging({ ...answer, rows, items, invalid }, place, this.paging.keysOf(rows));
  }

  content(shown: Shown, error: ApiError | undefined, revision: number): Content {
    const { items, total, hasAdded } = this.members.of(shown, revision);
    // A list within a record that we created began empty.
    const ours = isOffline(error) && this.needs.writes.isCreatedHere(this.path);
    return { items, total, invalid: invalidRows(shown.pages), local: ours || hasAdded };
  }

  private takesLong(body: Body, rows: unknown[]): boolean {
    if (rows.length <= ROWS_AT_ONCE && !isLong(body)) return false;
    // A list that opens on models which another one holds shows at once.
    const isLive = (row: unknown): boolean =>
      this.needs.models.find(this.Model, this.collection, idOf(this.Model, row)) !== undefined;
    return !(body.merged && isLive(rows[0]) && isLive(rows[rows.length - 1]));
  }

  private async pageInSlices(answer: Answer, place: Place, rows: unknown[]): Promise<Page | undefined> {
    const before = place.replaced?.rows;
    let unchanged = before?.length === rows.length;
    const keys: string[] = [];
    // Parsing has had this turn.
    if (rows.length <= ROWS_PER_STEP) await nextTurn();
    await inSlices(rows.length, ROWS_PER_STEP, (from, to) => {
      const some = rows.slice(from, to);
      keys.push(...this.paging.keysOf(some));
      unchanged &&= sameJson(before?.slice(from, to), some);
      return place.isWanted();
    });
    if (!place.isWanted()) return undefined;
    if (unchanged) return this.unchangedPage(answer, place);
    const invalid: InvalidRow[] = [];
    const items = await takeInSlices(this.needs.models, this.arrival(answer, rows, invalid), place.isWanted);
    return items && this.withPaging({ ...answer, rows, items, invalid }, place, keys);
  }

  /** For a reply with the rows of the page that it replaces. They may have been changed by others in between. */
  private unchangedPage(answer: Answer, place: Place): Page {
    const { rows = [], items, invalid, paging } = place.replaced as Page;
    const keys = paging?.keys ?? [];
    // Models without an id are made anew by each merge.
    const live = keys.length > 0 && !isIdKey(keys[0]) ? items : this.needs.models.take(this.arrival(answer, rows, []));
    return this.withPaging({ ...answer, rows, items: live, invalid }, place, keys);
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

  private arrival({ request, stamp }: Answer, records: unknown[], invalid: InvalidRow[]): Arrival {
    const { Model, collection, first } = this;
    const setAside = this.options.skipInvalid ? (row: InvalidRow): void => void invalid.push(row) : undefined;
    const list = { path: this.address, options: this.options, page: request.page };
    const source = sourceOf(first, this.options, this.needs.client);
    return { Model, records, stamp, collection, source, list, setAside };
  }
}
