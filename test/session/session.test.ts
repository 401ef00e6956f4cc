import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { json, page } from '../outbox/support';
import { gate, lib, loaded, started, until } from '../query/support';
import { drawV1, drawV2, settle } from '../support/state';
import { BEARER, COOKIE, Device, Login, REFRESHING, signIn, texts } from './support';

const notesOf = (session: any) => new lib.Collection(session, '/notes', lib.Note, { wait: 0 });

async function edit(session: any, text: string) {
  const list = await loaded(new lib.ListQuery(session, '/notes', lib.Note));
  list.stop();
  return () => notesOf(session).update(Object.assign(list.data[0], { text }));
}

for (const [name, options] of Object.entries({ 'a token': BEARER, 'a refresh token': REFRESHING, 'a cookie': COOKIE })) {
  describe(`a session with ${name}`, () => {
    it('signs in, resumes at the next start, and signs out for good', async () => {
      const device = new Device(options);
      let session = await device.open();
      assert.equal(session.status, 'guest');
      await assert.rejects(signIn(session, 'ann', 'wrong'), { status: 401, reason: /Wrong password/ });
      assert.deepEqual([session.status, device.expiries], ['guest', 0]);
      await signIn(session, 'ann');
      await session.close();

      session = device.make();
      const early = session.client.get('/notes/1');
      assert.equal(session.status, 'loading');
      await device.open(session);
      assert.deepEqual([session.status, session.login.user, (await early).json.text], ['signedIn', 'ann', 'of ann']);
      await session.signOut();
      assert.doesNotMatch(device.secret!, /ann/);
      session = await device.restart(session);
      assert.deepEqual([session.status, session.login, (await session.client.get('/notes/1')).status], ['guest', undefined, 401]);
    });

    it('tells of an expiry once, and sends the waiting edit after the next sign-in', async () => {
      const device = new Device(options);
      const { backend } = device;
      const session = await device.open();
      await signIn(session, 'ann');
      const { account } = session;
      const save = await edit(session, 'changed');
      backend.tokens.clear();
      backend.refreshTokens.clear();
      const failed = await Promise.all([1, 2, 3].map(() => session.client.get('/notes/1')));
      await save();
      await account.sync();
      assert.deepEqual(failed.map(({ verdict }) => verdict), ['signIn', 'signIn', 'signIn']);
      assert.deepEqual([session.status, session.login.user, device.expiries], ['expired', 'ann', 1]);
      assert.equal(started(new lib.OutboxStatus(session)).needsSignIn, true);

      await signIn(session, 'ann');
      await until(() => backend.notes.ann.text === 'changed');
      assert.deepEqual([session.status, session.account === account, device.expiries], ['signedIn', true, 1]);
    });

    it('keeps the edits of an expired user from the next, and for their own return', async () => {
      const device = new Device(options);
      const { backend } = device;
      const session = await device.open();
      await signIn(session, 'ann');
      const outbox = started(new lib.OutboxStatusV2(session));
      const save = await edit(session, 'changed');
      backend.tokens.clear();
      backend.refreshTokens.clear();
      await save();
      await until(() => session.status === 'expired');
      assert.equal(outbox.waiting, 1);

      // Bob's login has two steps, between which Ann's outbox tries again.
      await session.signIn(async (client: any) => {
        const login = await client.postAs('/login', { user: 'bob', password: 'right' }, Login);
        await session.account.sync();
        return login;
      });
      await session.account.sync();
      assert.deepEqual([outbox.waiting, outbox.edits.length, outbox.needsSignIn, backend.notes.bob.text], [0, 0, false, 'of bob']);
      await signIn(session, 'ann');
      await until(() => backend.notes.ann.text === 'changed');
    });

    it('lets nothing of a call outlast its user', async () => {
      const device = new Device(options);
      const { backend } = device;
      const session = await device.open();
      await signIn(session, 'ann');
      const late = gate();
      backend.after = async ({ path }, reply) => {
        if (!path.startsWith('/slow')) return;
        await late;
        Object.assign(reply, json(401, {}, { 'set-cookie': 'sid=ann-1' }));
      };
      const calls = [session.client.get('/slow'), session.client.get('/slow/own', { cancelToken: new lib.CancelToken() })];
      await until(() => backend.to('/slow/own').length === 1);
      await signIn(session, 'bob');
      late.release();
      assert.deepEqual((await Promise.all(calls)).map(({ error }) => error.kind), ['cancelled', 'cancelled']);
      assert.equal((await session.client.get('/notes/1')).json.text, 'of bob');
      assert.deepEqual([session.status, device.expiries, backend.to('/slow/own').length], ['signedIn', 0, 1]);
      assert.deepEqual(backend.to('/login').map(({ user }) => user), [undefined, undefined]);
    });

    it('ends a login that was signed out offline, once the server can be reached', async () => {
      const device = new Device({ ...options, revoke: (_: Login, client: any) => client.post('/logout') });
      const { backend } = device;
      let session = await device.open();
      await signIn(session, 'ann');
      backend.online = false;
      await session.signOut();
      session = await device.restart(session);
      assert.deepEqual([session.status, backend.tokens.size], ['guest', 1]);
      backend.online = true;
      device.onNetwork.at(-1)!();
      await until(() => !device.secret!.includes('ann'));
      assert.deepEqual([backend.tokens.size, backend.to('/logout').length], [0, 1]);
    });
  });
}

