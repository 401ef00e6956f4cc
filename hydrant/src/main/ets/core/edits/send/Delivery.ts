import { messageOf } from '../../http/faults';
import { type ApiError, ApiErrorKind, type CancelToken, type TransferProgress, Verdict } from '../../http/index';
import { memberAt } from '../../http/memberAt';
import type { ListSpec } from '../../http/paging/readRows';
import { same } from '../../model/internal';
import { agrees, clashes, omit, pick } from '../../records/changes';
import type { ServerCopy } from '../../records/Entry';
import { isGone, isRefusedWith } from '../../records/failures';
import { compareTags, isStrong } from '../../records/tags';
import { type Edit, type Hold, rebase, refusal } from '../Edit';
import { type EditQueue, replacesAll } from '../EditQueue';
import type { Queued } from '../EditQueues';
import { IdFinder } from '../ids/IdFinder';
import { twinsAmong } from '../ids/newIds';
import type { Parts } from '../parts';
import { reasons } from '../reasons';
import { outgoing, recordToSend } from '../requests/outgoing';
import { recordIn } from '../requests/replies';
import { leadsAway } from '../requests/routes';
import { hasOtherContent, isFileUntouched, isOwnCreation } from './conflicts';
import { type Answer, MAX_PAGES, type Sighting } from './Courier';
import { holdFor, isStillRunning, MAX_ARRIVALS, mayHaveArrived, mayPass } from './repeats';

const MAX_LISTS = 6;

/** How one try to send an edit ended. */
export type Outcome =
  /** `now` is the record as it was read after the write. */
  | { kind: 'saved'; answer?: Answer; bytes?: Uint8Array; now?: ServerCopy }
  /** The server has a version that the edit was not made from. `header` is that version's ETag. */
  | { kind: 'overtaken'; theirs: ServerCopy; header?: string; error?: ApiError; isFileAtRisk?: boolean }
  | { kind: 'held'; hold: Hold }
  /** Without an error, it waits for the app. */
  | { kind: 'later'; error?: ApiError };

export interface DeliveryEvents {
  readonly cancelToken: CancelToken;
  /** A read has changed what shows. */
  onRead(): void;
  onUpload(progress: TransferProgress | undefined): void;
}

type Found = Sighting & { theirs?: ServerCopy };

function held(hold: Hold): Outcome {
  return { kind: 'held', hold };
}

function later(error: ApiError | undefined): Outcome | undefined {
  return mayPass(error) ? { kind: 'later', error } : undefined;
}

function readsFirst({ action, revives, etag, ifMatch, backend }: Edit): boolean {
  if (action === 'update') return backend.readFirst || etag === undefined || ifMatch !== undefined;
  return action === 'delete' ? backend.readFirst && etag !== undefined : revives !== undefined;
}

/** One try to send one edit: the checks and the read before it, the write, and the read that explains a failure. */
export class Delivery {
  private readonly queue: EditQueue;
  private readonly edit: Edit;
  private found: Found = {};

  constructor(private readonly parts: Parts, private readonly queued: Queued, private readonly events: DeliveryEvents) {
    this.queue = queued.queue;
    this.edit = queued.edit;
  }

  /** Each step gives an outcome if the edit is not to go further. Rejects only if the edit cannot be stored. */
  async run(): Promise<Outcome> {
    const stop = await this.findIds() ?? await this.checkRepeat() ?? await this.readFirst() ?? await this.makeBody();
    return stop ?? this.write();
  }

  private async findIds(): Promise<Outcome | undefined> {
    const { parts, queued, edit } = this;
    for (const other of parts.queues.neededBy(queued)) {
      const error = await new IdFinder(parts).search(other, MAX_PAGES);
      if (error) return { kind: 'later', error };
    }
    const needed = parts.queues.neededBy(queued);
    if (needed.some(({ unnamed }) => unnamed)) return held({ ...refusal(reasons.idUnknown()), awaitsId: true });
    if (needed.length > 0 || edit.needs.length > 0) return held(refusal(reasons.neverCreated()));
    const { id } = this.queue.entry;
    return leadsAway(edit.request.path, '{id}', id) ? held(refusal(reasons.noAddress(id))) : undefined;
  }

