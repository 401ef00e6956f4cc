import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { loadLibrary } from './library';
import { rareScripts } from './scripts';
import { shrink } from './shrink';
import { STEP_KINDS } from './steps';
import { scriptOf, simulate } from './World';

const RUNS = 300;

/** Puts `code` at the start of a function or a method of the compiled library. */
const starting = (name: string, code: string) => (library: string) => {
  const heads = library.match(new RegExp(`^(function | +(async )?)${name}\\([^\\n]*\\) \\{$`, 'gm'));
  assert.equal(heads?.length, 1, `The library has no single function ${name} to put the fault in`);
  return library.replace(heads![0], `$& ${code}`);
};

const replacing = (right: string, wrong: string) => (library: string) => {
  assert.ok(library.includes(right), `The library has no "${right}" to put the fault in`);
  return library.replace(right, wrong);
};

const STAYS_IN_LIST = replacing('this.filters = this.accepts.length > 0', 'this.filters = false');

/** For each rule of the judge, a fault that must break it. */
const FAULTS: [RegExp, string, (library: string) => string][] = [
  [/^Kept/, 'a refusal inside a 200 counts as saved', starting('readResultCode', 'if (arguments[0].code === 0) return undefined;')],
  [/^Typed/, 'a write goes out without a read', starting('readsFirst', 'return false;')],
  [
    /^Untouched/, 'a count of rows is taken for the id',
    starting('newIdIn', 'if ((body.json?.data ?? body.json) === 1) return { id: backend.numericId ? 1 : "1" };'),
  ],
  [/^Repeats/, 'a create or an action is repeated without end', replacing('MAX_ARRIVALS = 2', 'MAX_ARRIVALS = 99')],
  [/^Repeats/, 'a write that never left counts as sent', (library) =>
    starting('checkRepeat', 'return undefined;')(starting('mayHaveArrived', 'return true;')(library))],
  [/^Bodies/, 'a body keeps the branch that it first took', starting('withMadeBody', 'maker = (record) => ({ ...record, status: "open", place: "top" });')],
  [/^Turns/, 'an edit whose connection breaks holds up the rest', starting('isAloneToFail', 'return false;')],
  [/^Proxy/, "a proxy's page is taken for the API's", starting('judgeSender', 'return undefined;')],
  // The copy then passes for a record with every field changed, and so undoes a colleague's change.
  [
    /^(Draft|Typed|Kept)/, 'a copy by @Prop is no draft',
    starting('setOrigin', 'return Object.defineProperty(model, ORIGIN, { value: () => origin, configurable: true });'),
  ],
  [/^Way out/, 'keepMine sends the old version again', starting('insist', 'return retry(...arguments);')],
  [/^Kept/, 'dropClashes drops what does not clash', starting('dropClashes', 'return discard(...arguments);')],
  [/^Lists/, 'an edited record stays in its list', STAYS_IN_LIST],
];

async function breaks(lib: any, script: any, rule: RegExp) {
  return rule.test((await simulate(lib, script))?.split('\n').at(-1) ?? '');
}

async function firstToBreak(lib: any, rule: RegExp) {
  for (let seed = 1; seed <= RUNS; seed++) if (await breaks(lib, scriptOf(seed), rule)) return scriptOf(seed);
  return undefined;
}

describe('two phones and a drawn backend', () => {
  it('keep the rules after every step, and end in agreement', async () => {
    const lib = await loadLibrary();
    const counts = new Map<string, number>();
    const tally = (kind: string) => counts.set(kind, (counts.get(kind) ?? 0) + 1);
    for (let seed = 1; seed <= RUNS; seed++) assert.ifError(await simulate(lib, scriptOf(seed), tally));
    assert.deepEqual(STEP_KINDS.filter((kind) => (counts.get(kind) ?? 0) < 10), []);
  });

  it('keep them in scripts that only a long run draws', async () => {
    const lib = await loadLibrary();
    for (const script of rareScripts) assert.ifError(await simulate(lib, script));
  });

  for (const [rule, name, fault] of FAULTS) {
    it(`notice that ${name}`, async () => {
      assert.ok(await firstToBreak(await loadLibrary(fault), rule));
    });
  }

  it('shrink a failure to a few steps', async () => {
    const lib = await loadLibrary(STAYS_IN_LIST);
    const { steps } = await shrink((await firstToBreak(lib, /^Lists/))!, (script) => breaks(lib, script, /^Lists/));
    assert.ok(steps.length <= 4, JSON.stringify(steps));
  });
});
