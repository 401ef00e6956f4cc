import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { gate, lib, loaded, lose, newPoint, newProject, png, started, until, useSurvey } from '../query/support';

const survey = useSurvey();
const notes = (points: any[]) => [...points].map((point) => point.note);

describe('a write', () => {
  it('shows before it is answered, and is on disk before it is sent', async () => {
    const { phone, list, points, outbox } = await survey.roof(1);
    const answer = gate();
    let storedFirst = false;
    phone.before = ({ method }) => {
      if (method === 'POST') storedFirst = [...phone.files().values()].some(({ bytes }) => Buffer.from(bytes).includes('fresh'));
      return answer;
    };
    const point = newPoint('fresh');
    const result = points.create(point);
    assert.deepEqual([list.data[1] === point, list.total, outbox.stateOf(point)], [true, 2, 'waiting']);
    answer.release();
    assert.equal((await result).state, 'saved');
    assert.deepEqual([storedFirst, point.version, list.data[1] === point, outbox.state], [true, 1, true, 'saved']);
  });

  it('is `waiting` when the server is slow', async () => {
    const { phone, points } = await survey.roof(0);
    phone.before = () => gate();
    assert.equal((await points.create(newPoint('slow'), { wait: 5 })).state, 'waiting');
  });

  it('sends nothing for an unchanged model, or for one that breaks its rules', async () => {
    const { phone, list, points, outbox } = await survey.roof(1);
    assert.equal((await points.update(list.data[0])).state, 'saved');
    const result = await points.update(Object.assign(points.draft(list.data[0]), { flowCoefficient: 2 }));
    assert.deepEqual([result.state, result.details[0].property, result.problem], ['refused', 'flowCoefficient', undefined]);
    assert.deepEqual([phone.writes, outbox.state], [[], 'saved']);
  });

  it('creates once on a double tap', async () => {
    const { points, onServer, outbox } = await survey.roof(0);
    const point = newPoint('once');
    await Promise.all([points.create(point), points.create(point)]);
    assert.deepEqual([notes(await onServer()), outbox.state], [['once'], 'saved']);
  });

  it('can undo a delete that is still waiting', async () => {
    const { phone, list, points, onServer, outbox } = await survey.roof(1);
    const [point] = list.data;
    phone.online = false;
    await points.delete(point);
    await points.create(Object.assign(point, { note: 'back' }));
    await points.update(Object.assign(point, { flowCoefficient: 1 }));
    assert.deepEqual(notes(list.data), ['back']);
    phone.online = true;
    await phone.account.sync();
    assert.deepEqual([lib.toPlain(list.data), outbox.state], [await onServer(), 'saved']);
    assert.deepEqual([point.note, point.flowCoefficient], ['back', 1]);
  });

  it('shows in a list whose first reply has not come', async () => {
    const { path } = await survey.roof(0);
    const phone = survey.phone();
    phone.before = () => gate();
    const list = started(new lib.ListQueryV2(phone.launch(), path, lib.DrainPoint));
    void new lib.Collection(phone.account, path, lib.DrainPoint).create(newPoint('early'));
    await until(() => list.status === 'success');
    assert.deepEqual([notes(list.data), list.fetching], [['early'], true]);
  });

  it('shows in every class that reads the record, and edits through both do not conflict', async () => {
    const { phone, id, other, outbox } = await survey.roof(0);
    const v1 = await loaded(new lib.ListQuery(phone.account, '/projects', lib.Project));
    const v2 = await loaded(new lib.QueryV2(phone.account, `/projects/${id}`, lib.ProjectTitle));
    const rename = (Model: any, model: any, title: string) =>
      new lib.Collection(phone.account, '/projects', Model).update(Object.assign(model, { title }));
    phone.online = false;
    await rename(lib.ProjectTitle, v2.data, 'From V2');
    assert.equal(v1.data[0].title, 'From V2');
    await rename(lib.Project, v1.data[0], 'From V1');
    assert.equal(v2.data.title, 'From V1');
    phone.online = true;
    await phone.account.sync();
    assert.deepEqual([(await other.get(`/projects/${id}`)).data.title, outbox.state], ['From V1', 'saved']);
  });

  it('invalidates the paths that it names, once for a whole queue', async () => {
    const { phone, id, points } = await survey.roof(0);
    const path = `/projects/${id}/summary`;
    const summary = await loaded(new lib.QueryV2(phone.account, path, lib.Summary));
    phone.online = false;
    for (const note of 'abc') await points.create(newPoint(note), { invalidates: [path] });
    phone.online = true;
    await phone.account.sync();
    await until(() => summary.data.count === 3);
    assert.equal(phone.reads(path).length, 2);
  });

  it('joins the lists that it belongs to, at the end that they name', async () => {
    const phone = survey.phone();
    const account = phone.launch();
    const list = (options: object) => loaded(new lib.ListQuery(account, '/projects', lib.Project, { insertAt: 'start', ...options }));
    const all = await list({ pageSize: 2, query: { search: '' } });
    const found = await list({ query: { search: 'zinc' }, accepts: ({ title }: any) => title.includes('Zinc') });
    const other = await list({ query: { search: 'slate' } });
    const total = all.total;
    phone.online = false;
    const projects = new lib.Collection(account, '/projects', lib.Project);
    for (const title of ['Zinc roof', 'Tin roof']) await projects.create(newProject(title));
    const titles = () => [all, found, other].map(({ data }) => data.slice(0, 2).map(({ title }: any) => title));
    const expected = [['Tin roof', 'Zinc roof'], ['Zinc roof'], []];
    assert.deepEqual([titles(), all.total], [expected, total + 2]);
    phone.online = true;
    await account.sync();
    assert.deepEqual([titles(), all.total], [expected, total + 2]);
    await Promise.all([all.refetch(), found.refetch()]);
    assert.deepEqual([titles(), all.total], [expected, total + 2]);
  });
});

