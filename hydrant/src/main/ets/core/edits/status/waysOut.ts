// What the user can do about an edit. None of it overwrites or drops anything that the problem did not show.
import { applyChange, pick, withoutClashes } from '../../records/changes';
import type { ServerCopy } from '../../records/Entry';
import { type Edit, type Hold, isFileOrAction, rebase } from '../Edit';
import type { Queued } from '../EditQueues';
import { NO_CHANGE } from '../make/EditMaker';
import type { Outbox } from '../Outbox';

/**
 * A blocker stands for the edits behind it too, so that the user sees and decides on all that was typed. A file or an
 * action is not shown in a conflict, so it is not dropped with one while there is a record to send it to.
 */
export function editsOf({ queue, edit }: Queued): Edit[] {
  if (edit !== queue.blocker && !(edit.action === 'create' && edit.revives === undefined)) return [edit];
  const behind = queue.edits.filter((each) => each !== edit && each.stamp >= edit.stamp && each.hold === undefined);
  return [edit, ...(edit.hold?.theirs?.record ? behind.filter((each) => !isFileOrAction(each)) : behind)];
}

export function discard(outbox: Outbox, queued: Queued): Promise<void> {
  return outbox.discard(queued.queue, editsOf(queued));
}

/** Sends it as it was. */
export function retry(outbox: Outbox, queued: Queued): Promise<void> {
  const { queue, edit } = queued;
  if (edit.hold?.kind === 'refused' && edit.action !== 'create') {
    // It goes last, since the edit that is first may be on its way. What was typed after it must still win.
    const later = queue.active.filter((each) => each.madeAt > edit.madeAt && each.action === 'update');
    later.sort((a, b) => a.madeAt - b.madeAt);
    edit.changes = pick(later.reduce(applyChange, edit.changes), Object.keys(edit.changes));
    edit.stamp = outbox.parts.clock.next();
    queue.edits = [...queue.edits.filter((each) => each !== edit), edit];
  }
  outbox.release(edit);
  return edit.unstored || edit.bytes !== undefined ? outbox.add(queued, []) : outbox.commit(queue);
}

/** Sends it over their version after a conflict, or as a new record if they deleted it. */
export function insist(outbox: Outbox, queued: Queued): Promise<void> {
  const { edit } = queued;
  const hold = edit.hold as Hold;
  if (hold.theirs?.record) {
    goOnFrom(hold.theirs, queued);
    edit.precondition = '';
    edit.hold = { ...hold, uncertain: false };
  } else if (hold.theirs !== undefined && edit.action !== 'delete') {
    recreate(outbox, queued);
  } else if (hold.mayBeReplay) {
    edit.hold = { ...hold, uncertain: false };
  }
  return retry(outbox, queued);
}

/** Keeps of each update what does not clash. A delete, a file or a precondition is one value, and clashes whole. */
export function dropClashes(outbox: Outbox, queued: Queued): Promise<void> {
  const { queue, edit } = queued;
  const hold = edit.hold as Hold;
  const theirs = hold.theirs?.record;
  if (!theirs) return discard(outbox, queued);
  const edits = editsOf(queued);
  const updates = edits.filter((each) => each.action === 'update' && !(each === edit && edit.precondition !== ''));
  for (const each of updates) {
    each.changes = withoutClashes(each, theirs);
    each.before = pick(each.before, Object.keys(each.changes));
  }
  goOnFrom(hold.theirs as ServerCopy, queued);
  edit.hold = { ...hold, uncertain: false };
  outbox.release(edit);
  const kept = updates.filter(({ changes }) => Object.keys(changes).length > 0);
  return outbox.discard(queue, edits.filter((each) => !kept.includes(each)));
}

/** The user has seen their fields, but not their files. Each other file is checked when its turn comes. */
function goOnFrom(theirs: ServerCopy, { queue, edit }: Queued): void {
  for (const each of queue.edits.filter(({ action }) => action !== 'create')) {
    if (each.part !== undefined && each.part !== edit.part) {
      each.backend.merge = true;
    } else {
      rebase(each, theirs);
      each.seen = pick(theirs.record ?? {}, Object.keys(each.changes));
    }
  }
}

function recreate({ parts }: Outbox, { queue, edit }: Queued): void {
  const { etag, invalidates, backend, label, madeAt } = edit;
  if (backend.create === undefined) return;
  // The fields that describe a file come with the file.
  const base = edit.part === undefined ? applyChange(edit.base, edit) : edit.base;
  const create: Edit = {
    ...NO_CHANGE, action: 'create', revives: 'deleted', stamp: edit.stamp - 0.5, madeAt, key: parts.makeId(), label,
    backend: { ...backend }, request: backend.create, base, etag, precondition: '', invalidates,
    arrivals: 0, harmful: backend.serverIds && !backend.idempotent, needs: [], twins: [],
  };
  queue.edits.forEach((each) => (each.etag = etag));
  queue.edits = [create, ...queue.edits];
  parts.queues.note(queue, [create]);
}
