// What a burst of pushes costs an open list.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { ids, note, numbered, range } from './pagedServers';
import { lib, loaded, until } from './support';

const LISTS: [string, object, (all: number[]) => number[]][] = [
  ['a plain list', {}, (all) => all],
  ['a sorted feed', { feed: true, sort: (a: any, b: any) => b.id - a.id }, (all) => all.reverse()],
];

for (const [name, options, inOrder] of LISTS) {
  describe(name, () => {
    async function open(t: any, count: number) {
      const account = (await numbered(t, range(1, count))).launch();
      const list = await loaded(new lib.ListQueryV2(account, '/notes', lib.Note, { pageSize: 500, ...options }));
      const lengths: number[] = [];
      list.onData((data: unknown[]) => lengths.push(data.length));
      return { account, list, lengths };
    }

    it('changes once for receiveAll, and keeps more rows than the account remembers, also while stopped', async (t) => {
      const { account, list, lengths } = await open(t, 2);
      account.receiveAll('/notes', lib.Note, range(3, 1500).map(note));
      assert.deepEqual(lengths, [2, 1500]);
      if ('feed' in options) list.stop();
      await account.sync();
      account.receive('/notes', lib.Note, note(1501));
      list.start();
      await until(() => list.data.length === 1501);
      assert.deepEqual(ids(list), inOrder(range(1, 1501)));
    });

    it('shows, when it is long, the first push at once and the rest together, but an edit at once', async (t) => {
      const { account, list, lengths } = await open(t, 300);
      range(301, 400).forEach((id) => account.receive('/notes', lib.Note, note(id)));
      await until(() => list.data.length === 400);
      account.receive('/notes', lib.Note, note(401));
      void new lib.Collection(account, '/notes', lib.Note).delete(list.data.find(({ id }: any) => id === 1));
      assert.deepEqual([lengths.slice(0, 3), ids(list)], [[300, 301, 400], inOrder(range(2, 401))]);
    });
  });
}
