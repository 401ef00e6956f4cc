import assert from 'node:assert/strict';
import { it } from 'node:test';
import { setHttpEngine } from '../../host/kits/http/engine';
import { nodeEngine } from '../../host/relay/nodeEngine';
import { json, serve } from '../http/support/server';
import { lib, until } from '../query/support';

it('signs in, refreshes, revokes and expires against oauth2-mock-server', async (t) => {
  setHttpEngine(nodeEngine);
  const issuer = new (await import('oauth2-mock-server')).OAuth2Server();
  await issuer.issuer.keys.generate('ES256');
  await issuer.start(0, '127.0.0.1');
  t.after(() => issuer.stop());
  const grants: any[] = [];
  const revoked: unknown[] = [];
  issuer.service.on('beforeResponse', ({ body }: any, request: any) => grants.push({ ...body, asked: request.body }));
  issuer.service.on('beforeRevoke', () => revoked.push(true));
  const api = await serve(t, json({}), json({}, 401), json({}), json({}, 401));

  class Grant {
    accessToken = '';
    refreshToken = '';
    user = '';
  }
  lib.Keys('snake_case')(Grant);
  const url = `http://127.0.0.1:${issuer.address().port}`;
  const form = { contentType: 'application/x-www-form-urlencoded', customHeaders: { Connection: 'close' } };
  const session = new lib.UserSessionV2(new lib.HttpClient(api.url), Grant, {
    userId: (grant: Grant) => grant.user,
    token: (grant: Grant) => grant.accessToken,
    refresh: ({ refreshToken }: Grant, client: any) =>
      client.postAs(`${url}/token`, { grant_type: 'refresh_token', refresh_token: refreshToken }, Grant, form),
    revoke: (grant: Grant, client: any) => client.post(`${url}/revoke`, { token: grant.refreshToken }, form),
  });
  t.after(() => session.close());
  await session.open();
  const signIn = () => session.signIn(async (client: any) => {
    const asked = { grant_type: 'password', username: 'ann', password: 'right' };
    return Object.assign((await client.postAs(`${url}/token`, asked, Grant, form)).getValueOrThrow(), { user: 'ann' });
  });

  await signIn();
  assert.deepEqual([(await session.client.get('')).status, (await session.client.get('')).status], [200, 200]);
  assert.deepEqual(api.seen.map(({ headers }) => headers.authorization), [0, 0, 1].map((n) => `Bearer ${grants[n].access_token}`));
  assert.equal(grants[1].asked.refresh_token, grants[0].refresh_token);
  assert.equal(session.login.refreshToken, grants[1].refresh_token);
  await session.signOut();
  await until(() => revoked.length === 1);

  await signIn();
  issuer.service.once('beforeResponse', (response) => Object.assign(response, { statusCode: 400, body: { error: 'invalid_grant' } }));
  assert.deepEqual([(await session.client.get('')).verdict, session.status], ['signIn', 'expired']);
});