  /** The one repeat of a harmful write is not spent on a network that is still down. */
  private async checkRepeat(): Promise<Outcome | undefined> {
    const { harmful, arrivals } = this.edit;
    if (!harmful || arrivals === 0) return undefined;
    if (arrivals >= MAX_ARRIVALS) return held({ ...refusal(reasons.unconfirmed()), uncertain: true });
    return later(await this.parts.courier.checkServer(this.queued));
  }

  /** Gives the edit the record's current values to go on. */
  private async readFirst(): Promise<Outcome | undefined> {
    const { queue: { entry }, edit } = this;
    if (!readsFirst(edit) && !(this.hidesVersion() && edit.arrivals === 0)) return undefined;
    const first = await this.look();
    // A poll that went out later, and came back sooner, has outdated a slow reply.
    const isOutdated = Boolean(first.theirs?.record) && entry.stamp > (first.theirs?.stamp ?? 0);
    const { theirs, header, error } = isOutdated ? await this.look() : first;
    if (mayPass(error)) return later(error);
    if (edit.action === 'update') {
      if (error) return held({ ...refusal(error.reason), status: error.status, uncertain: edit.arrivals > 0 });
      // Many a server accepts an update of a row that it does not have.
      const isDeleted = theirs?.record === null && edit.backend.readIsKnown;
      if (isDeleted) return await this.checkHome() ?? { kind: 'overtaken', theirs };
      // Where the record cannot be read, a poll may have brought later values than the edit has.
      return this.moveUpdateTo(theirs ?? (edit.arrivals === 0 ? entry.serverCopy() : undefined), header);
    }
    // A record that cannot be read is not made again on a suspicion.
    if (edit.revives === 'lost' && !theirs) return { kind: 'overtaken', theirs: entry.serverCopy() as ServerCopy };
    if (!theirs?.record) return undefined;
    // The edits behind an action then keep the older version, and so notice a colleague's change.
    if (edit.action === 'perform') return void rebase(edit, theirs);
    const wasRestored = compareTags(edit.etag, theirs.etag) === 'same' && hasOtherContent(edit.base, theirs.record);
    return edit.action === 'create' || wasRestored ? { kind: 'overtaken', theirs, header } : undefined;
  }

  private moveUpdateTo(current: ServerCopy | undefined, header: string | undefined): Outcome | undefined {
    const { queue, edit } = this;
    if (!current?.record) return undefined;
    const overtaken: Outcome = { kind: 'overtaken', theirs: current, header };
    const versions = compareTags(edit.etag, current.etag);
    if (edit.arrivals > 0) {
      if (agrees(edit, current.record) && queue.edits.every(({ action }) => action === 'update')) return overtaken;
      // Only the same request again can tell whether the new version is this edit's doing.
      if (versions === 'different' && isStrong(current.etag)) return undefined;
    }
    const asks = edit.backend.merge || versions === 'same' || isStrong(current.etag);
    if (asks && clashes(edit, current.record, versions === 'same')) return overtaken;

    if (versions === 'different' && !edit.backend.merge) {
      // The server judges the old version. Should it not check, the write still carries its current values.
      edit.base = { ...current.record, ...pick(edit.base, [this.parts.records.versions.key]) };
    } else {
      edit.base = current.record;
      edit.etag = current.etag ?? edit.etag;
    }
    if (versions === 'different') edit.ifMatch = undefined;
    return undefined;
  }

  private async makeBody(): Promise<Outcome | undefined> {
    const { parts: { bodies, queues, files }, edit } = this;
    try {
      // The function must see the ids that its body will be given.
      if (edit.request.made !== undefined) edit.base = queues.ids.resolve(edit.base);
      const planned = bodies.current(edit);
      edit.waitsFor = planned ? undefined : reasons.bodyOutdated();
      if (planned === undefined) return { kind: 'later' };
      await files.takeBody(edit, queues.ids.resolve(planned.request), planned.bytes);
      return undefined;
    } catch (thrown) {
      return held(refusal(messageOf(thrown)));
    }
  }

