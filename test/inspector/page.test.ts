import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text as readText } from 'node:stream/consumers';
import { after, afterEach, before, describe, it } from 'node:test';
import { generateModels, StateVersion } from '../../generator/src/main/ets/index';
import { parseJson } from '../../hydrant/src/main/ets/core/index';
import { type App, closeBrowser, openApp } from '../support/browser';

const LIST = '[{"id":9007199254740993,"名 称":"屋顶"}]';

describe('the inspector, against a server', () => {
  const seen: { method?: string; url?: string; headers: IncomingHttpHeaders; body: string }[] = [];
  let answer: (response: ServerResponse, url?: string) => unknown;
  const server = createServer(async (request, response) => {
    seen.push({ method: request.method, url: request.url, headers: request.headers, body: await readText(request) });
    answer(response, request.url);
  });
  const reply = (type: string, body: string | Buffer, status = 200) =>
    (response: ServerResponse) => response.writeHead(status, { 'content-type': type }).end(body);
  let base: string;
  let app: App;

  before(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    base = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    app = await openApp({ query: 'device=tablet' });
    await app.click('tab_inspector');
  });
  afterEach(async () => {
    await app.type('inspector_headers', '');
    await app.click('inspector_auth_0');
    assert.deepEqual(app.errors, []);
  });
  after(async () => {
    server.close().closeAllConnections();
    await app?.close();
    await closeBrowser();
  });

  async function fill(fields: Record<string, string>) {
    for (const [name, value] of Object.entries(fields)) await app.type(`inspector_${name}`, value);
  }

  async function choose(method: string) {
    await app.click('inspector_method');
    await app.page.locator('.menu').getByText(method).click();
  }

  async function start(path: string, respond: typeof answer) {
    seen.length = 0;
    answer = respond;
    await fill({ url: ` ${base}${path} ` });
    await app.click('inspector_send');
  }

  async function send(path: string, respond: typeof answer = reply('application/json', '{}')) {
    await start(path, respond);
    await app.id('inspector_cancel').waitFor({ state: 'detached' });
  }

  it('sends the method, headers and body as they were typed, and no credentials of its own', async () => {
    await choose('PUT');
    await fill({ headers: 'X-One: a:b\r\n\n x-one：c \nContent-Length: 99', body: '{"n": 9007199254740993, "名":1}' });
    await send('/a b?q=屋');
    const [{ method, url, headers, body }] = seen;
    assert.deepEqual([method, url, body], ['PUT', '/a%20b?q=%E5%B1%8B', '{"n": 9007199254740993, "名":1}']);
    assert.deepEqual([headers['x-one'], headers['content-type'], headers.authorization], ['a:b, c', 'application/json', undefined]);

    await fill({ body: 'a=1&b=2' });
    await send('/');
    assert.equal(seen[0].headers['content-type'], 'application/x-www-form-urlencoded');
    await fill({ headers: 'Content-Type: text/csv' });
    await send('/');
    assert.equal(seen[0].headers['content-type'], 'text/csv');
    await choose('GET');
    await send('/');
    assert.deepEqual([seen[0].method, seen[0].body], ['GET', '']);
  });

  it('signs in with Basic or a bearer token', async () => {
    await app.click('inspector_auth_1');
    await fill({ user: 'a:b', password: '密码' });
    await send('/');
    assert.match((await app.text('inspector_message'))!, /colon/);
    await fill({ user: 'ada' });
    await send('/');
    assert.equal(seen[0].headers.authorization, `Basic ${Buffer.from('ada:密码').toString('base64')}`);
    await app.click('inspector_auth_2');
    await fill({ token: ' Bearer abc ' });
    await send('/');
    assert.equal(seen[0].headers.authorization, 'Bearer abc');
  });

  it('gets an OAuth token, or says why it could not', async () => {
    await app.click('inspector_auth_3');
    await fill({ token_url: `${base}/token`, client_id: 'survey', secret: 's&cret', scope: 'read' });
    await send('/me', reply('application/json', '{"access_token":"granted"}'));
    assert.deepEqual(Object.fromEntries(new URLSearchParams(seen[0].body)),
      { grant_type: 'client_credentials', client_id: 'survey', client_secret: 's&cret', scope: 'read' });
    assert.deepEqual([seen[1].url, seen[1].headers.authorization], ['/me', 'Bearer granted']);

    await send('/me', reply('application/json', '{"error":"invalid_client"}', 401));
    assert.equal(await app.text('inspector_notice'), 'Authentication failed');
    assert.match((await app.text('inspector_message'))!, /invalid_client/);
    assert.deepEqual(seen.map(({ url }) => url), ['/token']);
  });

  it('lists each attempt', async () => {
    await send('/', (response) => reply('text/plain', '', seen.length === 1 ? 503 : 200)(response));
    await app.click('inspector_part_2');
    assert.deepEqual([await app.text('inspector_attempt_1'), await app.text('inspector_attempt_2')], ['503 Unavailable', '200 OK']);
    assert.match((await app.text('inspector_duration_2'))!, /^[\d.]+ m?s$/);
    await app.click('inspector_part_0');
  });

  it('cancels a request that hangs, and can send again', async () => {
    const arrived = once(server, 'request');
    await start('/', () => undefined);
    await arrived;
    await app.click('inspector_cancel');
    assert.equal(await app.text('inspector_status'), 'Cancelled');
    await send('/');
    assert.equal(await app.text('inspector_status'), '200 OK');
  });

  it('shows a stream as it comes, keeps its latest events, and says when it broke', async () => {
    let stream: ServerResponse | undefined;
    await start('/', (response) => (stream = response).writeHead(200, { 'content-type': 'text/event-stream' }).write('data: 屋顶\n\n'));
    assert.deepEqual([await app.text('inspector_event_data_1'), await app.text('inspector_event_count')], ['屋顶', 'Events so far: 1']);
    stream!.write('event: word\nid: 7\ndata: <b>\n\n'.repeat(300));
    assert.deepEqual([await app.text('inspector_event_301'), await app.text('inspector_event_data_301')], ['301 · word · id 7', '<b>']);
    stream!.socket!.destroy();
    assert.match((await app.text('inspector_warning'))!, /connection broke/);
    assert.deepEqual([await app.id('inspector_event_102').count(), await app.id('inspector_event_101').count(), seen.length], [1, 0, 1]);
  });

  it('sends a POST once: after a 401, and after two taps, however quick the server is', async () => {
    await choose('POST');
    await app.click('inspector_auth_2');
    await fill({ token: 'stale', url: base });
    for (const delay of [0, 600]) {
      seen.length = 0;
      answer = (response) => setTimeout(reply('application/json', '{}', 401), delay, response);
      const { x, y } = (await app.id('inspector_send').boundingBox())!;
      await app.page.mouse.dblclick(x + 40, y + 20, { delay: 40 });
      await app.id('inspector_cancel').waitFor({ state: 'detached' });
      assert.deepEqual([await app.text('inspector_status'), seen.length], ['401 Unauthorized', 1]);
      await app.page.waitForTimeout(500);
    }
    await choose('GET');
    await send('/', reply('application/json', '{}', 401));
    assert.equal(seen.length, 2);
  });

  it('shows a body that is not JSON as what it is', async () => {
    await send('/', reply('text/html', '<b>Gone</b>', 410));
    assert.deepEqual([await app.text('inspector_status'), await app.text('inspector_text')], ['410', '<b>Gone</b>']);
    assert.equal(await app.id('inspector_models').count(), 0);
    await send('/', reply('application/json', '{"a":\n oops}'));
    assert.match((await app.text('inspector_warning'))!, /^Not valid JSON.*line 2/);
    await send('/', reply('image/png', Buffer.from('89504e470d0a1a0a0000000d', 'hex')));
    assert.equal(await app.text('inspector_notice'), 'Binary data');
    await send('/', reply('text/plain', 'word '.repeat(200_000)));
    assert.equal(await app.text('inspector_cut_short'), 'Only the first 20000 of 1000000 characters are shown.');
  });

  it('shows a reply in a charset that the device does not know', async () => {
    await send('/', reply('text/plain; charset=utf8mb4', '屋顶'));
    assert.equal(await app.text('inspector_text'), '屋顶');
    await send('/', reply('application/json; charset=binary', '{"a":1}'));
    assert.equal(await app.text('map_value/a'), '1');
  });

  it('shows the result code inside a 200, and does not act on it', async () => {
    await send('/', reply('application/json', '{"code":503,"msg":"维护中","data":null}'));
    assert.deepEqual([await app.text('inspector_status'), await app.text('inspector_result'), seen.length], ['200 OK', 'code 503 · This looks like a refusal · 维护中', 1]);
    await send('/', reply('application/json', '{"code":"CN","name":"中国"}'));
    assert.equal(await app.id('inspector_result').count(), 0);
  });

  it('puts the chosen models on the pasteboard', async () => {
    await choose('POST');
    await fill({ body: '{"page":1}' });
    await send('/roofs/list', reply('application/json', LIST));
    await fill({ url: 'https://edited.example' });
    await app.click('inspector_models');
    await app.click('inspector_version_0');
    await app.click('inspector_copy');
    await app.page.getByText('Copied').waitFor();
    await app.page.context().grantPermissions(['clipboard-read']);
    const pasted = await app.page.evaluate<string>('navigator.clipboard.readText()');
    assert.equal(pasted.replaceAll('\r\n', '\n'), generateModels({ method: 'POST', url: `${base}/roofs/list`, json: { page: 1 } }, parseJson(LIST), StateVersion.V1));
  });
});
