// What the app must show after each step, and at the end.
import { wishOf } from './answers';
import { type Edit, FIELDS, IN_SUMMARY } from './Judge';
import type { Phone } from './Phone';
import type { World } from './World';

const namesIn = (phone: Phone, list: any): string[] => list.data.map((task: any) => phone.nameOf(task));
const labelsOf = (entries: any[]): string[] => entries.map(({ label }) => label);

export function snapshot(phone: Phone) {
  const { lists, status } = phone.app;
  return { names: namesIn(phone, lists.all), problems: labelsOf(status.problems) };
}

export function checkEditsAreKept({ judge }: World, { app, name, diskFull }: Phone) {
  const waiting = labelsOf(app.status.edits);
  const labels = [...waiting, ...labelsOf(app.status.problems)];
  const edits = judge.edits.filter(({ user }) => user === name);
  const ended = edits.filter(({ listed, label }) => listed && !labels.includes(label));
  for (const edit of edits) {
    edit.listed = labels.includes(edit.label);
    if (!edit.listed) continue;
    if (waiting.includes(edit.label) && !diskFull) edit.unstored = false;
    // The app may have died before it had stored that the user gave the edit up.
    Object.assign(edit, { dropped: false, promised: edit.promised || !edit.unstored });
  }
  for (const edit of ended) {
    // The last edit of a record can end on a full disk too, since a file can be removed.
    edit.mayReturn = diskFull && judge.listedOf(name, edit.name).length > 0;
    // A delete is the user's last word, also if a colleague's came first.
    if (!edit.dropped && edit.action === 'delete' && edit.missing.size === 0) {
      for (const other of judge.editsOf(name, edit.name)) other.missing.clear();
    }
  }
  for (const edit of edits.filter((each) => !judge.isAccountedFor(each))) {
    judge.fault('Kept', `edit ${edit.label} is neither waiting nor a problem, and the server lacks ${[...edit.missing]}`);
  }
  if ((app.status.state === 'saved') !== (labels.length === 0)) {
    judge.fault('Kept', `${name}'s state is ${app.status.state}, with ${labels.length} edits listed`);
  }
}

/** For a step in which the user changed nothing, and no reply of the API's arrived. */
export function checkNothingIsConcluded({ judge }: World, phone: Phone, before: ReturnType<typeof snapshot>) {
  const { names } = snapshot(phone);
  const { problems } = phone.app.status;
  // A create that has become a problem is taken back.
  const isTakenBack = (name: string) => problems.some((each: any) => each.action === 'create' && judge.editOf(each).name === name);
  const gone = before.names.filter((name) => !names.includes(name) && !isTakenBack(name));
  if (gone.length > 0) judge.fault('Proxy', `${gone} left ${phone.name}'s list without a word from the API`);
  for (const { label, kind } of problems) {
    if (!before.problems.includes(label) && kind !== 'refused') judge.fault('Proxy', `edit ${label} became a problem: ${kind}`);
  }
}

/** A problem never changes, so each is looked at once. */
const checkedProblems = new WeakSet<object>();

export function checkProblems({ judge }: World, phone: Phone) {
  for (const problem of phone.app.status.problems.filter((each: any) => !checkedProblems.has(each.mine))) {
    checkedProblems.add(problem.mine);
    const edit = judge.editOf(problem);
    const isUnsafe = edit.action === 'create' || edit.action === 'perform';
    if (problem.unconfirmed && isUnsafe && !phone.hasDied && !judge.repeats.hasLeft(phone.name, wishOf(edit))) {
      judge.fault('Repeats', `edit ${edit.label} is unconfirmed, and has never left the phone`);
    }
    if (edit.action === 'delete' || judge.twins.has(edit.name)) continue;
    const mine = phone.valuesOf(problem.mine(phone.Model));
    const own = judge.editsOf(phone.name, edit.name)
      .filter(({ listed, label }) => listed || Number(label) > Number(edit.label));
    for (const field of Object.keys(edit.typed)) {
      if (!own.some(({ typed }) => field in typed && typed[field] === mine[field])) {
        judge.fault('Way out', `the problem of edit ${edit.label} has ${field} ${mine[field]}, not what was typed`);
      }
    }
  }
}

export function checkLists(world: World, phone: Phone) {
  const { judge } = world;
  const waiting = labelsOf(phone.app.status.edits);
  for (const name of new Set(waiting.map((label) => judge.editOf({ label }).name))) {
    const own = judge.listedOf(phone.name, name);
    if (!judge.twins.has(name) && own.every(({ label }) => waiting.includes(label))) checkListsShow(world, phone, own);
  }
}

