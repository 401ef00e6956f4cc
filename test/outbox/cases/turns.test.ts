// One edit never holds up those of other records, and any waiting edit can be discarded.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import {
  breakConnection, bytesOf, change, column, type Device, deviceWith, done, inBothKinds, lib, MINUTES, pass, sleep,
} from './Device';
import { json, text } from './Server';

/** Each kind of write, about note 1 or a new note. */
const WRITES: Record<string, (device: Device, notes: any, note: any) => Promise<any>> = {
  upload: (_, notes, note) => notes.putBytes(Object.assign(note, { text: 'mine' }), 'photo', bytesOf('pixels'), 'image/png'),
  form: (_, notes, note) => {
    const body = new lib.Multipart().file('photo', bytesOf('pixels'), 'door.jpg');
    return notes.perform(Object.assign(note, { text: 'mine' }), { method: 'POST', path: '/notes/{id}/form', body });
  },
  update: (_, notes, note) => notes.update(Object.assign(note, { text: 'mine' })),
  delete: (_, notes, note) => notes.delete(note),
  create: (device, notes) => notes.create(device.note({ id: 9, text: 'mine' })),
};

const TROUBLES: Record<string, () => unknown> = {
  'breaks the connection': breakConnection,
  'is never answered': () => new Promise(() => {}),
  'gets 500': () => json(500, { message: 'Crashed' }),
  'gets 503': () => json(503, { message: 'This part is down' }),
  "gets a firewall's page": () => text(403, '<html>Blocked</html>', 'text/html'),
};

inBothKinds('a waiting edit', (kind) => {
  async function start() {
    const device = await deviceWith(kind, { id: 0, text: '', parentId: 0 }, [1, 2].map((id) => ({ id, text: 'old', parentId: 0 })));
    return { device, list: await device.list(), notes: device.collection() };
  }
  const storedBytes = ({ disk }: Device) => [...disk.files.values()].filter(({ bytes }) => Buffer.from(bytes).includes('pixels'));

  for (const [name, write] of Object.entries(WRITES)) {
    for (const [trouble, answer] of Object.entries(TROUBLES)) {
      it(`lets the others go, if this ${name} always ${trouble}`, async () => {
        const { device, list, notes } = await start();
        const [first, second] = list.data;
        device.between = ({ method, path }) => method !== 'GET' && path !== '/notes/2' && answer();
        await done(write(device, notes, first));
        await change(notes, second, { text: 'other' });
        // Bytes have five minutes to go out.
        await pass(trouble === 'is never answered' ? 6 * MINUTES : MINUTES);
        assert.deepEqual(column(device.server.notes, 'text'), ['old', 'other']);
        assert.equal(device.outbox.edits.length + device.outbox.problems.length, 1);
      });
    }

    it(`can be discarded, and nothing of this ${name} is left`, async () => {
      const { device, list, notes } = await start();
      device.online = false;
      await done(write(device, notes, list.data[0]));
      await done(device.outbox.edits[0].discard());
      assert.deepEqual([column(list, 'text'), device.outbox.state], [['old', 'old'], 'saved']);
      await device.start();
      await device.goOnline();
      assert.deepEqual([device.sent, storedBytes(device)], [[], []]);
    });

    it(`can be discarded while this ${name} is on its way, and the next one goes at once`, async () => {
      const { device, list, notes } = await start();
      const [first, second] = list.data;
      device.between = ({ method, path }) => method !== 'GET' && path !== '/notes/2' && new Promise(() => {});
      const result = write(device, notes, first);
      await pass();
      void notes.update(Object.assign(second, { text: 'other' }));
      await done(device.outbox.edits[0].discard());
      await pass(1000);
      assert.deepEqual([(await result).state, device.outbox.state], ['refused', 'saved']);
      assert.deepEqual([column(list, 'text'), column(device.server.notes, 'text')], [['old', 'other'], ['old', 'other']]);
    });
  }

  it('that is discarded too late shows as the server has it', async () => {
    const { device, list, notes } = await start();
    device.between = ({ method }, serve) => {
      const reply = serve();
      return method === 'GET' ? reply : sleep(1000).then(() => reply);
    };
    void WRITES.update(device, notes, list.data[0]);
    await pass();
    await done(device.outbox.edits[0].discard());
    await pass(MINUTES);
    assert.deepEqual([column(list, 'text'), device.outbox.state], [['mine', 'old'], 'saved']);
  });

  it('that is discarded leaves the later edits of its record', async () => {
    const { device, list, notes } = await start();
    device.online = false;
    await change(notes, list.data[0], { text: 'dropped' });
    await change(notes, list.data[0], { parentId: 2 });
    const [first] = device.outbox.edits;
    await done(first.discard());
    await done(first.discard());
    await device.goOnline();
    assert.deepEqual([device.server.notes[0], list.data[0].text], [{ id: 1, text: 'old', parentId: 2 }, 'old']);
  });

  it('that creates a record leaves what depends on it in sight, when it is discarded', async () => {
    const { device } = await start();
    const notes = device.collection({ serverIds: true });
    device.online = false;
    const folder = device.note({ text: 'folder' });
    await done(notes.create(folder));
    await done(notes.create(device.note({ text: 'child', parentId: folder.id })));
    await done(device.outbox.edits[0].discard());
    await device.goOnline();
    assert.deepEqual([device.sent, device.problem.mine(device.Note).text], [[], 'child']);
  });
});
