import type { ApiError, HttpClient, TransferProgress } from '../http/index';
import type { Dict } from '../json/values';
import type { Lifecycle } from '../Lifecycle';
import { Listeners } from '../Listeners';
import { undo } from '../records/changes';
import { isOffline, needsSignIn } from '../records/failures';
import type { Records } from '../records/Records';
import type { SavedBytes, UnsentBytes, Writes, Written } from '../records/Writes';
import type { Clock } from '../storage/Clock';
import { type Edit, refusal } from './Edit';
import type { EditQueue } from './EditQueue';
import type { EditQueues } from './EditQueues';
import type { LiveModels } from './LiveModels';
import { reasons } from './reasons';
import { BodyMakers } from './requests/BodyMakers';
import { Courier } from './send/Courier';
import { Delivery, type Outcome } from './send/Delivery';
import { Outcomes } from './send/Outcomes';
import { Sender } from './send/Sender';

/** With more edits to send than this, showing each step would take longer than sending it. */
const LONG_RUN = 100;
/** In such a run, pages get one part in this many of the time. */
const SHOWING_SHARE = 20;

export interface OutboxNeeds {
  readonly client: HttpClient;
  readonly lifecycle: Lifecycle;
  readonly clock: Clock;
  readonly records: Records;
  readonly queues: EditQueues;
  readonly models: LiveModels;
  readonly retryDelay: number;
  makeId(): string;
}

export interface Uploading {
  queue: EditQueue;
  edit: Edit;
  progress: TransferProgress;
}

function nothingWritten(): Written {
  return { collections: new Set(), paths: new Set(), trees: new Set() };
}

/** An account's edits, from the moment they are made until the server has them. */
export class Outbox implements Writes {
  readonly changes = new Listeners();
  /** Called when the sender can do no more for now. */
  readonly rests = new Listeners();
  /** Called when the sender rests, so that a long run of edits costs one fetch of each list. */
  readonly written = new Listeners<Written>();
  readonly bytesSaved: Listeners<SavedBytes>;
  /** Called when `uploading` or `offline` changes. */
  readonly traffic = new Listeners();
  readonly bodyMakers = new BodyMakers();
  readonly lifecycle: Lifecycle;
  readonly clock: Clock;
  readonly queues: EditQueues;
  readonly sender: Sender;
  uploading: Uploading | undefined;
  private readonly courier: Courier;
  private readonly outcomes: Outcomes;
  private stale = nothingWritten();
  private quietUntil = 0;

  constructor(private readonly needs: OutboxNeeds) {
    const { queues, models, records, clock, lifecycle } = needs;
    this.lifecycle = lifecycle;
    this.clock = clock;
    this.queues = queues;
    this.courier = new Courier(needs.client);
    this.outcomes = new Outcomes(queues, models, records, clock, () => this.makeId());
    this.bytesSaved = this.outcomes.bytesSaved;
    this.sender = new Sender(this.courier, queues, needs.retryDelay, {
      deliver: (queue, edit) => this.deliver(queue, edit),
      onOutcome: (queue, edit, outcome) => this.take(queue, edit, outcome),
      onRest: () => this.rest(),
    });
    this.changes.add(() => models.announce());
    lifecycle.wakings.add(() => this.offer());
    lifecycle.closings.add(() => this.sender.close());
    // Not at once, since a query is in the middle of taking a reply.
    models.namings.add(() => void Promise.resolve().then(() => {
      if (lifecycle.closed) return;
      this.showStep();
      this.offer();
    }));
  }

  get offline(): boolean {
    return this.courier.unreachable || isOffline(this.sender.error);
  }

  makeId(): string {
    return this.needs.makeId();
  }

  /** Sends waiting edits, unless the server has asked us to wait. */
  offer(): void {
    this.sender.offer();
  }

  /** Takes the outcome of a read. If it came through, edits that found no server or no session may do so too. */
  heard(readError: ApiError | undefined): void {
    const { error } = this.sender;
    this.courier.heard(readError);
    this.traffic.call();
    if (readError === undefined && (isOffline(error) || needsSignIn(error))) this.offer();
  }

