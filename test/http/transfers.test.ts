import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname } from 'node:path';
import { it, type TestContext } from 'node:test';
import { gzipSync } from 'node:zlib';
import { fileIo } from '../../host/kits/CoreFileKit';
import { entries } from '../../host/kits/files/disk';
import type { TransferProgress } from '../../hydrant/src/main/ets/core/index';
import { onEachTransport } from './support/library';
import { cutShort, json, reply, type Responder, serve, until } from './support/server';

const BIG = randomBytes(300_000);
const sized = reply(200, BIG, { 'content-length': BIG.length });

function recorder() {
  const steps: TransferProgress[] = [];
  const rises = () => steps.every(({ loaded }, at) => at === 0 || loaded >= steps[at - 1].loaded);
  return { steps, rises, note: (step: TransferProgress) => void steps.push(step) };
}

onEachTransport('Transfers', (lib, transport) => {
  const once = (url: string, options = {}) => new lib.HttpClient(url, { maxAttempts: 1, ...options });
  const skip = transport === 'fetch' && !('getBuiltinModule' in process) && 'Node writes files from 20.16';

  async function folder(t: TestContext) {
    const path = mkdtempSync(`${tmpdir()}/download-`);
    t.after(() => rmSync(path, { recursive: true }));
    if (transport === 'fetch') return { path, names: () => readdirSync(path), read: (name: string) => readFileSync(`${path}/${name}`) };
    const inside = `/data/storage/el2/base/haps/entry/files/${basename(path)}`;
    await fileIo.mkdir(inside, true);
    const names = () => [...entries.keys()].filter((key) => dirname(key) === inside).map((key) => basename(key));
    return { path: inside, names, read: (name: string) => Buffer.from(entries.get(`${inside}/${name}`)!.bytes!) };
  }

  it('report an upload and a reply in steps, and carry the same bytes', async (t) => {
    const { url, seen } = await serve(t, sized);
    const [up, down] = [recorder(), recorder()];
    const response = await once(url).post('', BIG, { onUploadProgress: up.note, onDownloadProgress: down.note });
    assert.ok(BIG.equals(seen[0].body) && BIG.equals(Buffer.from(response.bytes)));
    assert.equal(seen[0].headers['content-length'], '300000');
    for (const { steps, rises } of [up, down]) {
      assert.ok(steps.length > 2 && rises() && steps.every(({ total }) => total === BIG.length));
      assert.equal(steps.at(-1)?.loaded, BIG.length);
    }
  });

  it('send a watched upload again after a 401', async (t) => {
    const { url, seen } = await serve(t, reply(401), reply(200));
    const client = once(url, { authClient: new lib.DelegateBearerAuthClient(async () => 'a', { scheme: 'Token' }) });
    assert.equal((await client.post('', BIG, { onUploadProgress: () => {} })).success, true);
    assert.deepEqual([seen[1].headers.authorization, seen[1].body.length], ['Token a', BIG.length]);
  });

  it('give no total for a compressed reply until its end, and keep to the limit', async (t) => {
    const packed = gzipSync(JSON.stringify('a'.repeat(100_000)));
    const { url } = await serve(t, reply(200, packed, { 'content-encoding': 'gzip', 'content-length': packed.length }));
    const { steps, note } = recorder();
    assert.equal((await once(url).getAs<string>('', undefined, { onDownloadProgress: note })).value?.length, 100_000);
    assert.deepEqual([steps[0].total, steps.at(-1)], [0, { loaded: 100_002, total: 100_002 }]);
    assert.equal((await once(url).get('', { onDownloadProgress: note, maxResponseBytes: 50_000 })).error?.kind, 'tooLarge');
  });

  it('go on when a progress handler throws, and stop when it cancels', async (t) => {
    const warn = t.mock.method(console, 'warn', () => {});
    const { url } = await serve(t, sized);
    assert.equal((await once(url).post('', BIG, { onUploadProgress: () => assert.fail() })).success, true);
    assert.equal(warn.mock.callCount(), 1);
    const cancelToken = new lib.CancelToken();
    const { error } = await once(url).get('', { cancelToken, onDownloadProgress: () => cancelToken.cancel() });
    assert.equal(error?.kind, 'cancelled');
  });

  it('write a download to its file, past the client\'s limit, afresh on a retry', { skip }, async (t) => {
    const { url } = await serve(t, cutShort, json({}, 503), reply(302, 'moved', { location: '/b' }), sized);
    const { path, names, read } = await folder(t);
    const response = await new lib.HttpClient(url, { retryDelay: 0, maxResponseBytes: 1000 }).download('', `${path}/a.bin`);
    assert.deepEqual([response.error, response.attempts, response.bytes.length, names()], [undefined, 3, 65_536, ['a.bin']]);
    assert.ok(BIG.equals(read('a.bin')));
  });

  it('leave the earlier file as it was when a download fails', { skip }, async (t) => {
    const failures: [Responder, string][] = [
      [json({ message: 'Gone' }, 404), 'refused'],
      [json({ code: 401, msg: 'Expired' }), 'signIn'],
      [reply(200, '<html>Sign in', { 'content-type': 'text/html' }), 'notFromApi'],
      [cutShort, 'notFromApi'],
    ];
    const { url } = await serve(t, reply(200, 'first'), ...failures.map(([responder]) => responder));
    const client = once(url, { resultCode: { field: 'code', success: [0], signIn: [401] } });
    const { path, names, read } = await folder(t);
    await client.download('', `${path}/a`);
    for (const [, verdict] of failures) {
      assert.equal((await client.download('', `${path}/a`)).error?.verdict, verdict);
      assert.deepEqual([names(), `${read('a')}`], [['a'], 'first']);
    }
    const { error } = await client.download('', `${path}/missing/a`);
    assert.deepEqual([error?.kind, existsSync(`${path}/missing`)], ['file', false]);
  });

  it('write each chunk as it comes, and give up only after a silence', async (t) => {
    let held: Parameters<Responder>[0] | undefined;
    const { url } = await serve(t, (response) => (held = response).write('a'));
    const events: string[] = [];
    const sink = { begin() {}, write: (chunk: Uint8Array) => events.push(`${Buffer.from(chunk)}`), commit() {}, discard: () => events.push('discard') };
    const timers: (() => void)[] = [];
    const { setTimeout: real } = globalThis;
    t.mock.method(globalThis, 'setTimeout', (run: () => void, delay: number, ...rest: []) =>
      (delay === 77_777 && timers.push(run), real(run, delay, ...rest)));
    const done = once(url).download('', sink, { timeout: 77_777 });
    await until(() => events.length === 1);
    held!.write('b');
    await until(() => events.length === 2);
    assert.equal(timers.length, 3);
    timers[2]();
    assert.deepEqual([(await done).error?.kind, events], ['timeout', ['a', 'b', 'discard']]);
  });

  it('work through a transport that wraps the built-in one, and one that streams nothing', async (t) => {
    const { url } = await serve(t, sized);
    const whole = {
      send: (request: any, abandoned: any) => lib.builtInTransport.send({ ...request, onData: undefined }, abandoned),
    };
    const { steps, note } = recorder();
    const response = await once(url, { transport: whole }).get('', { onDownloadProgress: note });
    assert.ok(BIG.equals(Buffer.from(response.bytes)));
    assert.deepEqual(steps, [{ loaded: BIG.length, total: BIG.length }]);
  });
});
