import { textOf } from '../../json/numbers';
import { type Dict, hasOwn, isPlain, own } from '../../json/values';
import { Listeners } from '../../Listeners';
import { agrees, alike, applyChange, omit, pick } from '../../records/changes';
import type { ServerCopy } from '../../records/Entry';
import type { SavedBytes } from '../../records/Writes';
import { type Edit, rebase } from '../Edit';
import type { Queued } from '../EditQueues';
import { type NewId, newIdIn } from '../ids/newIds';
import type { Parts } from '../parts';
import { reasons } from '../reasons';
import { recordToSend } from '../requests/outgoing';
import { recordIn } from '../requests/replies';
import { isResultOf, resolve } from './conflicts';
import type { Outcome } from './Delivery';

// Someone who writes faster than we can follow, or a server whose tags never match, must not keep us going.
const MAX_RESENDS = 8;

type Ending<Kind> = Extract<Outcome, { kind: Kind }>;

/** Takes in how a try to send an edit ended: changes its queue and its record, stores that, and shows it. */
export class Outcomes {
  readonly bytesSaved = new Listeners<SavedBytes>();
  private readonly resends = new WeakMap<Edit, number>();

  constructor(private readonly parts: Parts) {}

  take(queued: Queued, outcome: Outcome): void {
    const { queue, edit } = queued;
    const { edits, entry } = queue;
    if (outcome.kind === 'saved') this.complete(queued, outcome);
    if (outcome.kind === 'overtaken') this.overtake(queued, outcome);
    if (outcome.kind === 'held') edit.hold = outcome.hold;
    if (edit.hold?.theirs?.record === null) entry.addSaved(null, edit.hold.theirs);
    void this.parts.files.save(queue, edits.filter(({ end }) => end !== undefined));
    this.parts.records.show(entry);
  }

  private complete(queued: Queued, { answer, bytes, now }: Ending<'saved'>): void {
    const { records: { versions }, clock } = this.parts;
    const { queue, queue: { entry }, edit } = queued;
    const { action, backend } = edit;
    const newId = answer && action === 'create' ? newIdIn(answer, entry.collection, edit) : undefined;
    const reply = now?.record ?? (newId ? newId.record : answer && recordIn(answer, backend, entry.id));
    const isSave = action === 'create' || action === 'update';
    const from = isSave ? edit.base : entry.serverCopy()?.record ?? edit.base;
    const typedVersion = hasOwn(edit.changes, versions.key);
    // A reply without the new version leaves the old one, which must not be sent as If-Match.
    const record = { ...omit(applyChange(from, edit), typedVersion ? [] : [versions.key]), ...reply };
    const etag = versions.tagOf(record) ?? now?.etag ?? (isSave || reply ? answer?.headers['etag'] : undefined);
    const result = { record: action === 'delete' ? null : record, etag, stamp: clock.next() };

    // The record takes only what this write speaks of, so that `from` cannot outdate a reply that came meanwhile.
    const isAllNews = action === 'create' || !entry.isOnServer;
    const said = isAllNews ? record : { ...pick(record, Object.keys(edit.changes)), ...reply };
    entry.addSaved(result.record && said, { stamp: result.stamp, etag, written: !typedVersion });
    if (isSave) entry.noteWhole(backend.read?.path, said);
    // A create that stands in for an update has carried its changes.
    const [, second] = queue.active;
    if (edit.revives && second?.action === 'update' && agrees(second, edit.base)) queue.remove([second], 'saved');
    const wasChecked = action === 'create' || (action !== 'perform' && edit.etag !== undefined);
    const exact = now ? isResultOf(edit, record, versions) : wasChecked;
    queue.complete(edit, { change: edit, from, fromTag: edit.etag, result, exact, performed: action === 'perform' });
    if (edit.part !== undefined) this.bytesSaved.call({ path: `${entry.path}/${edit.part}`, bytes });
    if (action === 'create') this.noteCreation(queued, newId ?? {}, result.stamp);
  }

  private noteCreation({ queue, edit }: Queued, { id, guess }: NewId, stamp: number): void {
    const { queues, records } = this.parts;
    const { backend, twins, madeAt } = edit;
    queue.entry.createdAt = stamp;
    queue.entry.createdHere = true;
    if (id !== undefined && (queue.provisional || textOf(id) !== queue.entry.id)) {
      queues.rename(queue, backend.idKey, id);
    } else if (id === undefined && backend.serverIds) {
      const record = recordToSend(edit);
      const body: Dict = isPlain(edit.request.json) ? edit.request.json : {};
      // Where a `body` function has sent a value of its own, the new row will not have the record's.
      const replaced = Object.keys(body).filter((key) => !alike(body[key], own(record, key)));
      const sent = omit(record, [records.versions.key, ...replaced]);
      queue.unnamed = { sent, backend, guess, twins, madeAt };
      queue.provisional = true;
      queues.note(queue, []);
    }
  }

  private overtake(queued: Queued, { theirs, header, error, isFileAtRisk }: Ending<'overtaken'>): void {
    const { queue, edit } = queued;
    if (theirs.stamp > queue.entry.stamp) queue.entry.addSaved(theirs.record, { ...theirs, written: true });
    // The record is there after all, so the edits behind the create can go to it.
    if (edit.action === 'create') return queue.remove([edit], 'saved');
    const resends = (this.resends.get(edit) ?? 0) + 1;
    const resolution = resolve(queued, theirs, header, error !== undefined);
    if (resolution.kind === 'agreed') return this.agree(queued, theirs);
    if (resolution.kind === 'ask' || (resolution.kind === 'merge' && isFileAtRisk) || resends > MAX_RESENDS) {
      this.resends.delete(edit);
      const isDeleted = theirs.record === null;
      const status = error?.status ?? (isDeleted ? 404 : 412);
      const reason = error?.reason ?? (isDeleted ? reasons.deleted() : reasons.changed());
      edit.hold = { kind: 'conflict', status, reason, details: [], theirs, uncertain: !error && edit.arrivals > 0 };
      return;
    }
    this.resends.set(edit, resends);
    if (resolution.kind === 'merge') rebase(edit, theirs);
    else edit.ifMatch = resolution.ifMatch;
    edit.key = this.parts.makeId();
    edit.arrivals = 0;
  }

  /** There is nothing to choose, as when a server without idempotency keys gets a write twice. */
  private agree({ queue, edit }: Queued, theirs: ServerCopy): void {
    if (theirs.record === null) {
      // What was typed after the delete, while it was in conflict, is for the user to decide.
      const last = queue.edits.map(({ action }) => action).lastIndexOf('delete');
      return queue.remove(queue.edits.slice(0, last + 1), 'saved');
    }
    const exact = isResultOf(edit, theirs.record, this.parts.records.versions);
    queue.complete(edit, { change: edit, from: edit.base, fromTag: edit.etag, result: theirs, exact });
  }
}