  unsentBytes(path: string): UnsentBytes | undefined {
    return this.needs.models.unsentBytes(path);
  }

  /** `path`, with each provisional id in it replaced by the server's. */
  resolve(path: string): string {
    return this.queues.resolve(path);
  }

  /** The same for any JSON. */
  resolveIds<T>(json: T): T {
    return this.queues.ids.resolve(json);
  }

  /** Whether `json` holds a provisional id for which the server's is not known. */
  awaitsId(json: unknown): boolean {
    return this.queues.ids.openIn(json).length > 0;
  }

  /** Whether the server cannot have `path` yet, since it is within a record that waits to be created or named. */
  isUnborn(path: string): boolean {
    return this.queues.around(path).some(({ creation, provisional }) => provisional || creation !== undefined);
  }

  /** Whether `path` is within a record that this account created, so that a list there began empty. */
  isCreatedHere(path: string): boolean {
    return this.queues.around(path).some(({ createdAt }) => createdAt > 0);
  }

  /** Stores and shows an edit that has joined its queue. Resolves when it is durable, or refused if it cannot be. */
  async add(queue: EditQueue, edit: Edit, replaced: Edit[]): Promise<void> {
    const { files } = this.queues;
    this.queues.noteNeeds(queue, edit);
    const saving = Promise.all([files.saveBytes(edit), files.save(queue, replaced)]);
    this.show(queue);
    try {
      await saving;
    } catch (cause) {
      this.outcomes.hold(queue, edit, refusal(reasons.notStored(cause as Error)));
      this.changes.call();
    }
    this.offer();
  }

  /** Drops edits, and shows the record without them. */
  discard(queue: EditQueue, edits: Edit[]): Promise<void> {
    queue.remove(edits, 'dropped');
    return this.commit(queue, edits, undo(edits));
  }

  /** Stores and shows a queue that the user has changed, and sends what can be sent. The sender reports a full disk. */
  async commit(queue: EditQueue, ended: Edit[] = [], undone?: Dict): Promise<void> {
    const saving = this.queues.files.save(queue, ended);
    this.show(queue, undone);
    this.offer();
    await saving.catch(() => undefined);
  }

  /** Takes in queues that are already stored. */
  async include(arrived: EditQueue[]): Promise<void> {
    const { queues, needs: { models } } = this;
    if (this.lifecycle.closed) return;
    const joining = queues.include(arrived);
    arrived.forEach((queue) => models.show(queues.find(queue.collection, queue.id) ?? queue));
    this.changes.call();
    await joining;
    this.offer();
  }

  private deliver(queue: EditQueue, edit: Edit): Promise<Outcome> {
    const { courier, bodyMakers, queues } = this;
    const { records, models, clock } = this.needs;
    const onUpload = (progress: TransferProgress | undefined): void => {
      this.uploading = progress && { queue, edit, progress };
      this.traffic.call();
    };
    const needs = { courier, bodyMakers, queues, records, models, clock, onUpload, onRead: () => this.showStep() };
    return new Delivery(needs, queue, edit).run();
  }

  private take(queue: EditQueue, edit: Edit, outcome: Exclude<Outcome, { kind: 'later' }>): void {
    const { collections, paths, trees } = this.stale;
    this.outcomes.take(queue, edit, outcome);
    collections.add(queue.collection);
    paths.add(queue.path);
    edit.invalidates.forEach((path) => trees.add(this.resolve(path)));
    if (edit.action !== 'update') trees.add(queue.path);
    this.showStep();
  }

  private showStep(): void {
    const start = Date.now();
    if (this.sender.remaining > LONG_RUN && start < this.quietUntil) return;
    this.changes.call();
    this.quietUntil = start + Math.max(1, Date.now() - start) * SHOWING_SHARE;
  }

  private show(queue: EditQueue, undone?: Dict): void {
    this.needs.models.show(queue, undone);
    this.changes.call();
  }

  private rest(): void {
    const { stale } = this;
    this.stale = nothingWritten();
    this.written.call(stale);
    this.changes.call();
    this.rests.call();
  }
}
