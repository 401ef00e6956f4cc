import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { Expose, Type } from 'class-transformer';
import { Computed, ObservedV2, settle, Trace, Track, Observed, drawV1 } from '../support/state';
import {
  describeKinds, faults, hydrate, Id, IsString, MapOf, ModelStore, Nested, parseJson, toJson, ValidationError,
} from './kinds';

const ODD_KEYS = ['__proto__', 'constructor', 'prototype', 'toString', 'valueOf', 'hasOwnProperty', 'then', 'length',
  'toJSON', '__ob_name', '___IS_TRACKED_OPTIMISED', 'greet', 'loud', ''];

describeKinds('keys that are not data', ({ Model, Field }) => {
  @Model class Item {
    @Field @Id() id: number = 0;
    @Field name: string = 'a';
    @Field @Nested(() => Item) next?: Item;
    @Field @Type(() => Item) items: Item[] = [];
    @Field @MapOf(() => Date) dates: Map<string, Date> = new Map();
    @Field @Type(() => String) text?: string;
    @Field set: Set<unknown> = new Set();
    @Field free: unknown = null;
    onTap = () => 'tapped';
    greet() { return `hello ${this.name}`; }
    get loud() { return this.name.toUpperCase(); }
  }

  it('reach no prototype, method or field of the framework', () => {
    const item = hydrate(Item, parseJson(`{"id":1,"__proto__":{"polluted":1},"constructor":{"prototype":{"polluted":1}},
      "greet":1,"onTap":1,"loud":1,"toString":1,"__ob_name":"b","___IS_TRACKED_OPTIMISED":true}`));
    assert.deepEqual([item.greet(), item.onTap(), item.loud, String(item)], ['hello a', 'tapped', 'A', '[object Object]']);
    assert.equal(Object.getPrototypeOf(item), Item.prototype);
    assert.ok(!('polluted' in item) && !('___IS_TRACKED_OPTIMISED' in item));
  });

  it('make hydration throw nothing but a ValidationError', () => {
    const key = fc.constantFrom(...ODD_KEYS, 'name', 'next', 'items', 'dates', 'text', 'set', 'free');
    const { object } = fc.letrec<any>((tie) => ({
      value: fc.oneof({ maxDepth: 4 }, fc.constantFrom(null, 1, 'x', true, 2n ** 70n), fc.array(tie('value'), { maxLength: 2 }), tie('object')),
      object: fc.tuple(fc.nat(2), fc.array(fc.tuple(key, tie('value')), { maxLength: 3 }))
        .map(([id, entries]) => Object.fromEntries([['id', id], ...entries])),
    }));
    const store = new ModelStore();
    const held: Item[] = [];
    fc.assert(fc.property(object, (plain: any) => {
      for (const read of [() => hydrate(Item, plain), () => store.merge(Item, plain)]) {
        try {
          held.push(read());
          assert.doesNotThrow(() => parseJson(toJson(held.at(-1)!)));
        } catch (error) {
          if (!(error instanceof ValidationError)) throw error;
        }
      }
    }), { seed: 3, numRuns: 1500 });
    assert.ok(held.length > 500);
    assert.deepEqual(Object.keys(Object.prototype), []);
  });

  it('refuses 20,000 levels and a value that contains itself, naming the limit', () => {
    const wrappers: ((inner: any) => any)[] = [
      (inner) => ({ id: 1, next: inner }), (inner) => ({ id: 1, items: [inner] }), (inner) => [inner],
    ];
    const values = wrappers.map((wrap) => Array.from({ length: 20_000 }).reduce(wrap, { id: 1 }));
    const loop: any = { id: 1 };
    loop.items = [loop, loop];
    const inFields = ['id', 'free', 'items', 'other'].map((key) => ({ id: 1, [key]: values[2] }));
    for (const plain of [values[0], values[1], loop, ...inFields, { id: 1, free: values[0] }]) {
      assert.throws(() => hydrate(Item, plain), { name: 'ValidationError', message: /limit of 512 levels/ });
      assert.throws(() => new ModelStore().merge(Item, plain), { name: 'ValidationError', message: /limit of 512 levels/ });
    }
  });

  it('takes all the nesting that parseJson does', () => {
    const text = Array.from({ length: 510 }, (_, id) => `{"id":${id},"next":`).join('') + '{"id":510}' + '}'.repeat(510);
    const store = new ModelStore();
    const item = store.merge(Item, parseJson(text));
    assert.equal(store.merge(Item, parseJson(text)), item);
    assert.match(toJson(item), /"id":510/);
  });

  it('copies a flood of unknown keys', () => {
    const plain = Object.fromEntries(Array.from({ length: 20_000 }, (_, index) => [`k${index}`, { index }]));
    assert.deepEqual((hydrate(Item, { id: 1, ...plain }) as any).k19999, { index: 19_999 });
  });
});

describe('classes that cannot work', () => {
  it('are refused with the remedy', () => {
    class Prefixed { @IsString() __ob_x: string = ''; }
    class TwoIds { @Id() a: number = 0; @Id() b: number = 0; }
    class Circular { @Nested(() => undefined as any) a?: object; }
    assert.throws(() => hydrate(Prefixed, {}), /Prefixed.__ob_x clashes .* @Expose\(\{ name: '__ob_x' \}\)/);
    assert.throws(() => hydrate(TwoIds, {}), /at most one @Id/);
    assert.throws(() => hydrate(Circular, {}), /Circular.a is undefined; look for a circular import/);
    assert.throws(() => hydrate(undefined as any, {}), /Expected a model class/);
  });
});

describe("the platform's other decorators", () => {
  it('@Computed follows a merge and stays out of the JSON', async () => {
    @ObservedV2 class Box {
      @Trace @Id() id: number = 0;
      @Trace @Expose({ name: 'w' }) width: number = 1;
      @Computed get area() { return this.width ** 2; }
    }
    const store = new ModelStore({ forbidNonWhitelisted: true });
    const box = store.merge(Box, { id: 1, w: 2 });
    await settle();
    store.merge(Box, { id: 1, w: 3 });
    await settle();
    assert.deepEqual([box.area, toJson(box)], [9, '{"id":1,"w":3}']);
    assert.deepEqual(Object.keys(faults(() => store.merge(Box, { id: 1, area: 5 }))), ['area']);
  });

  it('@Track narrows a redraw to the field that changed', async () => {
    @Observed class Box {
      @Track @Id() id: number = 0;
      @Track width: number = 1;
      @Track height: number = 1;
    }
    const store = new ModelStore();
    const box = store.merge(Box, { id: 1, width: 2, height: 2 });
    const nodes = [drawV1(box, (model) => model.width), drawV1(box, (model) => model.height)];
    store.merge(Box, { id: 1, width: 3, height: 2 });
    await settle();
    assert.deepEqual([nodes[0].draws, nodes[1].draws, toJson(box)], [2, 1, '{"id":1,"width":3,"height":2}']);
  });
});
