import { textOf } from '../json/numbers';
import type { Entry } from '../records/Entry';
import { recordPath } from '../records/paths';
import { type Records, unlessInvalid } from '../records/Records';
import type { Edit } from './Edit';
import { EditQueue } from './EditQueue';
import type { QueueFiles } from './files/QueueFiles';
import { Groups } from './Groups';
import { isMadeOf } from './ids/newIds';
import { contentOf, idsIn, ProvisionalIds } from './ids/ProvisionalIds';

/** An edit, and the queue that it is in. */
export interface Queued {
  queue: EditQueue;
  edit: Edit;
}

export function queueOf(entry: Entry | undefined): EditQueue | undefined {
  return entry?.edits as EditQueue | undefined;
}

function queuesOf(entries: Entry[]): EditQueue[] {
  return entries.flatMap((entry) => queueOf(entry) ?? []);
}

/** All the queues of an account, and which waits for which. */
export class EditQueues {
  readonly ids = new ProvisionalIds();
  private readonly open = new Set<EditQueue>();
  private readonly unnamed = new Set<EditQueue>();
  /** Those whose record is or was to be created, under its id. */
  private readonly byId = new Groups<EditQueue>();
  /** Under each provisional id that their edits hold. */
  private readonly byNeed = new Groups<EditQueue>();

  constructor(private readonly records: Records, private readonly files: QueueFiles) {}

  obtain(collection: string, id: string): EditQueue {
    const entry = this.records.obtain(collection, id);
    return queueOf(entry) ?? (entry.edits = new EditQueue(entry));
  }

  /** Those with edits, or with a record whose id is still unknown. */
  all(): EditQueue[] {
    for (const queue of this.open) {
      if (!queue.isOver) continue;
      this.open.delete(queue);
      this.byId.delete(queue.entry.id, queue);
    }
    return [...this.open];
  }

  /** All edits, oldest first. */
  inOrder(): Queued[] {
    const all = this.all().flatMap((queue) => queue.edits.map((edit) => ({ queue, edit })));
    return all.sort((a, b) => a.edit.stamp - b.edit.stamp);
  }

  /** The queues of the records that `path` is within. */
  around(path: string): EditQueue[] {
    return queuesOf(this.records.around(path));
  }

  /** Takes in queues that were read from files. */
  include(stored: EditQueue[]): void {
    const queues = stored.map((queue) => {
      const entry = this.records.obtain(queue.entry.collection, queue.entry.id);
      entry.join(queue.entry);
      queue.entry = entry;
      const here = queueOf(entry) ?? (entry.edits = queue);
      if (here !== queue) here.absorb(queue);
      if (here !== queue) void this.files.save(here, [], true);
      else if (here.isOver) this.files.retire(here);
      if (here.provisional) this.ids.add(entry.id);
      here.edits.forEach(({ needs }) => needs.forEach((id) => this.ids.add(id)));
      this.records.show(entry);
      return here;
    });
    queues.forEach((queue) => this.note(queue, queue.edits));
  }

  /** Call it when edits have joined their queue. */
  note(queue: EditQueue, edits: Edit[]): void {
    this.open.add(queue);
    if (queue.unnamed) this.unnamed.add(queue);
    if (queue.provisional) this.ids.add(queue.entry.id);
    if (queue.provisional || queue.creation) this.byId.add(queue.entry.id, queue);
    for (const edit of edits) {
      edit.needs = [...new Set([...edit.needs, ...this.ids.openIn(contentOf(edit))])];
      edit.needs.forEach((id) => this.byNeed.add(id, queue));
    }
  }

  /** The queues of the records whose provisional ids an edit holds, in its path or anywhere else. */
  neededBy({ queue, edit }: Queued): EditQueue[] {
    const others = [...this.around(queue.entry.collection), ...edit.needs.flatMap((id) => this.byId.get(id))];
    return (edit.action === 'create' ? others : [queue, ...others]).filter(({ provisional }) => provisional);
  }

  /** Whether an edit must wait for the create of a record that it is within or refers to. */
  isBlocked({ queue, edit }: Queued): boolean {
    if (this.around(queue.entry.collection).some(({ creation }) => creation !== undefined)) return true;
    // Its row may be a new record of ours whose id is still sought. The earlier edits of that record come first.
    const mayBeSame = ({ unnamed, next, entry }: EditQueue): boolean => next !== undefined && next.stamp < edit.stamp &&
      entry.collection === queue.entry.collection && unnamed !== undefined && isMadeOf(unnamed.sent, edit.base);
    if (edit.action !== 'create' && [...this.unnamed].some(mayBeSame)) return true;
    return [...idsIn(contentOf(edit))].flatMap((id) => this.byId.get(id)).some((other) => {
      // Records with ids of their own may refer to each other, so only the earlier one is waited for.
      return other !== queue && other.creatingSince > 0 && (other.provisional || other.creatingSince < edit.stamp);
    });
  }

  /** The other queues that lie within this one's record, or hold its provisional id. */
  dependents(queue: EditQueue): EditQueue[] {
    const { path, id } = queue.entry;
    const found = new Set([...queuesOf(this.records.below(path)), ...this.byNeed.get(id)]);
    return [...found].filter((each) => each !== queue);
  }

  /**
   * Gives a record the id that the server made, wherever the provisional one stands. The other queues are stored here.
   * Store its own after them, so that a crash cannot lose the id.
   */
  rename(queue: EditQueue, idKey: string, real: unknown): void {
    const { records, ids } = this;
    const { entry } = queue;
    const { id, collection } = entry;
    const others = this.dependents(queue);
    const echo = queueOf(records.find(collection, textOf(real)));
    ids.name(id, real, entry.path, recordPath(collection, textOf(real)));
    this.byId.delete(id, queue);
    if (echo !== undefined && echo !== queue) queue.absorb(echo);
    queue.provisional = false;
    queue.unnamed = undefined;
    this.unnamed.delete(queue);
    queue.edits.forEach((edit) => (edit.base = { ...edit.base, [idKey]: real }));
    entry.copies = entry.copies.map(({ record, reply }) => ({ record: record && { ...record, [idKey]: real }, reply }));
    records.move(entry, collection, textOf(real));
    entry.models?.forEach((model) => unlessInvalid(() => records.store.confirm(model, {}, { [idKey]: real })));

    for (const each of [...others, queue]) {
      this.byNeed.delete(id, each);
      each.edits.forEach((edit) => ids.resolveEdit(edit));
      const home = ids.resolvePath(each.entry.collection);
      if (home !== each.entry.collection) records.move(each.entry, home, each.entry.id);
      const scoped = [...(each.entry.models ?? [])].filter((model) => records.store.scopeOf(model) !== undefined);
      scoped.forEach((model) => records.store.rescope(model, home));
      records.show(each.entry);
    }
    others.forEach((each) => void this.files.save(each));
  }
}
