// What can happen in a script. Each step gives its own description, or nothing if it had nothing to act on.
import fc from 'fast-check';
import { PropVariable } from '../../host/state/variables';
import { type Answer, answerProblem, discardWaiting } from './answers';
import { type Edit, FIELDS, IN_SUMMARY, type Values } from './Judge';
import type { Mishap } from './Link';
import type { Phone } from './Phone';
import type { World } from './World';

export interface Step {
  kind: string;
  phone: number;
  /** Choices, which each kind reads in its own way. */
  a: number;
  b: number;
}

type Act = (world: World, phone: Phone, a: number, b: number) => unknown;

/** A record as a page has it. */
interface Subject {
  name: string;
  model: any;
}

const pick = <T>(items: T[], choice: number): T => items[choice % items.length];
const MISHAPS: Mishap[] = ['lose the reply', 'lose the request', 'hold the reply'];
const ANSWERS: Answer[] = ['keepMine', 'keepMine', 'takeTheirs', 'dropClashes', 'retry'];
const REMIND = { method: 'POST', path: '/tasks/{id}/remind' };

function pickTask(phone: Phone, choice: number): Subject | undefined {
  const model = pick(phone.tasks, choice);
  return model && { model, name: phone.nameOf(model) };
}

/** Changes one field, to a value that nobody has typed before where the field allows it. */
function type(world: World, phone: Phone, subject: Subject, field: string, choice: number): Values {
  const { model, name } = subject;
  const fresh = world.freshNumber();
  if (field === 'done') model.done = !model.done;
  else if (field === 'price') model.price = fresh + 0.25;
  else if (field === 'assignee') model.assignee = model.assignee !== null && choice % 3 > 0 ? null : `user ${fresh}`;
  else if (field.startsWith('attributes.')) model.attributes.set(field.split('.')[1], `value ${fresh}`);
  else if (field !== 'parent') model[field] = `${field} ${fresh}`;
  else {
    const current = phone.valuesOf(model).parent;
    const parent = phone.tasks.findLast((task) => phone.nameOf(task) < name && phone.nameOf(task) !== current);
    if (!parent) return type(world, phone, subject, 'title', choice);
    model.parentId = parent.id;
  }
  return { [field]: phone.valuesOf(model)[field] };
}

/** Fills a new model with all that record A began with, or with its title and nothing else. */
function typeLookalike(phone: Phone, model: any, isTwin: boolean): Values {
  const attributes = new Map([['a', 'a'], ['b', 'b']]);
  Object.assign(model, { title: 'A title' }, isTwin && { body: 'A body', price: 12.5, assignee: 'Kim', attributes });
  return isTwin ? phone.valuesOf(model) : { title: model.title };
}

function save(world: World, phone: Phone, subject: Subject, action: Edit['action'], typed: Values, seen: Edit['seen']) {
  const { judge } = world;
  const { app } = phone;
  const { name, model } = subject;
  const edit = judge.made(phone.name, name, action, typed, seen);
  edit.unstored = phone.diskFull;
  const options = { label: edit.label, wait: 5 };
  const tasks = phone.collectionFor(name);
  const result = action === 'perform'
    ? tasks.perform(model, REMIND, { ...options, query: { edit: edit.label } })
    : tasks[action](model, options);
  if (action === 'create') judge.knowId(phone.name, model.id, name);
  void result.then(({ state }: any) => {
    if (!app.alive || (edit.unstored && state === 'refused')) return;
    edit.promised = true;
    if (state === 'saved' && !judge.isAccountedFor({ ...edit, listed: false })) {
      judge.fault('Kept', `edit ${edit.label} resolved as saved, and the server has not had it`);
    }
  });
  return `edit ${edit.label}: ${action} ${name} ${JSON.stringify(typed)}`;
}

/** A form shows the record's own page if that loads, and else only the fields that the list has. */
async function openForm(world: World, phone: Phone, choice: number, fetches: boolean) {
  const subject = pickTask(phone, choice);
  if (!subject) return undefined;
  const { name, model } = subject;
  let isWhole = !world.backend.is.summaries;
  if (fetches) {
    const detail = phone.openDetail(model.id);
    await world.time.pass(10);
    isWhole ||= detail.status === 'success' && detail.data !== undefined && detail.data.body !== '';
    detail?.stop();
    if (!phone.app.alive || !phone.shows(name)) return undefined;
  }
  const draft = phone.collectionFor(name).draft(model);
  const [original, copy] = [model, draft].map((each) => JSON.stringify(phone.valuesOf(each)));
  if (original !== copy) world.judge.fault('Draft', `a draft of ${original} is ${copy}`);
  const seen = world.judge.seenIn(phone.name, name, model);
  return { name, model, draft, seen, fields: isWhole ? FIELDS : IN_SUMMARY };
}

function throughProp(draft: object) {
  const prop = new PropVariable('@Prop task', {});
  prop.receive(draft);
  return prop.get();
}

