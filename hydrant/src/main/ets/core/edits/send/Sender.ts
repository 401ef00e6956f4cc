import { ApiError, ApiErrorKind, CancelToken, Verdict } from '../../http/index';
import { backoff, isForeignReply, needsSignIn, steady } from '../../records/failures';
import type { Edit } from '../Edit';
import type { EditQueue } from '../EditQueue';
import type { Queued } from '../EditQueues';
import type { Parts } from '../parts';
import { reasons } from '../reasons';
import type { Outcome } from './Delivery';
import { holdFor } from './repeats';

// A failure that keeps coming while the API is there is about this edit, which must not wait for ever.
const MAX_STRIKES = 5;
// After this many edits have newly met a page, the rest would meet it too.
const MAX_NEW_PAGES = 3;
/** After this many milliseconds on its way, an edit lets those of other records pass. */
const PATIENCE = 5000;
const MAX_UNDER_WAY = 3;

export interface SenderWork {
  /** Rejects only if the edit cannot be stored. */
  deliver(queued: Queued, cancelToken: CancelToken): Promise<Outcome>;
  onOutcome(queued: Queued, outcome: Outcome): void;
  /** Nothing more can be sent, unless this finds a way. */
  tidy(): Promise<void>;
  onRest(): void;
}

/** How an edit has failed so far. */
interface Failures {
  count: number;
  strikes: number;
  /** How many answers the API had given by the last one. */
  answers: number;
}

/** Sends edits one at a time, oldest first, passing over those that wait, keep failing or take long. */
export class Sender {
  /** Why edits are waiting. */
  error: ApiError | undefined;
  /** About how many edits are still to be sent in this run. */
  remaining = 0;
  private running: Promise<void> | undefined;
  private wanted = false;
  private failedRuns = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;
  // eslint-disable-next-line engine/weak-map -- The values hold only numbers.
  private readonly failures = new WeakMap<Edit, Failures>();
  private readonly underWay = new Map<Edit, { token: CancelToken; done: Promise<Outcome | undefined> }>();

  constructor(private readonly parts: Parts, private readonly work: SenderWork) {}

  get resting(): boolean {
    return this.running === undefined && this.underWay.size === 0;
  }

  /** Sends now, cutting short any wait. */
  wake(): void {
    this.wanted = true;
    clearTimeout(this.timer);
    this.running ??= Promise.resolve().then(() => this.parts.keepAwake(this.run()));
  }

  /** Sends unless the server has asked us to wait. */
  offer(): void {
    if (this.error?.retryAfter === undefined) this.wake();
  }

  /** Resolves when nothing more can be sent. */
  async settle(): Promise<void> {
    while (!this.resting) await (this.running ?? [...this.underWay.values()][0].done);
  }

  /** Gives up on an edit that is on its way. */
  recall(edit: Edit): void {
    this.underWay.get(edit)?.token.cancel();
  }

  close(): void {
    clearTimeout(this.timer);
    this.parts.courier.closing.cancel();
    this.underWay.forEach(({ token }) => token.cancel());
  }

  private async run(): Promise<void> {
    try {
      while (this.wanted && !this.parts.lifecycle.closed) {
        this.wanted = false;
        const error = await this.sendAll();
        this.error = error?.retryAfter === undefined ? steady(this.error, error) : error;
        if (error === undefined) await this.work.tidy();
        this.wanted &&= error?.retryAfter === undefined;
      }
    } finally {
      this.running = undefined;
    }
    this.rest();
  }

  private rest(): void {
    const { error, parts: { lifecycle, retryDelay } } = this;
    if (lifecycle.closed) return;
    clearTimeout(this.timer);
    if (error !== undefined && !needsSignIn(error)) {
      this.timer = setTimeout(() => this.wake(), backoff(retryDelay, ++this.failedRuns, error));
    }
    this.work.onRest();
  }

