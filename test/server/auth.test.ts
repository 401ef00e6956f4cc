import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { newProject, PASSWORD, propertiesOf, useServer } from './support';

const DAY = 86_400_000;

describe('accounts', () => {
  const server = useServer();
  const { anyone } = server;

  it('registers, and logs in however the email is typed', async () => {
    const { session } = await server.register({ name: '李雷', email: 'li@example.com' });
    const { status, data } = await anyone.post('/auth/login', { email: ' Li@Example.com ', password: PASSWORD });
    assert.equal(status, 200);
    assert.deepEqual(Object.keys(data), ['accessToken', 'refreshToken', 'expiresIn', 'user']);
    assert.deepEqual(data.user, { id: session.user.id, name: '李雷', email: 'li@example.com', organization: session.user.organization });
    assert.deepEqual((await server.as(data.accessToken).get('/auth/me')).data, data.user);
  });

  it('reports every broken rule without the password', async () => {
    const reply = await anyone.post('/auth/register', { name: ' ', email: 'x', password: 'hunter2' });
    assert.deepEqual(propertiesOf(reply), ['email', 'name', 'password']);
    assert.ok(!reply.text.includes('hunter2'));
  });

  it('refuses a taken email, but answers a retried registration with the same account', async () => {
    const form = { name: 'A', email: 'retry@example.com', password: PASSWORD };
    const key = { 'idempotency-key': 'first' };
    const [first, again] = await Promise.all([anyone.post('/auth/register', form, key), anyone.post('/auth/register', form, key)]);
    assert.deepEqual([first.status, again.status, again.data.user], [201, 201, first.data.user]);
    assert.deepEqual(propertiesOf(await anyone.post('/auth/register', form)), ['email']);
    assert.equal((await anyone.post('/auth/register', { ...form, password: 'another password' }, key)).status, 409);
  });

  it('limits failed logins for one account, and says the same of an unknown one', async () => {
    const [{ email }, other] = await Promise.all([server.register(), server.register()]);
    const wrong = await Promise.all(Array.from({ length: 10 }, () => anyone.post('/auth/login', { email, password: 'wrong' })));
    const unknown = await anyone.post('/auth/login', { email: 'nobody@example.com', password: 'wrong' });
    for (const reply of wrong) assert.deepEqual([reply.status, reply.text], [401, unknown.text]);
    const limited = await anyone.post('/auth/login', { email, password: PASSWORD }, { 'x-forwarded-for': '192.0.2.1' });
    assert.deepEqual([limited.status, limited.json.success], [429, false]);
    assert.ok(Number(limited.headers.get('retry-after')) > 0);
    assert.equal((await anyone.post('/auth/login', { email: other.email, password: PASSWORD })).status, 200);
  });

  it('lets one colleague in for each invite, until it expires', async (t) => {
    const host = server.sample();
    const project = await newProject(host);
    const [{ data: invite }, { data: late }] = [await host.post('/auth/invites'), await host.post('/auth/invites')];
    const colleague = await server.register({ inviteCode: invite.code.toLowerCase().replaceAll('-', ' ') });
    assert.equal((await colleague.get(project)).status, 200);
    const useCode = (inviteCode: string) => anyone.post('/auth/register', { name: 'C', email: 'c@example.com', password: PASSWORD, inviteCode });
    assert.deepEqual(propertiesOf(await useCode(invite.code)), ['inviteCode']);
    const now = Date.now();
    t.mock.method(Date, 'now', () => now + 8 * DAY);
    assert.deepEqual(propertiesOf(await useCode(late.code)), ['inviteCode']);
  });

  it('stores no password, token or invite code in the clear', async () => {
    const user = await server.register();
    const invite = await user.post('/auth/invites', undefined, { 'idempotency-key': 'invite' });
    assert.equal((await user.post('/auth/invites', undefined, { 'idempotency-key': 'invite' })).text, invite.text);
    const stored = Buffer.concat(readdirSync(server.dataDir).map((file) => readFileSync(join(server.dataDir, file))));
    assert.ok(stored.includes(user.email));
    for (const secret of [PASSWORD, user.session.accessToken, user.session.refreshToken, invite.data.code]) {
      assert.ok(!stored.includes(secret), secret);
    }
  });
});

describe('sessions', () => {
  const server = useServer();
  const refresh = (refreshToken: string) => server.anyone.post('/auth/refresh', { refreshToken });
  const statusWith = async (token: string) => (await server.as(token).get('/auth/me')).status;

  it('expires the access token, and renews it after weeks offline', async (t) => {
    const session = server.sampleSession();
    let now = Date.now() + session.expiresIn * 1000;
    t.mock.method(Date, 'now', () => now);
    assert.equal(await statusWith(session.accessToken), 401);
    now += 60 * DAY;
    const { data } = await refresh(session.refreshToken);
    assert.equal(await statusWith(data.accessToken), 200);
    now += 181 * DAY;
    assert.equal((await refresh(data.refreshToken)).status, 401);
  });

  for (const kept of [0, 1]) {
    it(`survives a lost refresh reply when reply ${kept + 1} of 2 arrives, and then retires the old tokens`, async () => {
      const { refreshToken } = server.sampleSession();
      const replies = [(await refresh(refreshToken)).data, (await refresh(refreshToken)).data];
      assert.equal((await refresh(replies[kept].refreshToken)).status, 200);
      assert.equal((await refresh(refreshToken)).status, 401);
      assert.equal((await refresh(replies[1 - kept].refreshToken)).status, 401);
    });
  }

  it('does not take one kind of token for the other', async () => {
    const { accessToken, refreshToken } = server.sampleSession();
    assert.deepEqual([await statusWith(refreshToken), (await refresh(accessToken)).status], [401, 401]);
  });

  it('logs out one session by either token, and can be told twice', async () => {
    const [a, b, c] = [server.sampleSession(), server.sampleSession(), server.sampleSession()];
    const logout = () => server.anyone.post('/auth/logout', { refreshToken: a.refreshToken });
    assert.deepEqual([(await logout()).status, (await logout()).status], [200, 200]);
    await server.as(b.accessToken).post('/auth/logout');
    assert.deepEqual(await Promise.all([a, b, c].map(({ accessToken }) => statusWith(accessToken))), [401, 401, 200]);
    assert.equal((await refresh(b.refreshToken)).status, 401);
  });
});

describe('the sample', () => {
  const server = useServer();

  it('is made once, and keeps its edits over a restart', async () => {
    const { data: projects } = await server.sample().get('/projects');
    assert.equal(projects.length, 3);
    await server.sample().delete(`/projects/${projects[0].id}`);
    await server.restart();
    assert.deepEqual((await server.sample().get('/projects')).data, projects.slice(1));
  });

  it('has no password, and is not handed to whoever registers its email', async () => {
    const { user } = server.sampleSession();
    assert.equal((await server.anyone.post('/auth/login', { email: user.email, password: PASSWORD })).status, 401);
    const stranger = await server.register({ email: user.email });
    assert.deepEqual((await stranger.get('/projects')).data, []);
    assert.deepEqual(server.sampleSession().user, user);
  });

  it('serves the People example without a token', async () => {
    assert.equal(
      (await server.anyone.get('/people')).text,
      '{"success":true,"data":[{"number":1,"age":20,"testA":{"str":"123"}},{"number":2,"age":21,"testA":{"str":"456"}}]}',
    );
  });
});
