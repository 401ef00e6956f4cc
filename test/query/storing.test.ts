// What reaches the disk and stays there, and the work that an unchanged or a long reply takes.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { setImmediate as nextTurn } from 'node:timers/promises';
import fc from 'fast-check';
import { sameBytes } from '../../hydrant/src/main/ets/core/query/sameReply';
import { ids, note, range } from './pagedServers';
import { gate, lib, loaded, Phone, sleep, until } from './support';

/** A phone whose server is a function. */
function phoneOf(answer: (path: string, body: any) => unknown, clientOptions = {}) {
  const phone = new Phone('https://api.invalid');
  phone.before = ({ path, body }) => ({ status: 200, body: JSON.stringify(answer(path, body)) });
  phone.launch({}, clientOptions);
  return phone;
}
const show = (phone: Phone, path = '/notes', options = {}) => loaded(new lib.ListQuery(phone.account, path, lib.Note, options));
const reads = (phone: Phone) => [...phone.files().keys()].filter((path) => path.includes('/reads/'));

describe('the stored data of other pages', () => {
  const floods: Record<string, [string, object, (list: any, count: number) => unknown]> = {
    'keystrokes in the query of the same list': ['/notes', {}, (list, count) => list.patchQuery({ q: count })],
    'keystrokes in a path': ['/latest', {}, (list, count) => list.setPath(`/notes/${count}`)],
    'keystrokes in a body': ['/notes', { method: 'POST', body: {} }, (list, count) => list.setBody({ where: { q: count } })],
    'pages of a history': ['/history', { pageSize: 1, feed: true }, (list) => list.loadMore()],
  };
  for (const [name, [path, options, step]] of Object.entries(floods)) {
    it(`outlasts 2,000 ${name}`, async () => {
      let served = 0;
      const phone = phoneOf(() => [note(++served)]);
      const pages: [string, object?][] = [['/notes'], ['/tasks/7'], [path, options]];
      const lists = [];
      for (const page of pages) lists.push(await show(phone, ...page));
      phone.files().forEach((file: any) => (file.writtenAt -= 60_000));
      for (const count of range(1, 2000)) {
        await step(lists[2], count);
        while (lists[2].fetching) await nextTurn();
      }
      await phone.restart();
      await until(() => reads(phone).length === 2000);
      phone.online = false;
      for (const page of pages) assert.equal((await show(phone, ...page)).data.length, 1, page[0]);
    });
  }
});

