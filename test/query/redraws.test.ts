import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { drawV1, drawV2, settle } from '../support/state';
import { lib, loaded, newProject, started, until, useSurvey } from './support';

const survey = useSurvey();
const readAll = (query: any) => [
  query.data.length, query.status, query.error, query.fetching, query.offline,
  query.total, query.hasMore, query.loadingMore,
];

/** Runs `action`, and gives how often each node was drawn meanwhile. */
async function drawsDuring(nodes: { draws: number }[], action: () => Promise<unknown>) {
  await settle();
  const before = nodes.map(({ draws }) => draws);
  await action();
  await settle();
  return nodes.map(({ draws }, index) => draws - before[index]);
}

async function polls(phone: any, count: number) {
  const goal = phone.trips.length + count + 1;
  await until(() => phone.trips.length >= goal);
}

describe('a poll', () => {
  it('redraws nothing if unchanged, and one point of 1,000 if one changed (V2)', async () => {
    const { phone, show, change } = await survey.roof(1000);
    await phone.restart();
    const { list, outbox } = await show(phone, { pollEvery: 2 });
    const page = drawV2(() => [readAll(list), outbox.state, outbox.waiting, ...outbox.problems, ...outbox.setAside]);
    const rows = list.data.map((point: any) => drawV2(() => [lib.toJson(point), outbox.stateOf(point)]));
    const redrawn = async (action: () => Promise<unknown>) => {
      return (await drawsDuring([page, ...rows], action)).flatMap((count, index) => (count > 0 ? [index - 1] : []));
    };

    assert.deepEqual(await redrawn(() => polls(phone, 3)), []);
    assert.deepEqual(await redrawn(async () => {
      await change(500, { note: 'blocked' });
      await until(() => list.data[500].note === 'blocked');
    }), [500]);
  });

  it('does the same for V1 rows, also when it keeps failing', async () => {
    const { id, other } = await survey.roof(0);
    const phone = survey.phone();
    const list = new lib.ListQuery(phone.launch({ retryDelay: 1 }), '/projects', lib.Project, { pollEvery: 2 });
    const page = drawV1(list, readAll);
    assert.ok((await drawsDuring([page], () => loaded(list)))[0] > 0, 'the page sees the first load');
    const nodes = [page, ...list.data.slice(0, 2).map((project: any) => drawV1(project, (each: any) => each.title))];

    assert.deepEqual(await drawsDuring(nodes, () => polls(phone, 3)), [0, 0, 0]);
    assert.deepEqual(await drawsDuring(nodes, async () => {
      await other.put(`/projects/${id}`, { title: 'Renamed', description: 'By a colleague' });
      await until(() => list.data[0].title === 'Renamed');
    }), [0, 1, 0]);

    phone.before = () => ({ status: 503 });
    await until(() => list.error);
    assert.deepEqual(await drawsDuring(nodes, () => polls(phone, 3)), [0, 0, 0]);
  });

  it('leaves a waiting edit and an unsaved one alone', async () => {
    const { phone, list, points, change } = await survey.roof(3);
    phone.before = ({ method }) => method === 'PUT' && { status: 503 };
    const [waiting, unsaved] = list.data;
    await points.update(Object.assign(waiting, { note: 'waiting' }));
    waiting.point.x = unsaved.point.x = 77;
    await change(2, { note: 'theirs' });
    const nodes = [waiting, unsaved].map((point) => drawV2(() => lib.toJson(point)));
    assert.deepEqual(await drawsDuring(nodes, () => list.refetch()), [0, 0]);

    phone.account.store.revert(waiting);
    assert.deepEqual([waiting.note, waiting.point.x, unsaved.point.x], ['waiting', 0, 77]);
  });
});

describe('the state of the outbox', () => {
  it('redraws the readers of the edited record only (V2)', async () => {
    const { phone, list, points, outbox } = await survey.roof(2);
    phone.online = false;
    const nodes = list.data.map((point: any) => drawV2(() => outbox.stateOf(point)));
    nodes.push(drawV2(() => list.data.length));
    assert.deepEqual(await drawsDuring(nodes, () => points.update(Object.assign(list.data[0], { note: 'a' }))), [1, 0, 0]);
    assert.deepEqual(list.data.map((point: any) => outbox.stateOf(point)), ['waiting', 'saved']);
  });

  it('reaches a V1 page, which may read all of it while drawing', async () => {
    const phone = survey.phone();
    const outbox = started(new lib.OutboxStatus(phone.launch()));
    const project = newProject('Drawn');
    let seen: unknown;
    drawV1(outbox, (held: any) => {
      const { state, waiting, offline, needsSignIn, problems, setAside } = held;
      seen = [held.stateOf(project), state, waiting, offline, needsSignIn, problems, setAside];
    });
    phone.online = false;
    await new lib.Collection(phone.account, '/projects', lib.Project).create(project);
    await settle();
    assert.deepEqual(seen, ['waiting', 'waiting', 1, true, false, [], []]);
    phone.online = true;
    await phone.account.sync();
    await settle();
    assert.deepEqual(seen, ['saved', 'saved', 0, false, false, [], []]);
  });
});
