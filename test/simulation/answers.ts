// What a user can do with a problem or a waiting edit, and what the judge then expects.
import { type Edit, FIELDS, type Values } from './Judge';
import type { Phone } from './Phone';
import type { World } from './World';

export type Answer = 'keepMine' | 'retry' | 'takeTheirs' | 'dropClashes';

export function answerProblem(world: World, phone: Phone, problem: any, wanted: Answer) {
  const { judge, backend } = world;
  const edit = judge.editOf(problem);
  const listed = judge.listedOf(phone.name, edit.name);
  const model = problem.theirs(phone.Model);
  const theirs = model && phone.valuesOf(model);
  const canClash = problem.kind === 'conflict' && problem.action === 'update';
  const answer = wanted === 'dropClashes' && !canClash ? 'takeTheirs' : wanted;

  if (answer === 'dropClashes') dropClashes(listed, theirs, backend.is.merge);
  if (answer === 'takeTheirs') {
    // A conflict or a refused create stands for all of the record's waiting edits, which `mine` shows together.
    const isAlone = problem.kind === 'refused' && problem.action !== 'create';
    const covered = isAlone ? [edit] : listed.filter(({ action }) => action !== 'perform' || !theirs);
    for (const each of [edit, ...covered]) each.dropped = true;
  }
  if (answer === 'keepMine' || answer === 'retry') {
    const revives = problem.kind === 'deleted' && answer === 'keepMine';
    if (revives) judge.repeats.insisted(phone.name, edit.name, true);
    else judge.repeats.insisted(phone.name, wishOf(edit), problem.unconfirmed && backend.is.ignoresKeys);
  }
  // `retry()` overwrites nothing, whatever the user has seen.
  if (theirs && answer !== 'retry') {
    judge.saw(phone.name, edit.name, theirs);
    if (phone.form?.name === edit.name) FIELDS.forEach((field) => phone.form.seen[field].push(theirs[field]));
  }
  void problem[answer]();
  return `answers ${answer} to edit ${edit.label} (${problem.kind}: ${problem.reason})`;
}

export function discardWaiting({ judge }: World, phone: Phone, waiting: any) {
  const edit = judge.editOf(waiting);
  const covered = waiting.action === 'create' ? judge.listedOf(phone.name, edit.name) : [edit];
  for (const each of covered) each.dropped = true;
  void waiting.discard();
  return `discards the waiting edit ${edit.label}`;
}

/** What the judge of repeats calls an edit's create or action. */
export const wishOf = ({ action, label, name }: Edit) => (action === 'perform' ? label : name);

/** The user gives up the fields to which a colleague has given another value, and no others. */
function dropClashes(listed: Edit[], theirs: Values, merges: boolean) {
  const updates = listed.filter(({ action }) => action === 'update');
  const groupOf = (field: string) => (merges ? field : field.split('.')[0]);
  for (const field of FIELDS) {
    const typing = updates.filter(({ typed }) => Object.keys(typed).some((key) => groupOf(key) === groupOf(field)));
    if (typing.length === 0 || typing[0].seen[field][0] === theirs[field]) continue;
    for (const { typed, missing } of typing) {
      for (const key of Object.keys(typed)) if (groupOf(key) === groupOf(field)) missing.delete(key);
    }
  }
}
