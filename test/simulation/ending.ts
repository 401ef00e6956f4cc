// The end of every script. All is mended, the firewall last. Every problem must then have a way out, and all agree.
import { answerProblem } from './answers';
import { checkListsAgree, checkNoneIsHeldUp, isCarried } from './checks';
import { FIELDS } from './Judge';
import type { Phone } from './Phone';
import type { World } from './World';

export async function finish(world: World) {
  const { phones, backend, judge } = world;
  const forEachPhone = async (description: string, action: (phone: Phone) => unknown) => {
    for (const phone of phones) await world.perform(phone, 'last', async () => (await action(phone), description));
  };
  backend.locked.clear();
  await forEachPhone('is mended, but for any firewall', (phone) => {
    phone.link.mendForGood();
    Object.assign(phone, { fuse: Infinity, diskFull: false });
    for (const edit of judge.edits) if (edit.user === phone.name && edit.listed) phone.collectionFor(edit.name);
  });
  for (const phone of phones.filter(({ link }) => link.firewall)) await outlastFirewall(world, phone);
  for (const phone of phones) await resolveAll(world, phone);
  await forEachPhone('polls every list', (phone) => {
    for (const list of Object.values<any>(phone.app.lists)) void list.refetch();
  });
  await forEachPhone('opens every record', (phone) => checkRecordsAgree(world, phone));
}

async function outlastFirewall(world: World, phone: Phone) {
  const { link, app: { status, lists } } = phone;
  const isStuck = () => status.edits.length > 0 && status.problems.length === 0;
  const poll = () => world.perform(phone, 'last', () => void lists.all.refetch());
  for (let round = 0; round < 4 && status.edits.length > 0; round++) await poll();
  await world.perform(phone, 'last', () => checkNoneIsHeldUp(world, phone));
  // A broken connection may be mended by the next try. A page from a firewall will not.
  if (!link.firewall!.breaks) {
    for (let round = 0; round < 4 && isStuck(); round++) await poll();
    if (isStuck()) throw new Error(`Proxy: the firewall keeps ${phone.name}'s edits waiting for ever`);
  }
  link.firewall = undefined;
}

async function resolveAll(world: World, phone: Phone) {
  const { account, status } = phone.app;
  const attempts = new Map<string, number>();
  for (let round = 0; round < 200; round++) {
    if (status.state === 'saved') return;
    await world.perform(phone, 'last', () => void account.sync());
    const [problem] = status.problems;
    if (problem === undefined) {
      const [waiting] = status.edits;
      if (waiting && round % 10 === 9) throw new Error(`Kept: ${phone.name}'s edit ${waiting.label} waits for ever (${waiting.reason})`);
      continue;
    }
    const tried = attempts.get(problem.label) ?? 0;
    attempts.set(problem.label, tried + 1);
    if (tried >= 3 && !isBeyondTelling(world, problem)) {
      throw new Error(`Way out: keepMine does not end the problem of edit ${problem.label} (${problem.kind}: ${problem.reason})`);
    }
    const sharesOut = tried === 0 && problem.kind === 'conflict' && problem.label % 3 === 0;
    const answer = sharesOut ? 'dropClashes' : tried < 3 ? 'keepMine' : 'takeTheirs';
    await world.perform(phone, 'answer', () => answerProblem(world, phone, problem, answer));
  }
  throw new Error(`Way out: ${phone.name}'s problems never end`);
}

/** The problems that no client could send on. The user has what was typed in `mine`, and must choose again. */
function isBeyondTelling({ judge, backend }: World, problem: any) {
  const edit = judge.editOf(problem);
  // An action has nothing typed, and no record left to be done to.
  if (edit.action === 'perform' && problem.status !== 0 && !backend.rows.has(problem.id)) return true;
  if (problem.status !== 0) return false;
  const own = judge.editsOf(edit.user, edit.name);
  const needed = [edit.name, ...own.map(({ typed }) => typed.parent as string)];
  if (/idField/.test(problem.reason)) return needed.some((name) => judge.lookalikes.hardToFind.has(name));
  // It names a record whose create the user has given up.
  return judge.edits.some((other) =>
    other !== edit && other.action === 'create' && needed.includes(other.name) && (other.dropped || !other.promised));
}

async function checkRecordsAgree(world: World, phone: Phone) {
  const { backend, judge } = world;
  checkListsAgree(world, phone);
  const details = [...backend.rows.values()].map((row) => [row, phone.openDetail(row.id)]);
  await world.time.pass(50);
  const fields = FIELDS.filter((field) => isCarried(backend, field));
  for (const [row, detail] of details.filter(([, query]) => query)) {
    const [shown, stored] = [detail.data, row].map((each) => each && JSON.stringify(phone.valuesOf(each), fields));
    if (shown !== stored) judge.fault('At the end', `${phone.name} shows ${shown}; the server has ${stored}`);
  }
}
