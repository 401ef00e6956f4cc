// What long transfers do to the connections of @kit.NetworkKit.
import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import { afterEach, before, describe, it } from 'node:test';
import { setApiLevel } from '../../host/kits/http/apiLevel';
import { http } from '../../host/kits/NetworkKit';
import type { Transport } from '../../hydrant/src/main/ets/core/index';
import { type Library, loadOnKits } from './support/library';
import { reply, type Responder, serve, until } from './support/server';

const HOUR = 3_600_000;
let lib: Library;
before(async () => void (lib = await loadOnKits()));
afterEach(() => setApiLevel(12));

function memorySink() {
  let chunks: Uint8Array[] = [];
  const write = (chunk: Uint8Array) => void chunks.push(chunk);
  return { begin: () => void (chunks = []), write, commit() {}, discard() {}, bytes: () => Buffer.concat(chunks) };
}

describe('A download over the kit', () => {
  it('that stalls ends, and gives up its connection', async (t) => {
    const server = await serve(t, (response) => response.write('a'));
    const { error } = await new lib.HttpClient(server.url, { maxAttempts: 1, timeout: 40 }).download('', memorySink());
    assert.equal(error?.kind, 'timeout');
    await until(() => server.unanswered() === 0);
  });

  const FILE = randomBytes(3000);
  const RESUMABLE = { 'accept-ranges': 'bytes', 'etag': '"1"' };

  /** Starts a download. `endLegAt` waits for that many bytes, and then lets the time of the leg run out. */
  async function inLegs(t: Parameters<typeof serve>[0], ...responders: Responder[]) {
    const server = await serve(t, ...responders);
    const legEnds: (() => void)[] = [];
    const { setTimeout: real } = globalThis;
    t.mock.method(globalThis, 'setTimeout', (run: (name: string) => void, delay: number, name: string) => {
      if (delay === 30 * HOUR && name === 'timeout') legEnds.push(() => run(name));
      return real(run, delay, name);
    });
    const { now } = Date;
    let skipped = 0;
    t.mock.method(Date, 'now', () => now() + skipped);
    const sink = memorySink();
    const done = new lib.HttpClient(server.url, { timeout: HOUR, maxAttempts: 1 }).download('', sink);
    const endLegAt = async (bytes: number) => {
      await until(() => sink.bytes().length === bytes);
      skipped += 30 * HOUR;
      legEnds.at(-1)!();
    };
    return { done, endLegAt, sink, ranges: () => server.seen.map(({ headers }) => `${headers.range} ${headers['if-range']}`) };
  }
  const start = (headers: object): Responder => (response) => response.writeHead(200, { 'content-length': 3000, ...headers }).write(FILE.subarray(0, 1000));
  const part = (from: number): Responder => (response) =>
    response.writeHead(206, { 'content-length': 3000 - from, 'content-range': `bytes ${from}-2999/3000` }).write(FILE.subarray(from, from + 1000));

  it('that outlasts its leg asks for the rest', async (t) => {
    const { done, endLegAt, sink, ranges } = await inLegs(t, start(RESUMABLE), part(1000), part(2000));
    await endLegAt(1000);
    await endLegAt(2000);
    const { status, error, attempts } = await done;
    assert.deepEqual([status, error, attempts, sink.bytes()], [200, undefined, 1, FILE]);
    assert.deepEqual(ranges(), ['undefined undefined', 'bytes=1000- "1"', 'bytes=2000- "1"']);
  });

  it('starts over where the server has no ranges', async (t) => {
    const { done, endLegAt, sink, ranges } = await inLegs(t, start({}), reply(200, FILE));
    await endLegAt(1000);
    assert.deepEqual([(await done).error, sink.bytes(), ranges()], [undefined, FILE, Array(2).fill('undefined undefined')]);
  });

  it('never joins two versions of a file', async (t) => {
    const { done, endLegAt, sink } = await inLegs(t, start(RESUMABLE), reply(200, 'changed'));
    await endLegAt(1000);
    assert.deepEqual([(await done).error, `${sink.bytes()}`], [undefined, 'changed']);
  });
});

