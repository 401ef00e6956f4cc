// A guess may be shown, but never written: the ids that a server makes.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { bytesOf, column, type Device, deviceWith, done, inBothKinds, MINUTES, pass } from './Device';
import { json, type Reply } from './Server';

const LIST = { list: { method: 'GET', path: '/notes' } };
const OPTION = /idField|routes\.(list|read)/;

function answerCreates(device: Device, reply: (row: any) => Reply) {
  device.between = ({ method, path }, serve) => method === 'POST' && path === '/notes' && reply(JSON.parse(serve().body));
}

type Write = (device: Device, notes: any, note: any) => Promise<any>;

/** Each write that needs the id of `note`, and what shows that it has reached row 41. */
const DEPENDENTS: Record<string, [Write, (device: Device) => boolean]> = {
  delete: [(_, notes, note) => notes.delete(note), ({ server }) => server.notes.length === 2],
  update: [(_, notes, note) => notes.update(Object.assign(note, { text: 'b' })), ({ server }) => server.notes[2].text === 'b'],
  action: [
    (_, notes, note) => notes.perform(note, { method: 'POST', path: '/notes/{id}/star' }),
    ({ server }) => server.actions.includes('/notes/41/star'),
  ],
  file: [
    (_, notes, note) => notes.putBytes(note, 'photo', bytesOf('pixels'), 'image/png'),
    ({ server }) => '/notes/41/photo' in server.files,
  ],
  reference: [
    (device, notes, note) => notes.create(device.note({ text: 'child', parentId: note.id })),
    ({ server }) => server.notes[3]?.parentId === 41,
  ],
};

/** Replies with a number that is not the new id, but is an older row's. */
const DECOYS: Record<string, Reply> = {
  'a count in an envelope': json(200, { code: 0, data: 1 }),
  'a count as text': json(200, { code: 0, data: '1' }),
  'a bare count of two': json(200, 2),
  'the id of something else': json(200, { data: { jobId: 2 } }),
  "a call's own id": json(200, { jsonrpc: '2.0', id: 1, result: true }),
  'the address of something else': json(202, undefined, { location: '/jobs/2' }),
};

inBothKinds('a create that is answered', (kind) => {
  const others = () => [{ id: 1, text: 'first', parentId: 0 }, { id: 2, text: 'second', parentId: 0 }];
  const start = () => deviceWith(kind, { id: 0, text: '', parentId: 0 }, others());

  for (const [decoy, reply] of Object.entries(DECOYS)) {
    for (const [name, [write, hasArrived]] of Object.entries(DEPENDENTS)) {
      it(`with ${decoy} never sends its ${name} to another record`, async () => {
        for (const routes of [undefined, LIST]) {
          const device = await start();
          answerCreates(device, () => reply);
          const notes = device.collection({ serverIds: true, routes });
          const note = device.note({ text: 'a' });
          await done(notes.create(note));
          await done(write(device, notes, note));
          await pass(MINUTES);
          assert.deepEqual(device.server.notes.slice(0, 2), others());
          assert.deepEqual(device.writes.filter(({ path, body }) => /\/[12]\b/.test(path) || [1, 2].includes(body?.parentId)), []);
          if (routes) assert.ok(hasArrived(device), `${device.sent} ${device.problem?.reason}`);
          else if (!hasArrived(device)) assert.match(device.problem.reason, OPTION);
          await done(device.account.close());
        }
      });
    }
  }

  it('with a count leaves the older row as it shows', async () => {
    const device = await start();
    answerCreates(device, () => DECOYS['a count in an envelope']);
    const note = device.note({ text: 'a' });
    await done(device.collection({ serverIds: true }).create(note));
    const list = await device.list();
    assert.deepEqual([column(list, 'id'), column(list, 'text')], [[1, 2, 41], ['first', 'second', 'a']]);
  });

  it('with a count is not taken for an older row with the very same values', async () => {
    const device = await start();
    answerCreates(device, () => DECOYS['a count in an envelope']);
    const notes = device.collection({ serverIds: true });
    const note = device.note({ text: 'first' });
    await done(notes.create(note));
    await done(notes.delete(note));
    assert.deepEqual(device.server.notes.slice(0, 2), others());
  });

  it('with a count is no surer of it after a restart', async () => {
    const device = await start();
    device.online = false;
    const notes = device.collection({ serverIds: true });
    const note = device.note({ text: 'a' });
    await done(notes.create(note));
    await done(notes.delete(note));
    answerCreates(device, () => ((device.online = false), DECOYS['a count in an envelope']));
    await device.goOnline();
    await device.start();
    await device.goOnline();
    assert.deepEqual(device.server.notes.slice(0, 2), others());
    if (device.server.notes.length > 2) assert.match(device.problem.reason, OPTION);
  });

  for (const [name, [write, hasArrived]] of Object.entries(DEPENDENTS)) {
    it(`with the bare id sends its ${name} there, with no list at hand`, async () => {
      const device = await start();
      answerCreates(device, ({ id }) => json(200, { code: 0, data: id }));
      const notes = device.collection({ serverIds: true });
      const note = device.note({ text: 'a' });
      await done(notes.create(note));
      assert.equal((await done(write(device, notes, note))).state, 'saved');
      assert.ok(hasArrived(device));
    });
  }

  it('with a bare number that nothing can confirm names the option, which then settles it', async () => {
    for (const idField of [undefined, 'data']) {
      const device = await start();
      answerCreates(device, ({ id }) => json(200, { code: 0, data: id }));
      const notes = device.collection({ serverIds: true, idField, routes: { read: null, list: null } });
      const note = device.note({ text: 'a' });
      await done(notes.create(note));
      const { state, reason } = await done<any>(notes.delete(note));
      assert.deepEqual([state, device.server.notes.length], idField ? ['saved', 2] : ['refused', 3]);
      if (!idField) assert.match(reason, /idField/);
      await done(device.account.close());
    }
  });
});

