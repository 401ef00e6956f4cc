import { type ApiError, Verdict } from '../../http/index';
import { readNumber, textOf } from '../../json/numbers';
import { type Dict, isPlain } from '../../json/values';
import { same } from '../../model/internal';
import type { Arrival } from '../../records/Arrival';
import type { EditQueue, Unnamed } from '../EditQueue';
import type { Parts } from '../parts';
import { idIn } from '../requests/replies';
import { MAX_PAGES } from '../send/Courier';
import { candidatesAmong } from './newIds';

/** Many a server answers with the number of rows that it has written, and that older row may have the same values. */
const COUNTS = ['1', '2'];
/** For an id that no edit needs: how much of a list is read, and for how long. */
const PAGES_FOR_SHOW = 5;
const GIVE_UP_AFTER = 7 * 24 * 3600_000;

/** Finds the ids that the server has not given for certain. A record gets one only if no other row can be it. */
export class IdFinder {
  constructor(private readonly parts: Parts) {}

  /** Whether a query has brought a row that calls for another search. */
  noteArrival({ collection, records: rows, stamp }: Arrival): boolean {
    const news = this.unnamedIn(collection).filter((queue) => {
      const { rivals, backend } = queue.unnamed as Unnamed;
      const isNew = (row: Dict): boolean => !rivals?.includes(idIn(row, backend));
      return stamp > queue.entry.createdAt && this.candidatesOf(queue, rows.filter(isPlain)).some(isNew);
    });
    news.forEach((queue) => ((queue.unnamed as Unnamed).rivals = undefined));
    return news.length > 0;
  }

  /** Searches once for each id that is still unknown. Says whether it has found any. */
  async searchAll(): Promise<boolean> {
    const { queues, files } = this.parts;
    const wanted = queues.all().filter(({ unnamed }) => unnamed !== undefined && unnamed.rivals === undefined);
    for (const queue of wanted) {
      const isNeeded = queue.unsent || queues.dependents(queue).some(({ unsent }) => unsent);
      if (!isNeeded && Date.now() - queue.entry.createdAt > GIVE_UP_AFTER) {
        queue.unnamed = undefined;
        void files.save(queue);
      }
      if (await this.search(queue, isNeeded ? MAX_PAGES : PAGES_FOR_SHOW)) break;
    }
    return wanted.some(({ provisional }) => !provisional);
  }

  /** Asks for the record that the reply may have named, and then reads the lists. Gives a failure that may pass. */
  async search(queue: EditQueue, maxPages: number): Promise<ApiError | undefined> {
    const { courier, clock, lists } = this.parts;
    const { entry, unnamed } = queue;
    if (unnamed === undefined) return undefined;
    const { backend, guess } = unnamed;
    const stamp = clock.next();
    if (guess !== undefined && !COUNTS.includes(textOf(guess))) {
      const { record } = await courier.readOne(backend, entry, textOf(guess));
      if (record && this.candidatesOf(queue, [record]).length > 0) this.name(queue, record, stamp);
    }
    const queried = lists.of(entry.collection);
    const known = backend.listsAll || queried.length === 0 ? backend.lists : queried;
    for (const list of known.length > 0 || backend.listsAll ? known : [{ path: entry.collection, options: {} }]) {
      if (queue.unnamed === undefined) break;
      const { rows, isWhole, error } = await courier.readList({ ...list, page: undefined }, maxPages);
      if (error && error.verdict !== Verdict.Refused) return error;
      this.nameAmong(entry.collection, rows, isWhole, stamp);
    }
    unnamed.rivals ??= [];
    return undefined;
  }

  private nameAmong(collection: string, rows: Dict[], isWhole: boolean, stamp: number): void {
    const waiting = this.unnamedIn(collection).filter(({ entry }) => entry.createdAt < stamp);
    for (const queue of waiting.sort((a, b) => a.entry.createdAt - b.entry.createdAt)) {
      const unnamed = queue.unnamed as Unnamed;
      const idOf = (row: Dict): string => idIn(row, unnamed.backend);
      const found = this.candidatesOf(queue, rows).sort((a, b) => readNumber(idOf(a)) - readNumber(idOf(b)) || 0);
      const guessed = found.find((row) => idOf(row) === textOf(unnamed.guess ?? '') && !COUNTS.includes(idOf(row)));
      // Where we have made all the equal rows ourselves, it does not matter which is which.
      const equals = waiting.filter((each) => same(each.unnamed?.sent, unnamed.sent) &&
        (each === queue || this.candidatesOf(each, found).length === found.length));
      const row = guessed ?? (isWhole && found.length === equals.length ? found[0] : undefined);
      if (row !== undefined) {
        this.name(queue, row, stamp);
        continue;
      }
      unnamed.rivals = [...(unnamed.rivals ?? []), ...found.map(idOf)];
      if (found.length <= equals.length) continue;
      // Its values do not tell it from the others, and no later list can change that. So they match no row from now on.
      unnamed.sent = {};
      void this.parts.files.save(queue);
    }
  }

  /** The rows with the record's values, but for those that were there before it or are another of ours. */
  private candidatesOf({ entry, unnamed }: EditQueue, rows: Dict[]): Dict[] {
    if (unnamed === undefined) return [];
    const { sent, backend, twins, madeAt } = unnamed;
    const isFree = (id: string): boolean => {
      const other = this.parts.records.find(entry.collection, id);
      const isOlder = other !== undefined && (other.createdHere || (other.savedAt > 0 && other.savedAt < madeAt));
      return id !== '' && !twins.includes(id) && !isOlder;
    };
    return candidatesAmong(rows.filter((row) => isFree(idIn(row, backend))), sent, entry.createdAt);
  }

  private name(queue: EditQueue, row: Dict, stamp: number): void {
    const { queues, files, records, lifecycle } = this.parts;
    const { idKey } = (queue.unnamed as Unnamed).backend;
    if (lifecycle.closed) return;
    queue.entry.add(row, { stamp });
    queues.rename(queue, idKey, row[idKey]);
    void files.save(queue);
    // A list may show the row as a model of its own, which the user must not go on editing.
    records.announce();
  }

  private unnamedIn(collection: string): EditQueue[] {
    return this.parts.queues.all().filter(({ unnamed, entry }) => unnamed && entry.collection === collection);
  }
}
