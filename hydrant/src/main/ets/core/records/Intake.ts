import { type Dict, hasOwn } from '../json/values';
import type { InvalidRow, MergeOptions } from '../model/index';
import { idReader, infoOf } from '../model/internal';
import { inSlices } from '../slices';
import type { Arrival } from './Arrival';
import { pick } from './changes';
import type { Copy, Reply } from './copies';
import { Entry } from './Entry';
import { pathWithId } from './paths';
import type { Records } from './Records';

const ROWS_PER_STEP = 50;

/** What is to become of a row. It is worked out ahead, so that little is left for the turn in which a reply shows. */
interface Planned {
  id: string;
  /** For a row that simply takes the place of all that was known: its entry, which may be new, and its copies. */
  entry: Entry | undefined;
  before: Copy[] | undefined;
  after: Copy[] | undefined;
}

/** Takes in one reply: works out what each row is to show, lets the store merge that, and then notes each row. */
export class Intake {
  readonly invalid: InvalidRow[] = [];
  /** Some kept record has lost a key, which its stored copy would bring back after a restart. */
  hasCleared = false;
  /** Some row has lost to a newer reply, and would win if the server said it again. */
  wasOutdated = false;
  private readonly planned: Planned[] = [];
  /** What the store is to merge for each row. */
  private readonly views: unknown[] = [];
  private readonly revision: number;
  /** The store is asked for a row's id as it came. Reading a long id back from its text is slow on the engine. */
  private readonly idKey: string;

  constructor(private readonly records: Records, readonly arrival: Arrival, readonly reply: Reply) {
    this.revision = records.revision;
    this.idKey = infoOf(arrival.Model).id?.key ?? '';
  }

  /** All or nothing. */
  take(): object[] {
    this.plan(0, this.arrival.records.length);
    return this.note(this.records.store.mergeList(this.arrival.Model, this.views, this.mergeOptions()));
  }

  /** The same in slices. The models change in the turn in which it resolves. */
  async takeInSlices(isWanted: () => boolean): Promise<object[] | undefined> {
    await inSlices(this.arrival.records.length, ROWS_PER_STEP, (from, to) => isWanted() && this.plan(from, to));
    if (!isWanted()) return undefined;
    return this.note(await this.records.store.mergeListAsync(this.arrival.Model, this.views, this.mergeOptions()));
  }

  private mergeOptions(): MergeOptions {
    const { records: rows, collection, source } = this.arrival;
    const setAside = this.arrival.setAside && ((row: InvalidRow): void => {
      this.invalid.push({ ...row, json: rows[row.index] as Object });
    });
    return { scope: collection, source, setAside };
  }

  private plan(from: number, to: number): void {
    const { Model, records: rows } = this.arrival;
    const idIn = idReader(Model);
    for (let index = from; index < to; index++) {
      const planned: Planned = { id: idIn(rows[index]), entry: undefined, before: undefined, after: undefined };
      this.planned.push(planned);
      this.views.push(planned.id === '' ? rows[index] : this.planRow(rows[index] as Dict, planned));
    }
  }

  private note(models: object[]): object[] {
    const { records, planned, views, arrival: { records: rows, list } } = this;
    const skipped = this.invalid.length === 0 ? undefined : new Set(this.invalid.map(({ index }) => index));
    const isAsPlanned = records.revision === this.revision;
    for (let index = 0, next = 0; index < rows.length; index++) {
      if (skipped?.has(index)) continue;
      const { id, entry, before, after } = planned[index];
      const model = models[next++];
      if (isAsPlanned && entry !== undefined && entry.copies === before) {
        if (before.length === 0) records.link(model, entry);
        entry.copies = after as Copy[];
        entry.list = list ?? entry.list;
      } else if (id !== '') {
        this.noteRow(rows[index] as Dict, id, model, views[index] === rows[index]);
      }
    }
    return models;
  }

  private planRow(row: Dict, planned: Planned): unknown {
    const { records, reply, arrival: { Model, collection, source } } = this;
    const { id } = planned;
    const live = records.store.get(Model, row[this.idKey] as string, collection);
    const entry = this.entryOf(live, id);
    if (live !== undefined && entry?.models !== undefined) records.attach(live, entry);
    if (entry === undefined || this.isSuperseded(entry)) {
      planned.entry = entry ?? new Entry(collection, id, records.versions);
      planned.before = planned.entry.copies;
      planned.after = [{ record: row, reply }];
      return row;
    }
    if (this.hasLastWord(entry)) return row;
    const view = entry.view(entry.withCopy(row, this.replyFor(entry))) as Dict;
    // The store must not think that this request gave the other keys, or its next reply would clear them.
    return source === undefined ? view : pick(view, Object.keys(row));
  }

  /** @param isMerged The store was given the row as it came. */
  private noteRow(row: Dict, id: string, model: object, isMerged: boolean): void {
    const { records, arrival, reply } = this;
    const entry = this.entryOf(model, id) ?? new Entry(arrival.collection, id, records.versions);
    const isShown = isMerged && this.hasLastWord(entry) && (entry.models === undefined || entry.models.has(model));
    const { copies } = entry;
    this.wasOutdated ||= entry.stamp > reply.stamp;
    const isOnlySource = copies.length === 1 && reply.source !== undefined && copies[0].reply.source === reply.source;
    if (copies.length === 0 || (isOnlySource && isShown)) {
      entry.copies = [{ record: row, reply }];
    } else {
      // The store clears only what this very request gave before.
      entry.shownKeys ??= Object.keys(entry.view() ?? {});
      entry.add(row, this.replyFor(entry));
    }
    entry.list = arrival.list ?? entry.list;
    if (records.of(model) !== entry) records.link(model, entry);

    const isAlone = (entry.models?.size ?? 1) === 1;
    if (isShown && isAlone && (entry.shownKeys?.every((key) => hasOwn(row, key)) ?? true)) {
      entry.shownKeys = entry.models && Object.keys(row);
    } else if (records.write(entry, [...(entry.models ?? [model])], isShown ? model : undefined)) {
      this.hasCleared ||= entry.savedAt > 0;
    }
  }

  /** A model may be listed under several paths. It keeps to the one at which it was written. */
  private entryOf(model: object | undefined, id: string): Entry | undefined {
    const own = model && this.records.of(model);
    return own?.models === undefined ? this.records.find(this.arrival.collection, id) ?? own : own;
  }

  /** Whether all that is known of a record is what this same request said earlier. Most rows are such. */
  private isSuperseded({ copies, models, edits, shownKeys }: Entry): boolean {
    const { source, stamp } = this.reply;
    const isOnlyRead = models === undefined && edits === undefined && shownKeys === undefined && copies.length === 1;
    return isOnlyRead && source !== undefined && copies[0].reply.source === source && copies[0].reply.stamp <= stamp;
  }

  /** Whether the row shows as it came: no edit lies over it, and no reply is newer. */
  private hasLastWord(entry: Entry): boolean {
    return !entry.unsent && !this.reply.written && entry.stamp <= this.reply.stamp;
  }

  /** A read of the whole record also speaks of the keys that writes have given. */
  private replyFor({ whole, id }: Entry): Reply {
    const { reply } = this;
    if (whole?.path === undefined || this.arrival.address !== pathWithId(whole.path, id)) return reply;
    return { ...reply, carried: new Set([...(reply.carried ?? []), ...whole.keys]) };
  }
}
