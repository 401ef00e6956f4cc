import assert from 'node:assert/strict';
import { it } from 'node:test';
import { change, column, deviceWith, done, inBothKinds, MINUTES, pass } from './Device';

const notesFrom = (first: number, count: number) =>
  Array.from({ length: count }, (_, index) => ({ id: first + index, text: 'pushed' }));

inBothKinds('pushes', (kind) => {
  async function start(options?: object) {
    const device = await deviceWith(kind, { id: 0, text: '' }, [1, 2].map((id) => ({ id, text: 'old' })));
    const list = await device.list(options);
    device.online = false;
    const ways: Record<string, (path: string, rows: object[]) => unknown> = {
      receive: (path, rows) => rows.map((row) => device.account.receive(path, device.Note, row)),
      receiveAll: (path, rows) => device.account.receiveAll(path, device.Note, rows),
    };
    return { device, list, ways };
  }

  for (const way of ['receive', 'receiveAll']) {
    it(`stay in an open list after 2,000 more for another path, by ${way}`, async () => {
      const { device, list, ways } = await start();
      device.account.receiveDeletion('/notes', 1);
      ways[way]('/notes', [{ id: 2, text: 'changed' }, { id: 3, text: 'new' }]);
      await pass();
      ways[way]('/others', notesFrom(100, 2000));
      await pass(MINUTES);
      assert.deepEqual(column(list, 'text'), ['changed', 'new']);
      ways[way]('/notes', [{ id: 4, text: 'newer' }]);
      await pass();
      assert.deepEqual(column(list, 'text'), ['changed', 'new', 'newer']);
    });

    it(`all show in an open list, however many they are, by ${way}`, async () => {
      const { list, ways } = await start();
      ways[way]('/notes', notesFrom(3, 2100));
      await pass(MINUTES);
      assert.deepEqual(column(list, 'id'), column(notesFrom(1, 2102), 'id'));
    });

    it(`in a burst do not each visit the earlier ones, by ${way}`, async () => {
      const visitsFor = async (count: number) => {
        let visits = 0;
        const { device, list, ways } = await start({ accepts: (note: any) => (visits++, note.text !== '') });
        ways[way]('/notes', notesFrom(3, count));
        await pass();
        assert.equal(list.data.length, count + 2);
        await done(device.account.close());
        return visits;
      };
      const [few, many] = [await visitsFor(200), await visitsFor(2000)];
      assert.ok(many <= 12 * few, `${few} visits, and then ${many}`);
    });
  }

  it('of one record are stored at most 30 times in 300, and the last outlasts a restart', async (t) => {
    const { device, list } = await start();
    const write = t.mock.method(device.disk, 'write');
    for (let count = 1; count <= 300; count++) {
      device.account.receive('/notes', device.Note, { id: 1, text: `${count}` });
      await pass(1);
    }
    assert.equal(list.data[0].text, '300');
    await device.start();
    assert.ok(write.mock.callCount() <= 30, `${write.mock.callCount()} writes`);
    assert.deepEqual(column(await device.list(), 'text'), ['300', 'old']);
  });

  it('by receiveAll change each open list once, and give the live models', async () => {
    const { device, list, ways } = await start();
    const lists = [list, await device.list({ insertAt: 'start' })];
    const changes = lists.map(() => 0);
    lists.forEach((each, index) => each.onData(() => changes[index]++));
    changes.fill(0);
    const models: any = ways.receiveAll('/notes', notesFrom(2, 50));
    await pass();
    assert.deepEqual([changes, lists.map(({ data }) => data.length)], [[1, 1], [51, 51]]);
    assert.deepEqual(column(models, 'id'), column(notesFrom(2, 50), 'id'));
    models[0].text = 'the same instance';
    assert.equal(list.data[1].text, 'the same instance');
  });

  it('by receiveAll stay under unsent edits, and outlast a restart', async () => {
    const { device, list, ways } = await start();
    await change(device.collection(), list.data[0], { text: 'mine' });
    ways.receiveAll('/notes', notesFrom(1, 3));
    await pass();
    assert.deepEqual(column(list, 'text'), ['mine', 'pushed', 'pushed']);
    await device.start();
    assert.deepEqual(column(await device.list(), 'text'), ['mine', 'pushed', 'pushed']);
  });

  it('by receiveAll may name one record twice, and the later counts', async () => {
    const { list, ways } = await start();
    ways.receiveAll('/notes', [{ id: 3, text: 'a' }, { id: 3, text: 'b' }]);
    await pass();
    assert.deepEqual(column(list, 'text'), ['old', 'old', 'b']);
  });

  it('by receiveAll change nothing if one row is bad, or if there is none', async () => {
    const { list, ways } = await start();
    assert.throws(() => ways.receiveAll('/notes', [{ id: 1, text: 'good' }, { id: 3, text: { bad: true } }]), /text/);
    assert.throws(() => ways.receiveAll('/notes', [{ id: 1, text: 'good' }, { text: 'no id' }]), /id/);
    assert.throws(() => ways.receiveAll('/notes', { id: 1 } as any), /array/);
    assert.deepEqual(ways.receiveAll('/notes', []), []);
    await pass();
    assert.deepEqual(column(list, 'text'), ['old', 'old']);
  });
});