describe('edits made offline', () => {
  it('survive a restart, and each arrives exactly once, in order', async () => {
    const { phone, list, points, show, onServer } = await survey.roof(2);
    phone.online = false;
    const [edited, deleted] = list.data;
    const created = newPoint('new');
    const results = [
      await points.update(Object.assign(edited, { note: 'first' })),
      await points.create(created),
      await points.delete(deleted),
      await points.update(Object.assign(edited, { flowCoefficient: 0.9 })),
      await points.update(Object.assign(created, { note: 'newer' })),
      await points.update(Object.assign(edited, { note: 'last' })),
    ];
    assert.ok(results.every(({ state }) => state === 'waiting'));

    await phone.crash();
    phone.launch();
    const again = await show(phone);
    assert.deepEqual([notes(again.list.data), again.list.data[0].flowCoefficient], [['last', 'newer'], 0.9]);
    assert.deepEqual([again.outbox.waiting, again.outbox.stateOf(again.list.data[1])], [6, 'waiting']);

    // The first reply to each write is lost, and the app is killed.
    phone.online = true;
    phone.after = ({ method, replayed }) => method !== 'GET' && !replayed && lose();
    for (let round = 0; round < 7; round++) {
      await phone.account.sync();
      await phone.crash();
      phone.launch();
    }
    const applied = phone.writes.filter(({ replayed }) => !replayed);
    assert.deepEqual(applied.map(({ method }) => method), ['PUT', 'POST', 'DELETE', 'PUT', 'PUT', 'PUT']);
    assert.ok(phone.writes.every(({ status }) => status! < 300));
    const server = await onServer();
    assert.deepEqual(server.map(({ note, version }: any) => [note, version]), [['last', 4], ['newer', 2]]);
    const last = await show(phone);
    assert.deepEqual([lib.toPlain(last.list.data), last.outbox.state], [server, 'saved']);
  });

  it('still show offline after they were sent while their page was closed', async () => {
    const { phone, list, points, show, onServer } = await survey.roof(2);
    phone.online = false;
    await points.update(Object.assign(list.data[0], { note: 'edited' }));
    await points.delete(list.data[1]);
    await points.create(newPoint('created'));
    await phone.account.close();
    phone.online = true;
    await phone.launch().sync();
    phone.online = false;
    await phone.restart();

    const again = await show(phone);
    assert.deepEqual(lib.toPlain(again.list.data), await onServer());
    await again.points.update(Object.assign(again.list.data[0], { note: 'again' }));
    phone.online = true;
    await phone.account.sync();
    assert.deepEqual([notes(await onServer()), again.outbox.state], [['again', 'created'], 'saved']);
  });

  it('can fill a project that the server has not seen, with points and a picture', async () => {
    const phone = survey.phone();
    phone.online = false;
    const projects = new lib.Collection(phone.launch(), '/projects', lib.Project);
    const project = newProject('On the roof');
    await projects.create(project);
    const path = `/projects/${project.id}`;
    await new lib.Collection(phone.account, `${path}/points`, lib.DrainPoint, { batchKey: 'drainPoints' }).create(newPoint('a'));
    Object.assign(project.plan, { kind: 'image', width: 30, height: 20 });
    await projects.putBytes(project, 'plan', png(30, 20), 'image/png');

    const show = async () => {
      const account = await phone.restart();
      const queries = [
        await loaded(new lib.Query(account, path, lib.Project)),
        await loaded(new lib.ListQueryV2(account, `${path}/points`, lib.DrainPoint)),
        await loaded(new lib.BytesQueryV2(account, `${path}/plan`)),
      ];
      assert.deepEqual([queries[0].data.plan.width, notes(queries[1].data), queries[2].data], [30, ['a'], png(30, 20)]);
      return queries;
    };
    await show();
    phone.online = true;
    await phone.account.sync();
    phone.online = false;
    const [shown] = await show();
    assert.deepEqual(lib.toPlain(shown.data), (await survey.colleague().get(path)).data);
    assert.deepEqual([...phone.files().keys()].filter((file) => file.endsWith('.bytes')), []);
  });
});