for (const [kind, List] of [['UserSession', 'ListQuery'], ['UserSessionV2', 'ListQueryV2']]) {
  it(`a ${List} on a session waits for it, follows its user at once, and goes on after an expiry`, async () => {
    const device = new Device(BEARER, kind);
    const session = device.make();
    const news = started(new lib[List](session, '/news', lib.Note));
    const notes = started(new lib[List](session, '/notes', lib.Note));
    const shown = () => [...texts(news), ...texts(notes)].join();
    assert.equal(news.status, 'loading');
    await device.open(session);
    await until(() => shown() === 'news for guests' && notes.error?.verdict === 'signIn');
    await signIn(session, 'ann');
    await until(() => shown() === 'news for ann,of ann');

    device.backend.tokens.clear();
    device.backend.notes.ann.text = 'newer';
    await notes.refetch();
    assert.deepEqual([session.status, shown()], ['expired', 'news for ann,of ann']);
    await signIn(session, 'ann');
    await until(() => shown() === 'news for ann,newer');

    const signingOut = session.signOut();
    assert.deepEqual([session.status, shown()], ['guest', '']);
    await signingOut;
  });
}

describe('refreshing', () => {
  it('is shared by all calls, keeps what the reply leaves out, and is stored before it is used', async () => {
    const device = new Device(REFRESHING);
    const { backend } = device;
    const session = await device.open();
    await signIn(session, 'ann');
    backend.tokens.clear();
    backend.before = ({ headers }) => assert.ok(device.secret!.includes(headers['authorization']?.slice(7) ?? ''));
    const results = await Promise.all([1, 2, 3].map(() => session.client.get('/notes/1')));
    assert.deepEqual(results.map(({ status }) => status), [200, 200, 200]);
    assert.deepEqual({ ...session.login }, { token: 'ann-2', refreshToken: 'r-ann-1', user: 'ann' });
    assert.deepEqual(backend.to('/refresh').map(({ headers }) => headers['authorization']), [undefined]);
  });

  for (const [name, reply] of Object.entries({ 'a 500': json(500, {}), 'a 503': json(503, {}), 'a Wi-Fi page': page(401) })) {
    it(`does not end the login on ${name}`, async () => {
      const device = new Device(REFRESHING);
      const session = await device.open();
      await signIn(session, 'ann');
      device.backend.tokens.clear();
      device.backend.before = ({ path }) => (path === '/refresh' ? reply : undefined);
      assert.equal((await session.client.get('/notes/1')).error.transient, true);
      device.backend.before = undefined;
      assert.deepEqual([(await session.client.get('/notes/1')).status, device.expiries], [200, 0]);
    });
  }

  it('does not bring back a user who signed out meanwhile', async () => {
    const device = new Device(REFRESHING);
    const session = await device.open();
    await signIn(session, 'ann');
    device.backend.tokens.clear();
    const late = gate();
    device.backend.after = ({ path }) => (path === '/refresh' ? late : undefined);
    const call = session.client.get('/notes/1', { cancelToken: new lib.CancelToken() });
    await until(() => device.backend.to('/refresh').length === 1);
    await session.signOut();
    late.release();
    await call;
    assert.deepEqual([session.status, device.secret!.includes('ann'), device.backend.to('/notes/1').length], ['guest', false, 1]);
  });
});

