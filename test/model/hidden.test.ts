// ArkUI runs a class's getters and monitors on every instance, also on those that only Hydrant has.
import assert from 'node:assert/strict';
import { beforeEach, it } from 'node:test';
import { copyOf, normalised } from '../../hydrant/src/main/ets/core/model/internal';
import { Computed, Monitor, ObservedV2, settle, Trace } from '../support/state';
import {
  describeKinds, describeRuntimes, Expose, hydrate, hydrateList, Id, IsDefined, IsOptional, MapOf, ModelStore,
  Nested, toJson, toPlain, Transform, ValidationError,
} from './kinds';

describeRuntimes('getters and monitors', () => {
  const evaluated = new Set<object>();
  const changes: string[] = [];
  beforeEach(() => {
    evaluated.clear();
    changes.length = 0;
  });

  @ObservedV2 class Label {
    @Trace @IsDefined() words: string[] = [];
    @Trace colour: string = 'grey';
    @Computed get lead() { return evaluated.add(this) && this.words[0].toUpperCase(); }
    @Monitor('colour') recoloured() { changes.push(this.colour); }
  }
  @ObservedV2 class Author {
    @Trace @Id() id: number = 0;
    @Trace names: string[] = [];
    @Computed get initial() { return evaluated.add(this) && this.names[0][0]; }
  }
  @ObservedV2 class Post {
    @Trace @Id() id: number = 0;
    @Trace @IsDefined() tags: string[] = [];
    @Trace note: string = 'none';
    @Trace @Transform(({ value }) => value / 100, { toClassOnly: true })
    @Transform(({ value }) => value * 100, { toPlainOnly: true })
    price: number = 0;
    @Trace @Nested(() => Author) author: Author = new Author();
    @Trace @Nested(() => Label) label: Label = new Label();
    @Trace @Nested(() => Label) labels: Label[] = [];
    @Trace @MapOf(() => Label) byName: Map<string, Label> = new Map();
    @Computed get lead() { return evaluated.add(this) && this.tags[0].toUpperCase(); }
    @Monitor('lead') led() { changes.push(this.lead); }
  }
  const label = (word: string) => ({ words: [word] });
  const json = (id: number, word = 'a') =>
    ({ id, tags: [word], price: 100, author: { id: 1, names: ['Ann'] }, label: label(word), labels: [label(word)] });
  const shownIn = (posts: Post[]) =>
    new Set(posts.flatMap((post) => [post, post.author, post.label, ...post.labels, ...post.byName.values()]));
  async function assertOnly(posts: Post[]) {
    await settle();
    const shown = shownIn(posts);
    const unseen = [...evaluated].filter((model) => !shown.has(model as Post));
    assert.deepEqual([unseen.length, evaluated.size], [0, shown.size]);
  }

  it('run on the models of a reply, and on no others, through merges, edits, saves and reverts', async () => {
    const store = new ModelStore();
    const posts = store.mergeList(Post, [json(1), { ...json(2), note: 'n' }], { source: 'list' });
    await assertOnly(posts);
    posts[0].price = 7;
    store.mergeList(Post, [json(1, 'b'), json(2)], { source: 'list' });
    await assertOnly(posts);
    store.edit(posts[0], { tags: ['c'], label: label('c') });
    store.confirm(posts[0], toPlain(posts[0]), json(1, 'c'));
    store.edit(posts[1], { tags: ['x'] });
    store.revert(posts[1]);
    assert.deepEqual(normalised(Post, json(3)), { ...json(3), note: 'none', byName: {}, ...{
      label: { words: ['a'], colour: 'grey' }, labels: [{ words: ['a'], colour: 'grey' }],
    } });
    await assertOnly(posts);
    assert.deepEqual([changes, posts[0].label.lead, posts[1].note], [['B', 'C'], 'C', 'none']);
  });

  it('work on a model that an update brings', async () => {
    const store = new ModelStore();
    const post = store.merge(Post, json(1));
    store.merge(Post, { id: 1, labels: [label('a'), label('b')], byName: { c: label('c') } });
    await assertOnly([post]);
    post.labels[1].colour = 'red';
    post.byName.get('c')!.colour = 'blue';
    await settle();
    assert.deepEqual(changes, ['red', 'blue']);
  });

  it('run on no row of a long list that an async update only compares', async () => {
    const store = new ModelStore();
    const reply = (word: string) => ({ ...json(1), labels: Array.from({ length: 100 }, () => label(word)) });
    const post = await store.mergeAsync(Post, reply('a'));
    await store.mergeAsync(Post, reply('b'));
    await assertOnly([post]);
    assert.equal(post.labels[99].lead, 'B');
  });

  it('run on nothing from a refused reply, and on no row that was set aside', async () => {
    const rows = [json(1), { ...json(2), tags: null }];
    assert.throws(() => hydrateList(Post, rows), ValidationError);
    assert.throws(() => new ModelStore().mergeList(Post, rows), ValidationError);
    await assertOnly([]);
    await assertOnly(new ModelStore().mergeList(Post, rows, { setAside: () => {} }));
    evaluated.clear();
    const many = [rows[1], ...Array.from({ length: 100 }, (_, index) => json(index + 3))];
    await assertOnly(await new ModelStore().mergeListAsync(Post, many, { setAside: () => {} }));
  });

  it('are no data: a copy, a body and a key of the same name leave them out', async () => {
    const store = new ModelStore();
    const post = store.merge(Post, { ...json(1), lead: 'from the server' });
    await settle();
    store.merge(Post, { ...json(1, 'b'), lead: 'changed' });
    await settle();
    const copy = copyOf(post);
    await assertOnly([post, copy]);
    assert.deepEqual([post.lead, copy.lead, /lead|initial|___/.test(toJson(post) + toJson(copy))], ['B', 'B', false]);
  });

  it('are sent if they are exposed, and the model can still be copied', async () => {
    @ObservedV2 class Box {
      @Trace side: number = 2;
      @Expose() @Computed get area() { return this.side ** 2; }
    }
    const box = hydrate(Box, { side: 3, area: 1 });
    await settle();
    assert.equal(toJson(copyOf(box)), '{"side":3,"area":9}');
  });

  it("keep working on a default that all instances share, which is the app's own", async () => {
    const plain = Object.assign(new Label(), { words: ['plain'] });
    @ObservedV2 class Note {
      @Trace @Nested(() => Label) label: Label = plain;
    }
    assert.equal(hydrate(Note, { label: label('own') }).label.lead, 'OWN');
    await settle();
    plain.colour = 'red';
    await settle();
    assert.deepEqual([changes, plain.lead], [['red'], 'PLAIN']);
  });
});