describe('A download over a transport of the app\'s own', () => {
  it('outlasts its leg, though that transport keeps to the timeout and throws a plain error', async (t) => {
    let now = 0;
    t.mock.method(Date, 'now', () => now);
    const transport: Transport = {
      async send({ timeout, onData }) {
        onData!(Buffer.from('long'), 0);
        now += timeout || HOUR;
        if (timeout > 0) throw new Error('ECONNABORTED');
        return { status: 200, headers: {}, body: Buffer.from(' file') };
      },
    };
    const sink = memorySink();
    const { error, attempts } = await new lib.HttpClient('https://api.test', { transport }).download('', sink);
    assert.deepEqual([error, attempts, `${sink.bytes()}`], [undefined, 1, 'long file']);
  });
});

describe('With six connections to a host', () => {
  async function holding(t: Parameters<typeof serve>[0]) {
    setApiLevel(20);
    const held: ServerResponse[] = [];
    const server = await serve(t, (response, { url }) => (url === '/quick' ? response.end('1') : held.push(response)));
    return { ...server, held, client: new lib.HttpClient(server.url, { timeout: 60_000, maxAttempts: 1 }) };
  }

  it('the host\'s kit keeps a seventh request waiting, also behind destroyed ones', async (t) => {
    const { url, held } = await holding(t);
    const six = Array.from({ length: 6 }, () => http.createHttp());
    const ended = six.map((request) => request.request(url)!.catch(() => undefined));
    await until(() => held.length === 6);
    six.forEach((request) => request.destroy());
    await assert.rejects(http.createHttp().request(`${url}/quick`, { readTimeout: 50 })!, { code: 2300028 });
    const seventh = http.createHttp().request(`${url}/quick`)!;
    held.forEach((response) => response.end('a'));
    assert.equal((await seventh).result, '1');
    await Promise.all(ended);
  });

  it('downloads and uploads leave room for other calls, and all have their turn', async (t) => {
    const { client, held } = await holding(t);
    const transfers = [1, 2, 3, 4].flatMap(() => [client.download('/file', memorySink()), client.post('/photo', new Uint8Array(300_000))]);
    await until(() => held.length >= 4);
    assert.deepEqual([(await client.get('/quick')).text, held.length], ['1', 4]);
    for (let count = 0; count < 8; count++) {
      await until(() => held.length > count);
      held[count].end('a');
    }
    assert.deepEqual((await Promise.all(transfers)).map(({ error }) => error), Array(8).fill(undefined));
  });

  it('a transfer that waits for its turn does not time out, and is not sent once cancelled', async (t) => {
    const { client, held, seen } = await holding(t);
    const [first, second] = [new lib.CancelToken(), new lib.CancelToken()];
    const running = [1, 2, 3, 4].map(() => client.download('/file', memorySink(), { cancelToken: first }));
    await until(() => held.length === 4);
    const timers = t.mock.method(globalThis, 'setTimeout');
    const cleared = t.mock.method(globalThis, 'clearTimeout');
    const patient = client.download('/quick', memorySink(), { timeout: 77_777 });
    const cancelled = client.download('/cancelled', memorySink(), { cancelToken: second });
    // A cancelled download still holds its connection.
    first.cancel();
    await Promise.all([...running, client.get('/quick')]);
    const countdowns = timers.mock.calls.filter((call) => call.arguments[1] === 77_777);
    const stopped = cleared.mock.calls.map((call) => call.arguments[0]);
    assert.deepEqual(countdowns.map(({ result }) => stopped.includes(result)), [true]);
    second.cancel();
    held.forEach((response) => response.end('a'));
    assert.deepEqual([(await patient).error, (await cancelled).error?.kind], [undefined, 'cancelled']);
    assert.ok(seen.every(({ url }) => url !== '/cancelled'));
  });
});
