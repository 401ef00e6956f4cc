import { type Dict, hasOwn } from '../json/values';
import type { InvalidRow } from '../model/index';
import { idOf } from '../model/internal';
import type { Arrival } from './Arrival';
import { pick } from './changes';
import type { Reply } from './copies';
import { Entry } from './Entry';
import { pathWithId } from './paths';
import type { Records } from './Records';

/** Takes in one reply: works out what each row is to show, lets the store merge that, and then notes each row. */
export class Intake {
  readonly invalid: InvalidRow[] = [];
  /** Some kept record has lost a key, which its stored copy would bring back after a restart. */
  hasCleared = false;
  private readonly ids: string[] = [];

  constructor(private readonly records: Records, private readonly arrival: Arrival, private readonly reply: Reply) {}

  /** What the store is to merge for each row. */
  plan(): unknown[] {
    return this.arrival.records.map((row, index) => this.planRow(row, index));
  }

  /** All or nothing. */
  take(): object[] {
    const { Model, records: rows, collection, source } = this.arrival;
    const setAside = this.arrival.setAside && ((row: InvalidRow): void => {
      this.invalid.push({ ...row, json: rows[row.index] as Object });
    });
    const models = this.records.store.mergeList(Model, this.plan(), { scope: collection, source, setAside });
    const skipped = new Set(this.invalid.map(({ index }) => index));
    for (let index = 0, next = 0; index < rows.length; index++) {
      if (!skipped.has(index)) this.noteRow(rows[index] as Dict, this.ids[index], models[next++]);
    }
    return models;
  }

  private planRow(row: unknown, index: number): unknown {
    const { records, arrival: { Model, collection, source } } = this;
    const id = (this.ids[index] = idOf(Model, row));
    if (id === '') return row;
    const live = records.store.get(Model, id, collection);
    const entry = this.entryOf(live, id);
    if (live !== undefined && entry?.models !== undefined) records.attach(live, entry);
    if (entry === undefined || this.hasLastWord(entry)) return row;
    const view = entry.view(entry.withCopy(row as Dict, this.replyFor(entry))) as Dict;
    // The store must not think that this request gave the other keys, or its next reply would clear them.
    return source === undefined ? view : pick(view, Object.keys(row as Dict));
  }

  private noteRow(row: Dict, id: string, model: object): void {
    if (id === '') return;
    const { records, arrival, reply } = this;
    const entry = this.entryOf(model, id) ?? new Entry(arrival.collection, id, records.versions);
    const isShown = this.hasLastWord(entry) && (entry.models === undefined || entry.models.has(model));
    const { copies } = entry;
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
