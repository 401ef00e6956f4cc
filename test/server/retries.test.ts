import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { describe, it } from 'node:test';
import { newProject, POINT, PROJECT, useServer } from './support';

describe('conditional requests', () => {
  const server = useServer();

  it('answers 304 until something changes', async () => {
    const api = server.sample();
    const project = await newProject(api);
    const point = `${project}/points/${(await api.post(`${project}/points`, { drainPoints: [POINT] })).data[0].uuid}`;
    const ofPoints = [`${project}/points`, `${project}/summary`];
    const steps: [string[], () => Promise<unknown>][] = [
      [['/projects', project], () => api.put(project, PROJECT)],
      [[...ofPoints, point], () => api.put(point, { ...POINT, flowCoefficient: 1 })],
      [ofPoints, () => api.post(`${project}/points`, { drainPoints: [POINT] })],
      [ofPoints, () => api.delete(point)],
    ];
    for (const [paths, change] of steps) {
      const etags = await Promise.all(paths.map(async (path) => (await api.get(path)).etag));
      const poll = () => Promise.all(paths.map(async (path, n) => (await api.get(path, { 'if-none-match': etags[n] })).status));
      assert.deepEqual(await poll(), paths.map(() => 304));
      await change();
      assert.deepEqual(await poll(), paths.map(() => 200));
    }
  });

  it('lets one of several writers win, and shows the others the current record', async () => {
    const api = server.sample();
    const project = await newProject(api);
    await api.post(`${project}/points`, { drainPoints: [POINT] });
    const [listed] = (await api.get(`${project}/points`)).data;
    for (const [path, body] of [[project, PROJECT], [`${project}/points/${listed.uuid}`, listed]]) {
      const stale = { 'if-match': `"${listed.version}"` };
      const write = (writer: number) => api.put(path, { ...body, attributes: { writer } }, stale);
      const replies = await Promise.all([1, 2, 3].map(write));
      replies.push(await api.delete(path, stale));
      assert.deepEqual(replies.map((reply) => reply.status).sort(), [200, 412, 412, 412]);
      const current = await api.get(path);
      for (const reply of replies) assert.deepEqual([reply.data, reply.etag], [current.data, '"2"']);
    }
  });

  it('takes lists, * and weak tags in If-Match, and explains a bare number', async () => {
    const api = server.sample();
    const project = await newProject(api);
    for (const tag of ['"7", "1"', '*', 'W/"3"']) assert.equal((await api.put(project, PROJECT, { 'if-match': tag })).status, 200);
    assert.match((await api.put(project, PROJECT, { 'if-match': '4' })).json.error, /double quotes/);
  });

  it('does not match an old ETag to a record that was deleted and made again', async () => {
    const api = server.sample();
    const id = randomUUID();
    await api.delete(await newProject(api, { id }));
    assert.equal((await api.put(await newProject(api, { id }), PROJECT, { 'if-match': '"1"' })).status, 412);
  });
});

describe('Idempotency-Key', () => {
  const server = useServer();
  const newKey = () => ({ 'idempotency-key': randomUUID() });

  it('gives repeats the first reply and changes nothing: at once, after a restart, and months later', async (t) => {
    const points = `${await newProject(server.sample())}/points`;
    const key = newKey();
    const add = () => server.sample().post(points, { drainPoints: [POINT] }, key);
    const replies = await Promise.all([add(), add(), add()]);
    const now = Date.now();
    t.mock.method(Date, 'now', () => now + 200 * 86_400_000);
    await server.restart();
    replies.push(await add());
    for (const reply of replies) assert.deepEqual([reply.status, reply.text], [201, replies[0].text]);
    assert.equal(replies.filter((reply) => reply.headers.has('idempotency-replayed')).length, 3);
    assert.equal((await server.sample().get(points)).data.length, 1);
  });

  it('repeats a conditional update and a delete, instead of answering 412 and 404', async () => {
    const api = server.sample();
    const project = await newProject(api);
    const [update, remove] = [newKey(), newKey()];
    for (const tag of ['"1"', '"1"', '"2"']) {
      const reply = await api.put(project, PROJECT, { ...update, 'if-match': tag });
      assert.deepEqual([reply.status, reply.etag], [200, '"2"']);
    }
    const deleteIt = async () => (await api.delete(project, remove)).status;
    assert.deepEqual([await deleteIt(), await deleteIt()], [200, 200]);
  });

  it('refuses a used key for another body, URL or method', async () => {
    const api = server.sample();
    const [a, b, key] = [await newProject(api), await newProject(api), newKey()];
    await api.put(a, PROJECT, key);
    for (const reply of [await api.put(a, { ...PROJECT, title: 'Other' }, key), await api.put(b, PROJECT, key), await api.delete(a, key)]) {
      assert.equal(reply.status, 422);
    }
    assert.deepEqual([(await api.get(a)).data.version, (await api.get(b)).data.version], [2, 1]);
  });

  it('repeats a conflict, but is not used up by an invalid request', async () => {
    const api = server.sample();
    const [project, key] = [await newProject(api), newKey()];
    assert.equal((await api.put(project, {}, key)).status, 400);
    const put = async (tag: string) => (await api.put(project, PROJECT, { ...key, 'if-match': tag })).status;
    assert.equal(await put('"2"'), 412);
    await api.put(project, PROJECT);
    assert.deepEqual([await put('"2"'), await put('"3"')], [412, 422]);
  });

  it('belongs to one account, even among colleagues', async () => {
    const api = server.sample();
    const colleague = await server.register({ inviteCode: (await api.post('/auth/invites')).data.code });
    const key = newKey();
    assert.notEqual((await api.post('/projects', PROJECT, key)).data.id, (await colleague.post('/projects', PROJECT, key)).data.id);
  });
});