describe('a reply', () => {
  it('that arrives while the stored reads are cleared is not stored, but a later one is', async (t) => {
    const phone = phoneOf(() => [note(1)]);
    const list = await show(phone);
    const [reply, listing, answer] = [gate(), gate(), phone.before!];
    phone.before = async (trip) => (await reply, answer(trip));
    const late = new lib.ListQuery(phone.account, '/late', lib.Note);
    late.start();
    const { list: listFiles } = phone.disk;
    t.mock.method(phone.disk, 'list', (path: string) => listFiles.call(phone.disk, path).finally(() => listing));
    const clearing = phone.account.clearStoredReads();
    await sleep(1);
    reply.release();
    await until(() => late.status === 'success');
    listing.release();
    await clearing;
    await sleep(1);
    assert.deepEqual(reads(phone), []);
    await list.refetch();
    await until(() => reads(phone).length === 1);
  });

  const arrivals: Record<string, (account: any, id: number) => unknown> = {
    'is pushed': (account, id) => account.receive('/notes', lib.Note, note(id)),
    'answers a write': (account, id) => new lib.Collection(account, '/notes', lib.Note).create(Object.assign(new lib.Note(), note(id))),
  };
  for (const [name, arrive] of Object.entries(arrivals)) {
    it(`that ${name} while the stored reads are cleared is not stored, but a later one is`, async (t) => {
      const phone = phoneOf((_, body) => body ?? []);
      await show(phone);
      const [listing, { list: listFiles }] = [gate(), phone.disk];
      t.mock.method(phone.disk, 'list', (path: string) => listFiles.call(phone.disk, path).finally(() => listing));
      const clearing = phone.account.clearStoredReads();
      await sleep(1);
      await arrive(phone.account, 1);
      listing.release();
      await clearing;
      await arrive(phone.account, 2);
      await phone.restart();
      phone.online = false;
      const list = await show(phone);
      await until(() => list.data.length > 0);
      assert.deepEqual(ids(list), [2]);
    });
  }

  it('that onSuccess has rewritten is stored, and one that stands in for a failure is not', async () => {
    const hooks = {
      onSuccess: async (response: any) => response.withJson(JSON.parse(atob(response.json.sealed))),
      onError: (response: any) => (response.url.endsWith('/down') ? response.withJson([note(2)]) : undefined),
    };
    const phone = phoneOf(() => ({ sealed: btoa(JSON.stringify([note(1)])) }), hooks);
    await (await show(phone)).refetch();
    phone.online = false;
    assert.deepEqual(ids(await show(phone, '/down')), [2]);
    await phone.account.close();
    phone.launch({}, hooks);
    assert.deepEqual([ids(await show(phone)), reads(phone).length], [[1], 1]);
  });

  it('outlasts a 404 with keepIfGone, and says how old it is', async () => {
    const phone = phoneOf(() => [note(1)]);
    const before = Date.now();
    const updatedAt = (await show(phone)).updatedAt();
    assert.ok(updatedAt >= before);
    phone.before = () => ({ status: 404, body: '{"message":"No such project"}' });
    for (const feed of [false, true]) {
      await phone.restart();
      const list = await show(phone, '/notes', { keepIfGone: true, feed });
      assert.deepEqual([ids(list), list.error.status, list.updatedAt()], [[1], 404, updatedAt]);
    }
  });

  it('is fetched again after the clock was set back', async (t) => {
    const phone = phoneOf(() => [note(1)]);
    await show(phone);
    const { now } = Date;
    t.mock.method(Date, 'now', () => now() - 3600_000);
    await show(phone);
    assert.equal(phone.trips.length, 2);
  });

  for (const count of [2, 500]) {
    it(`of ${count} rows is not written again for a new time in its envelope, but for any change that shows`, async (t) => {
      const data = range(1, count).map(note);
      const pagination = { total: count };
      let time = 0;
      const phone = phoneOf((path) => ({ time: ++time, pagination, data: path === '/notes' ? data : data[0] }));
      const queries = [await show(phone), await loaded(new lib.QueryV2(phone.account, '/notes/1', lib.Note))];
      await until(() => reads(phone).length === 2);
      const write = t.mock.method(phone.disk, 'write');
      const poll = async () => {
        for (const query of queries) await query.refetch();
        await sleep(10);
        return write.mock.callCount();
      };
      assert.deepEqual([await poll(), await poll()], [0, 0]);
      pagination.total++;
      assert.equal(await poll(), 1);
      data[0].text = 'changed';
      assert.deepEqual([await poll(), await poll()], [3, 3]);
    });
  }

  it('with the same bytes is not parsed, and still undoes what another reply said in between', async (t) => {
    const phone = phoneOf((path) => (path === '/notes' ? [note(1)] : { id: 1, text: 'in between' }));
    const list = await show(phone);
    await loaded(new lib.Query(phone.account, '/notes/1', lib.Note));
    assert.equal(list.data[0].text, 'in between');
    const parse = t.mock.method(JSON, 'parse');
    await list.refetch();
    assert.deepEqual([list.data[0].text, parse.mock.callCount()], ['note', 0]);
  });

  it('that was outdated when it was first read counts when the server says it again', async () => {
    const phone = phoneOf((path) => (path === '/notes' ? [note(1)] : { id: 1, text: 'in between' }));
    await show(phone);
    await phone.restart();
    const detail = await loaded(new lib.Query(phone.account, '/notes/1', lib.Note));
    const list = await show(phone);
    assert.equal(list.data[0].text, 'note');
    await detail.refetch();
    assert.equal(list.data[0].text, 'in between');
    await list.refetch();
    assert.equal(list.data[0].text, 'note');
  });

  it('is the same only if every byte is', () => {
    const change = fc.record({ at: fc.nat(), by: fc.integer({ min: 1, max: 255 }) });
    const byte = fc.oneof(fc.constantFrom(0, 0xd8, 0xdc, 0xfd, 0xfe, 0xff), fc.nat(255));
    const tails = fc.array(byte, { minLength: 1 });
    fc.assert(fc.property(tails, fc.constantFrom(0, 65_535), change, (tail, lead, { at, by }) => {
      const bytes = new Uint8Array(lead + tail.length);
      bytes.set(tail, lead);
      const other = bytes.slice();
      assert.ok(sameBytes(bytes, other));
      other[lead + (at % tail.length)] ^= by;
      assert.ok(!sameBytes(bytes, other));
    }), { seed: 1, numRuns: 1000 });
  });

  it('that is long never shows in part, and an edit made meanwhile stays', async () => {
    let rows = range(1, 2000).map(note);
    const phone = phoneOf(() => rows);
    const list = await show(phone);
    rows = range(2, 2001).map((id) => ({ id, text: 'new' }));
    const frames = new Set<string>();
    let done = false;
    void list.refetch().then(() => (done = true));
    for (let turn = 0; !done; turn++) {
      const { data } = list;
      frames.add([data[0].id, data[1].text, data[1999].text].join());
      if (turn === 3) {
        phone.online = false;
        void new lib.Collection(phone.account, '/notes', lib.Note).update(Object.assign(data[999], { tag: 'mine' }));
      }
      await sleep(0);
    }
    frames.delete('2,new,new');
    assert.deepEqual([[...frames], list.data[998].text, list.data[998].tag], [['1,note,note'], 'new', 'mine']);
  });
});
