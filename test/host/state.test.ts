// Objects, without a UI. These pass on the platform's own state runtime too.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { Computed, drawV1, drawV2, Monitor, Observed, ObservedV2, settle, Trace, Track, UIUtils } from '../support/state';

/** Whether `change` makes the node draw again. */
async function redraws(node: { draws: number }, change: () => unknown) {
  const before = node.draws;
  change();
  await settle();
  return node.draws > before;
}

describe('V1', () => {
  @Observed
  class Item {
    name = 'a';
    other = 0;
    inner = { deep: 0 };
    rename = () => this.name = 'captured';
  }

  test('any first-level write redraws every reader, and an identical one none', async () => {
    const item = new Item();
    const node = drawV1(item, (model) => model.name);
    assert.equal(await redraws(node, () => item.other++), true);
    assert.equal(await redraws(node, () => item.name = 'a'), false);
  });

  test('a deep write is missed', async () => {
    const item = new Item();
    assert.equal(await redraws(drawV1(item, (model) => model.inner.deep), () => item.inner.deep++), false);
  });

  test('a write through a `this` that the constructor captured is missed', async () => {
    const item = new Item();
    assert.equal(await redraws(drawV1(item, (model) => model.name), item.rename), false);
    assert.equal(item.name, 'captured');
  });

  test('an @Observed Array reports its mutators', async () => {
    @Observed
    class Numbers extends Array<number> {}
    const numbers = new Numbers();
    const node = drawV1(numbers, (model) => model.length);
    assert.equal(await redraws(node, () => numbers.push(2, 1)), true);
    assert.equal(await redraws(node, () => numbers.sort()), true);
  });

  test('@Track narrows redraws, and forbids untracked properties in the UI', async () => {
    @Observed
    class Tracked {
      @Track a = 0;
      @Track b = 0;
      c = 0;
    }
    const tracked = new Tracked();
    const node = drawV1(tracked, (model) => model.a);
    assert.equal(await redraws(node, () => tracked.b++), false);
    assert.equal(await redraws(node, () => tracked.a++), true);
    assert.throws(() => drawV1(tracked, (model) => model.c), /not @Track'ed property 'c'/);
  });

  test('JSON.stringify gives ordinary names', () => {
    assert.equal(JSON.stringify(new Item()), '{"name":"a","other":0,"inner":{"deep":0}}');
  });
});

describe('V2', () => {
  @ObservedV2
  class Item {
    @Trace name = 'a';
    @Trace list: number[] = [];
    @Trace plain = { deep: 0 };
  }

  test('@Trace is backed by __ob_ fields', () => {
    assert.deepEqual(Object.keys(new Item()), ['__ob_name', '__ob_list', '__ob_plain']);
    assert.match(JSON.stringify(new Item()), /^{"__ob_name":"a"/);
  });

  test("a write redraws that property's readers only", async () => {
    const item = new Item();
    const node = drawV2(() => item.name);
    assert.equal(await redraws(node, () => item.list = [1]), false);
    assert.equal(await redraws(node, () => item.name = 'b'), true);
  });

  test('a parsed plain object is not observed, unless makeObserved wraps it', async () => {
    const item = new Item();
    item.plain = JSON.parse('{"deep":1}');
    assert.equal(await redraws(drawV2(() => item.plain.deep), () => item.plain.deep++), false);
    const wrapped = UIUtils.makeObserved(JSON.parse('{"a":{"b":1}}'));
    assert.equal(await redraws(drawV2(() => wrapped.a.b), () => wrapped.a.b++), true);
  });

  test('an array is proxied on read, and changes to the original go unseen', async () => {
    const item = new Item();
    const original = item.list = [1];
    const node = drawV2(() => item.list.length);
    assert.notEqual(item.list, original);
    assert.equal(await redraws(node, () => original.push(2)), false);
    assert.equal(await redraws(node, () => item.list.push(3)), true);
  });

  test('@Computed runs before @Monitor, which starts late and reports the last value', async () => {
    const seen: unknown[] = [];
    @ObservedV2
    class Counter {
      @Trace count = 0;
      @Computed get double() { return this.count * 2; }
      @Monitor('count') changed(change: any) { seen.push([change.value().before, change.value().now, this.double]); }
    }
    const counter = new Counter();
    counter.count = 1;
    await settle();
    counter.count = 2;
    counter.count = 3;
    await settle();
    assert.deepEqual(seen, [[1, 3, 6]]);
  });
});

describe('after 5.0.0', { skip: !UIUtils.enableV2Compatibility }, () => {
  test('a @Computed becomes an enumerable accessor of the instance, whose setter throws', async () => {
    @ObservedV2
    class Square {
      @Trace side = 2;
      @Computed get area() { return this.side ** 2; }
    }
    const square = new Square();
    assert.equal(Object.hasOwn(square, 'area'), false);
    await settle();
    assert.ok(Object.keys(square).includes('area'));
    assert.throws(() => Object.getOwnPropertyDescriptor(square, 'area')!.set!.call(square, 1), /area is readonly/);
  });

  test("a write past an array's end and a new entry reach those who read the length or call forEach", async () => {
    @ObservedV2
    class Bag {
      @Trace list: number[] = [];
      @Trace set = new Set<unknown>();
    }
    const bag = new Bag();
    const { list, set } = bag;
    assert.equal(await redraws(drawV2(() => [...list]), () => list[0] = 1), true);
    assert.equal(await redraws(drawV2(() => set.forEach(() => {})), () => set.add(null)), true);
    assert.equal(await redraws(drawV2(() => [...set]), () => set.add(null)), false);
  });

  test('enableV2Compatibility follows V1 objects, now and later, but not plain arrays, and overflows in a loop', async () => {
    @Observed
    class Node {
      name = 'a';
      next?: Node;
      others: Node[] = [];
    }
    const [root, next, other, later] = [new Node(), new Node(), new Node(), new Node()];
    Object.assign(root, { next, others: [other] });
    UIUtils.enableV2Compatibility(root);
    next.next = later;
    const follows = (node: Node) => redraws(drawV2(() => node.name), () => node.name += '!');
    assert.deepEqual([await follows(root), await follows(next), await follows(later), await follows(other)],
      [true, true, true, false]);
    assert.throws(() => later.next = root, RangeError);
  });
});