/** The weight of each kind, and what it does. */
const STEPS: Record<string, [number, Act]> = {
  edit: [10, async (world, phone, a, b) => {
    const form = await openForm(world, phone, a, b >= 16);
    if (!form) return undefined;
    const subject = { name: form.name, model: a >= 16 ? form.model : form.draft };
    return save(world, phone, subject, 'update', type(world, phone, subject, pick(form.fields, b), a), form.seen);
  }],
  openForm: [3, async (world, phone, a, b) => {
    const form = (phone.form = await openForm(world, phone, a, b >= 16));
    const isCopied = form && !world.backend.is.v2 && b % 2 === 1;
    if (isCopied) form.draft = throughProp(form.draft);
    return form && `opens a form for ${form.name}${isCopied ? ', through @Prop' : ''}`;
  }],
  saveForm: [5, (world, phone, a, b) => {
    const { form } = phone;
    phone.form = undefined;
    if (!form || !phone.shows(form.name)) return undefined;
    const subject = { name: form.name, model: form.draft };
    const typed = type(world, phone, subject, pick(form.fields, b), a);
    return `saves the form as ${save(world, phone, subject, 'update', typed, form.seen)}`;
  }],
  create: [4, (world, phone, a, b) => {
    const subject = { name: `N${world.freshNumber()}`, model: new phone.Model() };
    const fields = ['title', 'body', ...(a % 2 === 1 ? ['parent'] : [])];
    const typed = world.backend.is.repeatsTitles && b % 4 > 0
      ? typeLookalike(phone, subject.model, b % 4 === 1)
      : Object.assign({}, ...fields.map((field) => type(world, phone, subject, field, a)));
    return save(world, phone, subject, 'create', typed, world.judge.seenIn(phone.name, subject.name, subject.model));
  }],
  delete: [1, (world, phone, a) => {
    const subject = pickTask(phone, a);
    return subject && save(world, phone, subject, 'delete', {}, {});
  }],
  perform: [2, (world, phone, a) => {
    const subject = pickTask(phone, a);
    return subject && save(world, phone, subject, 'perform', {}, {});
  }],
  answer: [5, (world, phone, a, b) => {
    const problem = pick(phone.app.status.problems, a);
    return problem && answerProblem(world, phone, problem, pick(ANSWERS, b));
  }],
  discard: [1, (world, phone, a) => {
    const waiting = pick(phone.app.status.edits, a);
    return waiting && discardWaiting(world, phone, waiting);
  }],
  poll: [6, (_world, phone, a) => {
    const which = pick(['all', 'all', 'open', 'done'], a);
    void phone.app.lists[which].refetch();
    return `polls ${which}`;
  }],
  offline: [3, (_world, { link }) => ((link.online = false), 'goes offline')],
  mend: [6, (_world, phone) => {
    phone.link.mend();
    phone.diskFull = false;
    void phone.app.account.sync();
    return 'is connected and signed in, and has room on its disk';
  }],
  expire: [1, (_world, { link }) => ((link.signedIn = false), 'is signed out')],
  proxy: [2, (_world, { link }, a, b) => {
    link.proxy = b % 8 === 7 ? '404 page not found' : pick([404, 200, 403, 502, 410, 500, 401], a);
    return `is behind a proxy that answers ${link.proxy}`;
  }],
  firewall: [1, (world, { link }, a, b) => {
    const name = pick([...world.backend.rows.values()], a)?.name;
    link.firewall = name === undefined ? undefined : { name, breaks: b % 2 === 1 };
    return name && `has a firewall that ${b % 2 === 1 ? 'breaks' : 'answers'} its writes to ${name}`;
  }],
  mishap: [6, (_world, { link }, a, b) => {
    const kind = b % 3 < 2 ? 'write' : 'read';
    return `will ${(link.next[kind] = pick(MISHAPS, a))} of its next ${kind}`;
  }],
  stall: [1, (_world, { link }, a) => `will ${(link.always = pick<Mishap>(['lose the reply', 'be too late with the reply'], a))} of every write`],
  release: [3, (_world, { link }) => {
    const release = link.held.pop();
    release?.();
    return release && 'gets the last held reply';
  }],
  restart: [2, (_world, phone) => (phone.launch(), 'is killed and starts again')],
  fuse: [1, (_world, phone, a) => `will die after ${(phone.fuse = a % 6)} more changes to its disk`],
  fill: [1, (_world, phone) => ((phone.diskFull = true), 'has a full disk')],
  wait: [2, async (world, _phone, a) => {
    const seconds = pick([2, 2, 10, 40], a);
    await world.time.pass(seconds * 1000);
    return `waits ${seconds} s`;
  }],
  lock: [1, ({ backend }, _phone, a) => {
    const name = pick([...backend.rows.values()], a)?.name;
    if (name === undefined) return undefined;
    return `sees the server ${backend.locked.delete(name) ? 'unlock' : (backend.locked.add(name), 'lock')} ${name}`;
  }],
  backUp: [1, ({ backend }) => (backend.backUp(), 'sees the server backed up')],
  restore: [1, ({ backend, judge }) => (backend.restore(), judge.restored(), 'sees the server restored from its backup')],
};

export const STEP_KINDS = Object.keys(STEPS);

/** The steps in which a user changes what the app shows. */
export const USER_CHANGES = ['edit', 'saveForm', 'create', 'delete', 'perform', 'answer', 'discard'];

export function act(world: World, phone: Phone, { kind, a, b }: Step) {
  phone.link.luck = a * 32 + b;
  return STEPS[kind][1](world, phone, a, b);
}

const WEIGHTED = Object.entries(STEPS).flatMap(([kind, [weight]]) => Array<string>(weight).fill(kind));

/** One number gives all of a step. A script shrinks by losing steps; other choices would make it no simpler. */
export const step: fc.Arbitrary<Step> = fc.noShrink(fc.noBias(fc.nat(WEIGHTED.length * 2048 - 1)))
  .map((bits) => ({ kind: WEIGHTED[bits >> 11], phone: (bits >> 10) & 1, a: (bits >> 5) & 31, b: bits & 31 }));
