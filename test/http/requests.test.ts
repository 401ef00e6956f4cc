import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { definePerson, onEachTransport } from './support/library';
import { json, reply, serve } from './support/server';

onEachTransport('Requests', (lib) => {
  it('puts paths below the base URL', async (t) => {
    const { url, seen } = await serve(t, reply(200));
    for (const [base, path, expected] of [
      ['/api', 'people', '/api/people'],
      ['/api/', '/people', '/api/people'],
      ['/api/people ', '', '/api/people'],
      ['/api?v=1', 'people?a=2#top', '/api/people?v=1&a=2'],
      ['/api', '屋 顶/100%/a%2Fb', '/api/%E5%B1%8B%20%E9%A1%B6/100%25/a%2Fb'],
      ['', '//localhost/x', '/localhost/x'],
      ['', '\\\\localhost', '/%5C%5Clocalhost'],
      ['/api', `${url}/other`, '/other'],
    ]) {
      (await new lib.HttpClient(url + base).get(path)).ensureSuccess();
      assert.equal(seen.at(-1)?.url, expected);
    }
  });

  it('encodes each type of query value', async (t) => {
    const { url, seen } = await serve(t, reply(200));
    const query = { n: 0, no: false, e: '', gone: undefined, nil: null, id: [1, 2], at: new Date(0), big: 2n ** 60n };
    await new lib.HttpClient(url).get('?n=9&kept=1', { query: { ...query, half: '\ud83d' } });
    const expected = 'kept=1&n=0&no=false&e=&id=1&id=2&at=1970-01-01T00%3A00%3A00.000Z&big=1152921504606846976';
    assert.equal(seen[0].url, `/?${expected}&half=%EF%BF%BD`);
  });

  it('keeps any text as text, in a query and in a form', async (t) => {
    const { url, seen } = await serve(t, reply(200));
    const text = fc.oneof(fc.string(), fc.string({ unit: 'binary' }));
    await fc.assert(fc.asyncProperty(text, text, async (name, value) => {
      const fields = { [`k${name}`]: value };
      await new lib.HttpClient(url).post('', fields, { query: fields, contentType: 'application/x-www-form-urlencoded' });
      const request = seen.at(-1)!;
      assert.deepEqual(Object.fromEntries(new URL(request.url, url).searchParams), fields);
      assert.deepEqual(Object.fromEntries(new URLSearchParams(String(request.body))), fields);
    }), { seed: 4, numRuns: 60 });
  });

  it('sends JSON, models, text and bytes', async (t) => {
    const { url, seen } = await serve(t, reply(200));
    const person = new (definePerson(lib).Person)();
    for (const [body, contentType, sent, sentType] of [
      [{ a: ['屋'] }, undefined, '{"a":["屋"]}', 'application/json'],
      [[person], undefined, '[{"id":0,"name":"","age":0,"pet":{"name":""}}]', 'application/json'],
      [0, undefined, '0', 'application/json'],
      [{}, 'application/merge-patch+json', '{}', 'application/merge-patch+json'],
      ['屋 顶', undefined, '屋 顶', 'text/plain; charset=utf-8'],
      [new Uint8Array([96, 97, 98, 99]).subarray(1, 3), 'image/png', 'ab', 'image/png'],
      [Buffer.from('pooled'), undefined, 'pooled', 'application/octet-stream'],
      [new Uint8Array([97]).buffer, undefined, 'a', 'application/octet-stream'],
    ] as const) {
      (await new lib.HttpClient(url).post('', body, { contentType })).ensureSuccess();
      assert.deepEqual([String(seen.at(-1)?.body), seen.at(-1)?.headers['content-type']], [sent, sentType]);
    }
  });

  it('sends an empty body with a length of 0', async (t) => {
    const { url, seen } = await serve(t, reply(200));
    for (const body of [undefined, null, '', new Uint8Array(0)]) {
      (await new lib.HttpClient(url).put('', body)).ensureSuccess();
      assert.equal(seen.at(-1)?.headers['content-length'], '0');
    }
  });

  it('sends DELETE with a body, and HEAD', async (t) => {
    const { url, seen } = await serve(t, json({ a: 1 }));
    const client = new lib.HttpClient(url);
    assert.deepEqual((await client.deleteAs('', [1])).value, { a: 1 });
    assert.equal((await client.sendAs('head', '')).success, true);
    assert.deepEqual(seen.map(({ method, body }) => `${method} ${body}`), ['DELETE [1]', 'HEAD ']);
  });

  it('lays a request\'s headers over the client\'s, whatever their case', async (t) => {
    const { url, seen } = await serve(t, reply(200));
    const client = new lib.HttpClient(url, { customHeaders: { 'X-A': '1', 'X-B': '1' } });
    await client.get('', { customHeaders: { 'x-b': '2' } });
    client.setCustomHeaders({ 'X-B': '3' });
    await client.get('');
    assert.deepEqual(seen.map(({ headers }) => [headers['x-a'], headers['x-b']]), [['1', '2'], [undefined, '3']]);
  });

  it('refuses what cannot be sent, and sends nothing', async (t) => {
    const { url, seen } = await serve(t, reply(200));
    const client = new lib.HttpClient(url);
    const loop: Record<string, unknown> = {};
    loop.self = loop;
    for (const [result, reason] of [
      [await client.get('', { customHeaders: { 'X-A': 'hidden\r\nX-B: 2' } }), /X-A holds a line break/],
      [await client.get('', { customHeaders: { 'X-A': '屋' } }), /outside printable ASCII/],
      [await client.get('', { customHeaders: { 'X\nhidden': '1' } }), /header name/],
      [await client.post('', 'a', { customHeaders: { 'Content-Length': '9' } }), /set by the transport/],
      [await client.post('', 'a', { contentType: 'a\nhidden' }), /line break/],
      [await client.post('', 'a', { idempotencyKey: 'a\nhidden' }), /line break/],
      [await client.post('', loop), /contains itself/],
      [await client.get('', { body: {} }), /cannot have a body/],
      [await client.get('', { query: { at: new Date(NaN) } }), /"at"/],
      [await client.get('', { timeout: -1 }), /timeout must be/],
      [await client.send('GET /', ''), /not an HTTP method/],
      [await client.get(url.replace('http', 'ftp')), /must start with http/],
      [await client.get(url.replace('//', '//ann:hidden@')), /use BasicAuthClient/],
      [await client.get(url.replace('//', '//ann:hidden/1@')), /valid host and port/],
      [await new lib.HttpClient(url.replace('http://', '')).get(''), /must start with http/],
      [await new lib.HttpClient('http://127.0.0.1:99999').get(''), /valid host and port/],
    ] as const) {
      assert.deepEqual([result.error?.kind, result.attempts], ['request', 0]);
      assert.match(result.error!.reason, reason);
      assert.doesNotMatch(result.error!.message, /hidden/);
    }
    assert.equal(seen.length, 0);
    assert.equal((await client.get('a?key=1', { timeout: -1 })).url, `${url}/a?key=***`);
    assert.throws(() => new lib.HttpClient(url, { maxAttempts: 0 }), /maxAttempts must be/);
  });
});
