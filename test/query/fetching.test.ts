import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { gate, lib, loaded, serve, sleep, started, until, useSurvey } from './support';

const survey = useSurvey();
const notes = (list: any) => list.data.map((point: any) => point.note);

describe('a query', () => {
  for (const kind of ['ListQuery', 'ListQueryV2']) {
    it(`goes from loading to validated models, as a ${kind}`, async () => {
      const { phone, path } = await survey.roof(3);
      const other = survey.phone();
      const list = started(new lib[kind](other.launch(), path, lib.DrainPoint));
      assert.deepEqual([list.status, list.data.length], ['loading', 0]);
      await until(() => list.status === 'success');
      assert.ok(list.data[0] instanceof lib.DrainPoint);
      assert.deepEqual([list.total, list.hasMore, list.error], [3, false, undefined]);

      const missing = await loaded(new lib[kind](phone.account, `${path}/none/here`, lib.DrainPoint));
      assert.deepEqual([missing.status, missing.error.status, missing.offline], ['error', 404, false]);
    });
  }

  it('shares one call, and one instance, with an equal query', async () => {
    const { id } = await survey.roof(0);
    const phone = survey.phone();
    const account = phone.launch();
    const [a, b] = await Promise.all([
      loaded(new lib.ListQuery(account, '/projects', lib.Project, { query: { page: 1, limit: 5 } })),
      loaded(new lib.ListQuery(account, 'projects', lib.Project, { query: { limit: 5, page: 1 } })),
    ]);
    await Promise.all([a.refetch(), b.refetch()]);
    assert.equal(phone.reads('/projects').length, 2);
    const one = started(new lib.Query(account, `/projects/${id}`, lib.Project));
    assert.equal(one.data, a.data[0], 'the record shows before its own reply');
    assert.equal(one.data, b.data[0]);
  });

  it('shows cached data as it starts, and revalidates with the ETag', async () => {
    const { phone, path, list } = await survey.roof(2);
    list.stop();
    const again = started(new lib.ListQueryV2(phone.account, path, lib.DrainPoint));
    assert.deepEqual([again.status, again.data.length, again.fetching], ['success', 2, true]);
    await until(() => !again.fetching);
    assert.deepEqual(phone.reads(path).map(({ status }) => status), [200, 304]);

    await loaded(new lib.ListQueryV2(phone.account, path, lib.DrainPoint, { freshFor: 600_000 }));
    assert.equal(phone.reads(path).length, 2, 'a fresh reply is not asked for again');
  });

  it('opens offline from stored data, and recovers by itself', async () => {
    const { phone, show, change } = await survey.roof(2);
    await change(0, { note: 'new' });
    phone.online = false;
    await phone.restart({ retryDelay: 2 });
    const { list } = await show(phone);
    assert.deepEqual([list.status, list.offline, notes(list)], ['success', true, [null, null]]);
    const never = await loaded(new lib.ListQuery(phone.account, '/projects', lib.Project));
    assert.deepEqual([never.status, never.offline], ['error', true]);

    phone.online = true;
    await until(() => !list.offline && never.status === 'success');
    assert.deepEqual([notes(list), list.error], [['new', null], undefined]);
  });

  it('polls until it is paused or stopped', async () => {
    const { phone, path, change, list: first } = await survey.roof(1);
    first.stop();
    const list = await loaded(new lib.ListQueryV2(phone.account, path, lib.DrainPoint, { pollEvery: 2 }));
    for (const [halt, go] of [['pause', 'resume'], ['stop', 'start']]) {
      await change(0, { note: halt });
      await until(() => list.data[0].note === halt);
      list[halt]();
      await sleep(20);
      const count = phone.trips.length;
      phone.account.invalidate();
      await sleep(40);
      assert.equal(phone.trips.length, count);
      list[go]();
    }
  });

  it('is invalidated by path, with all below it and nothing beside it', async () => {
    const { phone, id, path, list, change } = await survey.roof(1);
    await loaded(new lib.ListQuery(phone.account, '/projects', lib.Project));
    await change(0, { note: 'seen' });
    phone.account.invalidate(`/projects/${id.slice(0, 8)}`);
    await sleep(10);
    assert.equal(phone.reads(path).length, 1);
    phone.account.invalidate(`/projects/${id}`);
    await until(() => list.data[0].note === 'seen');
    assert.equal(phone.reads('/projects').length, 1);
  });

  it('drops a record that the server no longer has, also from the disk', async () => {
    const { phone, id, other } = await survey.roof(0);
    const project = await loaded(new lib.Query(phone.account, `/projects/${id}`, lib.Project));
    await other.delete(`/projects/${id}`);
    await project.refetch();
    assert.deepEqual([project.status, project.data], ['error', undefined]);
    phone.online = false;
    assert.equal((await loaded(new lib.Query(await phone.restart(), `/projects/${id}`, lib.Project))).data, undefined);
  });

  it('keeps its last good data, in memory and on disk, when a reply breaks the rules', async (t) => {
    let text = 'good';
    const phone = await serve(t, () => [200, [{ id: 1, text }]]);
    const list = await loaded(new lib.ListQuery(phone.launch(), '/notes', lib.Note));
    text = '';
    await list.refetch();
    assert.deepEqual([list.status, list.data[0].text, list.error.details[0].property], ['success', 'good', '[0].text']);
    phone.online = false;
    assert.equal((await loaded(new lib.ListQuery(await phone.restart(), '/notes', lib.Note))).data[0].text, 'good');
  });

  it('replaces a model without an id only when it has changed, also without ETags', async (t) => {
    let degrees = 4;
    const phone = await serve(t, () => [200, { result: { degrees } }]);
    const weather = await loaded(new lib.Query(phone.launch({}, { envelope: 'result' }), '/weather', lib.Weather));
    const first = weather.data;
    await weather.refetch();
    assert.equal(weather.data, first);
    degrees = 5;
    await weather.refetch();
    assert.equal(weather.data.degrees, 5);
  });

  it('refuses bad options at once', () => {
    const account = survey.phone().launch();
    assert.throws(() => new lib.ListQuery(account, '/projects', lib.Project, { pageSize: 0 }), /pageSize/);
    assert.throws(() => new lib.Query(account, '/projects', lib.Project, { pollEvery: NaN }), /pollEvery/);
    assert.throws(() => new lib.Query(account, '/projects', undefined), /model class/);
    assert.throws(() => new lib.Account(account.client, ''), /user/);
  });
});

