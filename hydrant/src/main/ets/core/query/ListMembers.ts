import { isObject } from '../json/values';
import { say } from '../language';
import { hydrate, type ModelClass, ValidationError } from '../model/index';
import { idOf } from '../model/internal';
import { addressOf } from '../records/paths';
import type { EditedRecord } from '../records/SharedModels';
import { warnOnce } from '../warn';
import type { ListOptions } from './options';
import type { DataNeeds, Page, Shown } from './QueryData';
import { sameItems } from './QueryState';
import { SortedWindow } from './SortedWindow';

export interface Members {
  items: object[];
  /** The server's count, with the changes that it has not counted. */
  total: number;
  /** Some of them are newer than the pages. */
  hasAdded: boolean;
}

/** The rows of some pages, each once. */
interface Listed {
  /** Their ids, or for a row without one its model. */
  ids: Set<unknown>;
  /** Those that still belong. */
  kept: object[];
  /** Those that have been deleted, or have left by their values. */
  gone: object[];
}

/** A record that belongs, and that the pages are too old to have. */
interface Added {
  model: object;
  record: EditedRecord;
}

function hasValue(json: unknown): boolean {
  return isObject(json) ? Object.values(json).some(hasValue) : json !== undefined && json !== null && json !== '';
}

/** What the server has had the longest comes first, and what it has yet to create comes last. */
function age({ creatingSince, createdAt }: EditedRecord): number {
  return creatingSince || createdAt - Number.MAX_SAFE_INTEGER;
}

/** Decides which records a list shows, when their values are newer than its pages. */
export class ListMembers {
  /** Whether records come and go by their values. An `accepts` that takes no model speaks of new records only. */
  readonly filters: boolean;
  private readonly accepts: (model: object) => boolean;
  /** For the rows of each page, by id, whether `accepts` takes them as the server sent them. */
  // eslint-disable-next-line engine/weak-map -- it holds only text and booleans
  private readonly asListed = new WeakMap<unknown[], Map<string, boolean>>();
  private entered = new Set<string>();
  /** What `listed` last gave, and for what. */
  private last: { rows: object[][]; revision: number; listed: Listed } | undefined;

  constructor(
    private readonly needs: DataNeeds,
    private readonly Model: ModelClass<object>,
    private readonly collection: string,
    path: string,
    private readonly options: ListOptions<object>,
  ) {
    const { accepts, query = {}, body } = options;
    const narrowed = /=[^&]/.test(addressOf(path, query)) || hasValue(body);
    this.accepts = accepts ?? ((): boolean => !narrowed || this.refuseUnknown());
    this.filters = this.accepts.length > 0;
  }

  of(shown: Shown): Members {
    const { sort, insertAt } = this.options;
    const { ids, kept, gone } = this.listed(shown.pages);
    let added = this.added(shown, ids);
    if (sort !== undefined && shown.next !== undefined && added.length > 0) {
      const window = new SortedWindow(shown.pages, sort, insertAt);
      // What the user has made or moved here shows in any case.
      added = added.filter(({ model, record }) => record.unsent || record.createdHere || window.holds(model));
    }
    const models = added.map(({ model }) => model);
    let items = kept;
    if (models.length > 0) items = insertAt === 'start' ? models.reverse().concat(kept) : kept.concat(models);
    if (sort !== undefined) items = [...items].sort(sort);
    return { items, total: Math.max(items.length, this.count(shown.pages, added, gone)), hasAdded: added.length > 0 };
  }

  /** Another list gets such a record with its next fetch. */
  private refuseUnknown(): false {
    if (!this.options.feed) return false;
    warnOnce(this.Model, 'feed accepts', say(
      `The feed of ${this.collection} has query or body values, so it leaves out a new record that may not match them. Give it accepts.`,
      `${this.collection} 的 feed 带有查询值或请求体，无法判断新记录是否符合条件，因此没有显示。请设置 accepts。`,
    ));
    return false;
  }