inBothKinds('a create that is answered without its text id', (kind) => {
  const TODAY = '2026-01-01T09:00:00Z';
  const older = (day = '2025-12-01T09:00:00Z') => ({ id: 'zebra', title: 'Standup', day });

  async function start(rows: object[], newestFirst = false) {
    const device = await deviceWith(kind, { id: '', title: '', day: '' }, rows);
    const ids = ['mango', 'apple'];
    device.server.newId = () => ids.shift();
    device.between = ({ method, path }, serve) => {
      if (method === 'POST') return (serve(), json(200, { success: true }));
      return newestFirst && path === '/notes' && json(200, device.server.notes.toReversed());
    };
    return { device, note: device.note({ title: 'Standup', day: TODAY }) };
  }

  for (const newestFirst of [false, true]) {
    for (const isListed of [true, false]) {
      const how = `${newestFirst ? 'newest' : 'oldest'} first, ${isListed ? 'in an open list' : 'in routes.list'}`;
      it(`becomes the new row, not an older one with its title (${how})`, async () => {
        const { device, note } = await start([older()], newestFirst);
        if (isListed) await device.list();
        const notes = device.collection({ serverIds: true, routes: isListed ? undefined : LIST });
        await done(notes.create(note));
        await done(notes.delete(note));
        assert.deepEqual([device.server.notes, device.outbox.state], [[older()], 'saved']);
      });
    }

    it(`is told from an equal row that was listed before it (${newestFirst ? 'newest' : 'oldest'} first)`, async () => {
      const { device, note } = await start([older(TODAY)], newestFirst);
      const list = await device.list();
      const notes = device.collection({ serverIds: true });
      await done(notes.create(note));
      await done(notes.delete(note));
      assert.deepEqual([column(device.server.notes, 'id'), column(list, 'id')], [['zebra'], ['zebra']]);
    });

    it(`is told from an equal row that was listed while it waited (${newestFirst ? 'newest' : 'oldest'} first)`, async () => {
      const { device, note } = await start([], newestFirst);
      const list = await device.list();
      const { between } = device;
      device.between = (request, serve) => (request.method === 'POST' ? json(503, {}) : between(request, serve));
      const notes = device.collection({ serverIds: true });
      await done(notes.create(note));
      await done(notes.delete(note));
      device.server.notes.push(older(TODAY));
      await done(list.refetch());
      device.between = between;
      await device.goOnline();
      assert.deepEqual([column(device.server.notes, 'id'), device.outbox.state], [['zebra'], 'saved']);
    });

    it(`is not taken for a colleague's equal row (${newestFirst ? 'newest' : 'oldest'} first)`, async () => {
      const { device, note } = await start([], newestFirst);
      await device.list();
      const { between } = device;
      device.between = (request, serve) => {
        const reply = between(request, serve);
        if (request.method === 'POST') device.server.notes.push(older(TODAY));
        return reply;
      };
      const notes = device.collection({ serverIds: true });
      await done(notes.create(note));
      const { state, reason } = await done<any>(notes.delete(note));
      assert.deepEqual([state, column(device.server.notes, 'id')], ['refused', ['mango', 'zebra']]);
      assert.match(reason, OPTION);
    });
  }
});
