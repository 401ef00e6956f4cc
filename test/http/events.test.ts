import assert from 'node:assert/strict';
import type { ServerResponse } from 'node:http';
import { before, describe, it, type TestContext } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { compileForNode } from '../../host/compile/load';
import { abilityContext, reportForeground } from '../../host/kits/ability/context';
import { undestroyedRequests } from '../../host/kits/http/HttpRequest';
import { reportNetwork } from '../../host/kits/network/connection';
import type { ApiResponse, ServerEvent } from '../../hydrant/src/main/ets/core/index';
import { type Library, onEachTransport } from './support/library';
import { drop, json, reply, type Responder, serve, stall, until } from './support/server';

const HOUR = 3_600_000;
const SSE = { 'content-type': 'text/event-stream; charset=utf-8' };
const stream = (text: string, headers = {}): Responder =>
  (response) => response.writeHead(200, { ...SSE, ...headers }).write(text, () => response.end());
const broken = (text: string): Responder =>
  (response) => response.writeHead(200, SSE).write(text, () => response.socket!.destroy());

/** A server whose streams stay open, for the test to write to. */
async function live(t: TestContext, first: string, ...before: Responder[]) {
  const open: ServerResponse[] = [];
  const server = await serve(t, ...before, (response) => {
    open.push(response);
    response.writeHead(200, { ...SSE, 'set-cookie': 'route=a; Path=/' }).write(first);
  });
  return { ...server, open };
}

function listen(lib: Library, url: string, options = {}, client = new lib.HttpClient(url, { retryDelay: 0 })) {
  const heard: string[] = [];
  const cancelToken = new lib.CancelToken();
  const done = client.events('/live', { onEvent: ({ data }: ServerEvent) => heard.push(data), cancelToken, ...options });
  const stop = () => (cancelToken.cancel(), done);
  return { heard, done, stop, hears: (count: number) => until(() => heard.length >= count) };
}

