// Runs one script against one backend, as far as the first broken rule.
import fc from 'fast-check';
import { Backend } from './Backend';
import { checkEditsAreKept, checkLists, checkNothingIsConcluded, checkProblems, snapshot } from './checks';
import { type Conventions, conventions } from './conventions';
import { finish } from './ending';
import { Judge } from './Judge';
import { Phone } from './Phone';
import { describeScript } from './scripts';
import type { Script } from './shrink';
import { act, type Step, step, USER_CHANGES } from './steps';
import { VirtualTime } from './time';

/** What is tallied for a script that goes wrong after a list has shown an equal row in place of a new record. */
export const DECEIVED = 'deceived';

/** Hears of each step that did something. */
type Tally = (kind: string) => void;

const scripts = fc.record({ steps: fc.array(step, { maxLength: 50, size: 'max' }), is: conventions });

export const scriptOf = (seed: number): Script => fc.sample(scripts, { seed, numRuns: 1, unbiased: true })[0];

/** Gives the story of the first broken rule, which is its last line, or `undefined`. */
export function simulate(lib: any, { steps, is }: Script, tally: Tally = () => {}) {
  return new World(lib, is, tally).run(steps);
}

export class World {
  readonly time = new VirtualTime();
  readonly backend: Backend;
  readonly judge: Judge;
  readonly phones: Phone[];
  private readonly told: string[] = [];
  private lastNumber = 100;

  constructor(lib: any, is: Conventions, private readonly tally: Tally) {
    this.backend = new Backend(is);
    this.judge = new Judge(this.backend);
    const log = process.env.WIRE ? (line: string) => this.told.push(line) : undefined;
    this.phones = ['Ann', 'Bo'].map((name) => new Phone(name, lib, this.backend, this.judge, log));
  }

  freshNumber() {
    return ++this.lastNumber;
  }

  async run(steps: Step[]) {
    const uninstall = this.time.install();
    const unhandled = (error: any) => this.judge.fault('Unhandled', error.message);
    process.on('unhandledRejection', unhandled);
    try {
      for (const phone of this.phones) phone.launch();
      await this.time.pass(50);
      for (const each of steps) {
        const phone = this.phones[each.phone];
        await this.perform(phone, each.kind, () => act(this, phone, each));
      }
      await finish(this);
    } catch (error: any) {
      if (this.judge.lookalikes.hasDeceived) return void this.tally(DECEIVED);
      return [describeScript(steps, this.backend.is), ...this.told, error.message].join('\n');
    } finally {
      for (const phone of this.phones) phone.kill();
      await this.time.pass(0).catch(() => {});
      process.off('unhandledRejection', unhandled);
      uninstall();
    }
  }

  /** Does one step, lets a moment pass, and checks both phones. */
  async perform(actor: Phone, kind: string, action: () => unknown) {
    const { judge, phones } = this;
    const before = phones.map((phone) => ((phone.link.heardApi = false), { app: phone.app, ...snapshot(phone) }));
    const mark = this.told.length;
    const description = await action();
    if (description) {
      this.told.splice(mark, 0, `  ${actor.name} ${description}`);
      this.tally(kind);
    }
    await this.time.pass(50);
    for (const [index, phone] of phones.entries()) {
      const died = !phone.app.alive;
      if (died) await this.revive(phone);
      if (phone.diskFull) judge.lookalikes.forget(phone.name);
      checkEditsAreKept(this, phone);
      const isUntouched = phone !== actor || !USER_CHANGES.includes(kind);
      // What a full disk did not take is not there after a restart.
      const hasLostReads = phone.app !== before[index].app && phone.wasFull;
      const hasNews = !isUntouched || died || hasLostReads || phone.link.heardApi;
      if (!hasNews) checkNothingIsConcluded(this, phone, before[index]);
      checkProblems(this, phone);
      checkLists(this, phone);
    }
    if (kind === 'poll' && actor.link.proxy !== undefined && !actor.link.heardApi) this.expectOffline(actor);
    if (judge.faults.length > 0) throw new Error(judge.faults[0]);
  }

  private async revive(phone: Phone) {
    this.told.push(`    ${phone.name} dies`);
    this.judge.lookalikes.forget(phone.name);
    phone.hasDied = true;
    phone.launch();
    await this.time.pass(50);
  }

  private expectOffline(phone: Phone) {
    const isAsking = Object.values<any>(phone.app.lists).some((list) => list.fetching);
    if (!isAsking && !phone.app.status.offline) this.judge.fault('Proxy', `${phone.name} is not offline behind a proxy`);
  }
}