describe('what counts as an expiry', () => {
  const statusAfter = async (reply: object, options: object = {}, clientOptions: object = {}, callOptions?: object) => {
    const device = new Device({ ...COOKIE, ...options });
    const session = await device.open(device.make(Login, clientOptions));
    await signIn(session, 'ann');
    device.backend.before = () => reply;
    await session.client.getAs('/notes/1', lib.Note, callOptions);
    return session.status;
  };

  it('is a 401 or a signIn code, and what isExpired says', async () => {
    const resultCode = { field: 'code', success: [0], signIn: [10401] };
    const isExpired = (failed: any) => failed.text.includes('<html>');
    assert.equal(await statusAfter(json(200, { code: 10401 }), {}, { resultCode }), 'expired');
    assert.equal(await statusAfter(page(200), { isExpired }), 'expired');
    assert.equal(await statusAfter(page(401)), 'signedIn');
    assert.equal(await statusAfter(json(403, {})), 'signedIn');
    assert.equal(await statusAfter(json(401, {}), {}, {}, { errorOn: [401] }), 'signedIn');
  });

  it('lasts over a restart, and sends nothing without the credentials', async () => {
    const device = new Device(BEARER);
    let session = await device.open();
    await signIn(session, 'ann');
    await loaded(new lib.ListQuery(session, '/notes', lib.Note));
    device.backend.tokens.clear();
    await session.client.get('/notes/1');
    session = await device.restart(session);
    const sent = device.backend.trips.length;
    const list = await loaded(new lib.ListQuery(session, '/notes', lib.Note));
    await until(() => list.error !== undefined);
    assert.deepEqual([session.status, texts(list), device.backend.trips.length], ['expired', ['of ann'], sent]);
    assert.equal(list.error.reason, 'Your sign-in has expired. Sign in again.');
  });
});

