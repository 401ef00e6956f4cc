// A write that was never sent, one that may have arrived, and one that takes another's place.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { breakConnection, change, column, type Device, deviceWith, done, inBothKinds, MINUTES, pass, sleep } from './Device';
import { json, type Reply, text } from './Server';

const FIELDS = { id: 0, text: '', liked: false };
const HOUR = 60 * MINUTES;
const NOTICE = '<br />\n<b>Notice</b>:  Undefined index: tag in <b>/var/www/api.php</b> on line <b>12</b><br />\n';

type Write = (device: Device, notes: any, options?: object) => Promise<any>;

/** The writes that do harm when they arrive twice, and how often each has. */
const UNSAFE: Record<string, [Write, (device: Device) => number]> = {
  'a create with serverIds': [
    (device, notes, options) => notes.create(device.note({ text: 'order' }), options),
    ({ server }) => server.notes.length - 1,
  ],
  'an action': [
    (device, notes, options) => notes.perform(device.note({ id: 1 }), { method: 'POST', path: '/notes/{id}/pay' }, options),
    ({ server }) => server.actions.length,
  ],
};

/** What the phone gets, after the server has done the work. */
const LOSSES: Record<string, (reply: Reply) => unknown> = {
  'comes after the timeout': (reply) => sleep(MINUTES).then(() => reply),
  'is lost': breakConnection,
  "is a gateway's 504": () => text(504, '<html>Gateway Time-out</html>', 'text/html'),
  'is a 500': () => json(500, { message: 'Could not send the mail' }),
};

const keysOf = (device: Device) => new Set(device.writes.map(({ headers }) => headers['idempotency-key']));

function afterEachWrite(device: Device, lose: (reply: Reply) => unknown) {
  device.between = ({ method }, serve) => method !== 'GET' && lose(serve());
}

