// node: --jitless --no-expose-wasm --single-threaded-gc
// The time for 10,000 pushes of new records into an open list, against that for 1,000.
import assert from 'node:assert/strict';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { LiveList } from '../hydrant/src/main/ets/core/account/LiveQuery';
import { Account, HttpClient, Id, type ListOptions } from '../hydrant/src/main/ets/core/index';
import { ObservedV2, Trace } from '../test/support/state';
import { collect, median } from './models/measure';

const LISTED = 20;

@ObservedV2
class Message {
  @Id() id: number = 0;
  @Trace text: string = '';
}

type Sender = (account: Account, rows: object[]) => Promise<void> | void;

const SENDERS: Record<string, Sender> = {
  'One in each turn': async (account, rows) => {
    for (const row of rows) {
      account.receive('/messages', Message, row);
      await nextTurn();
    }
  },
  'All in one turn': (account, rows) => rows.forEach((row) => account.receive('/messages', Message, row)),
  'receiveAll': (account, rows) => void account.receiveAll('/messages', Message, rows),
};

const LISTS: Record<string, ListOptions<Message>> = {
  'Plain': {},
  'Feed': { feed: true, insertAt: 'start' },
  'Sorted feed': { feed: true, sort: (a, b) => b.id - a.id },
};

/** In no order, so that a sorted list has to place each. */
function messages(first: number, count: number): object[] {
  return Array.from({ length: count }, (_, index) => ({ id: first + ((index * 7919) % count), text: `消息 ${index}` }));
}

/** Milliseconds of CPU time, until the list shows them all and they are stored. */
async function measure(send: Sender, options: ListOptions<Message>, count: number): Promise<number> {
  const body = new TextEncoder().encode(JSON.stringify(messages(1, LISTED)));
  const transport = { send: async () => ({ status: 200, headers: {}, body }) };
  const account = new Account(new HttpClient('https://api.example.com', { transport }), 'user');
  const list = new LiveList(account, '/messages', Message, options);
  list.start();
  await list.refetch();
  const rows = messages(LISTED + 1, count);
  await collect();
  const before = process.cpuUsage();
  await send(account, rows);
  for (let waits = 0; list.data.length < LISTED + count && waits < 100; waits++) await sleep(20);
  await account.close();
  const { user, system } = process.cpuUsage(before);
  assert.equal(list.data.length, LISTED + count);
  return (user + system) / 1000;
}

async function main(): Promise<void> {
  const table: Record<string, Record<string, string>> = {};
  for (const [way, send] of Object.entries(SENDERS)) {
    for (const [kind, options] of Object.entries(LISTS)) {
      const time = (count: number): Promise<number> => median(3, () => measure(send, options, count), (ms) => ms);
      const [few, many] = [await time(1000), await time(10_000)];
      (table[way] ??= {})[kind] = `${(many / few).toFixed(1)} (${many.toFixed(0)} ms)`;
    }
  }
  console.log('\n10,000 pushes against 1,000');
  console.table(table);
}

void main();
