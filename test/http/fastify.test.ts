// Fastify refuses a request that calls itself JSON and has no body.
import assert from 'node:assert/strict';
import { after, before, it } from 'node:test';
import fastify from 'fastify';
import { setApiLevel } from '../../host/kits/http/apiLevel';
import { http } from '../../host/kits/NetworkKit';
import { onEachTransport } from './support/library';

const server = fastify({ forceCloseConnections: true });
server.all('/notes/1', async ({ method, headers }) => ({ method, type: headers['content-type'] ?? 'none' }));
let url = '';
before(async () => void (url = await server.listen({ host: '127.0.0.1', port: 0 })));
after(() => server.close());

onEachTransport('A request without a body', (lib, transport) => {
  it('has no content type, so Fastify takes it', async (t) => {
    t.after(() => setApiLevel(12));
    const client = new lib.HttpClient(url);
    for (const [level, method] of [[12, 'GET'], [12, 'POST'], [12, 'PUT'], [12, 'DELETE'], [23, 'PATCH'], [26, 'PATCH']] as const) {
      setApiLevel(level);
      assert.deepEqual((await client.send(method, '/notes/1')).json, { method, type: 'none' });
    }
    assert.deepEqual((await client.delete('/notes/1', {})).json, { method: 'DELETE', type: 'application/json' });
  });

  if (transport !== 'kit') return;
  it('is refused when the kit is left to itself', async () => {
    const request = http.createHttp();
    const { responseCode, result } = await request.request(`${url}/notes/1`, { method: 'DELETE', header: {} })!;
    request.destroy();
    assert.deepEqual([responseCode, JSON.parse(result as string).code], [400, 'FST_ERR_CTP_EMPTY_JSON_BODY']);
  });
});