  /** By the newest page. 0 if the server gives no total. */
  private count(pages: Page[], added: Added[], gone: object[]): number {
    const { models } = this.needs;
    let newest: Page | undefined;
    for (const page of pages) {
      if (newest === undefined || page.stamp >= newest.stamp) newest = page;
    }
    const { paging, stamp = 0 } = newest ?? {};
    if (paging?.total === undefined) return 0;
    const uncounted = added.filter(({ record }) => record.unsent || (record.createdAt || record.savedAt) > stamp);
    const stillCounted = gone.filter((model) => {
      const id = models.idOfModel(model) as string;
      return models.editedRecord(this.collection, id)?.unsent || (models.copyOf(model)?.stamp ?? Infinity) > stamp;
    });
    return paging.total + uncounted.length - stillCounted.length;
  }

  /** A reply that is unchanged has the same rows, which are then not visited. */
  private listed(pages: Page[]): Listed {
    const { last } = this;
    const { revision } = this.needs.models;
    const rows = pages.map(({ items }) => items);
    const settled = last !== undefined && last.revision === revision && last.listed.gone.length === 0 && !this.filters;
    if (settled && rows.length === last.rows.length && rows.every((each, at) => sameItems(each, last.rows[at]))) {
      return last.listed;
    }
    const listed: Listed = { ids: new Set(), kept: [], gone: [] };
    pages.forEach((page) => this.list(page, listed));
    if (last !== undefined && sameItems(listed.kept, last.listed.kept)) listed.kept = last.listed.kept;
    this.last = { rows, revision, listed };
    return listed;
  }

  private list(page: Page, { ids, kept, gone }: Listed): void {
    const { Model, collection } = this;
    const { models } = this.needs;
    const { items } = page;
    for (let index = 0; index < items.length; index++) {
      const row = items[index];
      const known = models.copyOf(row);
      const id = known?.id;
      // A record that another has pushed on to the next page comes twice.
      if (ids.size === ids.add(id ?? row).size) continue;
      const edits = id === undefined ? undefined : models.editedRecord(collection, id);
      // This joins the model to edits that were made through another class, such as a V2 page's. And if the row was
      // listed before the reply to its create came, the user's own instance has taken its place since.
      const model = (edits && models.at(Model, collection, edits.id)) ?? row;
      const shows = edits === undefined ? known?.shows !== false : models.shows(model);
      if (shows && !(this.filters && this.hasLeft(model, id, edits, page))) kept.push(model);
      else gone.push(model);
    }
  }

  private hasLeft(model: object, id: string | undefined, edits: EditedRecord | undefined, page: Page): boolean {
    if (id === undefined) return false;
    const newer = edits?.unsent || (this.needs.models.copyOf(model)?.stamp ?? 0) > page.stamp;
    // If it would not have taken the row as it was listed, the server filters by more than `accepts` knows.
    return newer && !this.accepts(model) && this.acceptsAsListed(id, page.rows ?? []);
  }

  /** Oldest first. */
  private added({ pages, since, next }: Shown, listed: Set<unknown>): Added[] {
    const { models } = this.needs;
    const unlisted = models.edited(this.collection).filter(({ id }) => !listed.has(id));
    const complete = pages.length > 0 && next === undefined;
    const entered = new Set<string>();
    const added: Added[] = [];
    for (const record of unlisted.sort((a, b) => age(a) - age(b))) {
      const created = record.creatingSince > 0 || record.createdAt > since;
      const changed = record.unsent || (pages.length > 0 && record.savedAt > since);
      if (!created && !(this.filters && changed)) continue;
      const model = models.at(this.Model, this.collection, record.id);
      if (model === undefined || !models.shows(model) || !this.accepts(model)) continue;
      // One that belonged here before its edit is on a page that is still to be loaded.
      if (created || complete || this.entered.has(record.id) || !this.acceptsJson(models.copyOf(model)?.record)) {
        entered.add(record.id);
        added.push({ model, record });
      }
    }
    this.entered = entered;
    return added;
  }

  private acceptsAsListed(id: string, rows: unknown[]): boolean {
    const answers = this.asListed.get(rows) ?? new Map<string, boolean>();
    this.asListed.set(rows, answers);
    if (!answers.has(id)) answers.set(id, this.acceptsJson(rows.find((row) => idOf(this.Model, row) === id)));
    return answers.get(id) as boolean;
  }

  private acceptsJson(json: unknown): boolean {
    try {
      return this.accepts(hydrate(this.Model, json as Object, this.needs.client.options.hydrateOptions));
    } catch (error) {
      // A summary may lack what the class requires, and then tells nothing against the record.
      if (error instanceof ValidationError) return true;
      throw error;
    }
  }
}