describeKinds('constructors', ({ Model, Field }) => {
  let made = 0;
  let keys = 0;
  @Model class Line {
    @Field count: number = 0;
    constructor() { made++; }
  }
  @Model class Order {
    @Field @Id() id: number = 0;
    @Field key: string = `key ${++keys}`;
    @Field @IsOptional() note?: string;
    @Field @Nested(() => Line) first: Line = new Line();
    @Field @Nested(() => Line) lines: Line[] = [];
    constructor() { made++; }
  }
  const json = (count: number, length = 2) =>
    ({ id: 1, key: 'k', first: { count }, lines: Array.from({ length }, () => ({ count })) });

  it('run once for the class, and then only for the models that the app gets', () => {
    const store = new ModelStore();
    const order = store.merge(Order, json(1));
    assert.equal(made, 3 + 4, 'an Order with its default, a Line, and the four of the reply');
    store.merge(Order, json(2));
    store.edit(order, { first: { count: 5 } });
    store.confirm(order, toPlain(order), json(5));
    store.revert(order);
    assert.equal(made, 7);
    store.merge(Order, json(5, 3));
    assert.deepEqual([made, order.lines.map((line) => line instanceof Line && line.count)], [8, [5, 5, 5]]);
  });

  it('still give a cleared field a default of its own', () => {
    const store = new ModelStore();
    const orders = store.mergeList(Order, [json(1), { ...json(1), id: 2 }], { source: 'list' });
    store.mergeList(Order, [{ id: 1 }, { id: 2 }], { source: 'list' });
    assert.ok(orders[0].key !== orders[1].key && orders[0].lines !== orders[1].lines && orders[0].first.count === 0);
  });
});