describe('signing in and out', () => {
  it('removes the stored reads, and keeps the guest\'s', async () => {
    const device = new Device(BEARER);
    const session = await device.open();
    const stored = () => [...device.disk.files.values()].map(({ bytes }: any) => Buffer.from(bytes).toString()).join();
    await loaded(new lib.ListQuery(session, '/news', lib.Note));
    await signIn(session, 'ann');
    await loaded(new lib.ListQuery(session, '/news', lib.Note));
    await until(() => stored().includes('news for ann'));
    await session.signOut();
    assert.deepEqual([stored().includes('news for ann'), stored().includes('news for guests')], [false, true]);
  });

  it('carries a captcha\'s cookie into the login, and no cookie of the user\'s to the next guest', async () => {
    const device = new Device(COOKIE);
    const session = await device.open();
    device.backend.before = ({ path }) => (path === '/captcha' ? json(200, {}, { 'set-cookie': 'captcha=7' }) : undefined);
    await session.client.get('/captcha');
    await signIn(session, 'ann');
    assert.equal(session.cookies.get('https://api.invalid', 'sid'), 'ann-1');
    await session.signOut();
    await session.client.get('/news');
    assert.deepEqual(device.backend.trips.map(({ headers }) => headers['cookie']), [undefined, 'captcha=7', undefined]);
  });

  it('makes further headers from each caller\'s own login and cookies, also for a refresh and a revoke', async () => {
    const headers = (login: Login | undefined, jar: any) => ({ 'X-Who': `${login?.user} ${jar.get('https://api.invalid', 'sid')}` });
    const device = new Device({ ...REFRESHING, cookies: true, headers, revoke: (_: Login, client: any) => client.post('/logout') });
    const session = await device.open();
    await signIn(session, 'ann');
    device.backend.tokens.clear();
    await session.client.get('/notes');
    await signIn(session, 'bob');
    await until(() => device.backend.to('/logout').length === 1);
    const sent = ['/login', '/refresh', '/logout'].map((path) => device.backend.to(path).at(-1)!.headers['x-who']);
    assert.deepEqual(sent, ['undefined undefined', 'ann ann-1', 'ann ann-2']);
  });

  it('refuses a guest\'s write that needs a sign-in, and takes its change back', async () => {
    const session = await new Device(BEARER).open();
    const [news] = (await loaded(new lib.ListQuery(session, '/news', lib.Note))).data;
    news.tag = 'liked';
    const result = await new lib.Collection(session, '/news', lib.Note).perform(news, { method: 'POST', path: '/like/{id}' });
    assert.deepEqual([result.state, result.reason, result.problem.status, news.tag], ['refused', 'Sign in first.', 401, null]);
  });

  it('lets a sign-out win over a slow sign-in', async () => {
    const device = new Device(BEARER);
    const session = await device.open();
    const late = gate();
    device.backend.after = () => late;
    const slow = signIn(session, 'ann');
    await session.signOut();
    late.release();
    await assert.rejects(slow, /later sign-in or sign-out/);
    assert.equal(session.status, 'guest');
  });

  it('takes news of the same user without disturbing anything', async () => {
    const session = await new Device(COOKIE).open();
    await signIn(session, 'ann');
    const { account } = session;
    await session.signIn(Object.assign(new Login(), { user: 'ann', refreshToken: 'new' }));
    assert.deepEqual([session.login.refreshToken, session.account === account], ['new', true]);
    assert.equal((await session.client.get('/notes/1')).status, 200);
  });

  it('does not revoke a token that the server has given out again', async () => {
    const device = new Device({ ...BEARER, revoke: (_: Login, client: any) => client.post('/logout') });
    const session = await device.open();
    const login = await signIn(session, 'ann');
    device.backend.online = false;
    await session.signOut();
    await session.signIn(login);
    device.backend.online = true;
    await device.restart(session);
    assert.deepEqual(JSON.parse(device.secret!).signedOut, []);
    assert.equal(device.backend.tokens.size, 1);
  });

  it('refuses a login without a user or a token, and a client with what users must not share', async () => {
    const device = new Device(BEARER);
    const session = await device.open();
    await assert.rejects(session.signIn(Object.assign(new Login(), { token: 't' })), /names no user/);
    await assert.rejects(session.signIn(Object.assign(new Login(), { user: 'ann' })), /has no token/);
    assert.throws(() => device.make(Login, { cookies: new lib.CookieJar() }), /cookies: true/);
    assert.throws(() => device.make(Login, { store: new lib.ModelStore() }), /cannot have a store/);
  });

  it('makes a write that began while loading, and refuses the last user\'s model', async () => {
    const device = new Device(BEARER);
    let session = await device.open();
    await signIn(session, 'ann');
    await session.close();
    session = device.make();
    const notes = notesOf(session);
    const note = Object.assign(new lib.Note(), { text: 'early' });
    const created = notes.create(note, { wait: 20_000 });
    device.backend.before = ({ method, body }) => (method === 'POST' && body.text ? json(201, body) : undefined);
    await device.open(session);
    assert.deepEqual([(await created).state, device.backend.to('/notes')[0].user], ['saved', 'ann']);

    // Bob has a note with the same id as Ann's.
    const [anns] = (await loaded(new lib.ListQuery(session, '/notes', lib.Note))).data;
    const draft = Object.assign(notes.draft(anns), { text: 'secret' });
    await signIn(session, 'bob');
    await loaded(new lib.ListQuery(session, '/notes', lib.Note));
    await assert.rejects(notes.update(draft), /another user/);
    await assert.rejects(notes.delete(anns), /another user/);
    await assert.rejects(notes.perform(anns, { method: 'POST', path: '/notes/{id}/like' }), /another user/);
  });
});

