import type { ApiError, CancelToken, TransferProgress } from '../http/index';
import { Listeners } from '../Listeners';
import type { Arrival } from '../records/Arrival';
import { isOffline, needsSignIn } from '../records/failures';
import type { SavedBytes, UnsentBytes, Writes, Written } from '../records/Writes';
import { type Edit, type Hold, refusal } from './Edit';
import type { EditQueue } from './EditQueue';
import type { Queued } from './EditQueues';
import { IdFinder } from './ids/IdFinder';
import { foldReplaced } from './make/enqueue';
import type { CollectionOptions } from './options';
import type { Parts } from './parts';
import { reasons } from './reasons';
import { Delivery, type Outcome } from './send/Delivery';
import { Orphans } from './send/Orphans';
import { Outcomes } from './send/Outcomes';
import { Sender } from './send/Sender';

/** With more edits to send than this, showing each step would take longer than sending it. */
const LONG_RUN = 100;
/** In such a run, pages get one part in this many of the time. */
const SHOWING_SHARE = 20;

function nothingWritten(): Written {
  return { collections: new Set(), paths: new Set(), trees: new Set() };
}

/** An account's edits, from the moment they are made until the server has them. */
export class Outbox implements Writes {
  /** Called when an edit has come, gone or changed its state, and when the sender rests. */
  readonly changes = new Listeners();
  /** Called when `uploading`, `offline` or `needsSignIn` may have changed. */
  readonly traffic = new Listeners();
  readonly written = new Listeners<Written>();
  readonly bytesSaved: Listeners<SavedBytes>;
  readonly sender: Sender;
  uploading: (Queued & { progress: TransferProgress }) | undefined;
  private readonly outcomes: Outcomes;
  private readonly idFinder: IdFinder;
  private readonly orphans: Orphans;
  private stale = nothingWritten();
  private quietUntil = 0;

  constructor(readonly parts: Parts, arrivals: Listeners<Arrival>) {
    this.outcomes = new Outcomes(parts);
    this.idFinder = new IdFinder(parts);
    this.orphans = new Orphans(parts);
    this.bytesSaved = this.outcomes.bytesSaved;
    this.sender = new Sender(parts, {
      deliver: (queued, cancelToken) => this.deliver(queued, cancelToken),
      onOutcome: (queued, outcome) => this.take(queued, outcome),
      tidy: () => this.tidy(),
      onRest: () => this.rest(),
    });
    this.changes.add(() => parts.records.announce());
    arrivals.add((arrival) => this.idFinder.noteArrival(arrival) && this.offer());
    arrivals.add((arrival) => this.orphans.noteArrival(arrival) && this.offer());
    parts.lifecycle.wakings.add(() => {
      this.orphans.mayBeBack = true;
      this.offer();
    });
    parts.lifecycle.closings.add(() => this.sender.close());
  }

  get offline(): boolean {
    return this.parts.courier.unreachable || isOffline(this.sender.error);
  }

  get needsSignIn(): boolean {
    return this.parts.courier.signedOut || needsSignIn(this.sender.error);
  }

  offer(): void {
    if (this.parts.lifecycle.isReady) this.sender.offer();
  }

  /** Sends now, whatever the server has asked. Resolves when nothing more can be sent. */
  sync(): Promise<void> {
    this.orphans.mayBeBack = true;
    this.sender.wake();
    return this.sender.settle();
  }

  /** Takes a collection's `body` functions, which waiting edits may need. */
  addRoutes(options: CollectionOptions): void {
    this.parts.bodies.add(options);
    if (options.routes !== undefined && this.parts.queues.all().some(({ next }) => next?.waitsFor)) this.offer();
  }

  heard(readError: ApiError | undefined): void {
    const { error } = this.sender;
    this.parts.courier.heard(readError);
    this.traffic.call();
    if (readError === undefined && (isOffline(error) || needsSignIn(error))) this.offer();
  }

  unsentBytes(path: string): UnsentBytes | undefined {
    const { queues, files, records } = this.parts;
    const edit = queues.around(path)
      .flatMap(({ active, entry }) => active.filter(({ part }) => part && `${entry.path}/${part}` === path))
      .pop();
    return edit && files.bytesToShow(edit, () => records.announce());
  }

  resolveIds<T>(json: T): T {
    return this.parts.queues.ids.resolve(json);
  }

  awaitsId(json: unknown): boolean {
    return this.parts.queues.ids.openIn(json).length > 0;
  }

