import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { CookieJar } from '../../hydrant/src/main/ets/core/index';
import { onEachTransport } from './support/library';
import { json, reply, serve } from './support/server';

const setting = (cookies: string[], status = 200, headers = {}) => reply(status, '', { 'set-cookie': cookies, ...headers });

describe('CookieJar', () => {
  const HOME = 'https://api.shop.com.cn/v1/user/login';
  for (const [line, sentTo, keptFrom] of [
    ['a=1', ['https://api.shop.com.cn:8443/v1/user', 'http://api.shop.com.cn/v1/user/x'], ['https://x.api.shop.com.cn/v1/user', 'https://api.shop.com.cn/v1/users']],
    ['a=1; path=/; DOMAIN=.Shop.com.cn', ['https://shop.com.cn/', 'https://m.shop.com.cn/a'], ['https://myshop.com.cn/']],
    ['a=1; Path=/; Secure; HttpOnly', ['https://api.shop.com.cn/'], ['http://api.shop.com.cn/']],
    ['a=1; Domain=com.cn', [], [HOME]],
    ['a=1; Domain=other.cn; Path=/', [], [HOME, 'https://other.cn/']],
    ['a=1; Max-Age=0; Expires=Fri, 01 Jan 2999 00:00:00 GMT', [], [HOME]],
    ['a=1; expires=Thu, 01-Jan-70 00:00:01 GMT', [], [HOME]],
    ['a=1; expires=soon', [HOME], []],
    ['a=屋', [], [HOME]],
    ['__Host-a=1; Secure; Path=/v1', [], [HOME]],
  ] as [string, string[], string[]][]) {
    it(`honours ${line}, also once stored`, () => {
      const jar = new CookieJar();
      jar.set(HOME, line);
      for (const each of [jar, new CookieJar(jar.serialize())]) {
        assert.deepEqual([...sentTo, ...keptFrom].map((url) => each.header(url)), [...sentTo.map(() => 'a=1'), ...keptFrom.map(() => '')]);
      }
    });
  }

  it('expires by the server\'s clock, and puts longer paths first', (t) => {
    const now = t.mock.method(Date, 'now', () => Date.UTC(2040, 0));
    const jar = new CookieJar();
    jar.set(HOME, 'a=1; Path=/; Expires=Wed, 01 Jan 2025 00:01:00 GMT\na=x=="; Max-Age=30', 'Wed, 01 Jan 2025 00:00:00 GMT');
    assert.deepEqual([jar.header(HOME), jar.get(HOME, 'a')], ['a=x=="; a=1', 'x=="']);
    now.mock.mockImplementation(() => Date.UTC(2040, 0) + 45_000);
    assert.equal(jar.header(HOME), 'a=1');
  });

  it('lets no plain connection set or replace a Secure cookie', () => {
    const jar = new CookieJar();
    jar.set('https://a.test', 'a=1; Secure');
    jar.set('http://a.test', 'a=2\nb=2; Secure');
    assert.equal(jar.header('https://a.test'), 'a=1');
  });

  it('opens format 1, reports each change, and refuses what it cannot read', () => {
    const stored = '{"format":1,"cookies":[{"name":"a","value":"1","domain":"a.test","hostOnly":true,"path":"/","secure":false}]}';
    const changes: string[] = [];
    const jar = new CookieJar(stored, (text) => changes.push(text));
    jar.set('http://a.test', 'a=1');
    assert.deepEqual([jar.serialize(), changes], [stored, []]);
    jar.clear();
    assert.deepEqual(changes, ['{"format":1,"cookies":[]}']);
    assert.throws(() => new CookieJar('{"format":2}'), /format 2/);
    for (const text of ['{', '[]', stored.replace('"1"', '"1\\r\\nX: 1"')]) assert.throws(() => new CookieJar(text), /not a stored/);
  });
});

onEachTransport('Cookies', (lib) => {
  it('are kept between calls, join the caller\'s own, and can be removed by a failure', async (t) => {
    const { url, seen } = await serve(t, setting(['a=1', 'b=2']), setting(['a=; Max-Age=0'], 400), reply(200));
    const client = new lib.HttpClient(url, { cookies: new lib.CookieJar() });
    await client.post('/login');
    await client.get('/x', { customHeaders: { Cookie: 'b=mine' } });
    await client.get('/x');
    await client.get('/x', { cookies: null });
    assert.deepEqual(seen.map(({ headers }) => headers.cookie), [undefined, 'b=mine; a=1', 'b=2', undefined]);
  });

  it('that redirects set go to the next hop, and belong to the hop that set them', async (t) => {
    const hops = [setting(['a=1; Path=/'], 302, { location: '../sso/step' }), setting(['b=2'], 302, { location: '/home/' }), setting(['c=3'])];
    const { url, seen } = await serve(t, ...hops);
    const cookies = new lib.CookieJar();
    const { headers } = await new lib.HttpClient(url, { cookies }).get('/user/login');
    assert.deepEqual(seen.map((request) => request.headers.cookie), [undefined, 'a=1', 'a=1']);
    assert.deepEqual(['/user/', '/sso/', '/home/'].map((path) => cookies.header(url + path)), ['a=1', 'b=2; a=1', 'c=3; a=1']);
    assert.equal(headers['set-cookie'], 'a=1; Path=/\nb=2\nc=3');
  });

  it('stay with their host across a redirect to another', async (t) => {
    const other = await serve(t, setting(['theirs=1']));
    const away = other.url.replace('127.0.0.1', 'localhost');
    const { url } = await serve(t, setting(['ours=1']), setting(['late=1'], 302, { location: away }));
    const cookies = new lib.CookieJar();
    const client = new lib.HttpClient(url, { cookies, customHeaders: { Cookie: 'own=1' } });
    await client.get('');
    await client.get('', { onDownloadProgress: () => {} });
    assert.deepEqual([other.seen[0].headers.cookie, cookies.header(url), cookies.header(away)], [undefined, 'ours=1; late=1', 'theirs=1']);
  });

  it('carry a session that is renewed once for all the calls that met its end', async (t) => {
    const { url, seen } = await serve(t, (response, request, count) => {
      const body = request.headers.cookie === 'session=secret' ? { errorCode: 9, errorMsg: 'Bad secret' } : { errorCode: -1001 };
      (request.url === '/login' ? setting(['session=secret']) : json(body))(response, request, count);
    });
    const client: InstanceType<typeof lib.HttpClient> = new lib.HttpClient(url, {
      cookies: new lib.CookieJar(),
      resultCode: { field: 'errorCode', success: [0], signIn: [-1001] },
      authClient: new lib.CookieAuthClient(async () => (await client.post('/login', {}, { authClient: null })).ensureSuccess()),
    });
    const results = await Promise.all([client.get('/a'), client.post('/b')]);
    assert.deepEqual(results.map(({ error }) => error?.reason), ['Bad ***', 'Bad ***']);
    assert.equal(seen.filter((request) => request.url === '/login').length, 1);
  });
});