  private async write(): Promise<Outcome> {
    const { parts: { files, courier }, queue, edit, events } = this;
    const { cancelToken } = events;
    const bytes = await files.bytesOf(edit);
    if (edit.file !== undefined && bytes === undefined) return held(refusal(reasons.bytesLost()));
    if (cancelToken.cancelled) return { kind: 'later' };
    if (edit.action === 'create' && edit.backend.serverIds && edit.arrivals === 0) this.noteTwins();
    await files.countArrival(queue, edit, 1);
    if (bytes !== undefined) events.onUpload({ loaded: 0, total: bytes.length });
    const onUploadProgress = bytes && events.onUpload;
    const answer = await courier.write(outgoing(edit, queue.entry.id, bytes), edit, { cancelToken, onUploadProgress });
    if (bytes !== undefined) events.onUpload(undefined);

    if (cancelToken.cancelled) return { kind: 'later' };
    if (answer.error !== undefined) return this.failed(answer, answer.error);
    const lacksVersion = this.hidesVersion() && recordIn(answer, edit.backend, queue.entry.id) === undefined;
    return { kind: 'saved', answer, bytes, now: lacksVersion ? (await this.look()).theirs : undefined };
  }

  /** Rows that were listed while the create waited are older than its record too. */
  private noteTwins(): void {
    const { parts: { lists, records }, queue: { entry }, edit } = this;
    const sent = omit(recordToSend(edit), [records.versions.key]);
    edit.twins = [...new Set([...edit.twins, ...twinsAmong(lists.rowsOf(entry.collection), sent, edit.backend)])];
  }

  private async failed(answer: Answer, error: ApiError): Promise<Outcome> {
    const { parts: { files }, queue, edit } = this;
    if (mayPass(error)) {
      if (!mayHaveArrived(edit, error)) await files.countArrival(queue, edit, -1);
      if (!edit.harmful || edit.arrivals < MAX_ARRIVALS) return { kind: 'later', error };
      return held(holdFor(edit, error, `${error.reason} ${reasons.unconfirmed()}`));
    }
    if (isStillRunning(edit, error) && !edit.harmful) return { kind: 'later', error };
    const explained = error.verdict === Verdict.Refused ? await this.explain(answer, error) : undefined;
    // Beside `success: false`, the server's words need none of ours.
    const hasNoCode = error.status < 300 && error.code === undefined && error.kind === ApiErrorKind.Status;
    const said = hasNoCode ? memberAt(answer.json, 'error') : undefined;
    return explained ?? held(holdFor(edit, error, typeof said === 'string' ? said : error.reason));
  }

  /** What a refusal turns out to mean, if it is more than that. */
  private async explain(answer: Answer, error: ApiError): Promise<Outcome | undefined> {
    const { parts: { records, clock }, queue: { entry }, edit } = this;
    const { action, backend } = edit;
    const gone = isGone(error);
    const repeated = edit.arrivals > 1;
    const homeless = gone ? await this.checkHome(error) : undefined;
    if (homeless !== undefined || action === 'perform') return homeless;
    if (action === 'deleteBytes' && gone) return { kind: 'saved' };
    if (action === 'create') return repeated && !backend.serverIds ? this.explainRepeatedCreate(error) : undefined;

    const outdated = isRefusedWith(error, 412);
    const carried = outdated ? recordIn(answer, backend, entry.id) : undefined;
    const header = answer.headers['etag'];
    const etag = records.versions.tagOf(carried) ?? header;
    if (carried && etag) return this.overtaken({ record: carried, etag, stamp: clock.next() }, header, error);
    // A 412 need not carry the record, a 404 may be about the route, and a result code may mean anything.
    const coded = error.status < 300 && error.status > 0 && error.kind !== ApiErrorKind.Handler;
    const unclear = gone || outdated || coded || isRefusedWith(error, 409);
    const found = unclear ? await this.look(gone, coded) : this.found;
    const { theirs } = found;
    if (mayPass(found.error)) return later(found.error);
    const isDeleted = theirs?.record === null || (!theirs && repeated);
    if (action === 'delete' && gone) return isDeleted ? { kind: 'saved' } : undefined;
    // A server that keeps the version in the body refuses an old one in words of its own.
    const isMoved = compareTags(edit.etag, records.versions.tagOf(theirs?.record)) === 'different';
    const isOvertaken = theirs?.record === null ? unclear : outdated || (!gone && isMoved);
    return theirs && isOvertaken ? this.overtaken(theirs, found.header, error) : undefined;
  }

