import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { Expose } from 'class-transformer';
import { settle } from '../support/state';
import { describeKinds, fromMap, hydrate, Id, MapOf, Nested, parseJson, toJson, toMap, toPlain, validate } from './kinds';

describeKinds('going back', ({ Model, Field, draw }) => {
  @Model class Person {
    @Field @Id() id: bigint = 0n;
    @Field @Expose({ name: 'full_name' }) name: string = '';
    @Field born: Date = new Date(0);
    @Field @Nested(() => Person) friends: Person[] = [];
    @Field @MapOf(() => Number) scores: Map<string, number> = new Map();
    @Field free: unknown = null;
  }
  const json = { id: 1n, full_name: 'Ada', born: '1970-01-01T00:00:00.000Z', friends: [], scores: { a: 1 }, free: { b: [{ c: 2 }] } };

  it('round-trips through text', () => {
    const record = fc.record({
      id: fc.bigInt(),
      full_name: fc.string({ unit: 'binary' }),
      born: fc.date({ noInvalidDate: true }).map((date) => date.toISOString()),
      friends: fc.constant([json]),
      scores: fc.dictionary(fc.string(), fc.double({ noNaN: true, noDefaultInfinity: true })),
      free: fc.jsonValue(),
    });
    fc.assert(fc.property(record, (plain) => {
      const text = toJson(plain);
      assert.equal(toJson(hydrate(Person, parseJson(text), { strict: true })), text);
    }), { seed: 1, numRuns: 300 });
  });

  it('writes an entity inside itself as its id, and names anything else that it cannot write', () => {
    const ada = hydrate(Person, json);
    ada.friends.push(ada);
    assert.deepEqual((toPlain(ada) as any).friends, [{ id: 1n }]);
    assert.deepEqual(validate(ada), []);
    (ada.free as any).self = ada.free;
    assert.throws(() => toPlain(ada), /free.self.* contains itself/);
    ada.born = new Date(NaN);
    assert.throws(() => toJson([ada]), /\[0\].born is an invalid Date/);
  });

  it('writes a crowd of mutual friends once each', () => {
    const crowd = Array.from({ length: 40 }, (_, id) => hydrate(Person, { id }));
    crowd.forEach((person) => (person.friends = [...crowd]));
    assert.equal(toJson(crowd[0]).match(/full_name/g)?.length, 40);
    const friend = hydrate(Person, json);
    assert.equal(toJson([friend, friend]).match(/full_name/g)?.length, 2);
  });

  it('redraws nothing', async () => {
    const ada = hydrate(Person, json);
    const node = draw(ada, (person) => [...person.scores.keys(), person.friends.length]);
    toJson(ada);
    toMap(ada, { deep: true });
    validate(ada);
    await settle();
    assert.equal(node.draws, 1);
  });

  it('is run again after an edit when a page reads it', async () => {
    const ada = hydrate(Person, json);
    const nodes = [draw(ada, validate), draw(ada, toJson)];
    ada.name = 'Grace';
    await settle();
    assert.deepEqual(nodes.map((node) => node.draws), [2, 2]);
  });

  it('makes a shallow or deep Map of a model or of parsed JSON', () => {
    const ada = hydrate(Person, json);
    for (const source of [ada, json]) {
      assert.deepEqual([...toMap(source).keys()], Object.keys(json));
      assert.equal(toMap(source).get('free'), source.free);
      assert.deepEqual(toMap(source, { deep: true }).get('free'), new Map([['b', [new Map([['c', 2]])]]]));
    }
    assert.deepEqual(toMap(ada, { deep: true }).get('born'), new Date(0));
    assert.deepEqual(toMap(['a']), new Map([['0', 'a']]));
    assert.throws(() => toMap(null), /takes an object, not null/);
  });

  it('inverts toMap, whatever the keys', () => {
    const plain = parseJson('{"__proto__":{"a":[{"size":1}]},"get":null,"":{}}');
    assert.deepEqual(fromMap(toMap(plain, { deep: true })), plain);
    assert.deepEqual(fromMap(toMap(plain)), plain);
  });
});
