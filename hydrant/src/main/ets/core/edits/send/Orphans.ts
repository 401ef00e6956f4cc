import { idOf } from '../../model/internal';
import type { Arrival } from '../../records/Arrival';
import { decodeId, isWithin } from '../../records/paths';
import type { EditQueue } from '../EditQueue';
import type { Parts } from '../parts';

/** The edits that are held because their record's parent is gone. */
export class Orphans {
  /** Something has happened that may have brought a parent back. */
  mayBeBack = true;

  constructor(private readonly parts: Parts) {}

  /** Whether a query has brought such a parent, or the list within it. */
  noteArrival({ Model, collection, records: rows }: Arrival): boolean {
    const showsHome = this.all().some(({ entry }) => {
      if (!isWithin(entry.collection, collection)) return false;
      const parentId = decodeId(entry.collection.slice(collection.length + 1).split('/', 1)[0]);
      return parentId === '' || rows.some((row) => idOf(Model, row) === parentId);
    });
    this.mayBeBack ||= showsHome;
    return showsHome;
  }

  /** Asks the server once for each collection, and gives the queues whose parent is back. */
  async findReturned(): Promise<EditQueue[]> {
    const orphans = this.mayBeBack ? this.all().map((queue) => ({ queue, edit: queue.edits[0] })) : [];
    const isBack = new Map<string, boolean>();
    this.mayBeBack = false;
    for (const queued of orphans) {
      const { collection } = queued.queue.entry;
      if (!isBack.has(collection)) isBack.set(collection, !(await this.parts.courier.readHome(queued)).error);
    }
    return orphans.map(({ queue }) => queue).filter(({ entry }) => isBack.get(entry.collection));
  }

  private all(): EditQueue[] {
    return this.parts.queues.all().filter(({ edits }) => edits.some(({ hold }) => hold?.awaitsParent));
  }
}
