import { type Dict, isPlain } from '../json/values';
import type { ModelClass } from '../model/index';
import { idOf, infoOf } from '../model/internal';
import type { Clock } from '../storage/Clock';
import type { Records } from './Records';
import type { Remembered } from './Remembered';
import type { SharedModels } from './SharedModels';

/** Takes in what the server says unasked. It is kept like the reply to a write, so that older lists show it too. */
export class Pushes {
  constructor(
    private readonly records: Records,
    private readonly models: SharedModels,
    private readonly remembered: Remembered,
    private readonly clock: Clock,
  ) {}

  /** All or nothing. Gives the live model of each row. */
  receive(collection: string, Model: ModelClass<object>, rows: unknown[]): object[] {
    const { records, models } = this;
    const latest = this.latestOf(collection, Model, rows);
    const isKnown = (id: string): unknown => models.find(Model, collection, id) ?? records.find(collection, id)?.shows;
    const unseen = new Set([...latest.keys()].filter((id) => !isKnown(id)));
    const stamp = this.clock.next();
    const taken = models.take({ Model, records: [...latest.values()], stamp, collection, pushed: true });
    [...latest.keys()].forEach((id, index) => {
      const entry = records.obtain(collection, id);
      records.attach(taken[index], entry);
      entry.savedAt = stamp;
      if (unseen.has(id)) entry.createdAt = stamp;
      records.show(entry);
    });
    this.finish(collection);
    return rows.map((row) => models.find(Model, collection, idOf(Model, row)) as object);
  }

  receiveDeletion(collection: string, id: string): void {
    const entry = this.records.obtain(collection, id);
    entry.addSaved(null, { stamp: this.clock.next() });
    this.records.show(entry);
    this.finish(collection);
  }

  /** By id, what the rows add up to. A push may bring only some keys, and may come after a later one. */
  private latestOf(collection: string, Model: ModelClass<object>, rows: unknown[]): Map<string, Dict> {
    const { records } = this;
    const latest = new Map<string, Dict>();
    for (const row of rows) {
      const id = idOf(Model, row);
      if (id === '' || !isPlain(row)) {
        const { name } = infoOf(Model);
        throw new TypeError(`receive takes parsed JSON with the id of a ${name}, which needs an @Id() field`);
      }
      const live = this.models.find(Model, collection, id);
      const entry = records.find(collection, id) ?? (live && records.of(live));
      const known = latest.get(id) ?? entry?.serverCopy()?.record ?? {};
      if (!latest.has(id) || !records.versions.isLower(row, known)) latest.set(id, { ...known, ...row });
    }
    return latest;
  }

  private finish(collection: string): void {
    this.remembered.save(collection);
    this.records.announce(true);
  }
}