describe('a picture', () => {
  it('is revalidated without being replaced, opens offline, and can be deleted', async () => {
    const { phone, id, other } = await survey.roof(0);
    const path = `/projects/${id}/plan`;
    await other.put(path, png(4, 4), { 'content-type': 'image/png' });
    const project = await loaded(new lib.Query(phone.account, `/projects/${id}`, lib.Project));
    const picture = await loaded(new lib.BytesQuery(phone.account, path));
    const bytes = picture.data;
    await picture.refetch();
    assert.deepEqual([picture.data === bytes, phone.reads(path).map(({ status }) => status)], [true, [200, 304]]);

    phone.online = false;
    const stored = await loaded(new lib.BytesQuery(await phone.restart(), path));
    const again = await loaded(new lib.Query(phone.account, `/projects/${project.data.id}`, lib.Project));
    assert.deepEqual([stored.data, stored.offline], [png(4, 4), true]);
    await new lib.Collection(phone.account, '/projects', lib.Project).deleteBytes(again.data, 'plan');
    assert.equal(stored.data, undefined);
    phone.online = true;
    await phone.account.sync();
    assert.deepEqual([again.data.plan.kind, stored.data, (await other.get(path)).status], ['blank', undefined, 404]);
  });
});

describe('the outbox waits', () => {
  const replies = {
    'a busy server': { status: 503 },
    'a rate limit': { status: 429, headers: { 'retry-after': '0' } },
    'the sign-in page of a Wi-Fi network': { status: 200, headers: { 'content-type': 'text/html' }, body: '<html>' },
  };
  for (const [name, reply] of Object.entries(replies)) {
    it(`out ${name}, on a timer`, async () => {
      const { phone, show, onServer } = await survey.roof(0);
      await phone.restart({ retryDelay: 1 });
      const { points, outbox } = await show(phone);
      phone.before = () => phone.writes.length < 7 && reply;
      assert.equal((await points.create(newPoint('patient'))).state, 'waiting');
      await until(() => outbox.state === 'saved');
      assert.deepEqual(notes(await onServer()), ['patient']);
      assert.equal(new Set(phone.writes.map(({ headers }) => headers['idempotency-key'])).size, 1);
    });
  }

  it('for a new sign-in after a 401 or a failed refresh', async () => {
    const { phone, list, points, outbox, onServer } = await survey.roof(1);
    const { token } = phone;
    phone.token = 'expired';
    assert.equal((await points.update(Object.assign(list.data[0], { note: 'kept' }))).state, 'waiting');
    assert.deepEqual([outbox.needsSignIn, outbox.problems.length, list.data[0].note], [true, 0, 'kept']);

    await phone.account.close();
    const authClient = { getAuthHeader: async () => ({}), refreshToken: () => Promise.reject(new Error('Signed out')) };
    const status = started(new lib.OutboxStatus(phone.launch({}, { authClient })));
    await phone.account.sync();
    assert.deepEqual([status.needsSignIn, status.state], [true, 'waiting']);
    phone.token = token;
    await phone.account.sync();
    assert.deepEqual([status.needsSignIn, status.state, notes(await onServer())], [false, 'saved', ['kept']]);
  });
});
