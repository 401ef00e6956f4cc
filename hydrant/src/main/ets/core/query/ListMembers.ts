import { isObject } from '../json/values';
import { hydrate, type ModelClass, ValidationError } from '../model/index';
import { idOf } from '../model/internal';
import { addressOf } from '../records/paths';
import type { EditedRecord } from '../records/SharedModels';
import type { ListOptions } from './options';
import type { DataNeeds, Page } from './QueryData';

export interface Members {
  /** How many different records the pages have. */
  listed: number;
  /** Those of them that still belong. */
  kept: object[];
  /** The records that belong, and that the pages are too old to have. Oldest first. */
  added: object[];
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

  constructor(
    private readonly needs: DataNeeds,
    private readonly Model: ModelClass<object>,
    private readonly collection: string,
    path: string,
    { accepts, query = {}, body }: ListOptions<object>,
  ) {
    const narrowed = /=[^&]/.test(addressOf(path, query)) || hasValue(body);
    this.accepts = accepts ?? ((): boolean => !narrowed);
    this.filters = this.accepts.length > 0;
  }

  of(pages: Page[]): Members {
    const { Model, collection } = this;
    const { models } = this.needs;
    const edited = new Map(models.edited(collection).map((record) => [record.id, record]));
    const listed = new Set<unknown>();
    const kept: object[] = [];
    for (const page of pages) {
      for (const row of page.items) {
        const id = models.idOfModel(row);
        // A record that another has pushed on to the next page comes twice.
        if (listed.has(id ?? row)) continue;
        listed.add(id ?? row);
        const edits = id === undefined ? undefined : edited.get(id);
        // This joins the model to edits that were made through another class, such as a V2 page's. And if the row was
        // listed before the reply to its create came, the user's own instance has taken its place since.
        const model = (edits && models.at(Model, collection, edits.id)) ?? row;
        if (models.shows(model) && !this.hasLeft(model, id, edits, page)) kept.push(model);
      }
    }
    const unlisted = [...edited.values()].filter(({ id }) => !listed.has(id));
    return { listed: listed.size, kept, added: this.added(unlisted, pages) };
  }

  private hasLeft(model: object, id: string | undefined, edits: EditedRecord | undefined, page: Page): boolean {
    if (!this.filters || id === undefined) return false;
    const newer = edits?.unsent || (this.needs.models.copyOf(model)?.stamp ?? 0) > page.stamp;
    // If it would not have taken the row as it was listed, the server filters by more than `accepts` knows.
    return newer && !this.accepts(model) && this.acceptsAsListed(id, page.rows ?? []);
  }

  private added(unlisted: EditedRecord[], pages: Page[]): object[] {
    const { models } = this.needs;
    const stamp = pages[0]?.stamp ?? 0;
    const complete = pages.length > 0 && pages[pages.length - 1].next === undefined;
    const entered = new Set<string>();
    const added: object[] = [];
    for (const record of unlisted.sort((a, b) => age(a) - age(b))) {
      const created = record.creatingSince > 0 || record.createdAt > stamp;
      const changed = record.unsent || (pages.length > 0 && record.savedAt > stamp);
      if (!created && !(this.filters && changed)) continue;
      const model = models.at(this.Model, this.collection, record.id);
      if (model === undefined || !models.shows(model) || !this.accepts(model)) continue;
      // One that belonged here before its edit is on a page that is still to be loaded.
      if (created || complete || this.entered.has(record.id) || !this.acceptsJson(models.copyOf(model)?.record)) {
        entered.add(record.id);
        added.push(model);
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
