import type { ApiError } from '../http/index';
import { LIST_DEFAULTS, Paging } from '../http/paging/Paging';
import type { InvalidRow, ModelClass } from '../model/index';
import { idOf } from '../model/internal';
import type { Arrival } from '../records/Arrival';
import { isOffline } from '../records/failures';
import { plainPath } from '../records/paths';
import { ListMembers } from './ListMembers';
import type { ListOptions } from './options';
import type { Answer, Content, DataNeeds, Page, QueryData } from './QueryData';
import { type ReadRequest, readRequest, sourceOf } from './ReadRequest';

/** More new models than this are built in slices, between which the UI runs. */
const MODELS_AT_ONCE = 200;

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
  readonly filters: boolean;
  readonly headerNames: string[];
  readonly path: string;
  readonly collection: string;
  readonly home: string;
  readonly first: ReadRequest;
  private readonly paging: Paging<object>;
  private readonly members: ListMembers;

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
    this.filters = this.members.filters;
  }

  prepare(answer: Answer): Promise<object[]> | undefined {
    const { models } = this.needs;
    const arrival = this.arrival(answer, []);
    const isNew = (record: unknown): boolean => {
      const id = idOf(this.Model, record);
      return id !== '' && models.find(this.Model, this.collection, id) === undefined;
    };
    const many = arrival.records.length > MODELS_AT_ONCE && arrival.records.filter(isNew).length > MODELS_AT_ONCE;
    return many ? models.prepare(arrival) : undefined;
  }

  page(answer: Answer, replaced: Page | undefined, previous: Page | undefined): Page {
    const { value, headers } = answer.body;
    const setAside: InvalidRow[] = [];
    const arrival = this.arrival(answer, setAside);
    // Models without an id are made anew by each merge.
    const kept = replaced?.body.value === value && idOf(this.Model, arrival.records[0]) === '' ? replaced : undefined;
    const items = kept?.items ?? this.needs.models.take(arrival);
    const paging = this.paging.read(answer.request.page, { json: value, headers, items }, previous?.paging);
    const next = paging.next && readRequest(paging.next, this.options);
    return { ...answer, items, rows: arrival.records, invalid: kept?.invalid ?? setAside, paging, next };
  }

  content(pages: Page[], error: ApiError | undefined): Content {
    const { listed, kept, added } = this.members.of(pages);
    const items = this.options.insertAt === 'start' ? added.reverse().concat(kept) : kept.concat(added);
    const total = Math.max(pages[pages.length - 1]?.paging?.total ?? 0, listed) + items.length - listed;
    // A list within a record that we created began empty.
    const ours = isOffline(error) && this.needs.writes.isCreatedHere(this.path);
    return { items, total, invalid: invalidRows(pages), local: ours || added.length > 0 };
  }

  private arrival({ request, body, stamp }: Answer, invalid: InvalidRow[]): Arrival {
    const { Model, collection, first } = this;
    const setAside = this.options.skipInvalid ? (row: InvalidRow): void => void invalid.push(row) : undefined;
    const list = { path: this.address, options: this.options, page: request.page };
    const source = sourceOf(first, this.options, this.needs.client);
    return { Model, records: this.paging.rows(body.value), stamp, collection, source, list, setAside };
  }
}