describe('an old reply', () => {
  /** Holds the next reply back until it is released. */
  async function stall(phone: any, ask: () => Promise<unknown>) {
    const held = gate();
    let reached = false;
    phone.after = () => ((phone.after = undefined), (reached = true), held);
    const asked = ask();
    await until(() => reached);
    return async () => {
      held.release();
      await asked;
      await sleep(5);
    };
  }

  it('never overwrites a newer one from the same address', async () => {
    const { phone, list, change } = await survey.roof(1);
    await change(0, { note: 'old' });
    const arrive = await stall(phone, () => list.refetch());
    await change(0, { note: 'new' });
    await list.refetch();
    await arrive();
    assert.deepEqual([notes(list), list.fetching], [['new'], false]);
  });

  it('never overwrites a newer one from another address', async () => {
    const { phone, path, list, change } = await survey.roof(1);
    const { uuid } = await change(0, { note: 'old' });
    const arrive = await stall(phone, () => list.refetch());
    await change(0, { note: 'new' });
    await loaded(new lib.QueryV2(phone.account, `${path}/${uuid}`, lib.DrainPoint));
    await arrive();
    assert.deepEqual(notes(list), ['new']);
  });

  it('never undoes a write or brings back a deleted record', async () => {
    const { phone, list, points, change } = await survey.roof(3);
    await change(2, { note: 'theirs' });
    const arrive = await stall(phone, () => list.refetch());
    list.pause();
    await points.update(Object.assign(list.data[0], { note: 'mine' }));
    await points.delete(list.data[1]);
    await arrive();
    assert.deepEqual(notes(list), ['mine', 'theirs']);
  });

  it('from the disk never overwrites a newer one', async () => {
    const { phone, path, change, show } = await survey.roof(1);
    const { uuid } = await change(0, { note: 'new' });
    const point = await loaded(new lib.QueryV2(await phone.restart(), `${path}/${uuid}`, lib.DrainPoint));
    phone.online = false;
    assert.equal((await show(phone)).list.data[0], point.data);
    assert.equal(point.data.note, 'new');
  });

  it('for an earlier search is not shown, and the list never blinks', async (t) => {
    const phone = await serve(t, ({ query }) => [200, [{ id: query.get('q').length, text: query.get('q') }]]);
    const list = await loaded(new lib.ListQuery(phone.launch(), '/notes', lib.Note, { query: { q: 'r' } }));
    const shown: string[] = [];
    list.onData((data: any[]) => shown.push(data.map(({ text }) => text).join()));
    const arrive = await stall(phone, async () => list.setQuery({ q: 'ro' }));
    assert.deepEqual([list.status, list.fetching], ['success', true]);
    list.setQuery({ q: 'r&o 屋' });
    await until(() => !list.fetching);
    await arrive();
    assert.deepEqual(shown, ['r', 'r&o 屋']);
  });
});
