import assert from 'node:assert/strict';
import { it } from 'node:test';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { Transform, Type } from 'class-transformer';
import { settle } from '../support/state';
import { createRule, describeKinds, faultPaths, Id, ModelStore, toPlain } from './kinds';
import { surveyModels } from './survey';

describeKinds('ModelStore', (kind) => {
  const { Model, Field, draw } = kind;
  const { User, Project, Page, hydrated } = surveyModels(kind);
  const row = (id: string, rest = {}) => ({ id, title: `Roof ${id}`, likes: 1, ...rest });

  it('gives one instance for a class and id, wherever it appears', () => {
    const store = new ModelStore();
    const [a, b] = store.mergeList(Project, [row('1', { owner: { id: 1, name: 'Ada' } }), row('2', { owner: { id: '1' } })]);
    assert.equal(a.owner, b.owner);
    assert.equal(store.merge(User, { id: 1, name: 'Grace' }), a.owner);
    assert.equal(store.merge(Page, { items: [row('2')] }).items[0], b);
    assert.deepEqual([a.owner?.name, store.get(Project, 1) === a, store.get(Project, '3')], ['Grace', true, undefined]);
  });

  it('joins entities that mention each other', () => {
    const store = new ModelStore();
    const plain = row('1', { owner: { id: 1, projects: [{ id: '1', note: 'inner' }] } });
    const project = store.merge(Project, plain);
    assert.equal(project.owner?.projects[0], project);
    assert.deepEqual([project.title, project.note], ['Roof 1', 'inner']);
    assert.deepEqual(store.serverValue(project), row('1', { note: 'inner', owner: { id: 1, projects: [{ id: '1' }] } }));
  });

  it('redraws and hydrates only the rows that changed', async () => {
    const store = new ModelStore();
    const rows = (likes: number) => [row('1', { likes }), row('2', { at: '2020-01-01', tags: ['a'], centre: { x: 1 }, owner: { id: 1 } })];
    const nodes = store.mergeList(Project, rows(1))
      .map((project) => draw(project, (model) => toPlain([model.likes, model.at, model.tags])));
    hydrated.length = 0;
    const [first] = store.mergeList(Project, rows(2));
    await settle();
    assert.deepEqual([first.likes, nodes.map((node) => node.draws), hydrated], [2, [2, 1], ['Roof 1']]);
  });

  it('sees a change made to the JSON object that it merged before', () => {
    const store = new ModelStore();
    const plain = { ...row('1'), tags: ['a'], centre: { x: 1 }, attributes: { a: [1] } };
    const project = store.merge(Project, plain);
    for (const change of [() => plain.tags.push('b'), () => plain.centre.x++, () => plain.attributes.a.push(2)]) {
      change();
      store.merge(Project, plain);
      const parts = ({ tags, centre, attributes }: any) => toPlain([tags, centre.x, attributes]);
      assert.deepEqual(parts(project), parts(plain));
    }
  });

  it('updates nested models and collections in place, and redraws their readers', async () => {
    const store = new ModelStore();
    const version = (n: number) => row('1', {
      centre: { x: n }, outline: Array(n).fill({ x: n }), marks: { a: { x: n }, [n]: {} }, tags: [`t${n}`], codes: [n], attributes: { n },
    });
    const project = store.merge(Project, version(1));
    const parts = () => [project.centre, project.outline, project.outline[0], project.marks, project.marks.get('a'), project.tags, project.codes];
    const before = parts();
    const nodes = [
      draw(project.centre, (point) => point.x),
      draw(project.outline[0], (point) => point.x),
      kind.name === 'V1' ? draw(project.outline, (outline) => outline.length) : draw(project, (model) => model.outline.length),
      draw(project, (model) => model.marks.size),
      draw(project, (model) => [...model.tags]),
      draw(project, (model) => model.codes.has(2)),
      draw(project, (model) => model.attributes),
    ];
    store.merge(Project, version(2));
    await settle();
    parts().forEach((part, index) => assert.equal(part, before[index]));
    assert.deepEqual(nodes.map((node) => node.draws), nodes.map(() => 2));
    assert.deepEqual(toPlain(project), toPlain(new ModelStore().merge(Project, version(2))));
  });

  it('updates a Set with items that V2 cannot add', () => {
    @Model class Bag {
      @Field @Id() id: number = 0;
      @Field items: Set<unknown> = new Set();
    }
    const store = new ModelStore();
    const bag = store.merge(Bag, { id: 1, items: [1] });
    store.merge(Bag, { id: 1, items: [null, { toString: 1 }] });
    assert.deepEqual(toPlain(bag.items), [null, { toString: 1 }]);
  });

  it('keeps a default instance live when the server first fills it', () => {
    const store = new ModelStore();
    const { centre } = store.merge(Project, row('1'));
    const project = store.get(Project, '1');
    assert.equal(store.merge(Project, row('1', { centre: { x: 4 } })), project);
    assert.equal(centre.x, 4);
  });

  it('keeps what a response leaves out, except inside an item of a list', () => {
    const store = new ModelStore();
    const project = store.merge(Project, row('1', { note: 'n', centre: { x: 1, y: 2 }, outline: [{ x: 1, y: 2 }, { x: 3 }] }));
    store.merge(Project, { id: '1', likes: 5, centre: { x: 9 }, outline: [{ x: 3 }] });
    assert.deepEqual(toPlain([project.title, project.note, project.centre, project.outline]), ['Roof 1', 'n', { x: 9, y: 2 }, [{ x: 3, y: 0 }]]);
    store.merge(Project, { id: '1', likes: null, note: null, centre: null, outline: null });
    const { likes, note, centre, outline } = project;
    assert.deepEqual(toPlain([likes, note, centre, outline]), [0, null, { x: 0, y: 0 }, []]);
  });

  it('lets a local edit survive until the server changes that field, and reverts it', () => {
    const store = new ModelStore();
    const server = (rest = {}) => row('1', { centre: { x: 1, y: 1 }, tags: ['a'], attributes: { a: 1 }, at: 0, ...rest });
    const project = store.merge(Project, server());
    Object.assign(project, { title: 'Mine', likes: 7, note: 'typed' });
    project.centre.x = 8;
    project.tags.push('b');
    project.at.setTime(5);
    (project.attributes as any).a = 2;
    const changed = server({ likes: 2, centre: { x: 1, y: 3 }, at: '1970-01-01' });
    store.merge(Project, changed);
    const shown = () => {
      const { title, likes, note, centre, tags, at, attributes } = project;
      return toPlain([title, likes, note, centre, tags, +at, attributes]);
    };
    assert.deepEqual(shown(), ['Mine', 2, 'typed', { x: 8, y: 3 }, ['a', 'b'], 5, { a: 2 }]);
    assert.deepEqual(store.serverValue(project), changed);
    store.revert(project);
    assert.deepEqual(shown(), ['Roof 1', 2, null, { x: 1, y: 3 }, ['a'], 0, { a: 1 }]);
    assert.throws(() => store.revert(project.centre), /Point has no @Id/);
    assert.throws(() => store.revert(new Project()), /Project is not in the store/);
  });

  it('changes nothing when any part of a response is invalid', () => {
    const store = new ModelStore();
    const project = store.merge(Project, row('1', { centre: { x: 1 } }));
    const good = row('1', { likes: 2, centre: { x: 2 }, owner: { id: 5 } });
    assert.deepEqual(faultPaths(() => store.mergeList(Project, [good, row('2'), row('3', { likes: -1 }), row('')])), ['[2].likes', '[3].id']);
    assert.deepEqual([project.likes, project.centre.x, store.get(Project, '2'), store.get(User, 5)], [1, 1, undefined, undefined]);
    assert.equal(store.merge(Project, good).likes, 2);
  });

  it('does not skip a row whose nested entity has changed since', () => {
    const store = new ModelStore();
    const plain = row('1', { owner: { id: 1, name: 'Ada' } });
    const project = store.merge(Project, plain);
    store.merge(User, { id: 1, name: 'Grace' });
    store.merge(Project, { id: '1', likes: 3 });
    assert.equal(project.owner?.name, 'Grace');
    store.merge(Project, plain);
    assert.equal(project.owner?.name, 'Ada');
  });

  it("shows a @Transform the server's new values, and a rule the fields that were kept", () => {
    @Model class Team {
      @Field @Id() id: number = 0;
      @Field min: number = 0;
      @Field @createRule((max: any, team: any) => max >= team.min, '$property is below min') max: number = 0;
      @Field @Type(() => User) @Transform(({ value }) => value.filter((user: any) => user.name !== ''))
      named: InstanceType<typeof User>[] = [];
    }
    const store = new ModelStore();
    const team = store.merge(Team, { id: 1, min: 5, max: 6, named: [{ id: 1, name: 'a' }, { id: 2, name: 'b' }] });
    const second = team.named[1];
    store.merge(Team, { id: 1, named: [{ id: 1, name: '' }, { id: 2, name: 'c' }] });
    assert.deepEqual([team.named.length, team.named[0] === second, second.name], [1, true, 'c']);
    assert.deepEqual(faultPaths(() => store.merge(Team, { id: 1, max: 4 })), ['max']);
  });

  it('lets go of entities that nobody holds', async () => {
    setFlagsFromString('--expose-gc');
    const store = new ModelStore();
    const held = store.mergeList(Project, [row('1', { owner: { id: 1 } }), row('2', { owner: { id: 2 } })])[0];
    await settle();
    await nextTurn();
    runInNewContext('gc')();
    assert.deepEqual([store.get(Project, '2'), store.get(User, 2)], [undefined, undefined]);
    assert.deepEqual([store.get(Project, '1') === held, store.get(User, 1) === held.owner], [true, true]);
    assert.equal(store.merge(Project, row('2')).title, 'Roof 2');
  });

  const many = (likes: number) => Array.from({ length: 400 }, (_, index) => row(String(index), { likes }));

  it('yields during an async merge, and shows nothing until it is whole', async () => {
    const store = new ModelStore();
    const [first] = store.mergeList(Project, many(1));
    hydrated.length = 0;
    let done = false;
    const merging = store.mergeAsync(Page, { items: many(2) }).finally(() => (done = true));
    const progress = new Set<number>();
    for (; !done; await nextTurn()) {
      progress.add(hydrated.length);
      assert.equal(first.likes, 1);
    }
    assert.ok(progress.size >= 8);
    assert.deepEqual([(await merging).items[0] === first, first.likes], [true, 2]);
  });

  it('applies merges in the order of their calls', async () => {
    const store = new ModelStore();
    const older = store.mergeListAsync(Project, many(1));
    const invalid = store.mergeListAsync(Project, [...many(9), row('x', { likes: -1 })]);
    const newest = store.merge(Project, { id: '399', likes: 3 });
    await assert.rejects(invalid, { name: 'ValidationError' });
    assert.deepEqual([(await older)[399] === newest, newest.likes, (await older)[0].likes], [true, 3, 1]);
  });

  it('forgets everything on clear, waiting merges included', async () => {
    const store = new ModelStore();
    const project = store.merge(Project, row('1'));
    const waiting = store.mergeListAsync(Project, many(2));
    store.clear();
    await assert.rejects(waiting, /cleared/);
    assert.deepEqual([store.get(Project, '1'), store.serverValue(project)], [undefined, null]);
    assert.notEqual(store.merge(Project, row('1', { likes: 3 })), project);
    assert.equal(project.likes, 1);
  });
});
