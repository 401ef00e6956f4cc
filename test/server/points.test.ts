import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { describe, it } from 'node:test';
import { newProject, POINT, propertiesOf, useServer } from './support';

describe('drain points', () => {
  const server = useServer();
  const start = async () => {
    const api = server.sample();
    const project = await newProject(api);
    const points = `${project}/points`;
    return { api, project, points, add: (...drainPoints: unknown[]) => api.post(points, { drainPoints }) };
  };

  it('creates a batch, updates and deletes', async () => {
    const { api, project, points, add } = await start();
    const uuid = randomUUID();
    const { status, data } = await add(POINT, { ...POINT, uuid, note: '堵塞', attributes: { mm: 75 } });
    assert.deepEqual([status, data[1].uuid, data[1].note, data[1].attributes], [201, uuid, '堵塞', { mm: 75 }]);
    const moved = await api.put(`${points}/${uuid}`, { ...data[1], point: { x: 0.1, y: -3 }, flowCoefficient: null });
    assert.deepEqual([moved.data.point, moved.data.flowCoefficient, moved.data.version], [{ x: 0.1, y: -3 }, null, 2]);
    await api.delete(`${points}/${data[0].uuid}`);
    assert.deepEqual((await api.get(points)).data, [moved.data]);
    assert.equal((await api.get(project)).data.version, 1);
  });

  it('names each fault by its path, and stores none of the batch', async () => {
    const { api, points, add } = await start();
    const reply = await add(POINT, { ...POINT, point: { x: '1', y: 2 } }, { ...POINT, point: undefined }, { ...POINT, point: [] });
    assert.deepEqual(propertiesOf(reply), ['drainPoints[1].point.x', 'drainPoints[2].point', 'drainPoints[3].point']);
    for (const batch of [[], [null], [[]], [[POINT]], ['x'], Array(1001).fill(POINT)]) assert.equal((await add(...batch)).status, 400);
    assert.deepEqual((await api.get(points)).data, []);
  });

  it('undoes the whole batch for a uuid that is taken, also under an Idempotency-Key', async () => {
    const { api, points } = await start();
    const twin = { ...POINT, uuid: randomUUID() };
    for (const headers of [undefined, { 'idempotency-key': 'twins' }]) {
      const reply = await api.post(points, { drainPoints: [POINT, twin, twin] }, headers);
      assert.deepEqual([reply.status, propertiesOf(reply)], [409, ['drainPoints[2].uuid']]);
      assert.deepEqual((await api.get(points)).data, []);
    }
  });

  it('gives all points in one reply, up to the most that a project holds', async () => {
    const { api, points, add } = await start();
    for (let batch = 0; batch < 10; batch++) {
      await add(...Array.from({ length: 1000 }, (_, n) => ({ ...POINT, point: { x: batch * 1000 + n, y: 0 } })));
    }
    const { json } = await api.get(points);
    assert.deepEqual(json.pagination, { page: 1, limit: 10_000, total: 10_000 });
    assert.deepEqual(json.data.map((point: any) => point.point.x), [...Array(10_000).keys()]);
    assert.deepEqual((await api.get(`${points}?page=2&limit=3`)).data, json.data.slice(3, 6));
    assert.match((await add(POINT)).json.error, /at most 10000/);
  });

  it('go with their project', async () => {
    const [first, second] = [await start(), await start()];
    const point = { ...POINT, uuid: randomUUID() };
    await first.add(point);
    assert.equal((await second.add(point)).status, 409);
    await first.api.delete(first.project);
    assert.equal((await second.add(point)).data[0].version, 2);
  });

  it('are summed up by type, with means over those that have a coefficient', async () => {
    const { api, project, add } = await start();
    const projectId = project.split('/')[2];
    assert.deepEqual((await api.get(`${project}/summary`)).data, { projectId, count: 0, meanCoefficient: null, byType: [] });
    const kinds = [['roundsurface', 0.1], ['roundsurface', 0.2], ['roundsurface', null], ['channel', null], ['parapet', 0]];
    await add(...kinds.map(([drainPointType, flowCoefficient]) => ({ ...POINT, drainPointType, flowCoefficient })));
    assert.deepEqual((await api.get(`${project}/summary`)).data, {
      projectId,
      count: 5,
      meanCoefficient: 0.1,
      byType: [
        { drainPointType: 'channel', count: 1, meanCoefficient: null },
        { drainPointType: 'parapet', count: 1, meanCoefficient: 0 },
        { drainPointType: 'roundsurface', count: 3, meanCoefficient: 0.15 },
      ],
    });
  });
});