inBothKinds('repeats', (kind) => {
  async function start(options: object = {}) {
    const device = await deviceWith(kind, FIELDS, [{ id: 1, text: 'old', liked: false }], { timeout: 500 });
    const list = await device.list();
    return { device, list, notes: device.collection({ serverIds: true, ...options }) };
  }

  for (const [name, [write, timesDone]] of Object.entries(UNSAFE)) {
    for (const [loss, lose] of Object.entries(LOSSES)) {
      it(`${name} whose reply always ${loss} goes at most twice, and is then unconfirmed`, async () => {
        const { device, notes } = await start();
        afterEachWrite(device, lose);
        await done(write(device, notes));
        await pass(HOUR);
        await device.start();
        await pass(HOUR);
        assert.ok([1, 2].includes(timesDone(device)), `${timesDone(device)} times`);
        assert.deepEqual([keysOf(device).size, device.problem.kind, device.problem.unconfirmed], [1, 'refused', true]);
      });
    }

    it(`${name} goes at most twice although the app is killed at each try`, async () => {
      const { device, notes } = await start();
      afterEachWrite(device, () => new Promise(() => {}));
      void write(device, notes);
      for (let kills = 0; kills < 5; kills++) {
        await pass(100);
        await device.kill();
      }
      assert.deepEqual([timesDone(device), keysOf(device).size, device.problem.unconfirmed], [2, 1, true]);
    });

    it(`${name} is done once, with no question, if one reply is lost and the server knows its key`, async () => {
      const { device, notes } = await start();
      device.server.honoursKeys = true;
      afterEachWrite(device, (reply) => (device.writes.length === 1 ? breakConnection() : reply));
      await done(write(device, notes));
      await pass(HOUR);
      assert.deepEqual([timesDone(device), device.outbox.state], [1, 'saved']);
    });

    for (const way of ['retry', 'keepMine']) {
      it(`${name} that is unconfirmed keeps its key for ${way}()`, async () => {
        const { device, notes } = await start();
        device.server.honoursKeys = true;
        afterEachWrite(device, breakConnection);
        await done(write(device, notes));
        await pass(HOUR);
        await device.start();
        afterEachWrite(device, (reply) => reply);
        await done(device.problem[way]());
        await pass(MINUTES);
        assert.deepEqual([timesDone(device), keysOf(device).size, device.outbox.state], [1, 1, 'saved']);
      });
    }

    it(`${name} that is never sent is tried for as long as it takes, over restarts`, async () => {
      const { device, notes } = await start();
      device.online = false;
      await done(write(device, notes));
      for (let restarts = 0; restarts < 3; restarts++) {
        await pass(HOUR);
        await device.start();
      }
      assert.equal(device.outbox.state, 'waiting');
      await device.goOnline();
      assert.deepEqual([timesDone(device), device.outbox.state], [1, 'saved']);
    });

    it(`${name} keeps its one repeat while a proxy answers everything with a 500 page`, async () => {
      const { device, notes } = await start();
      device.between = () => text(500, '<html>Internal Server Error</html>', 'text/html');
      await done(write(device, notes));
      await pass(HOUR);
      assert.equal(device.outbox.state, 'waiting');
      device.between = (_, serve) => serve();
      await pass(HOUR);
      assert.deepEqual([timesDone(device), device.outbox.state], [1, 'saved']);
    });

    it(`${name} keeps its one repeat through a long time offline`, async () => {
      const { device, notes } = await start();
      device.server.honoursKeys = true;
      afterEachWrite(device, () => ((device.online = false), breakConnection()));
      await done(write(device, notes));
      await pass(HOUR);
      afterEachWrite(device, (reply) => reply);
      await device.goOnline();
      assert.deepEqual([timesDone(device), device.outbox.state], [1, 'saved']);
    });

    for (const status of [401, 429, 503]) {
      it(`${name} that the API turns away with ${status} is not counted`, async () => {
        const { device, notes } = await start();
        device.between = () => json(status, { message: 'Not now' });
        await done(write(device, notes));
        for (let tries = 0; tries < 6; tries++) await device.goOnline();
        device.between = () => undefined;
        await device.goOnline();
        assert.deepEqual([timesDone(device), device.outbox.state], [1, 'saved']);
      });
    }

    for (const place of ['account', 'collection', 'write']) {
      it(`${name} goes on being tried with idempotent on the ${place}`, async () => {
        const at = (here: string) => (place === here ? { idempotent: true } : {});
        const { device } = await start();
        await device.start(at('account'));
        device.server.honoursKeys = true;
        afterEachWrite(device, (reply) => (device.writes.length < 4 ? breakConnection() : reply));
        await done(write(device, device.collection({ serverIds: true, ...at('collection') }), at('write')));
        await device.start(at('account'));
        await pass(HOUR);
        assert.deepEqual([timesDone(device), device.writes.length, keysOf(device).size, device.outbox.state], [1, 4, 1, 'saved']);
      });
    }

    it(`${name} is limited again by idempotent: false on the write`, async () => {
      const { device, notes } = await start({ idempotent: true });
      afterEachWrite(device, breakConnection);
      await done(write(device, notes, { idempotent: false }));
      await pass(HOUR);
      assert.deepEqual([timesDone(device), device.problem.unconfirmed], [2, true]);
    });

    for (const type of ['text/html; charset=UTF-8', 'application/json']) {
      it(`${name} that is answered with a PHP notice before its JSON, as ${type}, goes once`, async () => {
        const { device, notes } = await start();
        afterEachWrite(device, ({ body }) => text(200, NOTICE + body, type));
        await done(write(device, notes));
        await pass(HOUR);
        await device.start();
        await pass(HOUR);
        assert.equal(timesDone(device), 1);
        assert.ok(device.outbox.state === 'saved' || device.problem.unconfirmed);
      });
    }

    it(`${name} whose repeat gets 409 with Retry-After, as the first still runs, is done once`, async () => {
      const { device, notes } = await start();
      device.server.honoursKeys = true;
      const ends = Date.now() + MINUTES;
      afterEachWrite(device, (reply) => {
        if (device.writes.length === 1) breakConnection();
        return Date.now() < ends ? json(409, { message: 'Still running' }, { 'retry-after': '5' }) : reply;
      });
      await done(write(device, notes));
      await pass(2 * MINUTES);
      await done(Promise.resolve(device.problem?.retry()));
      await pass(MINUTES);
      assert.deepEqual([timesDone(device), keysOf(device).size, device.outbox.state], [1, 1, 'saved']);
    });

    it(`${name} that the API plainly refuses is not unconfirmed`, async () => {
      const { device, notes } = await start();
      device.between = ({ method }) => method === 'POST' && json(422, { message: 'No' });
      const { problem } = await done(write(device, notes));
      assert.deepEqual([problem.kind, problem.unconfirmed, device.writes.length], ['refused', false, 1]);
    });
  }

  const SAFE: Record<string, [(device: Device, note: any) => Promise<any>, string[]]> = {
    'a create with its own id': [(device) => device.collection().create(device.note({ id: 2, text: 'new' })), ['old', 'new']],
    'an update': [(device, note) => change(device.collection(), note, { text: 'mine' }), ['mine']],
    'a delete': [(device, note) => device.collection().delete(note), []],
  };
  for (const [name, [write, texts]] of Object.entries(SAFE)) {
    it(`${name} outlasts any number of breaks while the network is down`, async () => {
      const { device, list } = await start();
      device.between = breakConnection;
      await done(write(device, list.data[0]));
      await pass(HOUR);
      device.between = () => undefined;
      await device.goOnline();
      assert.deepEqual([column(device.server.notes, 'text'), device.outbox.state], [texts, 'saved']);
    });
  }
});