describe('what a session stores', () => {
  const FORMAT_1 = '{"format":1,"current":{"login":{"token":"t","refreshToken":"r","user":"ann"},"cookies":"{\\"format\\":1,\\"cookies\\":[{\\"name\\":\\"sid\\",\\"value\\":\\"t\\",\\"domain\\":\\"api.invalid\\",\\"hostOnly\\":true,\\"path\\":\\"/\\",\\"secure\\":false}]}","expired":false},"signedOut":[]}';

  it('opens in format 1', async () => {
    const device = Object.assign(new Device(COOKIE), { secret: FORMAT_1 });
    device.backend.tokens.set('t', 'ann');
    const session = await device.open();
    assert.deepEqual([session.login.refreshToken, (await session.client.get('/notes/1')).json.text], ['r', 'of ann']);
  });

  it('is left alone, and reported, when it is of a later format or damaged', async (t) => {
    t.mock.method(console, 'warn', () => undefined);
    for (const secret of [FORMAT_1.replace('1', '2'), FORMAT_1.slice(0, 40), '{"format":1}']) {
      const device = Object.assign(new Device(COOKIE), { secret });
      const session = await device.open();
      assert.equal(session.status, 'guest');
      assert.match(session.storageError.message, /format 2|damaged/);
      assert.equal(device.secret, secret);
    }
  });

  it('is written once for the cookies that come during a write', async () => {
    const device = new Device(COOKIE);
    const session = device.make();
    const saved: string[] = [];
    let disk = Promise.resolve();
    const save = (text: string) => disk.then(() => saved.push(text));
    await session.open({ secret: () => ({ load: async () => undefined, save }) });
    await signIn(session, 'ann');
    const slow = (disk = gate());
    device.backend.before = () => json(200, {}, { 'set-cookie': `seen=${device.backend.trips.length}` });
    for (let call = 0; call < 20; call++) await session.client.get('/notes');
    slow.release();
    await session.close();
    assert.deepEqual([saved.length, /"21/.test(saved[2])], [3, true]);
  });

  it('has the fields that are never sent to the server', async () => {
    class User {
      id = 0;
    }
    class Generated {
      token = '';
      user = new User();
    }
    lib.Exclude({ toPlainOnly: true })(User.prototype, 'id');
    lib.Nested(() => User)(Generated.prototype, 'user');
    const device = new Device({ ...BEARER, userId: (login: Generated) => login.user.id });
    const session = await device.open(device.make(Generated));
    await session.signIn(lib.hydrate(Generated, { token: 't', user: { id: 7 } }));
    await session.close();
    assert.equal((await device.open(device.make(Generated))).login.user.id, 7);
  });
});

for (const kind of ['UserSession', 'UserSessionV2']) {
  it(`${kind} redraws what reads its status, but not for a new token`, async () => {
    const device = new Device(REFRESHING, kind);
    const session = device.make();
    const seen: string[] = [];
    const read = (held: any) => seen.push(`${held.status} ${held.client.baseUrl !== ''}`);
    if (kind === 'UserSession') drawV1(session, read);
    else drawV2(() => read(session));
    const steps = [
      () => device.open(session),
      () => signIn(session, 'ann'),
      () => (device.backend.tokens.clear(), session.client.get('/notes')),
      () => session.signOut(),
    ];
    for (const step of steps) {
      await step();
      await settle();
    }
    assert.deepEqual(seen, ['loading true', 'guest true', 'signedIn true', 'guest true']);
  });
}
