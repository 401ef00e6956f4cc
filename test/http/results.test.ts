import assert from 'node:assert/strict';
import { it } from 'node:test';
import { gzipSync } from 'node:zlib';
import { definePerson, onEachTransport } from './support/library';
import { cutShort, drop, garble, json, reply, serve } from './support/server';

onEachTransport('Results', (lib) => {
  const once = (url: string, options = {}) => new lib.HttpClient(url, { maxAttempts: 1, ...options });

  it('gives the status, headers, bytes, text and JSON', async (t) => {
    const { url } = await serve(t, json({ a: '屋顶' }, 201, { ETag: '"1"', 'Set-Cookie': ['a=1', 'b=2'] }));
    const result = await once(url).get('/');
    assert.deepEqual([result.success, result.status, result.attempts, result.error], [true, 201, 1, undefined]);
    assert.deepEqual([result.headers.etag, result.headers['set-cookie']], ['"1"', 'a=1\nb=2']);
    assert.deepEqual([result.text, result.json, result.bytes.length], ['{"a":"屋顶"}', { a: '屋顶' }, 14]);
    result.ensureSuccess();
  });

  it('resolves on a failure, and keeps its body', async (t) => {
    const { url } = await serve(t, json({ error: 'Stale', data: { id: 1 } }, 412), reply(404), reply(403));
    const stale = await once(url).putAs('/p/1', {});
    assert.equal(stale.error?.message, `PUT ${url}/p/1: The record has changed on the server (412): Stale.`);
    assert.deepEqual([stale.error.kind, stale.error.status, stale.value], ['status', 412, undefined]);
    assert.deepEqual(stale.json, { error: 'Stale', data: { id: 1 } });
    assert.equal(stale.createError(), stale.error);
    assert.throws(() => stale.ensureSuccess(), lib.ApiError);
    assert.throws(() => stale.getValueOrThrow(), /412/);
    const [missing, forbidden] = [await once(url).get(''), await once(url).get('')];
    assert.deepEqual([missing.notFound, missing.forbidden, missing.json], [true, false, null]);
    assert.deepEqual([forbidden.notFound, forbidden.forbidden], [false, true]);
  });

  it('hydrates one model or a list, bare or in an envelope', async (t) => {
    const { Person, Pet } = definePerson(lib);
    const ann = { id: 1, name: 'Ann', pet: { name: 'Rex' } };
    const { url } = await serve(t, json(ann), json({ success: true, data: ann }), json([ann]), json({ data: [ann] }));
    const client = once(url);
    for (const person of [
      (await client.getAs('', Person)).getValueOrThrow(),
      (await client.postAs('', {}, Person)).getValueOrThrow(),
      (await client.getListAs('', Person)).getValueOrThrow()[0],
      (await client.getAs<InstanceType<typeof Person>[]>('', Person)).getValueOrThrow()[0],
    ]) {
      assert.ok(person instanceof Person && person.pet instanceof Pet);
      assert.equal(person.pet.name, 'Rex');
    }
  });

  it('updates the same instances through a store, however large the reply', async (t) => {
    const { Person } = definePerson(lib);
    const crowd = Array.from({ length: 2000 }, (_, id) => ({ id, age: 3, name: 'x'.repeat(100) }));
    const { url } = await serve(t, json([{ id: 1, age: 1 }]), json({ id: 1, age: 2 }), json(crowd));
    const client = once(url, { store: new lib.ModelStore() });
    const [person] = (await client.getListAs('', Person)).getValueOrThrow();
    assert.equal((await client.getAs('', Person)).value, person);
    assert.equal(person.age, 2);
    assert.equal((await client.getListAs('', Person)).value?.[1], person);
    assert.equal(person.age, 3);
    assert.notEqual((await client.getListAs('', Person, { store: null })).getValueOrThrow()[1], person);
  });

  it('reports data that breaks a rule, with its path, and does not ask again', async (t) => {
    const { url } = await serve(t, json([{ id: 1 }, { id: 2, age: -1 }]));
    const { error, attempts, status } = await new lib.HttpClient(url).getListAs('', definePerson(lib).Person);
    assert.deepEqual([error?.kind, attempts, status], ['validation', 1, 200]);
    assert.deepEqual(error?.details.map((detail) => detail.property), ['[1].age']);
  });

  it('turns the server\'s details into field errors', async (t) => {
    const details = [{ property: 'email', value: 'x', constraints: ['email must be an email'] }];
    const refusal = { success: false, error: 'Validation failed', details };
    const { url } = await serve(t, json(refusal, 400), json(refusal, 200));
    assert.deepEqual((await once(url).post('', {})).error?.details, details);
    assert.deepEqual((await once(url).postAs('', {}, definePerson(lib).Person)).error?.details, details);
  });

  for (const [name, responder, kind, reason] of [
    ['a 500', reply(500, '<html>at Object.handle</html>'), 'status', /^The server had an error \(500\)\.$/],
    ['an HTML page', reply(200, '<!DOCTYPE html><p>Wi-Fi login'), 'badJson', /an HTML page instead of JSON/],
    ['broken JSON', reply(200, '{"a":1,,}'), 'badJson', /not valid JSON.*column 8/],
    ['an empty body', reply(200), 'badJson', /empty reply/],
    ['a dropped connection', drop, 'network', /connection broke/],
    ['half a body', cutShort, 'network', /connection broke/],
    ['a reply that is not HTTP', garble, 'network', /not valid HTTP/],
    ['damaged gzip', reply(200, 'not gzip', { 'content-encoding': 'gzip' }), 'network', /not valid HTTP/],
    ['endless redirects', reply(302, '', { location: '/' }), 'network', /redirected too many times/],
  ] as const) {
    it(`explains ${name}`, async (t) => {
      const { url } = await serve(t, responder);
      const { error } = await once(url).getAs('/people', definePerson(lib).Person);
      assert.equal(error?.kind, kind);
      assert.match(error.reason, reason);
      assert.equal(error.message, `GET ${url}/people: ${error.reason}`);
    });
  }

  it('explains a stopped server', async (t) => {
    const { url, close } = await serve(t, reply(200));
    close();
    const { error, status } = await once(url).get('');
    assert.deepEqual([error?.kind, error?.transient, status], ['network', true, 0]);
    assert.match(error!.reason, /could not be reached/);
  });

  it('takes 204 and a 304 that was asked for as success without a value', async (t) => {
    const { Person } = definePerson(lib);
    const { url } = await serve(t, reply(204), reply(304));
    const deleted = await once(url).deleteAs('', undefined, Person);
    assert.deepEqual([deleted.success, deleted.value, deleted.text], [true, undefined, '']);
    assert.throws(() => deleted.getValueOrThrow(), /has no value/);
    const same = await once(url).getAs('', Person, { customHeaders: { 'If-None-Match': '"1"' } });
    assert.deepEqual([same.success, same.notModified, same.value], [true, true, undefined]);
    assert.equal((await once(url).get('')).success, false);
  });

  for (const [charset, bytes, text] of [
    ['GBK', Buffer.from([0x22, 0xd6, 0xd0, 0xce, 0xc4, 0x22]), '"中文"'],
    ['"ISO-8859-1"', Buffer.from('"é"', 'latin1'), '"é"'],
    ['utf-16', Buffer.from('\ufeff"中"', 'utf16le').swap16(), '"中"'],
    ['ISO-8859-1', Buffer.from('\ufeff"中"'), '"中"'],
    ['utf8mb4', Buffer.from('"中"'), '"中"'],
  ] as const) {
    it(`reads ${text} sent as ${charset}`, async (t) => {
      const { url } = await serve(t, reply(200, bytes, { 'content-type': `application/json; charset=${charset}` }));
      const result = await once(url).getAs('');
      assert.deepEqual([result.text, result.value], [text, JSON.parse(text)]);
    });
  }

  it('receives 6 MB, which is past the device\'s default limit', async (t) => {
    const { url } = await serve(t, json('x'.repeat(6_000_000)));
    assert.equal((await once(url).getAs<string>('')).getValueOrThrow().length, 6_000_000);
  });

  it('holds the limit to the byte, after decompression, with no retry', async (t) => {
    const bomb = reply(200, gzipSync(Buffer.alloc(33 * 2 ** 20)), { 'content-encoding': 'gzip' });
    const { url } = await serve(t, reply(200, Buffer.alloc(50_000)), reply(200, Buffer.alloc(50_001)), bomb);
    const client = new lib.HttpClient(url);
    assert.equal((await client.get('', { maxResponseBytes: 50_000 })).bytes.length, 50_000);
    const over = await client.get('', { maxResponseBytes: 50_000 });
    assert.deepEqual([over.error?.kind, over.attempts], ['tooLarge', 1]);
    assert.match(over.error!.reason, /limit of 50000 bytes/);
    assert.match((await client.get('')).error!.reason, /limit of 32 MiB/);
  });

  it('makes one call without a client', async (t) => {
    const { url, seen } = await serve(t, reply(503), json({ ok: 1 }));
    const response = await lib.request(`${url}/a`, { method: 'put', body: { b: 1 }, retryDelay: 0 });
    assert.deepEqual([response.json, response.attempts], [{ ok: 1 }, 2]);
    assert.deepEqual([seen[1].method, seen[1].url, String(seen[1].body)], ['PUT', '/a', '{"b":1}']);
  });
});
