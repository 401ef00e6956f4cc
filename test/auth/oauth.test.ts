import assert from 'node:assert/strict';
import { after, before, beforeEach, it } from 'node:test';
import type { OAuth2Server } from 'oauth2-mock-server';
import { onEachTransport } from '../http/support/library';
import { reply, serve, until } from '../http/support/server';

const SECRET = 'hidden &=+%密';

onEachTransport('OAuthClient against oauth2-mock-server', (lib) => {
  let issuer: OAuth2Server;
  let grants: { form: any; authorization?: string; token: string }[];

  before(async () => {
    issuer = new (await import('oauth2-mock-server')).OAuth2Server();
    await issuer.issuer.keys.generate('ES256');
    await issuer.start(0, '127.0.0.1');
    issuer.service.on('beforeResponse', ({ body }: any, { body: form, headers }: any) =>
      grants.push({ form: { ...form }, authorization: headers.authorization, token: body.access_token }));
  });
  beforeEach(() => void (grants = []));
  after(() => issuer.stop());

  const clientFor = (url: string, options = {}) => new lib.HttpClient(url, {
    authClient: new lib.OAuthClient({
      tokenRequestUri: `http://127.0.0.1:${issuer.address().port}/token`,
      clientId: 'app',
      secret: SECRET,
      httpOptions: { retryDelay: 0, customHeaders: { Connection: 'close' } },
      ...options,
    }),
  });
  const answerOnce = (statusCode: number, body: object) =>
    issuer.service.once('beforeResponse', (response) => Object.assign(response, { statusCode, body }));

  it('gets one token for requests that start together, and another after a 401', async (t) => {
    const { url, seen } = await serve(t, reply(200), reply(200), reply(401), reply(200));
    const client = clientFor(url, { scope: 'read write', audience: 'roofs' });
    await Promise.all([client.get(''), client.get('')]);
    assert.deepEqual(grants.map((grant) => grant.form), [
      { grant_type: 'client_credentials', client_id: 'app', client_secret: SECRET, scope: 'read write', audience: 'roofs' },
    ]);
    (await client.get('')).ensureSuccess();
    assert.deepEqual(seen.map(({ headers }) => headers.authorization), [0, 0, 0, 1].map((n) => `Bearer ${grants[n].token}`));
  });

  it('can send the secret in a Basic header', async (t) => {
    await clientFor((await serve(t, reply(200))).url, { useBasicAuth: true }).get('');
    assert.deepEqual(grants[0].form, { grant_type: 'client_credentials' });
    assert.equal(atob(grants[0].authorization!.slice(6)), `app:${encodeURIComponent(SECRET)}`);
  });

  it('renews in the last minute, and never sends a token that has expired', async (t) => {
    const { url, seen } = await serve(t, reply(200));
    const client = clientFor(url);
    let now = Date.now();
    t.mock.method(Date, 'now', () => now);
    const tokenAfter = async (seconds: number) => {
      now += seconds * 1000;
      (await client.get('')).ensureSuccess();
      return grants.findIndex((grant) => `Bearer ${grant.token}` === seen.at(-1)?.headers.authorization);
    };
    assert.deepEqual([await tokenAfter(0), await tokenAfter(3500), grants.length], [0, 0, 1]);
    assert.equal(await tokenAfter(50), 0);
    await until(() => grants.length === 2);
    while (await tokenAfter(0) !== 1) assert.equal(grants.length, 2);
    assert.equal(await tokenAfter(3601), 2);
  });

  it('retries a token server that is briefly down', async (t) => {
    answerOnce(503, {});
    assert.equal((await clientFor((await serve(t, reply(200))).url).get('')).success, true);
    assert.equal(grants.length, 2);
  });

  it('explains a refusal without the secret, and tries again on the next call', async (t) => {
    const { url, seen } = await serve(t, reply(200));
    const client = clientFor(url);
    answerOnce(400, { error: 'invalid_client', error_description: `Unknown secret ${SECRET}` });
    const { error } = await client.get('');
    assert.deepEqual([error?.kind, error?.transient], ['auth', false]);
    assert.equal(error?.reason, 'Signing in failed: The server refused the request (400): Unknown secret ***.');
    answerOnce(200, { token: 'a' });
    assert.match((await client.get('')).error!.reason, /no access_token/);
    assert.equal(seen.length, 0);
    assert.equal((await client.get('')).success, true);
  });
});
