// What RcpTransport adds. The tests that all transports share run over it too.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { before, describe, it } from 'node:test';
import { ROOT } from '../../host/paths';
import { readProject } from '../../host/project/project';
import { type Library, loadOnRcp } from './support/library';
import { json, reply, serve, stall, until } from './support/server';

describe('The transport over rcp, on a stand-in', () => {
  let lib: Library;
  before(async () => void (lib = await loadOnRcp()));

  it('sends any method on API 12, more often than an app may have sessions', async (t) => {
    const { url, seen } = await serve(t, reply(200));
    const methods = Array(9).fill(['PATCH', 'PROPFIND']).flat();
    for (const method of methods) (await new lib.HttpClient(url).send(method, '', { body: { a: 1 } })).ensureSuccess();
    assert.deepEqual(seen.map(({ method, body }) => `${method} ${body}`), methods.map((method) => `${method} {"a":1}`));
  });

  it('closes the connection of a cancelled request at once, and of no other', async (t) => {
    const server = await serve(t, stall);
    const [first, second] = [new lib.CancelToken(), new lib.CancelToken()];
    const calls = [first, second].map((cancelToken) => new lib.HttpClient(server.url, { timeout: 0 }).get('', { cancelToken }));
    await until(() => server.unanswered() === 2);
    first.cancel();
    await until(() => server.unanswered() === 1);
    second.cancel();
    assert.deepEqual((await Promise.all(calls)).map(({ error, attempts }) => `${error?.kind} ${attempts}`), ['cancelled 1', 'cancelled 1']);
  });

  it('hands a redirect back, for the client to follow', async (t) => {
    const { url, seen } = await serve(t, (response, request, count) =>
      (request.url === '/new' ? json({}) : reply(308, 'moved', { location: '/new' }))(response, request, count));
    const request = { method: 'GET', url: `${url}/old`, headers: {}, credentialHeaders: [], timeout: 0, maxResponseBytes: 100 };
    assert.deepEqual([(await lib.builtInTransport.send(request, new lib.CancelToken())).status, seen.length], [308, 1]);
    assert.equal((await new lib.HttpClient(url).patch('/old', { a: 1 })).verdict, 'accepted');
    assert.deepEqual([seen[2].method, seen[2].url, `${seen[2].body}`], ['PATCH', '/new', '{"a":1}']);
  });

  it('is no module of the app, which is to build for OpenHarmony too', () => {
    const { modules } = readProject(ROOT);
    assert.ok(modules.every(({ folder, dependencies }) => folder !== join(ROOT, 'hydrant_rcp') && !dependencies.has('hydrant_rcp')));
  });
});
