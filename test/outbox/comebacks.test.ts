// Working together: a parent that comes back, a record that the server has lost, and values that belong together.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { bytesOf, change, column, Device, deviceWith, done, inBothKinds, lib, modelClass, pass } from './cases/Device';

const LINES = '/notes/1/lines';
const rowsOf = (...ids: number[]) => ids.map((id) => ({ id, text: 'old' }));

inBothKinds('edits under a deleted parent', (kind) => {
  async function blocked() {
    const device = await deviceWith(kind, { id: 0, text: '' }, { '/notes': rowsOf(1), [LINES]: rowsOf(7, 8) });
    const [notes, list] = [await device.list(), await device.list({}, LINES)];
    const lines = device.collection({}, LINES);
    const [first, second] = list.data;
    const parent = device.server.remove(1);
    await change(lines, first, { text: 'mine' });
    await done(lines.delete(second));
    await done(lines.create(device.note({ id: 9, text: 'new' })));
    assert.deepEqual(column(device.outbox.problems, 'kind'), ['deleted', 'deleted', 'refused']);
    return { device, notes, list, bringBack: () => device.server.notes.push(parent) };
  }

  const SIGNS: Record<string, (app: Awaited<ReturnType<typeof blocked>>) => Promise<unknown>> = {
    'a list shows the parent': ({ notes }) => done(notes.refetch()),
    'their own list answers': ({ list }) => done(list.refetch()),
    'the parent is pushed': async ({ device }) => device.account.receive('/notes', device.Note, { id: 1, text: 'old' }),
    'the app starts': ({ device }) => device.start(),
  };
  for (const [sign, give] of Object.entries(SIGNS)) {
    it(`go out by themselves when ${sign}`, async () => {
      const app = await blocked();
      app.bringBack();
      await give(app);
      await pass();
      assert.deepEqual([column(app.device.server.tables[LINES], 'text'), app.device.outbox.state], [['mine', 'new'], 'saved']);
    });
  }

  it('stay, and cost no request, while a list is polled that lacks the parent', async () => {
    const { device, notes } = await blocked();
    await done(notes.refetch());
    device.requests.length = 0;
    await done(notes.refetch());
    assert.deepEqual([column(device.requests, 'path'), device.outbox.problems.length], [['/notes'], 3]);
  });
});

inBothKinds('a record that the server has lost', (kind) => {
  for (const serverIds of [false, true]) {
    for (const way of ['create', 'keepMine']) {
      it(`is made again by ${way}, with its children${serverIds ? ', under new ids' : ''}`, async () => {
        const home = serverIds ? '/notes/41/lines' : LINES;
        const device = await deviceWith(kind, { id: 0, text: '' }, { '/notes': rowsOf(1), [LINES]: rowsOf(7, 8) });
        const [[note], list] = [(await device.list()).data, await device.list({}, LINES)];
        const [notes, lines] = [device.collection({ serverIds }), device.collection({ serverIds }, LINES)];
        device.server.remove(1);
        device.server.tables[home] = [];
        await change(lines, list.data[0], { text: 'mine' });
        if (way === 'keepMine') await change(notes, note, { text: 'mine' });
        await done(list.refetch());
        const children = [device.problem.mine(device.Note), ...list.data];

        await done(way === 'create' ? notes.create(note) : device.outbox.problems[1].keepMine());
        await pass();
        for (const child of children) await done(lines.create(child));
        await pass();
        assert.deepEqual(column(device.server.notes, 'text'), [way === 'create' ? 'old' : 'mine']);
        assert.deepEqual([column(device.server.tables[home], 'text'), device.outbox.state], [['mine', 'old'], 'saved']);
      });
    }
  }

  it('is not made twice if the server has it after all, or cannot say', async () => {
    for (const routes of [undefined, { read: null, list: null }]) {
      const device = await deviceWith(kind, { id: 0, text: '' }, rowsOf(1));
      const [note] = (await device.list()).data;
      const { state } = await done<any>(device.collection({ serverIds: true, routes }).create(note));
      assert.deepEqual([state, device.sent], ['saved', []]);
      await done(device.account.close());
    }
  });
});

inBothKinds('together', (kind) => {
  const SHAPES: Record<string, [object, string[][], (x: number, y: number) => object]> = {
    'two fields': [{ x: 0, y: 0 }, [['x', 'y']], (x, y) => ({ x, y })],
    'a nested object': [{ at: {} }, [['at']], (x, y) => ({ at: { x, y } })],
  };
  for (const [shape, [fields, together, at]] of Object.entries(SHAPES)) {
    async function move(theirs: object) {
      const device = await deviceWith(kind, { id: 0, text: '', ...fields, version: 0 }, [{ id: 1, text: '', ...at(1, 1), version: 1 }]);
      const [note] = (await device.list()).data;
      device.online = false;
      await change(device.collection({ merge: true, together }), note, { text: 'mine', ...at(2, 1) });
      device.server.change(1, theirs);
      await device.start();
      await device.goOnline();
      const onServer = () => device.server.notes.map(({ id: _id, version: _version, ...rest }) => rest)[0];
      return { device, onServer };
    }

    for (const [way, x, y] of [['keepMine', 2, 1], ['dropClashes', 1, 3]] as const) {
      it(`makes one value of ${shape}, which ${way}() settles whole`, async () => {
        const { device, onServer } = await move(at(1, 3));
        assert.equal(device.problem.kind, 'conflict');
        await done(device.problem[way]());
        await device.goOnline();
        assert.deepEqual(onServer(), { text: 'mine', ...at(x, y) });
      });
    }

    it(`still merges ${shape} with another field`, async () => {
      const { onServer } = await move({ colour: 'red' });
      assert.deepEqual(onServer(), { text: 'mine', ...at(2, 1), colour: 'red' });
    });
  }

  it("is not needed for a nested model under an id of any name", async () => {
    const Part = modelClass(kind, { sku: '', count: 0 });
    const Note = modelClass(kind, { id: 0, part: {}, version: 0 }, (prototype) => lib.Nested(() => Part)(prototype, 'part'));
    const device = await new Device(kind, Note, [{ id: 1, part: { sku: 'a', count: 1 }, version: 1 }]).start();
    const notes = device.collection({ merge: true });
    const draft = notes.draft((await device.list()).data[0]);
    draft.part.count = 2;
    device.server.change(1, { part: { sku: 'b', count: 1 } });
    assert.equal((await done<any>(notes.update(draft))).state, 'conflict');
  });
});

inBothKinds('a file with merge', (kind) => {
  async function putOffline(before: string | undefined, after: string | undefined) {
    const device = await deviceWith(kind, { id: 0, text: '', version: 0 }, [{ id: 1, text: '', version: 1 }]);
    const [note] = (await device.list()).data;
    if (before) device.server.files['/notes/1/photo'] = before;
    device.online = false;
    await done(device.collection({ merge: true }).putBytes(note, 'photo', bytesOf('mine'), 'image/png'));
    device.server.change(1, { text: 'theirs' });
    if (after) device.server.files['/notes/1/photo'] = after;
    await device.start();
    await device.goOnline();
    return device;
  }

  it('that both have replaced is a conflict with both pictures', async () => {
    const { problem } = await putOffline('old', 'theirs');
    assert.deepEqual([await done(problem.myBytes()), await done(problem.theirBytes())], [bytesOf('mine'), bytesOf('theirs')]);
  });

  it('asks nothing where the server has no file', async () => {
    const { server, outbox } = await putOffline(undefined, undefined);
    assert.deepEqual([server.files['/notes/1/photo'], outbox.state], ['mine', 'saved']);
  });
});
