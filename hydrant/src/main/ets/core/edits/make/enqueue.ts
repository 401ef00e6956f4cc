// Where a new edit goes in its queue, and which edits it takes the place of.
import { same } from '../../model/internal';
import { applyChange, changedKeysOf, covers, pick } from '../../records/changes';
import type { Edit } from '../Edit';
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

/** Gives the edits that it replaces. */
function placeCreate(queue: EditQueue, edit: Edit): Edit[] {
  const { blocker, edits } = queue;
  const absent = blocker?.action === 'create' || blocker?.hold?.theirs?.record === null;
  const at = absent ? edits.indexOf(blocker as Edit) : edits.length;
  const held = edits.slice(at);
  held.forEach((old) => (old.etag = edit.etag));
  // The server may have made the record after all, which only the same key can show.
  if (blocker?.action === 'create' && blocker.hold?.uncertain && blocker.file === undefined && same(blocker.base, edit.base)) {
    [edit.key, edit.arrivals] = [blocker.key, 1];
  }
  // What refers to the record stays behind it.
  edit.stamp = held[0]?.stamp ?? edit.stamp;
  queue.edits = [...edits.slice(0, at), edit, ...held];
  // The model has all that was typed, but not the bytes or the actions, which go to the new record.
  const extras = held.filter(({ action, part, hold }) => (part !== undefined || action === 'perform') && hold?.kind !== 'refused');
  extras.filter(({ hold }) => hold).forEach((old) => Object.assign(old, { hold: undefined, arrivals: 0, key: `${edit.key}-1` }));
  return held.filter((old) => !extras.includes(old));
}

/** Makes an edit carry the changes of an earlier one too, and take its place. */
function fold(queue: EditQueue, old: Edit, edit: Edit): void {
  const between = queue.active.filter(({ stamp }) => stamp > old.stamp && stamp < edit.stamp);
  const keys = [...Object.keys(old.changes), ...Object.keys(edit.changes)];
  edit.changes = pick([...between, edit].reduce(applyChange, old.changes), keys);
  edit.before = { ...edit.before, ...old.before };
  edit.seen = { ...edit.seen, ...old.seen };
  edit.together = [...old.together, ...edit.together];
  edit.invalidates = [...new Set([...old.invalidates, ...edit.invalidates])];
  queue.remove([old], edit);
}

/** Lets each write with `replaces` take the place of the one before it. Gives the edits that have ended. */
export function foldReplaced(queue: EditQueue): Edit[] {
  const { edits } = queue;
  for (const edit of edits.filter((each) => each.replaces !== undefined && isUnheard(queue, each))) {
    const old = queue.edits.filter(({ replaces, stamp }) => replaces === edit.replaces && stamp < edit.stamp).pop();
    if (old === undefined || !isUnheard(queue, old)) continue;
    const others = queue.active.filter((each) => each.stamp > old.stamp && each !== edit);
    fold(queue, old, edit);
    // A toggle that is back where it began has nothing to send. Sending it would flip it on a server that toggles.
    const keys = Object.keys(edit.changes);
    const isAlone = others.every(({ stamp, changes }) => stamp > edit.stamp || Object.keys(pick(changes, keys)).length === 0);
    if (keys.length > 0 && isAlone && edit.part === undefined && changedKeysOf(edit).length === 0) queue.remove([edit], 'saved');
  }
  return edits.filter(({ end }) => end !== undefined);
}

/**
 * Puts an edit in its queue, and gives the edits that have ended by that.
 *
 * @param mended The refused edits of the same form.
 */
export function enqueue(queue: EditQueue, edit: Edit, mended: Edit[]): Edit[] {
  const { edits } = queue;
  if (edit.action === 'create') {
    queue.remove(placeCreate(queue, edit), edit);
    return edits.filter(({ end }) => end !== undefined);
  }
  const repeats = (old: Edit): boolean => covers(edit, old) &&
    (old.action !== 'perform' || (old.file === undefined && same(old.request.json, edit.request.json)));
  const mends = (old: Edit): boolean => isSameRequest(old, edit) && (mended.includes(old) || repeats(old));
  const isToggle = (old: Edit): boolean => edit.replaces !== undefined && old.replaces === edit.replaces;
  const refused = edits.filter(({ hold, action }) => hold?.kind === 'refused' && action !== 'create');
  queue.edits = [...edits, edit];
  queue.remove(refused.filter((old) => edit.action === 'delete' || mends(old) || isToggle(old)), edit);

  const last = edits[edits.length - 1];
  const isLong = edits.length >= LONG_QUEUE && isUnheard(queue, last);
  if (isLong && edit.action === 'update' && isSameRequest(last, edit) && last.etag === edit.etag) fold(queue, last, edit);
  foldReplaced(queue);
  return [...edits, edit].filter(({ end }) => end !== undefined);
}