onEachTransport('events', (lib, transport) => {
  it('delivers each event as soon as it is whole, also through a redirect', async (t) => {
    const { url, open, seen } = await live(t, 'data: one\r\n\r', reply(307, 'moved', { 'location': '/moved', 'content-length': 5, 'content-type': 'text/html' }));
    const { heard, done, hears } = listen(lib, url, { method: 'POST', body: { ask: '你好' }, trustRedirects: true });
    await hears(1);
    const bytes = Buffer.from('\ndata: 北京\n\n');
    open[0].write(bytes.subarray(0, 8));
    await sleep(5);
    open[0].write(bytes.subarray(8));
    await hears(2);
    open[0].end();
    const { status, verdict, text } = await done;
    assert.deepEqual([heard, status, verdict, text], [['one', '北京'], 200, 'accepted', '']);
    assert.deepEqual([seen[1].method, `${seen[1].body}`], ['POST', '{"ask":"你好"}']);
    assert.match(seen[1].headers.accept!, /^text\/event-stream/);
  });

  it('goes through the client: headers, a renewed sign-in, cookies, hooks and the log', async (t) => {
    const refusal = reply(401, '{"error":"expired"}\n', { 'content-type': 'application/x-ndjson', 'content-length': 20 });
    const { url, open, seen } = await live(t, 'data: 1\n\n', refusal);
    const notes: string[] = [];
    let tokens = 0;
    const cookies = new lib.CookieJar();
    const client = new lib.HttpClient(`${url}/api`, {
      cookies, customHeaders: { 'X-App': 'a', 'Accept': 'application/json' }, deadline: 1,
      authClient: new lib.DelegateBearerAuthClient(async () => `token-${++tokens}`),
      beforeSend: ({ attempt }) => void notes.push(`attempt ${attempt}`),
      onSuccess: () => void notes.push('success'),
      log: (line) => notes.push(line.replace(url, '').replace(/\d+ ms/, '0 ms')),
    });
    const { heard, done, hears } = listen(lib, url, { method: 'POST', query: { token: 'hush' } }, client);
    await hears(1);
    assert.equal(cookies.header(url), 'route=a');
    cookies.set(url, 'route=newer; Path=/');
    open[0].end();
    await done;
    const { authorization, 'x-app': app, accept } = seen[1].headers;
    assert.deepEqual([heard, authorization, app, accept!.split(',')[0], cookies.header(url)], [['1'], 'Bearer token-2', 'a', 'text/event-stream', 'route=newer']);
    assert.deepEqual(notes, ['attempt 1', 'attempt 2', 'POST /api/live?token=*** -> 200 in 0 ms, 2 attempts', 'success']);
  });

  it('gives a reply that is no stream its usual verdict', async (t) => {
    const resultCode = { field: 'code', success: [0] };
    for (const [responder, verdict, said] of [
      [json({ code: 0, data: 'whole' }), 'accepted', /whole/],
      [json({ code: 7, message: 'No credit' }), 'refused', /No credit/],
      [json({ message: 'Too long' }, 422, SSE), 'refused', /Too long/],
      [reply(200, '<html>Sign in to the Wi-Fi', { 'content-type': 'text/html' }), 'notFromApi', /Wi-Fi/],
    ] as const) {
      const { heard, done } = listen(lib, (await serve(t, responder)).url, { resultCode, reconnect: true });
      const response = await done;
      assert.deepEqual([response.verdict, heard], [verdict, []]);
      assert.match(response.error?.reason ?? response.text, said);
    }
    const { url } = await serve(t, json('x'.repeat(100)));
    assert.equal((await listen(lib, url, { maxResponseBytes: 50 }).done).error?.kind, 'tooLarge');
  });

  it('limits silence and not the whole, and a comment ends a silence', async (t) => {
    const { url, open, seen } = await live(t, 'data: 1\n\n');
    const timers = t.mock.method(globalThis, 'setTimeout');
    const cleared = t.mock.method(globalThis, 'clearTimeout');
    const running = () => timers.mock.calls.filter(({ arguments: [, delay], result }) =>
      delay! >= 10_000 && delay! <= HOUR && !cleared.mock.calls.some((call) => call.arguments[0] === result));
    const { done, hears } = listen(lib, url);
    await hears(1);
    const [first, ...others] = running().filter((call) => call.arguments[1] === 60_000);
    assert.equal(others.length, 0);
    open[0].write(': still here\n');
    await until(() => !running().includes(first));
    (running().findLast((call) => call.arguments[1] === 60_000)!.arguments[0] as () => void)();
    assert.deepEqual([(await done).error?.kind, seen.length], ['timeout', 1]);
  });

  it('settles at once when cancelled, and no event follows, even of the same chunk', async (t) => {
    const server = await live(t, 'data: 1\n\ndata: 2\n\n');
    const heard: string[] = [];
    const cancelToken = new lib.CancelToken();
    const onEvent = ({ data }: ServerEvent) => (heard.push(data), cancelToken.cancel());
    const { error } = await listen(lib, server.url, { onEvent, cancelToken, reconnect: true }).done;
    // This kit closes a connection only when a byte arrives.
    if (transport === 'kit') server.open[0].write('data: 3\n\n');
    await until(() => server.unanswered() === 0);
    assert.deepEqual([error?.kind, heard, undestroyedRequests()], ['cancelled', ['1'], 0]);
  });

  it('ends when onEvent throws, or is missing', async (t) => {
    const { url } = await live(t, 'data: 1\n\n');
    const { error } = await listen(lib, url, { reconnect: true, onEvent: () => assert.fail('Bad row') }).done;
    assert.deepEqual([error?.kind, error?.reason], ['handler', 'Bad row.']);
    assert.equal((await listen(lib, url, { onEvent: undefined }).done).error?.reason, 'events needs an onEvent function.');
  });

  it('without reconnect, never sends a POST twice, and repeats a GET only before its first event', async (t) => {
    for (const responder of [drop, reply(503), broken('data: 1\n\n')]) {
      const { url, seen } = await serve(t, responder);
      const { error } = await listen(lib, url, { method: 'POST', idempotencyKey: 'a', retryWrites: true, maxAttempts: 3 }).done;
      assert.deepEqual([error?.transient, seen.length], [true, 1]);
    }
    const { url, seen } = await serve(t, reply(503), broken('data: 1\n\n'));
    const { heard, done } = listen(lib, url);
    assert.deepEqual([(await done).error?.kind, heard, seen.length], ['network', ['1'], 2]);
  });

  it('with reconnect, resumes from the last whole event, with growing delays, until a 204', async (t) => {
    const portal = reply(200, '<html>Sign in', { 'content-type': 'text/html' });
    const { url, seen } = await serve(t,
      broken('id: 1\ndata: a\n\nid: 2\ndata: half'), drop, reply(503), portal, stream('retry: 7\nid: 第2\ndata: b\n\n'),
      stream(''), reply(429, '', { 'retry-after': '0.02' }), stream('id\ndata: c\n\n'), reply(204));
    const delays: number[] = [];
    let ends = 0;
    const { heard, done } = listen(lib, url, {
      reconnect: true, retryDelay: 1, customHeaders: { 'Last-Event-ID': '0' },
      onRetry: (_: ApiResponse, delay: number) => void delays.push(delay),
      onSuccess: () => void ends++, onError: () => void ends++,
    });
    assert.deepEqual([(await done).status, heard, ends], [204, ['a', 'b', 'c'], 1]);
    assert.deepEqual(delays, [1, 1, 4, 9, 7, 7, 20, 7]);
    assert.deepEqual(seen.map(({ headers }) => headers['last-event-id']), ['0', '1', '1', '1', '1', ...Array(3).fill('%E7%AC%AC2'), undefined]);
  });

  it('with reconnect, renews the sign-in each time that it runs out, and ends at a refusal or after maxAttempts', async (t) => {
    const { url } = await serve(t, reply(401), stream('data: a\n\n'), reply(401), stream('data: b\n\n'), reply(403), reply(503));
    const authClient = new lib.DelegateBearerAuthClient(async () => 'token');
    const { heard, done } = listen(lib, url, { reconnect: true, authClient });
    assert.deepEqual([(await done).status, heard], [403, ['a', 'b']]);
    let retries = 0;
    const { status } = await listen(lib, url, { reconnect: true, maxAttempts: 4, onRetry: () => void retries++ }).done;
    assert.deepEqual([status, retries], [503, 3]);
  });

  it('is cancelled while it waits to reconnect, and keeps to a deadline of its own', async (t) => {
    const { url, seen } = await serve(t, stream(`retry: ${HOUR}\ndata: a\n\n`), stall);
    let waiting = false;
    const { stop } = listen(lib, url, { reconnect: true, onRetry: () => void (waiting = true) });
    await until(() => waiting);
    assert.deepEqual([(await stop()).error?.kind, seen.length], ['cancelled', 1]);
    assert.equal((await listen(lib, url, { reconnect: true, deadline: 50 }).done).error?.kind, 'timeout');
  });
});

