// Queries that wait: for a pause in typing, to be enabled, or for their account.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { editionOf } from '../../hydrant/src/main/ets/core/account/LiveQuery';
import { BEARER, Device, signIn, texts } from '../session/support';
import { drawV1, drawV2, settle } from '../support/state';
import { gate, lib, loaded, serve, sleep, started, until } from './support';

async function searchServer(t: any) {
  const phone = await serve(t, ({ path, query, body }) => {
    const found = { id: 1 + `${query.get('q')}${body?.q}${path}`.length, text: query.get('q') ?? body?.q ?? path };
    return [200, path === '/notes' ? [found] : found];
  });
  phone.launch();
  return phone;
}
const asked = (phone: any) => phone.trips.map(({ path }: any) => path);

for (const [suffix, draw] of [['', drawV1], ['V2', (held: any, read: any) => drawV2(() => read(held))]] as const) {
  const list = (source: any, options = {}, path = '/notes') => new lib[`ListQuery${suffix}`](source, path, lib.Note, options);
  const one = (source: any, path: string, options = {}) => new lib[`Query${suffix}`](source, path, lib.Note, options);

  describe(`a search (${suffix || 'V1'})`, () => {
    it('fetches once after a pause, keeps its other values, and shows the old rows meanwhile', async (t) => {
      const phone = await searchServer(t);
      const notes = await loaded(list(phone.account, { query: { tab: 'hot', q: 'all' }, debounce: 15 }));
      const edition = editionOf(notes);
      for (const q of ['屋', '屋顶', '屋顶 &']) notes.patchQuery({ q });
      assert.deepEqual([texts(notes), notes.status, notes.fetching, editionOf(notes)], [['all'], 'success', true, edition]);
      await until(() => !notes.fetching);
      assert.deepEqual([texts(notes), editionOf(notes)], [['屋顶 &'], edition + 1]);
      notes.patchQuery({ q: null });
      await notes.refetch();
      assert.deepEqual(asked(phone), ['/notes?q=all&tab=hot', `/notes?q=${encodeURIComponent('屋顶 &')}&tab=hot`, '/notes?tab=hot']);
    });

    it('fetches nothing for a text that is typed and taken back, or after it has stopped', async (t) => {
      const phone = await searchServer(t);
      const notes = await loaded(list(phone.account, { method: 'POST', body: { q: 'a' }, debounce: 5 }));
      const edition = editionOf(notes);
      notes.setBody({ q: 'ab' });
      notes.setBody({ q: 'a' });
      await until(() => !notes.fetching);
      notes.setBody({ q: 'abc' });
      notes.stop();
      await sleep(20);
      assert.deepEqual([phone.trips.length, editionOf(notes), notes.fetching], [1, edition, false]);
    });

    it('is idle until it is enabled, and again after', async (t) => {
      const phone = await searchServer(t);
      const notes = list(phone.account, { enabled: false, debounce: 5, pollEvery: 1 });
      assert.equal(notes.status, 'idle');
      const node = draw(notes, (held: any) => held.status);
      notes.start();
      await Promise.all([notes.refetch(), notes.restart(), notes.loadMore()]);
      notes.setEnabled(true);
      notes.patchQuery({ q: 'a' });
      await settle();
      assert.deepEqual([notes.status, node.draws], ['loading', 2]);
      await until(() => notes.status === 'success');
      notes.setEnabled(false);
      assert.deepEqual([notes.status, texts(notes), notes.fetching], ['idle', [], false]);
      const { length } = phone.trips;
      await sleep(20);
      assert.deepEqual([[...new Set(asked(phone))], phone.trips.length], [['/notes?q=a'], length]);
    });

    it('shows nothing of its last record when it is aimed elsewhere while stopped', async (t) => {
      const phone = await searchServer(t);
      const row = await loaded(one(phone.account, '/notes/a'));
      row.stop();
      row.setPath('/notes/bb');
      row.start();
      assert.deepEqual([row.status, row.data], ['loading', undefined]);
      await until(() => row.data?.text === '/notes/bb');
    });
  });

  describe(`a query on a session (${suffix || 'V1'})`, () => {
    it('can be made, started and asked before the session has loaded', async () => {
      const device = new Device(BEARER, `UserSession${suffix}`);
      const session = device.make();
      const news = started(list(session, {}, '/news'));
      const faulty = started(list(session, { pageSize: 0 }));
      news.patchQuery({ tab: 'hot' });
      const refetched = news.refetch();
      assert.equal(news.status, 'loading');
      await device.open(session);
      await refetched;
      assert.deepEqual([texts(news), faulty.status], [['news for guests'], 'error']);
      assert.match(faulty.error.reason, /pageSize/);
    });

    it('never shows the last user, whether it runs, is paused or is stopped', async () => {
      const device = new Device(BEARER, `UserSession${suffix}`);
      const session = await device.open();
      await signIn(session, 'ann');
      const kinds = [{}, { feed: true }, {}, { feed: true }, { shared: false }];
      const lists = await Promise.all(kinds.map((options) => loaded(list(session, options))));
      const record = await loaded(one(session, '/notes/1'));
      lists[1].pause();
      lists.slice(2, 4).forEach((each) => each.stop());
      const late = gate();
      device.backend.after = ({ user }) => user === 'ann' && late;
      const underWay = lists[0].refetch();
      const seen = new Set<string>();
      session.currentAccount().changes.add(() => seen.add(JSON.stringify([lists.map(texts), record.data])));
      await signIn(session, 'bob');
      late.release();
      await underWay;
      assert.deepEqual([...seen], ['[[[],[],[],[],[]],null]']);
      lists.forEach((each) => each.start());
      await until(() => [...lists, record].every(({ status }) => status === 'success'));
      assert.deepEqual([...new Set([...lists.flatMap(texts), record.data.text])], ['of bob']);
    });

    it('goes on by itself after the user has signed in again', async () => {
      const device = new Device(BEARER, `UserSession${suffix}`);
      const session = await device.open();
      await signIn(session, 'ann');
      device.backend.tokens.clear();
      const lists = await Promise.all([{}, { feed: true }].map((options) => loaded(list(session, options))));
      assert.deepEqual(lists.map(({ error }) => error.verdict), [lib.Verdict.SignIn, lib.Verdict.SignIn]);
      await signIn(session, 'ann');
      await until(() => lists.every((each) => texts(each)[0] === 'of ann' && each.error === undefined));
    });
  });
}

describe('a query on a closed account', () => {
  it('says so, whether it starts before or after', async (t) => {
    const { account } = await searchServer(t);
    const early = started(new lib.Query(account, '/notes/1', lib.Note));
    await account.close();
    const late = started(new lib.ListQueryV2(account, '/notes', lib.Note));
    await late.refetch();
    for (const { status, error, fetching } of [early, late]) {
      assert.deepEqual([status, error.reason, fetching], ['error', 'The account is closed.', false]);
    }
  });
});
