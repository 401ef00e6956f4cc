import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { request, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { buildSync } from 'esbuild';
import express from 'express';
import type { Browser } from 'playwright-core';
import { launchBrowser } from '../../host/hypium/browser';
import { relayRouter } from '../../host/relay/relayRouter';
import { drop, reply, serve, stall, until } from '../http/support/server';

const TOKEN = 'the-token';
const PAGE_SCRIPT = `
  import { setHttpEngine } from './kits/http/engine';
  import { http } from './kits/NetworkKit';
  import { relayEngine } from './relay/relayEngine';
  setHttpEngine(relayEngine('${TOKEN}'));
  globalThis.send = (url, options) => http.createHttp().request(url, options).catch((error) => error);
`;

describe('The relay', () => {
  let host: Server;
  let address: string;
  let browser: Promise<Browser> | undefined;

  before(async () => {
    const stdin = { contents: PAGE_SCRIPT, resolveDir: join(__dirname, '../../host') };
    const script = buildSync({ stdin, bundle: true, write: false }).outputFiles[0].text;
    host = express().use('/relay', relayRouter(TOKEN))
      .get('/', (_, response) => void response.send(`<script>${script}</script>`))
      .listen(0, '127.0.0.1');
    await once(host, 'listening');
    address = `127.0.0.1:${(host.address() as AddressInfo).port}`;
  });
  after(async () => {
    await (await browser)?.close();
    host.close().closeAllConnections();
  });

  async function openPage() {
    const page = await (await (browser ??= launchBrowser())).newPage();
    await page.goto(`http://${address}/`);
    return page;
  }

  async function start(body: string, overrides = {}) {
    const all = { origin: `http://${address}`, 'x-relay-token': TOKEN, 'content-type': 'application/json', ...overrides };
    const headers = Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
    const [response] = await once(request(`http://${address}/relay/start`, { method: 'POST', headers }).end(body), 'response');
    return `${response.statusCode} ${await response.toArray()}`;
  }
  const message = (url: string) => JSON.stringify({ page: 'a', id: 1, method: 'GET', url, headers: {} });

  it('serves only the host\'s own page', async (t) => {
    const { url, seen } = await serve(t, reply(200));
    const renamed = address.replace('127.0.0.1', 'other.test');
    assert.match(await start(message(url), { host: renamed, origin: `http://${renamed}` }), /^403 .*Host/);
    assert.match(await start(message(url), { origin: url }), /^403 .*Origin/);
    assert.match(await start(message(url), { origin: undefined }), /^403 .*Origin/);
    assert.match(await start(message(url), { 'x-relay-token': 'not-token' }), /^403 .*token/);
    assert.match(await start(message(url), { 'x-relay-token': undefined }), /^403 .*token/);
    assert.equal(await start(message(`${url}/allowed`)), '204 ');
    await until(() => seen.length > 0);
    assert.deepEqual(seen.map((sent) => sent.url), ['/allowed']);
  });

  it('refuses a message that is not an http request', async () => {
    for (const body of ['{', '{}', message('not a URL')]) assert.match(await start(body), /^400/);
  });

  it('carries bytes, and headers that a browser forbids, to a server without CORS', async (t) => {
    const bytes = randomBytes(3_000_000);
    const { url, seen } = await serve(t, reply(201, bytes, { 'set-cookie': 'a=1' }), reply(200));
    const page = await openPage();
    const answer = await page.evaluate(`send('${url}', { expectDataType: 2, header: { Cookie: 'b=2' } }).then(async (got) => {
      await send('${url}', { method: 'PUT', extraData: got.result });
      return [got.responseCode, got.header['set-cookie']];
    })`);
    assert.deepEqual(answer, [201, ['a=1']]);
    assert.deepEqual([seen[0].headers.cookie, seen[0].headers.origin], ['b=2', undefined]);
    assert.ok(seen[1].body.equals(bytes));
  });

  it('gives the device\'s error codes, and closes a connection that timed out', async (t) => {
    const [dropping, stalling] = [await serve(t, drop), await serve(t, stall)];
    const page = await openPage();
    const code = (url: string, options = '{}') => page.evaluate(`send('${url}', ${options}).then((error) => error.code)`);
    assert.equal(await code(dropping.url), 2300052);
    assert.equal(await code(stalling.url, '{ readTimeout: 300 }'), 2300028);
    await until(() => stalling.unanswered() === 0);
    dropping.close();
    assert.equal(await code(dropping.url), 2300007);
  });

  it('is not held up by twenty stalled requests, and drops them when the page goes', async (t) => {
    const [stalling, quick] = [await serve(t, stall), await serve(t, reply(200, 'here'))];
    const page = await openPage();
    await page.evaluate(`for (let count = 0; count < 20; count++) void send('${stalling.url}')`);
    await until(() => stalling.unanswered() === 20);
    assert.equal(await page.evaluate(`send('${quick.url}').then((got) => got.result)`), 'here');
    await page.reload();
    await until(() => stalling.unanswered() === 0);
  });
});
