import { textOf } from '../../json/numbers';
import { type Dict, hasOwn } from '../../json/values';
import { Listeners } from '../../Listeners';
import { toPlain } from '../../model/index';
import { applyChange } from '../../records/changes';
import { type Records, type ServerCopy, withNulls } from '../../records/Records';
import type { SavedBytes } from '../../records/Writes';
import type { Clock } from '../../storage/Clock';
import type { Edit, Fault } from '../Edit';
import { type EditQueue, rebase } from '../EditQueue';
import type { EditQueues } from '../EditQueues';
import { newId } from '../ids/newIds';
import type { LiveModels } from '../LiveModels';
import { reasons } from '../reasons';
import { recordToSend } from '../requests/outgoing';
import { recordIn } from '../requests/replies';
import { isResultOf, resolve } from './conflicts';
import type { Answer } from './Courier';
import type { Outcome } from './Delivery';

// Someone who writes faster than we can follow, or a server whose tags never match, must not keep us going.
const MAX_RESENDS = 8;

/** Takes in how a try to send an edit ended: changes its queue, stores that, and shows the record. */
export class Outcomes {
  readonly bytesSaved = new Listeners<SavedBytes>();
  private readonly resends = new WeakMap<Edit, number>();

  constructor(
    private readonly queues: EditQueues,
    private readonly models: LiveModels,
    private readonly records: Records,
    private readonly clock: Clock,
    private readonly makeId: () => string,
  ) {}

  take(queue: EditQueue, edit: Edit, outcome: Exclude<Outcome, { kind: 'later' }>): void {
    if (outcome.kind === 'held') return this.hold(queue, edit, outcome.fault);
    const { edits } = queue;
    if (outcome.kind === 'saved') this.complete(queue, edit, outcome.answer);
    else this.overtake(queue, edit, outcome);
    void this.queues.files.save(queue, edits.filter(({ end }) => end !== undefined));
    this.models.show(queue);
  }

  hold(queue: EditQueue, edit: Edit, fault: Fault): void {
    edit.fault = fault;
    void this.queues.files.save(queue);
    this.models.show(queue, edit.before);
  }

  private complete(queue: EditQueue, edit: Edit, answer: Answer | undefined): void {
    const { records, models, clock } = this;
    const { action, backend } = edit;
    const found = answer && recordIn(answer, backend, action === 'create' ? undefined : queue.id);
    const reply = found && (toPlain(found) as Dict);
    const whole = action === 'create' || action === 'update';
    const from = whole ? edit.base : models.knownCopy(queue)?.record ?? edit.base;
    const record = action === 'delete' ? null : { ...applyChange(from, edit), ...reply };
    const typedVersion = hasOwn(edit.changes, records.versionKey);
    // A reply without the new version leaves the old one in `record`, which must not be sent as If-Match.
    if (record !== null && records.tagOf(reply) === undefined && !typedVersion) delete record[records.versionKey];
    const etag = records.tagOf(record) ?? (whole || reply !== undefined ? answer?.headers['etag'] : undefined);
    const result = { record, etag, stamp: clock.next(), written: !typedVersion };
    const exact = action === 'create' || (action !== 'perform' && edit.etag !== undefined);
    // A create that stands in for an update has carried its changes.
    const carried = edit.revives ? queue.edits.filter((each) => each.stamp === edit.stamp + 0.5 && each.action === 'update') : [];
    queue.remove(carried, 'saved');
    if (whole) queue.noteGiven(edit, reply ?? {});
    queue.complete(edit, { change: edit, from, fromTag: edit.etag, result, exact, performed: action === 'perform' });
    if (edit.part !== undefined) this.bytesSaved.call({ path: `${queue.path}/${edit.part}`, bytes: edit.bytes });
    // The edit is remembered for open drafts, and a picture can be 20 MiB.
    edit.bytes = undefined;
    if (action !== 'create') return;

    queue.createdAt = result.stamp;
    const id = answer && newId(answer, reply, answer.headers['location'], queue.collection, backend);
    if (id !== undefined && (queue.provisional || textOf(id) !== queue.id)) {
      models.rename(queue, backend.idKey, id);
    } else if (id === undefined && backend.serverIds) {
      const sent = { ...recordToSend(edit), [records.versionKey]: undefined };
      queue.unnamed = { sent, backend };
      queue.provisional = true;
      this.queues.noteIds(queue);
    }
  }

  private overtake(queue: EditQueue, edit: Edit, outcome: Extract<Outcome, { kind: 'overtaken' }>): void {
    const { theirs, header, error } = outcome;
    queue.last = withNulls(theirs, queue.last?.record);
    // The record has come back, so the edits behind the create can go to it.
    if (edit.action === 'create') {
      queue.provisional = false;
      return queue.remove([edit], 'saved');
    }
    const resends = (this.resends.get(edit) ?? 0) + 1;
    const resolution = resolve(queue, edit, theirs, header, error !== undefined);
    if (resolution.kind === 'agreed') return this.agree(queue, edit, theirs);
    if (resolution.kind === 'ask' || resends > MAX_RESENDS) {
      this.resends.delete(edit);
      const deleted = theirs.record === null;
      const seen = { status: deleted ? 404 : 412, reason: deleted ? reasons.deleted() : reasons.changed() };
      const { status, reason } = error ?? seen;
      edit.fault = { kind: 'conflict', status, reason, details: [], theirs, uncertain: error === undefined && edit.tried };
      return;
    }
    this.resends.set(edit, resends);
    if (resolution.kind === 'merge') rebase(edit, theirs);
    else edit.ifMatch = resolution.ifMatch;
    edit.key = this.makeId();
    edit.tried = false;
  }

  /** There is nothing to choose, as when a server without idempotency keys gets a write twice. */
  private agree(queue: EditQueue, edit: Edit, theirs: ServerCopy): void {
    if (theirs.record === null) {
      // What was typed after the delete, while it was in conflict, is for the user to decide.
      const last = queue.edits.map(({ action }) => action).lastIndexOf('delete');
      return queue.remove(queue.edits.slice(0, last + 1), 'saved');
    }
    const exact = isResultOf(edit, theirs.record, this.records);
    queue.complete(edit, { change: edit, from: edit.base, fromTag: edit.etag, result: theirs, exact });
  }
}