/** @param own The edits of one record, which all wait. */
function checkListsShow({ judge, backend }: World, phone: Phone, own: Edit[]) {
  const { user, name } = own[0];
  const { all, open, done } = phone.app.lists;
  const lists = (list: any) => namesIn(phone, list).includes(name);
  const models = phone.tasks.filter((task) => phone.nameOf(task) === name);
  // Until its id is known, the row that a poll brings cannot be told to be the new record.
  const { id, action } = phone.app.status.edits.find(({ label }: any) => label === own[0].label);
  const everywhere = [...all.data, ...open.data, ...done.data].filter((task) => phone.nameOf(task) === name);
  const ids = [id, ...everywhere.map((task) => `${task.id}`)];
  const lacksId = backend.is.ids !== 'client' && (action === 'create' || ids.some((each) => !backend.names.has(each)));
  if ((lacksId && [...backend.names.values()].includes(name)) || models.length > 1) return;
  if (own.findLast(({ action }) => action !== 'perform')?.action === 'delete') {
    if ([all, open, done].some(lists)) judge.fault('Lists', `${user} still lists ${name}`);
  } else if (models.length === 1) {
    const shown = phone.valuesOf(models[0]);
    // A colleague may have changed a record whose create has arrived, though its reply has not.
    const toShow = own.filter(({ action, missing }) => action !== 'create' || missing.size > 0);
    for (const [field, value] of Object.entries(Object.assign({}, ...toShow.map(({ typed }) => typed)))) {
      if (shown[field] !== value) judge.fault('Lists', `${user} shows ${field} of ${name} as ${shown[field]}, not ${value}`);
    }
    const [right, wrong] = shown.done ? [done, open] : [open, done];
    const hasLoaded = right.status === 'success' && phone.link.listsHeard.has(`${shown.done}`);
    if (own.some(({ action }) => action !== 'perform') && ((hasLoaded && !lists(right)) || lists(wrong))) {
      judge.fault('Lists', `${user} has ${name}, whose done is ${shown.done}, in the wrong list`);
    }
  } else if (own[0].action === 'create' && all.status === 'success') {
    judge.fault('Lists', `${user} does not list the new ${name}`);
  }
}

/** With the API answering, only the edits of the record behind the firewall may still wait for their turn. */
export function checkNoneIsHeldUp({ judge }: World, phone: Phone) {
  const { edits, problems } = phone.app.status;
  const stopped = new Set([phone.link.firewall!.name, ...problems.map((problem: any) => judge.editOf(problem).name)]);
  const needsStopped = ({ typed }: Edit) => stopped.has(typed.parent);
  for (const waiting of edits) {
    const { name, label } = judge.editOf(waiting);
    if (judge.listedOf(phone.name, name).some(needsStopped)) stopped.add(name);
    if (!stopped.has(name)) judge.fault('Turns', `${phone.name}'s edit ${label} is held up by another record's`);
  }
}

/** A key that no row of a list has cannot be told from one that its summaries leave out. */
export function isCarried({ is, rows }: World['backend'], field: string) {
  const key = ({ parent: 'parentId', assignee: 'assignee' } as const)[field];
  return !is.omitsNulls || key === undefined || [...rows.values()].some((row) => row[key] !== null);
}

export function checkListsAgree({ judge, backend }: World, phone: Phone) {
  const rows = [...backend.rows.values()];
  const fields = (backend.is.summaries ? IN_SUMMARY : FIELDS).filter((field) => isCarried(backend, field));
  const describeOne = (record: any) => `${record.id} ${JSON.stringify(phone.valuesOf(record), fields)}`;
  const expected = { all: rows, open: rows.filter((row) => !row.done), done: rows.filter((row) => row.done) };
  for (const [which, onServer] of Object.entries(expected)) {
    const { data, error } = phone.app.lists[which];
    const [shown, stored] = [data, onServer].map((records): string[] => records.map(describeOne));
    if (`${shown.sort()}` === `${stored.sort()}`) continue;
    const extra = shown.filter((each) => !stored.includes(each));
    const lacking = stored.filter((each) => !shown.includes(each));
    judge.fault('At the end', `${phone.name}'s list of ${which} has [${extra}] ${error?.reason ?? ''}; the server has [${lacking}]`);
  }
}