describe('A stream that reconnects, on a device', () => {
  let lib: Library & { openAccount(...args: unknown[]): any };
  before(async () => void (lib = (await compileForNode<typeof lib>('export * from \'hydrant\';'))()));

  it('rests in the background, and wakes with the app and with the network', async (t) => {
    const { url, open, seen } = await live(t, 'data: a\n\n');
    const client = new lib.HttpClient(url);
    const account = lib.openAccount(abilityContext, client, 'ann');
    t.after(() => account.close());
    let waits = 0;
    const { hears, stop } = listen(lib, url, { reconnect: true, retryDelay: 0, onRetry: () => void waits++ }, client);
    await hears(1);
    reportForeground(false);
    open[0].end();
    await until(() => waits === 1);
    reportNetwork(true);
    await sleep(30);
    assert.equal(seen.length, 1);
    reportForeground(true);
    await hears(2);

    open[1].end(`retry: ${HOUR}\n`);
    await until(() => waits === 2);
    reportNetwork(true);
    await hears(3);

    // The connection of a network that has gone is silent, and is not waited for.
    reportNetwork(false);
    reportNetwork(true);
    await hears(4);
    assert.equal((await stop()).error?.kind, 'cancelled');
  });

  it('gives the next user no event of the last, and does not connect for them', async (t) => {
    const { url, open, seen } = await live(t, 'data: for Ann\n\n');
    const client = new lib.HttpClient(url, { retryDelay: 0 });
    const account = lib.openAccount(abilityContext, client, 'ann');
    const { heard, hears, done } = listen(lib, url, { reconnect: true }, client);
    await hears(1);
    await account.close();
    open[0].write('data: late\n\n');
    assert.deepEqual([(await done).error?.kind, heard, seen.length], ['cancelled', ['for Ann'], 1]);
  });
});