  /** A server without idempotency keys refuses a create that it has already made. */
  private async explainRepeatedCreate(refused: ApiError): Promise<Outcome | undefined> {
    const { parts: { records }, edit } = this;
    const { theirs, unlisted, error } = await this.look();
    if (theirs?.record && isOwnCreation(edit, theirs.record, records.versions)) return { kind: 'saved', now: theirs };
    return theirs || unlisted || error ? later(error) : held({ ...holdFor(edit, refused), uncertain: true });
  }

  private async overtaken(theirs: ServerCopy, header: string | undefined, error: ApiError): Promise<Outcome> {
    const { parts, queued, edit } = this;
    const mayMerge = edit.part !== undefined && edit.backend.merge && theirs.record;
    const isFileAtRisk = Boolean(mayMerge) && !await isFileUntouched(parts, queued, theirs);
    return { kind: 'overtaken', theirs, header, error, isFileAtRisk };
  }

  /** A record that is missing along with all around it may come back with its parent, so nothing is concluded. */
  private async checkHome(notFound?: ApiError): Promise<Outcome | undefined> {
    const { parts: { courier, clock }, edit } = this;
    const { error, hasBody } = await courier.readHome(this.queued);
    if (error === undefined || !isGone(error)) return later(error);
    const hold = { ...holdFor(edit, notFound ?? error), awaitsParent: true };
    // A 404 without a word may be a proxy's.
    if (!hasBody || edit.action === 'create' || edit.action === 'perform') return held(hold);
    return held({ ...hold, kind: 'conflict', theirs: { record: null, stamp: clock.next() } });
  }

  /** An action names no version, so by itself it would carry a delete or a file behind it over a colleague's change. */
  private hidesVersion(): boolean {
    return this.edit.action === 'perform' && this.edit.etag !== undefined && this.queue.active.some(replacesAll);
  }

  /**
   * @param notFound The write has met a 404, which any list that lacks the record bears out.
   * @param coded It has met a result code, which may mean the same. Only a list of all the records bears that out.
   */
  private async look(notFound = false, coded = false): Promise<Found> {
    const { parts: { courier, clock, records, lifecycle }, queue: { entry }, edit } = this;
    const stamp = clock.next();
    this.learnLists();
    const sighting = await courier.look(this.queued, entry.serverCopy()?.record ?? edit.base);
    const { header, searched, unlisted } = sighting;
    const record = (notFound && searched) || (coded && unlisted) ? sighting.record ?? null : sighting.record;
    const theirs = record === undefined ? undefined : { record, etag: records.versions.tagOf(record) ?? header, stamp };
    if (record && !lifecycle.closed) {
      if (!searched) entry.noteWhole(edit.backend.read?.path, record);
      const carried = new Set(searched ? edit.backend.listed : entry.whole?.keys);
      entry.addSaved(record, { stamp, etag: header, carried });
      records.show(entry);
      this.events.onRead();
    }
    return (this.found = { ...sighting, theirs });
  }

  /** A list that was first read after the edit was made may be the only one that shows its record. */
  private learnLists(): void {
    const { parts: { lists }, queue: { entry }, edit: { backend } } = this;
    if (backend.listsAll) return;
    const addressOf = ({ path, options }: ListSpec): unknown => [path, options.query, options.body];
    const isNew = (list: ListSpec): boolean => !backend.lists.some((each) => same(addressOf(each), addressOf(list)));
    backend.lists = [...backend.lists, ...lists.of(entry.collection).filter(isNew)].slice(0, MAX_LISTS);
  }
}
