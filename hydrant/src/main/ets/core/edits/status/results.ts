// What an app is shown of each edit, and of each write as it is made.
import { type Dict, own } from '../../json/values';
import { hydrate, toPlain } from '../../model/index';
import { applyChange, sameValue } from '../../records/changes';
import type { Edit, Hold } from '../Edit';
import { type EditQueue, endsInDelete } from '../EditQueue';
import type { Queued } from '../EditQueues';
import type { Outbox } from '../Outbox';
import { reasons } from '../reasons';
import type { Difference, EditFacts, EditProblem, WaitingEdit, WriteResult } from './types';
import { discard, dropClashes, editsOf, insist, retry } from './waysOut';

const holdNumbers = new WeakMap<Hold, number>();
let holds = 0;

/** An edit that is held again, even for the same reason, needs a new problem: the old one takes no more answers. */
function numberOf(hold: Hold): number {
  if (!holdNumbers.has(hold)) holdNumbers.set(hold, ++holds);
  return holdNumbers.get(hold) as number;
}

export function keyOf({ queue, edit }: Queued): string {
  return `${Math.floor(edit.stamp)} ${queue.entry.path}${edit.waitsFor === undefined ? '' : ' waits'}`;
}

function factsOf({ queue: { entry }, edit }: Queued): Omit<EditFacts, 'key' | 'reason' | 'mine' | 'discard'> {
  return { action: edit.action, collection: entry.collection, id: entry.id, part: edit.part ?? '', label: edit.label };
}

/** A second tap, or a tap on an edit that has changed its state since it was shown, does nothing. */
function answer(outbox: Outbox, { queue: { entry }, edit }: Queued, work: typeof discard): () => Promise<void> {
  const { hold } = edit;
  return async () => {
    outbox.parts.lifecycle.ensureOpen();
    if (edit.hold !== hold || edit.end !== undefined) return;
    // The edit is in another queue by now if its row has turned out to be a record that was created here.
    await work(outbox, { queue: outbox.parts.queues.obtain(entry.collection, entry.id), edit });
  };
}

export function describeEdit(outbox: Outbox, queued: Queued): WaitingEdit {
  const { queue: { edits }, edit } = queued;
  const upToIt = (): Edit[] => edits.filter((each) => each.stamp <= edit.stamp && each.hold?.kind !== 'refused');
  return {
    ...factsOf(queued),
    key: keyOf(queued),
    reason: edit.waitsFor ?? '',
    fields: Object.keys(edit.changes),
    madeAt: Math.floor(edit.madeAt),
    mine: (Model) => hydrate(Model, upToIt().reduce(applyChange, edit.base)),
    discard: answer(outbox, queued, discard),
  };
}

function differencesOf(edits: Edit[], mine: Dict, theirs: Dict): Difference[] {
  const before = edits.reduceRight<Dict>((values, edit) => ({ ...values, ...edit.before }), {});
  const json = (record: Dict, field: string): Object | null => (toPlain([own(record, field)]) as Object[])[0];
  return Object.keys(before).filter((field) => !sameValue(own(mine, field), own(theirs, field))).map((field) => {
    return { field, mine: json(mine, field), theirs: json(theirs, field), before: json(before, field) };
  });
}

export function describeProblem(outbox: Outbox, queued: Queued): EditProblem {
  const { queues, files, courier } = outbox.parts;
  const { queue, edit } = queued;
  const hold = edit.hold as Hold;
  const edits = editsOf(queued);
  const theirs = hold.theirs ? hold.theirs.record : edit.action === 'create' ? null : edit.base;
  const mine = edits.reduce(applyChange, theirs ?? edit.base);
  const deletes = endsInDelete(edits);
  const dependents = edit.action === 'create' ? queues.dependents(queue).flatMap((each) => each.edits).length : 0;
  return {
    ...factsOf(queued),
    key: [edit.key, queue.entry.path, numberOf(hold), edits[edits.length - 1].stamp, dependents].join(' '),
    kind: hold.theirs?.record === null ? 'deleted' : hold.kind,
    action: deletes ? 'delete' : edit.action,
    unconfirmed: hold.kind === 'refused' && hold.uncertain === true,
    status: hold.status,
    reason: hold.reason,
    details: hold.details,
    differences: theirs === null || deletes ? [] : differencesOf(edits, mine, theirs),
    dependents,
    mine: (Model) => hydrate(Model, mine),
    theirs: (Model) => (theirs === null ? undefined : hydrate(Model, theirs)),
    myBytes: async () => (edit.action === 'putBytes' && edit.end === undefined ? files.bytesOf(edit) : undefined),
    theirBytes: async () => (edit.part === undefined ? undefined : (await courier.readBytes(queued)).bytes),
    keepMine: answer(outbox, queued, insist),
    retry: answer(outbox, queued, retry),
    dropClashes: answer(outbox, queued, dropClashes),
    takeTheirs: answer(outbox, queued, discard),
    discard: answer(outbox, queued, discard),
  };
}

export function resultOf(outbox: Outbox, queue: EditQueue, given: Edit | undefined): WriteResult {
  let edit = given;
  while (typeof edit?.end === 'object') edit = edit.end;
  if (edit === undefined || edit.end === 'saved') return { state: 'saved', reason: '', details: [] };
  if (edit.end === 'dropped') return { state: 'refused', reason: reasons.discarded(), details: [] };
  const held = edit.hold === undefined ? queue.blocker : edit;
  if (held?.hold === undefined) return { state: 'waiting', reason: '', details: [] };
  const { kind, reason, details } = held.hold;
  return { state: kind, reason, details, problem: describeProblem(outbox, { queue, edit: held }) };
}

/** Resolves when the server has answered, when it is plain that it will not, or after `wait` milliseconds. */
export function firstResult(outbox: Outbox, queue: EditQueue, edit: Edit, wait: number): Promise<WriteResult> {
  const { lifecycle } = outbox.parts;
  return new Promise((resolve) => {
    const finish = (): void => {
      clearTimeout(timer);
      stops.forEach((stop) => stop());
      resolve(resultOf(outbox, queue, edit));
    };
    const check = (): void => {
      const isHopeless = lifecycle.closed || wait <= 0 || outbox.sender.resting;
      const seeksId = edit.end === 'saved' && queue.unnamed !== undefined;
      if (isHopeless || (!seeksId && resultOf(outbox, queue, edit).state !== 'waiting')) finish();
    };
    const timer = setTimeout(finish, wait);
    const stops = [outbox.changes.add(check), lifecycle.closings.add(finish)];
    check();
  });
}
