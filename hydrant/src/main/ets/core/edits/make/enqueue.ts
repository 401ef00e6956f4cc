// Where a new edit goes in its queue, and which edits it takes the place of.
import { hasOwn } from '../../json/values';
import { same } from '../../model/internal';
import { applyChange, changedKeysOf, covers, pick } from '../../records/changes';
import { type Edit, isFileOrAction } from '../Edit';
import type { EditQueue } from '../EditQueue';

/** A queue is stored whole at each step, so beyond this length a record's updates are folded into one. */
const LONG_QUEUE = 50;

function isSameRequest(a: Edit, b: Edit): boolean {
  return a.action === b.action && a.request.method === b.request.method && a.request.path === b.request.path;
}

/** Whether the server cannot have heard of it. */
function isUnheard(queue: EditQueue, edit: Edit): boolean {
  return edit.hold === undefined && edit.arrivals === 0 && edit !== queue.sending && edit.action !== 'create';
}

/** A create takes the place of a refused one, or of what waits on a record that a colleague has deleted. */
function placeCreate(queue: EditQueue, edit: Edit): void {
  const { blocker, edits } = queue;
  const absent = blocker?.action === 'create' || blocker?.hold?.theirs?.record === null;
  const at = absent ? edits.indexOf(blocker as Edit) : edits.length;
  const behind = edits.slice(at);
  // The server may have made the record after all, which only the same key can show.
  const isAgain = blocker?.action === 'create' && blocker.file === undefined && same(blocker.base, edit.base);
  if (isAgain && blocker.hold?.uncertain) [edit.key, edit.arrivals] = [blocker.key, 1];
  // What refers to the record stays behind it.
  edit.stamp = behind[0]?.stamp ?? edit.stamp;
  queue.edits = [...edits.slice(0, at), edit, ...behind];
  for (const old of behind) {
    old.etag = edit.etag;
    // The model has all that was typed, but not the files or the actions. Those go to the new record.
    if (!isFileOrAction(old) || old.hold?.kind === 'refused') queue.remove([old], edit);
    else if (old.hold !== undefined) [old.hold, old.key, old.arrivals] = [undefined, `${edit.key}-1`, 0];
  }
}

/** The refused edits that a new one makes pointless. */
function mendedBy(queue: EditQueue, edit: Edit, ofSameForm: Edit[]): Edit[] {
  return queue.edits.filter((old) => {
    if (old.hold?.kind !== 'refused' || old.action === 'create') return false;
    if (edit.action === 'delete' || (edit.replaces !== undefined && old.replaces === edit.replaces)) return true;
    const hasSameBody = old.action !== 'perform' || (!old.file && same(old.request.json, edit.request.json));
    return isSameRequest(old, edit) && (ofSameForm.includes(old) || (covers(edit, old) && hasSameBody));
  });
}

/** Makes an edit carry the changes of an earlier one too, and take its place. Gives the edits between them. */
function fold(queue: EditQueue, old: Edit, edit: Edit): Edit[] {
  const between = queue.active.filter(({ stamp }) => stamp > old.stamp && stamp < edit.stamp);
  const keys = [...Object.keys(old.changes), ...Object.keys(edit.changes)];
  edit.changes = pick([...between, edit].reduce(applyChange, old.changes), keys);
  edit.before = { ...edit.before, ...old.before };
  edit.seen = { ...edit.seen, ...old.seen };
  edit.together = [...old.together, ...edit.together];
  edit.invalidates = [...new Set([...old.invalidates, ...edit.invalidates])];
  queue.remove([old], edit);
  return between;
}

/** Lets each write with `replaces` take the place of the one before it. Gives the edits that have ended. */
export function foldReplaced(queue: EditQueue): Edit[] {
  const { edits } = queue;
  for (const edit of edits.filter((each) => each.replaces !== undefined && isUnheard(queue, each))) {
    const old = queue.edits.filter(({ replaces, stamp }) => replaces === edit.replaces && stamp < edit.stamp).pop();
    if (old === undefined || !isUnheard(queue, old)) continue;
    const between = fold(queue, old, edit);
    const keys = Object.keys(edit.changes);
    if (keys.length === 0 || edit.part !== undefined) continue;
    // A toggle that is back where it began has nothing to send. Sending it would flip it on a server that toggles.
    const isAlone = between.every(({ changes }) => keys.every((key) => !hasOwn(changes, key)));
    if (isAlone && changedKeysOf(edit).length === 0) queue.remove([edit], 'saved');
  }
  return edits.filter(({ end }) => end !== undefined);
}

/**
 * Puts an edit in its queue, and gives the edits that have ended by that.
 *
 * @param ofSameForm The refused edits that were made from the same draft.
 */
export function enqueue(queue: EditQueue, edit: Edit, ofSameForm: Edit[]): Edit[] {
  const { edits } = queue;
  if (edit.action === 'create') {
    placeCreate(queue, edit);
  } else {
    queue.remove(mendedBy(queue, edit, ofSameForm), edit);
    const last = queue.edits[queue.edits.length - 1];
    const isLong = queue.edits.length >= LONG_QUEUE && edit.action === 'update' && isUnheard(queue, last);
    queue.edits = [...queue.edits, edit];
    if (isLong && isSameRequest(last, edit) && last.etag === edit.etag) fold(queue, last, edit);
    foldReplaced(queue);
  }
  return [...edits, edit].filter(({ end }) => end !== undefined);
}
