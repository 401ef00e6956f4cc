import assert from 'node:assert/strict';
import type { ServerResponse } from 'node:http';
import { describe, it } from 'node:test';
import { util } from '../../host/kits/ArkTS';
import { deviceInfo } from '../../host/kits/BasicServicesKit';
import { setHttpEngine } from '../../host/kits/http/engine';
import { http } from '../../host/kits/NetworkKit';
import { addressOf, nodeEngine } from '../../host/relay/nodeEngine';
import { cutShort, drop, json, reply, serve, stall, until } from '../http/support/server';

setHttpEngine(nodeEngine);
const send = (url: string, options = {}) => http.createHttp().request(url, options)!;
const codeOf = (sent: Promise<unknown>) => sent.then(() => 'resolved', (error) => error.code);
const { ARRAY_BUFFER, OBJECT } = http.HttpDataType;

describe('The host\'s http kit, like the device', () => {
  it('resolves a 500, and rejects with a plain object', async (t) => {
    const { url, close } = await serve(t, reply(500), drop, cutShort, stall);
    assert.equal((await send(url)).responseCode, 500);
    assert.deepEqual([await codeOf(send(url)), await codeOf(send(url))], [2300052, 2300018]);
    assert.equal(await codeOf(send(url, { readTimeout: 30 })), 2300028);
    assert.equal(await codeOf(send(`${url}/a b`)), 2300003);
    close();
    assert.deepEqual(await send(url).catch((error) => error), { code: 2300007, message: 'Couldn\'t connect to server' });
  });

  it('takes a callback', async (t) => {
    const { url } = await serve(t, reply(200, 'a'));
    const result = await new Promise((resolve) => http.createHttp().request(url, (_, got) => resolve(got?.result)));
    assert.equal(result, 'a');
  });

  it('stops past 5 MiB, and reads an undefined limit as 0', async (t) => {
    const { url } = await serve(t, reply(200, Buffer.alloc(6e6)), reply(200, 'a'));
    assert.deepEqual([await codeOf(send(url)), await codeOf(send(url, { maxLimit: undefined }))], [2300023, 2300023]);
  });

  it('gives JSON as a string, parses no more than 65,536 bytes, and has no result for an empty buffer', async (t) => {
    const image = reply(200, 'a', { 'content-type': 'image/png' });
    const { url } = await serve(t, json([1]), json([1]), json(['x'.repeat(65_536)]), image, reply(200));
    assert.equal((await send(url)).result, '[1]');
    assert.deepEqual((await send(url, { expectDataType: OBJECT })).result, [1]);
    assert.equal(typeof (await send(url, { expectDataType: OBJECT })).result, 'string');
    assert.ok((await send(url)).result instanceof ArrayBuffer);
    assert.deepEqual([(await send(url)).result, (await send(url, { expectDataType: ARRAY_BUFFER })).result], ['', undefined]);
  });

  it('drops numbers and empty values from a GET\'s extraData', async (t) => {
    const { url, seen } = await serve(t, reply(200));
    await send(`${url}/?z=1`, { extraData: { a: 'b c', page: 2, empty: '' } });
    assert.equal(seen[0].url, '/?z=1&a=b%20c');
  });

  it('sends objects and typed arrays as JSON, says so only with a header object, and refuses an empty body', async (t) => {
    const { url, seen } = await serve(t, reply(200));
    await send(url, { method: 'POST', extraData: new Uint8Array([7]), header: {} });
    await send(url, { method: 'POST', extraData: { a: 1 } });
    assert.deepEqual(seen.map(({ body, headers }) => `${body} ${headers['content-type']}`), [
      '{"0":7} application/json', '{"a":1} application/x-www-form-urlencoded',
    ]);
    assert.equal(await codeOf(send(url, { method: 'POST', extraData: '' })), 401);
  });

  it('has no PATCH on API 12', async (t) => {
    const { url } = await serve(t, reply(200));
    assert.equal(deviceInfo.sdkApiVersion, 12);
    assert.equal(await codeOf(send(url, { method: 'PATCH', extraData: 'a' })), 401);
    assert.equal(await codeOf(send(url, { method: 'PATCH' })), 2300999);
  });

  it('merges the headers of redirects, keeps the last of a name, and drops empty ones', async (t) => {
    const final = { 'X-Twice': ['1', '2'], 'X-Empty': '', 'Set-Cookie': 'b=2' };
    const { url } = await serve(t, reply(302, 'moved', { Location: '/b', 'Set-Cookie': 'a=1' }), reply(200, 'here', final));
    const { header, result } = await send(url);
    assert.deepEqual([header.location, header['x-twice'], 'x-empty' in header, result], ['/b', '2', false, 'here']);
    assert.deepEqual(header['set-cookie'], ['a=1', 'a=1', 'b=2']);
  });

  it('sends a redirect\'s cookies on to the next hop, before the caller\'s, and keeps none for later', async (t) => {
    const cookies = ['a=new', 'b=1; Path=/elsewhere', 'c=1; Max-Age=0'];
    const { url, seen } = await serve(t, reply(302, '', { location: '/b', 'set-cookie': cookies }), reply(200));
    await send(url, { header: { cookie: 'a=old' } });
    await send(url);
    assert.deepEqual(seen.map(({ headers }) => headers.cookie), ['a=old', 'a=new; a=old', undefined]);
  });

  it('streams past maxLimit, reports the headers of each hop late, and resolves to the status', async (t) => {
    const { url } = await serve(t, reply(307, 'moved', { location: '/b' }), reply(404, 'abc', { 'content-length': 3 }));
    const request = http.createHttp();
    const heard: unknown[] = [];
    request.on('headersReceive', (header: any) => heard.push(header.location));
    request.on('dataReceive', (chunk: ArrayBuffer) => heard.push(chunk.byteLength));
    for (const event of ['dataSendProgress', 'dataReceiveProgress', 'dataEnd']) request.on(event, (value) => heard.push(value));
    assert.equal(await request.requestInStream(url, { method: 'PUT', extraData: 'ab', maxLimit: 1 }), 404);
    const sent = { sendSize: 2, totalSize: 2 };
    await until(() => heard.length === 7);
    assert.deepEqual(heard.filter((each) => each !== '/b'), [sent, sent, 3, { receiveSize: 3, totalSize: 3 }, undefined]);
    assert.ok(heard.lastIndexOf('/b') > heard.indexOf(3));
  });

  it('notices destroy() only when bytes next arrive', async (t) => {
    let held: ServerResponse | undefined;
    const server = await serve(t, (response) => (held = response), reply(200));
    const request = http.createHttp();
    let code: unknown;
    void codeOf(request.request(server.url)!).then((value) => (code = value));
    await until(() => held !== undefined);
    request.destroy();
    await send(server.url);
    assert.equal(code, undefined);
    held!.write('a');
    await until(() => code === 2300023 && server.unanswered() === 0);
  });

  it('has the text codecs\' traps', () => {
    const marked = new Uint8Array([0xef, 0xbb, 0xbf, 97]);
    assert.equal(util.TextDecoder.create().decodeToString(marked), '\ufeffa');
    assert.equal(util.TextDecoder.create('utf-8', { ignoreBOM: true }).decodeToString(marked), 'a');
    assert.equal(new util.TextEncoder().encodeInto(''), undefined);
  });

  it('takes the emulator\'s address for this machine', () => {
    assert.deepEqual(['10.0.2.2', '[::1]', 'localhost'].map(addressOf), ['127.0.0.1', '::1', 'localhost']);
  });

  it('names what it does not support', async (t) => {
    const { url } = await serve(t, reply(200));
    assert.throws(() => http.createHttp().on('headerReceive', () => undefined), /headerReceive'\) is not supported/);
    await assert.rejects(send(url, { clientCert: {} }), /clientCert is not supported/);
  });
});
