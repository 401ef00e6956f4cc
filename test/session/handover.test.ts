// One client for one user after another, without a UserSession.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { json } from '../outbox/support';
import { gate, lib, loaded, until } from '../query/support';
import { Backend, texts } from './support';

function setUp(options: () => object) {
  const backend = new Backend();
  backend.tokens.set('a', 'ann').set('b', 'bob');
  const client = new lib.HttpClient('https://api.invalid', { transport: backend, retryDelay: 0, ...options() });
  const notes = async (account: any) => texts(await loaded(new lib.ListQuery(account, '/notes', lib.Note)));
  const logIn = (user: string) => client.post('/login', { user, password: 'right' }, { authClient: null });
  return { backend, client, notes, logIn };
}

async function signOut(account: any) {
  await account.clearStoredReads();
  await account.close();
}

it('asks a token function again for the next user, also after a logout call', async () => {
  let token = 'a';
  const { client, notes } = setUp(() => ({ authClient: new lib.DelegateBearerAuthClient(async () => token) }));
  const ann = new lib.Account(client, 'ann');
  assert.deepEqual(await notes(ann), ['of ann']);
  await signOut(ann);
  await client.get('/news');
  token = 'b';
  assert.deepEqual(await notes(new lib.Account(client, 'bob')), ['of bob']);
});

it('does not keep a token that comes after its user has left', async () => {
  const late = gate();
  const tokens = [late.then(() => 'a'), 'b'];
  const { client, notes } = setUp(() => ({ authClient: new lib.DelegateBearerAuthClient(async () => tokens.shift()) }));
  const ann = new lib.Account(client, 'ann');
  const call = client.get('/notes/1');
  await signOut(ann);
  const bob = new lib.Account(client, 'bob');
  late.release();
  assert.deepEqual([(await call).json.text, await notes(bob)], ['of ann', ['of bob']]);
});

for (const status of [401, 503]) {
  it(`does not repeat the last user's call after a ${status}`, async () => {
    let token = 'a';
    const { backend, client } = setUp(() => ({ authClient: new lib.DelegateBearerAuthClient(async () => token) }));
    const late = gate();
    backend.before = () => late.then(() => json(status, {}));
    const ann = new lib.Account(client, 'ann');
    const call = client.put('/notes/1', { id: 1, text: 'typed by ann' });
    await until(() => backend.trips.length === 1);
    await signOut(ann);
    token = 'b';
    new lib.Account(client, 'bob');
    late.release();
    assert.deepEqual([(await call).status, backend.trips.length], [status, 1]);
  });
}

it('takes no cookie from a reply that comes after its user has left', async () => {
  const clearJar = (account: any) => account.client.options.cookies.clear();
  for (const leave of [signOut, (account: any) => account.close(), clearJar]) {
    const { backend, client, logIn } = setUp(() => ({ cookies: new lib.CookieJar() }));
    await logIn('ann');
    const ann = new lib.Account(client, 'ann');
    const late = gate();
    backend.before = ({ path }) => (path === '/slow' ? late.then(() => json(200, {}, { 'set-cookie': 'sid=a' })) : undefined);
    const call = client.get('/slow');
    await until(() => backend.to('/slow').length === 1);
    await leave(ann);
    await logIn('bob');
    late.release();
    await call;
    assert.equal((await client.get('/notes/1')).json.text, 'of bob');
  }
});

it('drops the cookies of a user who signed out, unless the next may have logged in with them', async () => {
  let user = 'ann';
  const lazy = setUp(() => ({
    cookies: new lib.CookieJar(), authClient: new lib.CookieAuthClient(() => lazy.logIn(user)),
  }));
  const ann = new lib.Account(lazy.client, 'ann');
  assert.deepEqual(await lazy.notes(ann), ['of ann']);
  await signOut(ann);
  user = 'bob';
  assert.deepEqual(await lazy.notes(new lib.Account(lazy.client, 'bob')), ['of bob']);

  // This server keeps one session id over a change of user.
  const { backend, client, notes, logIn } = setUp(() => ({ cookies: new lib.CookieJar() }));
  await logIn('ann');
  await signOut(new lib.Account(client, 'ann'));
  backend.before = ({ path }) => (path === '/login' ? (backend.tokens.set('ann-1', 'bob'), json(200, {})) : undefined);
  await logIn('bob');
  assert.deepEqual(await notes(new lib.Account(client, 'bob')), ['of bob']);
});
