import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { describeKinds, Id, ModelStore, Nested, toJson, ValidationError } from './kinds';

describeKinds('a merge in slices', ({ Model, Field }) => {
  @Model class User {
    @Field @Id() id: number = 0;
    @Field name: string = '';
  }
  @Model class Point {
    @Field x: number = 0;
    @Field @Nested(() => User) by?: User;
  }
  @Model class Line {
    @Field @Id({ scoped: true }) id: number = 0;
    @Field x: number = 0;
  }
  @Model class Roof {
    @Field @Id() id: number = 0;
    @Field @Nested(() => Point) points: Point[] = [];
    @Field @Nested(() => Point) marks: Set<Point> = new Set();
    @Field @Nested(() => Line) lines: Line[] = [];
    @Field @Nested(() => User) users?: User[];
  }

  /** A short or a long list, one of whose rows may be odd. */
  const listOf = (row: (index: number, seed: number) => object) => fc.record({
    length: fc.constantFrom(0, 2, 45), seed: fc.nat(1), at: fc.nat(44),
    odd: fc.oneof({ weight: 12, arbitrary: fc.constant(undefined) }, fc.constantFrom(null, 'x', [], { id: 0, x: 'x', name: {} })),
  }).map(({ length, seed, at, odd }) =>
    Array.from({ length }, (_, index) => (index === at && odd !== undefined ? odd : row(index, seed))));
  const user = (index: number) => ({ id: index % 5, name: `user ${index % 5}` });
  const points = listOf((index, seed) => ({ x: index + seed, by: user(index) }));
  const lines = listOf((id, seed) => ({ id, x: seed }));
  const roof = fc.record({ id: fc.nat(1), points, marks: points, lines, users: listOf(user) });

  it('gives the models and the faults of a plain one, reply after reply', async () => {
    const outcome = async (merge: () => unknown) => {
      try {
        return toJson(await merge() as object);
      } catch (error) {
        assert.ok(error instanceof ValidationError, error as Error);
        return error.details;
      }
    };
    await fc.assert(fc.asyncProperty(fc.array(roof, { minLength: 1, maxLength: 3 }), async (replies) => {
      const [plain, sliced, options] = [new ModelStore(), new ModelStore(), { source: 'roof' }];
      for (const reply of replies) {
        const expected = await outcome(() => plain.merge(Roof, reply, options));
        assert.deepEqual(await outcome(() => sliced.mergeAsync(Roof, reply, options)), expected);
      }
    }), { seed: 1, numRuns: 15 });
  });
});
