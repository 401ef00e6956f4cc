// Replies that look like an answer about a record, and are none; and an id that is no address.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { bytesOf, change, column, deviceWith, done, inBothKinds, lib, MINUTES, pass } from './Device';
import { json, text } from './Server';

const FIELDS = { id: 0, text: '' };
const notesOf = (...ids: unknown[]) => ids.map((id) => ({ id, text: 'old' }));

inBothKinds('behind a proxy that answers everything', (kind) => {
  const PAGES = {
    'a plain 404': text(404, '404 page not found\n'),
    'a plain 410': text(410, 'Gone'),
  };
  for (const [name, page] of Object.entries(PAGES)) {
    it(`with ${name}, stored rows stay, also after a restart`, async () => {
      const device = await deviceWith(kind, FIELDS, notesOf(1, 2));
      const open = async () => {
        const one = new lib[kind === 'V1' ? 'Query' : 'QueryV2'](device.account, '/notes/1', device.Note);
        one.start();
        return { one, list: await device.list() };
      };
      await open();
      device.between = () => page;
      for (let starts = 0; starts < 2; starts++) {
        await device.start();
        const { one, list } = await open();
        await pass(MINUTES);
        assert.deepEqual(column(list, 'id'), [1, 2]);
        assert.equal(one.data?.text, 'old');
      }
    });
  }

  // An API may answer so too, so the edits may become problems.
  for (const [name, page] of Object.entries({ ...PAGES, 'an empty 404': { status: 404, headers: {}, body: '' } })) {
    it(`with ${name}, no edit counts as saved, and each arrives later`, async () => {
      const device = await deviceWith(kind, FIELDS, notesOf(1, 2, 3));
      device.server.files['/notes/3/photo'] = 'pixels';
      const [first, second, third] = (await device.list()).data;
      const notes = device.collection();
      device.between = () => page;
      const results = [notes.delete(first), notes.update(Object.assign(second, { text: 'mine' })), notes.deleteBytes(third, 'photo')];
      assert.deepEqual(column(await done(Promise.all(results)), 'state').filter((state) => state === 'saved' || state === 'conflict'), []);
      await pass(10 * MINUTES);
      if (page.body !== '') assert.equal(device.outbox.waiting, 3);
      device.between = () => undefined;
      for (const problem of [...device.outbox.problems]) await done(problem.retry());
      await device.goOnline();
      assert.deepEqual([column(device.server.notes, 'text'), device.server.files], [['mine', 'old'], {}]);
    });
  }
});

inBothKinds('a 404 for a write', (kind) => {
  it('under a deleted parent leaves a delete with the other edits, and all go once it is back', async () => {
    const path = '/notes/1/lines';
    const device = await deviceWith(kind, FIELDS, { '/notes': notesOf(1), [path]: notesOf(7, 8, 9) });
    device.server.files[`${path}/9/photo`] = 'pixels';
    const [first, second, third] = (await device.list({}, path)).data;
    const lines = device.collection({}, path);
    const parent = device.server.remove(1);
    device.online = false;
    await done(lines.delete(first));
    await change(lines, second, { text: 'mine' });
    await done(lines.deleteBytes(third, 'photo'));
    await device.goOnline();
    await device.start();
    assert.equal(device.outbox.edits.length + device.outbox.problems.length, 3);
    device.server.notes.push(parent);
    for (const problem of [...device.outbox.problems]) await done(problem.retry());
    await device.goOnline();
    assert.deepEqual([column(device.server.tables[path], 'text'), device.server.files], [['mine', 'old'], {}]);
    assert.equal(device.outbox.state, 'saved');
  });

  it('is success for a delete of a record that has gone from its collection', async () => {
    const device = await deviceWith(kind, FIELDS, notesOf(1));
    const [note] = (await device.list()).data;
    device.server.remove(1);
    assert.equal((await done<any>(device.collection().delete(note))).state, 'saved');
  });
});

inBothKinds('a 200 with errors', (kind) => {
  const errors = [{ message: 'title is taken' }];
  const route = { method: 'POST', path: '/graphql' };
  const WRITES: Record<string, (notes: any, note: any, fresh: any) => Promise<any>> = {
    create: (notes, _, fresh) => notes.create(fresh),
    update: (notes, note) => notes.update(Object.assign(note, { text: 'mine' })),
    delete: (notes, note) => notes.delete(note),
    action: (notes, note) => notes.perform(Object.assign(note, { text: 'mine' }), route),
  };

  async function answered(write: (typeof WRITES)[string], reply: object) {
    const device = await deviceWith(kind, FIELDS, notesOf(1));
    const list = await device.list();
    device.between = ({ method }) => method === 'POST' && json(200, reply);
    const notes = device.collection({ routes: { create: route, update: route, delete: route } });
    const result = await done(write(notes, list.data[0], device.note({ id: 2, text: 'mine' })));
    return { ...result, shown: column(list, 'text') };
  }

  for (const [name, write] of Object.entries(WRITES)) {
    for (const reply of [{ errors, data: { rename: null } }, { errors, data: null }, { errors }]) {
      it(`refuses the ${name} in the server's words: ${JSON.stringify(reply)}`, async () => {
        const { state, reason, shown } = await answered(write, reply);
        assert.deepEqual([state, shown], ['refused', ['old']]);
        assert.match(reason, /title is taken/);
      });
    }
  }

  const accepted = [
    { errors: [], data: { rename: true } }, { errors: null, data: null }, { id: 1, text: 'mine', errors },
    { success: true, errors }, { status: 'ok', errors }, { code: 0, msg: 'Saved', errors },
  ];
  for (const reply of accepted) {
    it(`is no refusal as ${JSON.stringify(reply)}`, async () => {
      assert.equal((await answered(WRITES.update, reply)).state, 'saved');
    });
  }
});

inBothKinds('a record whose id is a step up or none', (kind) => {
  const WRITES: Record<string, (notes: any, note: any) => Promise<any>> = {
    delete: (notes, note) => notes.delete(note),
    update: (notes, note) => notes.update(Object.assign(note, { text: 'mine' })),
    action: (notes, note) => notes.perform(note, { method: 'POST', path: '/notes/{id}/star' }),
    upload: (notes, note) => notes.putBytes(note, 'photo', bytesOf('pixels'), 'image/png'),
  };
  async function start(id: string) {
    const device = await deviceWith(kind, { id: '', text: '' }, notesOf(id));
    return { device, list: await device.list() };
  }

  for (const id of ['..', '.']) {
    for (const [name, write] of Object.entries(WRITES)) {
      it(`has its ${name} refused before anything is sent: ${id}`, async () => {
        const { device, list } = await start(id);
        const { state, reason } = await done(write(device.collection(), list.data[0]));
        await pass(MINUTES);
        assert.deepEqual([state, column(list, 'id'), device.requests.filter(({ path }) => path !== '/notes')], ['refused', [id], []]);
        assert.ok(reason.includes(id), reason);
      });
    }
  }

  it('can be deleted by a route that has the id in its query', async () => {
    const { device, list } = await start('..');
    device.between = ({ method }) => method === 'DELETE' && json(204);
    const notes = device.collection({ routes: { delete: { method: 'DELETE', path: '/notes?id={id}' } } });
    assert.deepEqual([(await done<any>(notes.delete(list.data[0]))).state, device.sent], ['saved', ['DELETE /notes?id=..']]);
  });
});