  /** Gives the reason why edits are left waiting. */
  private async sendAll(): Promise<ApiError | undefined> {
    const { queues, courier, lifecycle } = this.parts;
    const passedOver = new Set<EditQueue>();
    let last: { queued: Queued; error: ApiError } | undefined;
    let newPages = 0;
    for (let moved = true; moved;) {
      moved = false;
      const turns = queues.inOrder().filter(({ edit }) => edit.hold === undefined);
      for (const [index, queued] of turns.entries()) {
        this.remaining = turns.length - index;
        while (!passedOver.has(queued.queue) && newPages < MAX_NEW_PAGES && this.isDue(queued)) {
          const outcome = await this.sendOrLeave(queued);
          if (lifecycle.closed) return undefined;
          moved ||= outcome?.kind !== 'later';
          if (outcome?.kind !== 'later') continue;
          passedOver.add(queued.queue);
          const { error } = outcome;
          if (error === undefined) continue;
          last = { queued, error };
          const others = turns.slice(index + 1).some(({ queue }) => !passedOver.has(queue));
          if (!isPage(error) && !(others && await this.isAloneToFail(queued, error))) return error;
          if (isPage(error) && this.failures.get(queued.edit)?.count === 1) newPages++;
        }
      }
    }
    // Only an answer from the API can show that a page is about one edit, and not about the network.
    const isUnheardSince = last && this.failures.get(last.queued.edit)?.answers === courier.answers;
    if (last && isPage(last.error) && isUnheardSince) await courier.checkServer(last.queued);
    return last?.error;
  }

  private isDue(queued: Queued): boolean {
    const { queue, edit } = queued;
    if (queue.next !== edit || queue.sending !== undefined || this.underWay.size >= MAX_UNDER_WAY) return false;
    // Two uploads would share one weak signal.
    if (edit.file !== undefined && [...this.underWay.keys()].some(({ file }) => file !== undefined)) return false;
    return !this.parts.queues.isBlocked(queued);
  }

  /** One failure may be a hiccup, for which all wait so as to keep their order. */
  private async isAloneToFail(queued: Queued, error: ApiError): Promise<boolean> {
    const isFirst = this.failures.get(queued.edit)?.count === 1;
    if (isFirst || needsSignIn(error) || error.kind === ApiErrorKind.Request) return false;
    return await this.parts.courier.checkServer(queued) === undefined;
  }

  /** `undefined` if the edit has left its turn, or is left to end by itself. */
  private async sendOrLeave(queued: Queued): Promise<Outcome | undefined> {
    const token = new CancelToken();
    queued.queue.sending = queued.edit;
    const done = this.send(queued, token);
    this.underWay.set(queued.edit, { token, done });
    let timer: ReturnType<typeof setTimeout> | undefined;
    const patience = new Promise<'slow'>((resolve) => (timer = setTimeout(() => resolve('slow'), PATIENCE)));
    const outcome = await Promise.race([done, patience]);
    clearTimeout(timer);
    if (outcome !== 'slow') return outcome;
    void this.parts.keepAwake(done).then((late) => {
      if (late?.kind !== 'later' || late.error === undefined) return this.offer();
      this.error = late.error;
      this.rest();
    });
    return undefined;
  }

  private async send(queued: Queued, token: CancelToken): Promise<Outcome | undefined> {
    const { files, lifecycle } = this.parts;
    const { queue, edit } = queued;
    let outcome: Outcome | undefined;
    try {
      await files.stored(queue);
      if (!lifecycle.closed && queue.next === edit) outcome = this.limit(edit, await this.work.deliver(queued, token));
    } catch (cause) {
      const facts = { kind: ApiErrorKind.Request, verdict: Verdict.TryLater, method: 'STORE', url: queue.entry.path };
      outcome = { kind: 'later', error: new ApiError({ ...facts, reason: reasons.notStored(cause as Error) }) };
    }
    queue.sending = undefined;
    this.underWay.delete(edit);
    if (outcome === undefined || token.cancelled) return undefined;
    if (outcome.kind !== 'later') [this.error, this.failedRuns] = [undefined, 0];
    this.work.onOutcome(queued, outcome);
    return outcome;
  }

  private limit(edit: Edit, outcome: Outcome): Outcome {
    if (outcome.kind !== 'later' || outcome.error === undefined) return outcome;
    const { error } = outcome;
    const { answers } = this.parts.courier;
    const last = this.failures.get(edit) ?? { count: 0, strikes: 0, answers };
    const isCrash = error.verdict === Verdict.TryLater && error.status >= 500 && error.status !== 503;
    const strikes = last.strikes + (isCrash || (isForeignReply(error) && answers > last.answers) ? 1 : 0);
    this.failures.set(edit, { count: last.count + 1, strikes: strikes % MAX_STRIKES, answers });
    return strikes < MAX_STRIKES ? outcome : { kind: 'held', hold: holdFor(edit, error) };
  }
}

/** A web page may be about one address alone, so other edits are tried without further ado. */
function isPage(error: ApiError): boolean {
  return isForeignReply(error) && error.retryAfter === undefined;
}
