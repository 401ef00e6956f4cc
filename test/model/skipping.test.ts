import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { describeKinds, hydrate, ModelStore, toPlain, ValidationError } from './kinds';
import { surveyModels } from './survey';

// Few values, so that responses often repeat what the store already has.
const some = <T>(...values: T[]) => fc.constantFrom(...values);
const partial = (shape: Record<string, fc.Arbitrary<unknown>>, ...requiredKeys: string[]) =>
  fc.record(shape, { requiredKeys, noNullPrototype: true });
const point = partial({ x: some<unknown>(1, 2, '2', null), y: some(1, 2) });
const ownFields = {
  id: some<unknown>('1', '2', 2),
  title: some('one', 'two'),
  likes: some<unknown>(1, 1, 2, 2, '2', null, null, -1),
  note: some('a', null),
  at: some<unknown>(0, '1970-01-01', 5, null),
  centre: fc.option(point),
  outline: fc.option(fc.array(point, { maxLength: 2 })),
  marks: fc.dictionary(some('a', 'b'), point, { noNullPrototype: true }),
  tags: fc.array(some('a', 'b'), { maxLength: 2 }),
  codes: fc.array(some(1, 2), { maxLength: 2 }),
  attributes: some<unknown>({}, { a: 1 }, { a: 1, b: [{}] }, { a: null }, null),
  unknown: some<unknown>(1, { a: 1 }),
};
const user = partial({ id: some(1, 2), name: some('a', 'b'), projects: fc.array(partial(ownFields, 'id'), { maxLength: 1 }) }, 'id');
const project = partial({ ...ownFields, owner: fc.option(user) }, 'id', 'title');

const edits: ((model: any) => unknown)[] = [
  (model) => (model.likes = 50),
  (model) => (model.centre.x = 50),
  (model) => model.outline.pop(),
  (model) => model.tags.push('mine'),
  (model) => model.marks.delete('a'),
  (model) => (model.owner = null),
];

const rowIndexes = fc.array(fc.nat(2), { minLength: 1, maxLength: 2 });
const droppedKeys = fc.subarray(Object.keys(ownFields).slice(1), { maxLength: 3 });
const step = fc.oneof(
  { weight: 6, arbitrary: fc.record({ rows: rowIndexes, without: droppedKeys }) },
  { weight: 1, arbitrary: fc.record({ user }) },
  { weight: 2, arbitrary: fc.record({ edit: fc.nat(edits.length), id: some('1', '2') }) },
);

describeKinds('skipping', (kind) => {
  const { User, Project, hydrated } = surveyModels(kind);
  let serial = 0;

  /** A key that is new each time makes every entity look changed; `whitelist` then drops it. */
  function unskippable(value: any): any {
    if (Array.isArray(value)) return value.map(unskippable);
    if (value?.id === undefined) return value;
    const entries = Object.entries(value).map(([key, item]) => [key, unskippable(item)]);
    return { ...Object.fromEntries(entries), serial: serial++ };
  }

  function play(pool: object[], steps: any[], prepare: (plain: any) => any) {
    const store = new ModelStore({ whitelist: true });
    const held: unknown[] = [];
    const everything = () => [1, 2].flatMap((id) => [store.get(Project, id), store.get(User, id)]);
    hydrated.length = 0;
    const states = steps.map(({ rows, without, user, edit, id }) => {
      const model = id && store.get(Project, id);
      let outcome: unknown;
      try {
        if (rows) {
          const cut = (index: number) =>
            Object.fromEntries(Object.entries(pool[index]).filter(([key]) => !without.includes(key)));
          const merged = store.mergeList(Project, prepare(structuredClone(rows.map(cut))));
          outcome = merged.map((row) => everything().indexOf(row));
        } else if (user) {
          store.merge(User, prepare(user));
        } else if (model) {
          (edits[edit] ?? (() => store.revert(model)))(model);
        }
      } catch (error) {
        if (!(error instanceof ValidationError)) throw error;
        outcome = error.details.map((detail) => detail.property);
      }
      held.push(everything());
      return [outcome, toPlain(everything())];
    });
    return { states, built: hydrated.length };
  }

  it('never changes the result of a sequence of responses and edits', () => {
    let skipped = 0;
    const pools = fc.array(project, { minLength: 3, maxLength: 3 });
    fc.assert(fc.property(pools, fc.array(step, { minLength: 4, maxLength: 14 }), (pool, steps) => {
      const quick = play(pool, steps, (plain) => plain);
      const full = play(pool, steps, unskippable);
      assert.deepEqual(quick.states, full.states);
      skipped += full.built - quick.built;
    }), { seed: 7, numRuns: 300 });
    assert.ok(skipped > 200, `only ${skipped} rows were skipped`);
  });

  it('leaves a model equal to a fresh hydration of all that the server said', () => {
    const valid = partial({ ...ownFields, id: some('1'), likes: some(1, 2, null) }, 'id', 'title');
    const sequences = fc.array(valid, { minLength: 2, maxLength: 6 });
    fc.assert(fc.property(sequences, fc.nat(edits.length - 1), (responses, edit) => {
      const store = new ModelStore();
      const models = responses.map((plain) => store.merge(Project, plain));
      const expected = toPlain(hydrate(Project, store.serverValue(models[0])));
      assert.deepEqual(toPlain(models[0]), expected);
      edits[edit](models[0]);
      store.revert(models[0]);
      assert.deepEqual(toPlain(models[0]), expected);
    }), { seed: 8, numRuns: 300 });
  });
});
