import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { before, describe, it } from 'node:test';
import { loadEts } from '../../host/compile/load';
import { POINT, PROJECT, useServer } from '../server/support';

const PNG = readFileSync(join(__dirname, '../server/fixtures/plan.png'));
const JPEG = readFileSync(join(__dirname, '../server/fixtures/plan.jpg'));
const IDS: string[] = Array.from({ length: 6 }, () => randomUUID());

let app: any;
before(async () => {
  app = await loadEts(join(__dirname, 'fixtures/sample.ets'));
});

function openSample(language?: string) {
  const transport = new app.SampleTransport(language);
  return { transport, client: new app.HttpClient(app.SAMPLE_URL, { transport, maxAttempts: 1 }) };
}

type Headers = Record<string, string>;
type Ask = (method: string, path: string, body?: any, headers?: Headers) => Promise<{ status: number; etag: string }>;

/** What must be equal in two replies. Each side has its own clock, hashes and made-up ids. */
function comparable(status: number, header: (name: string) => string | null | undefined, bytes: Uint8Array) {
  const type = header('content-type') ?? undefined;
  const text = Buffer.from(bytes).toString()
    .replace(/\d{4}-\d\d-\d\dT[\d:.]+Z/g, '<time>')
    .replace(/[\da-f]{8}-[\da-f-]{27}/g, (id) => (IDS.includes(id) ? id : '<id>'))
    .replace(/(not valid JSON|expected an object)(\\.|[^"])*/g, '$1');
  const body: any = type?.includes('json') ? app.parseJson(text) : Buffer.from(bytes);
  body.details?.forEach((detail: any) => detail.constraints.sort());
  body.details?.sort((a: any, b: any) => a.property.localeCompare(b.property));
  const etag = header('etag')?.replace(/^"(?!\d+"$).*/, '<hash>');
  return { status, type, etag, replayed: header('idempotency-replayed') ?? undefined, body };
}

async function tour(ask: Ask) {
  const [id, otherId, unknownId, first, second, third] = IDS;
  const project = `/projects/${id}`;
  const point = `${project}/points/${first}`;
  const key = (name: string, more?: Headers) => ({ 'idempotency-key': name, ...more });
  const revalidate = async (path: string, change: () => Promise<unknown>) => {
    const held = { 'if-none-match': (await ask('GET', path)).etag };
    await ask('GET', path, undefined, held);
    await change();
    await ask('GET', path, undefined, held);
  };

  await revalidate('/people', () => ask('GET', '/nothing'));
  await revalidate('/projects', () => ask('POST', '/projects', { ...PROJECT, id, version: 7 }, key('create')));
  await ask('POST', '/projects', { ...PROJECT, id, version: 7 }, key('create'));
  await ask('POST', '/projects', { ...PROJECT, id: otherId }, key('create'));
  await ask('POST', '/projects', { ...PROJECT, id });
  await ask('POST', '/projects', `{"id":"${otherId}","title":"Café 屋顶 😀","description":"Terrace over the hall","status":"draft",
    "plan":{"kind":"image","width":900,"revision":"x"},"attributes":{"n":9007199254740993,"__proto__":{"a":[null]}}}`);
  await ask('POST', '/projects', PROJECT);
  for (const query of ['page=2&limit=2', 'page=9', 'search=CAFE+terrace', 'search=%E5%B1%8B', 'search=hall+flat', 'search=none',
    'limit=101', 'page=0', 'sort=title']) await ask('GET', `/projects?${query}`);

  for (const body of [{ title: 'ab', description: 'short' }, { ...PROJECT, status: 'lost', colour: 'red' }, { ...PROJECT, id: 'x' },
    { ...PROJECT, title: '   ' }, { ...PROJECT, plan: { width: 0 } }, '{"title":', '[]', undefined]) {
    await ask('POST', '/projects', body, key('unused'));
  }
  await ask('POST', '/projects', PROJECT, { 'content-type': 'text/plain' });
  await ask('POST', '/projects', PROJECT, key('k'.repeat(256)));
  await ask('GET', '/projects/12');
  await ask('GET', `/projects/${unknownId}`);

  const edit = { ...PROJECT, title: 'South hall', id: 'ignored', status: 'active', plan: { height: 700 } };
  await revalidate(project, () => ask('PUT', project, edit, key('unused', { 'if-match': '"1"' })));
  await ask('PUT', project, edit, key('unused', { 'if-match': '"2"' }));
  await ask('PUT', project, PROJECT, key('stale', { 'if-match': '"1"' }));
  await ask('PUT', project, PROJECT, { 'if-match': '2' });
  await ask('PUT', project, PROJECT, { 'if-match': 'W/"2"' });
  await ask('PUT', project, PROJECT, key('stale', { 'if-match': '"1"' }));
  await ask('PUT', project, PROJECT, key('stale', { 'if-match': '"3"' }));

  await ask('GET', `${project}/plan`);
  await ask('DELETE', `${project}/plan`);
  for (const bytes of [Buffer.from('GIF89a'), PNG.subarray(0, 18), JPEG.subarray(0, 30), PNG]) await ask('PUT', `${project}/plan`, bytes);
  await ask('PUT', `${project}/plan`, JPEG, { 'if-match': '"1"' });
  await revalidate(`${project}/plan`, () => ask('PUT', `${project}/plan`, JPEG));
  await ask('PUT', project, { ...PROJECT, plan: { kind: 'blank', width: 5, height: 5 } });
  await ask('DELETE', `${project}/plan`);

  const add = (...drainPoints: object[]) => ask('POST', `${project}/points`, { drainPoints });
  const channel = { ...POINT, uuid: second, drainPointType: 'channel', flowCoefficient: null, note: '天沟', attributes: { a: [1] } };
  await revalidate(`${project}/summary`, () => add({ ...POINT, uuid: first, flowCoefficient: 0.1 }, channel));
  await revalidate(`${project}/points`, () => add({ ...POINT, flowCoefficient: 0.2 }, { ...POINT, flowCoefficient: 0.7 }));
  await add({ ...POINT, uuid: third }, { ...POINT, uuid: third });
  await add(POINT, { ...POINT, flowCoefficient: 2, flowType: 'fast', point: { x: 1e7, y: 0, z: 0 } });
  await add();
  await ask('POST', `/projects/${otherId}/points`, { drainPoints: [channel] });
  await ask('GET', `${project}/points?page=2&limit=3`);
  await ask('GET', `${project}/summary`);
  await ask('GET', `/projects/${otherId}/points/${first}`);
  await ask('GET', `${project}/points/12`);
  await revalidate(point, () => ask('PUT', point, { ...POINT, note: 'Moved', point: { x: 1.5, y: -2 } }, { 'if-match': '"1"' }));
  await ask('PUT', point, POINT, { 'if-match': '"1"' });
  await ask('PUT', point, { ...POINT, flowCoefficient: -1 });
  await ask('DELETE', point, undefined, { 'if-match': '"1"' });
  for (const name of ['remove', 'remove', 'again', 'again']) await ask('DELETE', point, undefined, key(name));
  await add({ ...POINT, uuid: first });

  await ask('DELETE', project, undefined, { 'if-match': '"1"' });
  await ask('DELETE', project);
  await ask('GET', `${project}/points`);
  await ask('POST', '/projects', { ...PROJECT, id });
  await add(channel);
  await ask('GET', '/projects');
}

describe('the sample and the real server', () => {
  const server = useServer();

  it('give the same answers to one sequence of requests', async () => {
    const real: any = await server.register();
    const expected: any[] = [];
    await tour(async (method, path, body, headers) => {
      const reply = await real[method.toLowerCase()](...(/^P/.test(method) ? [path, body, headers] : [path, headers]));
      expected.push(comparable(reply.status, (name) => reply.headers.get(name), reply.bytes));
      return reply;
    });

    const { client } = openSample();
    for (const { id } of (await client.get('/projects?limit=100')).json.data) await client.delete(`/projects/${id}`);
    let step = 0;
    await tour(async (method, path, body, headers) => {
      const customHeaders = { 'content-type': 'application/json', ...headers };
      const reply = await client.send(method, path, { body, customHeaders });
      const actual = comparable(reply.status, (name) => reply.headers[name], reply.bytes);
      const request = `step ${step}: ${method} ${path}`;
      assert.deepEqual({ request, ...actual }, { request, ...expected[step++] });
      return { status: reply.status, etag: reply.headers.etag };
    });
    const statuses = [...new Set(expected.map((reply) => reply.status))];
    assert.deepEqual(statuses.sort(), [200, 201, 304, 400, 404, 409, 412, 415, 422]);
  });
});

describe('the sample', () => {
  for (const [language, script] of [['en', /^[\u0020-\u00ff]+$/], ['zh_CN', /[\u4e00-\u9fff]/]] as const) {
    it(`holds valid projects and points in ${language}`, async () => {
      const { client } = openSample(language);
      const projects = (await client.getListAs('/projects?limit=100', app.Project)).getValueOrThrow();
      assert.equal(projects.length, 25);
      assert.equal(projects[0].id, app.FIRST_SAMPLE_PROJECT);
      const uuids: string[] = [];
      for (const project of projects) {
        assert.match(project.title, script);
        const points = (await client.getListAs(`/projects/${project.id}/points`, app.DrainPoint)).getValueOrThrow();
        assert.ok(project === projects[0] ? points.length === 8 : points.length >= 3);
        uuids.push(...points.map((point: any) => point.uuid));
      }
      assert.equal(new Set(uuids).size, uuids.length);
    });
  }

  it('fails as a broken connection while offline, and applies nothing', async () => {
    const { client, transport } = openSample();
    const path = `/projects/${app.FIRST_SAMPLE_PROJECT}`;
    transport.offline = true;
    const { error } = await client.delete(path);
    assert.deepEqual([error.kind, error.transient, error.status], ['network', true, 0]);
    transport.offline = false;
    assert.equal((await client.get(path)).status, 200);
  });

  it("lets a colleague change one point of each project, so that an edit of it conflicts", async () => {
    const { client, transport } = openSample();
    const empty = (await client.post('/projects', PROJECT)).json.data.id;
    const ids: string[] = (await client.get('/projects?limit=100')).json.data.map((project: any) => project.id);
    const readAll = () => Promise.all(ids.map(async (id) => (await client.get(`/projects/${id}/points`)).json.data));
    const earlier = await readAll();
    transport.colleagueEdits();
    (await readAll()).forEach((points, index) => {
      const changed = points
        .filter((now: any, at: number) => now.drainPointType !== earlier[index][at].drainPointType);
      assert.deepEqual(changed.map((point: any) => point.version), ids[index] === empty ? [] : [2]);
    });
    const [mine] = earlier[1];
    const reply = await client.put(`/projects/${ids[1]}/points/${mine.uuid}`, mine, { customHeaders: { 'If-Match': '"1"' } });
    assert.deepEqual([reply.status, reply.json.data.version], [412, 2]);
  });
});