inBothKinds('replaces', (kind) => {
  async function start() {
    const device = await deviceWith(kind, FIELDS, [1, 2].map((id) => ({ id, text: 'old', liked: false })));
    device.between = ({ method, path }) => {
      const [, id, verb] = /^\/notes\/(\d+)\/(like|unlike)$/.exec(path) ?? [];
      if (method === 'POST' && verb) device.server.change(Number(id), { liked: verb === 'like' });
    };
    const list = await device.list();
    const tap = (note = list.data[0], replaces = 'like') => {
      note.liked = !note.liked;
      return device.collection().perform(note, { method: 'POST', path: `/notes/{id}/${note.liked ? 'like' : 'unlike'}` }, { replaces });
    };
    return { device, list, tap };
  }

  for (const taps of [5, 6]) {
    it(`sends at most one of ${taps} taps offline, and ends as the last one left it`, async () => {
      const { device, list, tap } = await start();
      device.online = false;
      for (let count = 1; count <= taps; count++) {
        assert.equal((await done<any>(tap())).state, count % 2 === 1 ? 'waiting' : 'saved');
        assert.deepEqual([list.data[0].liked, device.outbox.waiting <= 1], [count % 2 === 1, true]);
      }
      await device.goOnline();
      assert.ok(device.writes.length <= 1, `${device.sent}`);
      assert.deepEqual([device.server.notes[0].liked, list.data[0].liked], [taps === 5, taps === 5]);
    });
  }

  it('replaces a write from before a restart', async () => {
    const { device, tap } = await start();
    device.online = false;
    await done(tap());
    await device.start();
    const [note] = (await device.list()).data;
    await done(tap(note));
    await done(tap(note));
    await device.goOnline();
    assert.deepEqual(device.sent, ['POST /notes/1/like']);
  });

  it('leaves the writes of another record, of another name, and of none', async () => {
    const { device, list, tap } = await start();
    device.online = false;
    await done(tap(list.data[1]));
    await done(tap(list.data[0], 'other'));
    await change(device.collection(), list.data[0], { text: 'mine' });
    for (let count = 0; count < 3; count++) await done(tap());
    await device.goOnline();
    assert.deepEqual(device.sent, ['POST /notes/2/like', 'POST /notes/1/like', 'PUT /notes/1', 'POST /notes/1/unlike']);
  });

  it('lets a write that is on its way end, and answers every tap', async () => {
    const { device, list, tap } = await start();
    const { between } = device;
    device.between = (request, serve) => sleep(300).then(() => between(request, serve));
    const results = [tap()];
    await pass(100);
    results.push(tap(), tap(), tap());
    assert.deepEqual(column(await done(Promise.all(results)), 'state').filter((state) => state === 'refused'), []);
    await pass(MINUTES);
    assert.deepEqual([device.sent, list.data[0].liked], [['POST /notes/1/like', 'POST /notes/1/unlike'], false]);
  });

  it("goes back to the server's value if the last one is refused", async () => {
    const { device, list, tap } = await start();
    device.online = false;
    for (let count = 0; count < 3; count++) await done(tap());
    device.between = ({ method }) => method === 'POST' && json(403, { message: 'No' });
    await device.goOnline();
    assert.deepEqual([list.data[0].liked, device.outbox.problems.length], [false, 1]);
  });

  it('works for updates too', async () => {
    const { device, list } = await start();
    device.online = false;
    for (const text of ['a', 'ab', 'abc']) await change(device.collection(), list.data[0], { text }, { replaces: 'typing' });
    await device.goOnline();
    assert.deepEqual([device.sent, device.server.notes[0].text], [['PUT /notes/1'], 'abc']);
  });
});