  isUnborn(path: string): boolean {
    return this.parts.queues.around(path).some(({ creation, provisional }) => provisional || creation !== undefined);
  }

  hasEditsAround(path: string): boolean {
    const { records } = this.parts;
    return [...records.around(path), ...records.within(path)].some(({ unsent }) => unsent);
  }

  isCreatedHere(path: string): boolean {
    return this.parts.records.around(path).some(({ createdAt }) => createdAt > 0);
  }

  /** Stores and shows an edit that has joined its queue. Resolves when it is durable, or refused if it cannot be. */
  async add({ queue, edit }: Queued, replaced: Edit[]): Promise<void> {
    const { files, queues } = this.parts;
    queues.note(queue, [edit]);
    const saving = Promise.all([files.saveBytes(edit), files.save(queue, replaced, true)]);
    this.show(queue);
    edit.unstored = false;
    await saving.catch((cause) => {
      edit.unstored = true;
      this.outcomes.take({ queue, edit }, { kind: 'held', hold: refusal(reasons.notStored(cause)) });
      this.changes.call();
    });
    this.offer();
  }

  /** Drops edits, and shows the record without them. */
  discard(queue: EditQueue, edits: Edit[]): Promise<void> {
    edits.forEach((edit) => this.sender.recall(edit));
    // If one has arrived all the same, the lists will show that.
    const doubtful = edits.filter(({ arrivals, hold }) => arrivals > 0 && (!hold || hold.uncertain));
    doubtful.forEach((edit) => this.noteWritten({ queue, edit }));
    queue.remove(edits, 'dropped');
    return this.commit(queue, edits);
  }

  /** Stores and shows a queue that the user has changed, and sends what can be sent. The sender reports a full disk. */
  async commit(queue: EditQueue, ended: Edit[] = []): Promise<void> {
    const saving = this.parts.files.save(queue, ended);
    this.show(queue);
    this.offer();
    await saving.catch(() => undefined);
  }

  /** Lets a held edit go again. A write that may have arrived keeps its key; any other reply has used the key up. */
  release(edit: Edit): void {
    const { uncertain } = edit.hold as Hold;
    edit.hold = edit.ifMatch = undefined;
    edit.arrivals = uncertain ? 1 : 0;
    if (!uncertain) edit.key = this.parts.makeId();
  }

  private deliver(queued: Queued, cancelToken: CancelToken): Promise<Outcome> {
    const onUpload = (progress: TransferProgress | undefined): void => {
      this.uploading = progress && { ...queued, progress };
      this.traffic.call();
    };
    return new Delivery(this.parts, queued, { cancelToken, onUpload, onRead: () => this.showStep() }).run();
  }

  private take(queued: Queued, outcome: Outcome): void {
    if (outcome.kind === 'later') {
      // It could not be replaced while it was on its way.
      const replaced = foldReplaced(queued.queue);
      if (replaced.length > 0) void this.commit(queued.queue, replaced);
      return;
    }
    this.outcomes.take(queued, outcome);
    this.orphans.mayBeBack ||= outcome.kind === 'saved';
    this.noteWritten(queued);
    this.showStep();
  }

  private noteWritten({ queue: { entry }, edit }: Queued): void {
    const { collections, paths, trees } = this.stale;
    collections.add(entry.collection);
    paths.add(entry.path);
    edit.invalidates.forEach((path) => trees.add(this.parts.queues.ids.resolvePath(path)));
    if (edit.action !== 'update') trees.add(entry.path);
  }

  /** Looks for the ids of new records, and for parents that are back. Either may let more edits go. */
  private async tidy(): Promise<void> {
    if (await this.idFinder.searchAll()) this.offer();
    for (const queue of await this.orphans.findReturned()) {
      if (this.parts.lifecycle.closed) return;
      queue.edits.filter(({ hold }) => hold?.awaitsParent).forEach((edit) => this.release(edit));
      void this.commit(queue);
    }
  }

  private showStep(): void {
    const start = Date.now();
    if (this.sender.remaining > LONG_RUN && start < this.quietUntil) return;
    this.changes.call();
    this.quietUntil = start + Math.max(1, Date.now() - start) * SHOWING_SHARE;
  }

  private show(queue: EditQueue): void {
    this.parts.records.show(queue.entry);
    this.changes.call();
  }

  private rest(): void {
    const { stale } = this;
    this.stale = nothingWritten();
    this.written.call(stale);
    this.changes.call();
  }
}
