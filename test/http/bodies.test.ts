import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { onEachTransport } from './support/library';
import { reply, type Seen, serve } from './support/server';

const FORM = 'application/x-www-form-urlencoded';

/** As Node's own parser reads it. */
async function partsOf({ body, headers }: Seen) {
  const form = await new Response(new Uint8Array(body), { headers: { 'content-type': headers['content-type']! } }).formData();
  return Promise.all([...form].map(async ([name, part]) =>
    (typeof part === 'string' ? [name, part] : [name, part.name, part.type, [...new Uint8Array(await part.arrayBuffer())]])));
}

onEachTransport('Bodies', (lib) => {
  it('a Multipart carries fields and files, the same on a retry, whatever content type is set', async (t) => {
    const { url, seen } = await serve(t, reply(503), reply(200));
    const form = new lib.Multipart().field('note', '屋顶\r\n--').field('n', 1.5).field('n', '').field('gone', null)
      .file('photo', Uint8Array.of(9, 0, 13, 10, 255).subarray(1), '屋顶 1.JPG').file('empty', new ArrayBuffer(0), 'a', 'x/y');
    const client = new lib.HttpClient(url, { contentType: FORM, retryDelay: 0 });
    await client.put('', form, { customHeaders: { 'Content-Type': 'multipart/form-data' } });
    assert.deepEqual(await partsOf(seen[1]), [
      ['note', '屋顶\r\n--'], ['n', '1.5'], ['n', ''], ['photo', '屋顶 1.JPG', 'image/jpeg', [0, 13, 10, 255]], ['empty', 'a', 'x/y', []],
    ]);
    assert.deepEqual(seen[0].body, seen[1].body);
  });

  it('a name cannot add a header or a part', () => {
    const { bytes } = new lib.Multipart().file('a"; x="\\', Uint8Array.of(1), 'b\r\nX: 1').encode();
    assert.match(Buffer.from(bytes).toString(), /name="a%22; x=%22%5C"; filename="b%0D%0AX: 1"\r\nContent-Type/);
    assert.throws(() => new lib.Multipart().file('a', Uint8Array.of(1), 'b', 'x\r\nX: 1'), /printable ASCII/);
    assert.throws(() => new lib.Multipart().file('a', '/data/a.png' as never, 'b'), /must be given as bytes/);
  });

  it('a stored Multipart is read back, and a damaged one is refused', () => {
    fc.assert(fc.property(fc.string({ unit: 'binary' }), fc.uint8Array(), (text, content) => {
      const { bytes, contentType } = new lib.Multipart().field('a', text).file('b', content, 'c.png').encode();
      const [field, file] = lib.Multipart.decode(bytes, contentType).mapFields((value) => `${value}!`).parts;
      assert.deepEqual([field.value, file.bytes, file.fileName, file.contentType], [`${text}!`, content, 'c.png', 'image/png']);
      assert.throws(() => lib.Multipart.decode(bytes.subarray(0, bytes.length - 3), contentType), /damaged/);
    }), { seed: 2, numRuns: 40 });
  });

  it('an object goes as multipart when the content type says so', async (t) => {
    const { url, seen } = await serve(t, reply(200));
    await new lib.HttpClient(url).post('', { a: [1, 2], b: null }, { contentType: 'multipart/form-data' });
    assert.deepEqual(await partsOf(seen[0]), [['a', '1'], ['a', '2']]);
  });

  it('a form names what is nested with brackets, and refuses a file', async (t) => {
    const { url, seen } = await serve(t, reply(200));
    const client = new lib.HttpClient(url, { contentType: FORM });
    await client.post('', { ids: [1, 2], address: { city: 'a&b', zip: null, tags: ['x'] }, lines: [{ id: 7 }, { id: 8 }] });
    assert.deepEqual([...new URLSearchParams(`${seen[0].body}`)].map((pair) => pair.join(' ')), [
      'ids 1', 'ids 2', 'address[city] a&b', 'address[tags][0] x', 'lines[0][id] 7', 'lines[1][id] 8',
    ]);
    for (const photo of [new Blob(['a']), Uint8Array.of(1), new ArrayBuffer(1)]) {
      assert.match((await client.post('', { owner: { photo } })).error!.reason, /needs a Multipart/);
    }
  });

  it('the client\'s content type is for objects, and a request\'s wins', async (t) => {
    const { url, seen } = await serve(t, reply(200));
    const client = new lib.HttpClient(url, { contentType: FORM });
    await client.post('', { a: 'b c' });
    await client.post('', Uint8Array.of(97));
    await client.post('', { a: 1 }, { contentType: 'application/json' });
    assert.deepEqual(seen.map(({ body, headers }) => `${body} ${headers['content-type']}`), [
      `a=b%20c ${FORM}`, 'a application/octet-stream', '{"a":1} application/json',
    ]);
  });

  it('URLSearchParams is encoded, and what would go out as {} is refused', async (t) => {
    const { url, seen } = await serve(t, reply(200));
    const client = new lib.HttpClient(url);
    await client.post('', new URLSearchParams({ a: '&' }));
    for (const [body, reason] of [
      [new FormData(), /use Multipart/], [new Blob(['a']), /pass its bytes/], [new ReadableStream(), /pass its bytes/],
      [Promise.resolve({}), /await/],
    ] as const) {
      assert.match((await client.post('', body)).error!.reason, reason);
    }
    assert.deepEqual(seen.map(({ body, headers }) => `${body} ${headers['content-type']}`), [`a=%26 ${FORM}`]);
  });

  it('a closing slash goes out as written', async (t) => {
    const { url, seen } = await serve(t, reply(200));
    for (const path of ['/notes/', 'notes/7/?a=1', '/notes']) await new lib.HttpClient(`${url}/api/`).post(path, {});
    assert.deepEqual(seen.map((request) => request.url), ['/api/notes/', '/api/notes/7/?a=1', '/api/notes']);
  });
});
