// What counts as a conflict, and that settling one loses nothing that the user was not asked about.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { bytesOf, change, column, Device, deviceWith, done, inBothKinds, lib, modelClass, pass } from './Device';
import { json } from './Server';

const FIELDS = { id: 0, title: '', text: '', done: false, version: 0 };
const STAR = { method: 'POST', path: '/notes/{id}/star' };
const PHOTO = '/notes/1/photo';

async function settle(device: Device, way: string) {
  await done(device.problem[way]());
  await device.goOnline();
}

inBothKinds('a nested object that a colleague has replaced by another', (kind) => {
  for (const [idKey, isDeclared] of [['_id', true], ['uuid', true], ['id', true], ['_id', false]] as const) {
    async function correctPhone(theirs: object) {
      const Contact = modelClass(kind, { [idKey]: '', name: '', phone: '' });
      const Note = modelClass(kind, { id: 0, contact: {}, version: 0 }, (prototype) => {
        (isDeclared ? lib.Nested(() => Contact) : lib.IsObject())(prototype, 'contact');
      });
      const device = await new Device(kind, Note, [{ id: 1, contact: { [idKey]: 'a', name: 'Ann', phone: '1' }, version: 1 }]).start();
      const notes = device.collection({ merge: true });
      const draft = notes.draft((await device.list()).data[0]);
      draft.contact.phone = '2';
      device.server.change(1, { contact: theirs });
      return { state: (await done<any>(notes.update(draft))).state, contact: device.server.notes[0].contact };
    }
    const how = `by ${idKey}, ${isDeclared ? 'its @Id' : 'in a plain object'}`;

    it(`is a conflict, ${how}`, async () => {
      const bob = { [idKey]: 'b', name: 'Bob', phone: '1' };
      assert.deepEqual(await correctPhone(bob), { state: 'conflict', contact: bob });
    });

    it(`is merged if it is still the same one, ${how}`, async () => {
      const renamed = { [idKey]: 'a', name: 'Anne', phone: '1' };
      assert.deepEqual(await correctPhone(renamed), { state: 'saved', contact: { ...renamed, phone: '2' } });
    });
  }
});

inBothKinds('conflicts', (kind) => {
  async function startOffline(options?: object) {
    const device = await deviceWith(kind, FIELDS, [{ id: 1, title: 'old', text: 'old', done: false, version: 1 }]);
    device.server.files[PHOTO] = 'old pixels';
    const list = await device.list();
    device.online = false;
    const notes = device.collection(options);
    const [note] = list.data;
    const putPhoto = () => done(notes.putBytes(note, 'photo', bytesOf('my pixels'), 'image/png'));
    return { device, list, notes, note, putPhoto };
  }

  for (const hasRecord of [true, false]) {
    for (const isChanged of [true, false]) {
      const reply = hasRecord ? 'the record' : 'nothing';
      it(`a delete after an action that is answered with ${reply} ${isChanged ? "asks about a colleague's edit" : 'asks nothing'}`, async () => {
        const { device, notes, note } = await startOffline();
        await done(notes.perform(note, STAR));
        await done(notes.delete(note));
        if (isChanged) device.server.change(1, { text: 'theirs' });
        device.between = ({ method }, serve) => method === 'POST' && !hasRecord && (serve(), json(204));
        await device.goOnline();
        assert.deepEqual([device.outbox.state, column(device.server.notes, 'text')], isChanged ? ['conflict', ['theirs']] : ['saved', []]);
      });
    }
  }

  it("an update after an action asks about a colleague's value", async () => {
    const { device, notes, note } = await startOffline();
    await done(notes.perform(note, STAR));
    await change(notes, note, { text: 'mine' });
    device.server.change(1, { text: 'theirs' });
    await device.goOnline();
    assert.deepEqual([device.outbox.state, device.server.notes[0].text], ['conflict', 'theirs']);
  });

  it("a delete after a merged update asks about the colleague's edit", async () => {
    const { device, notes, note } = await startOffline({ merge: true });
    await change(notes, note, { title: 'mine' });
    await done(notes.delete(note));
    device.server.change(1, { text: 'theirs' });
    await device.goOnline();
    assert.deepEqual([device.outbox.state, column(device.server.notes, 'text')], ['conflict', ['theirs']]);
  });

  for (const merge of [true, false]) {
    for (const restarts of [false, true]) {
      it(`dropping what clashes keeps the other fields${merge ? ', with merge' : ''}${restarts ? ', over a restart' : ''}`, async () => {
        const { device, notes, note } = await startOffline({ merge });
        await change(notes, note, { title: 'mine', done: true });
        await change(notes, note, { text: 'mine' });
        await change(notes, note, { title: 'mine again' });
        device.server.change(1, { title: 'theirs' });
        await device.goOnline();
        device.online = false;
        await done(device.problem.dropClashes());
        if (restarts) await device.start();
        else assert.deepEqual([note.title, note.text, note.done], ['theirs', 'mine', true]);
        await device.goOnline();
        const [{ title, text, done: isDone }] = device.server.notes;
        assert.deepEqual([title, text, isDone, device.outbox.state], ['theirs', 'mine', true, 'saved']);
      });
    }

    it(`takeTheirs() still drops all that the conflict shows${merge ? ', with merge' : ''}`, async () => {
      const { device, notes, note } = await startOffline({ merge });
      await change(notes, note, { title: 'mine' });
      await change(notes, note, { text: 'mine' });
      device.server.change(1, { title: 'theirs' });
      await device.goOnline();
      assert.deepEqual(column(device.problem.differences, 'field').sort(), ['text', 'title']);
      await settle(device, 'takeTheirs');
      assert.deepEqual([note.title, note.text, device.server.notes[0].version], ['theirs', 'old', 2]);
    });

    for (const way of ['keepMine', 'dropClashes', 'takeTheirs']) {
      it(`${way}() on a field leaves a question about a photo that both replaced${merge ? ', with merge' : ''}`, async () => {
        const { device, notes, note, putPhoto } = await startOffline({ merge });
        await change(notes, note, { title: 'mine' });
        await putPhoto();
        device.server.change(1, { title: 'theirs' });
        device.server.answer({ method: 'PUT', path: PHOTO, headers: {}, body: 'their pixels' });
        await device.goOnline();
        await settle(device, way);
        assert.deepEqual([device.server.files[PHOTO], device.problem?.kind, device.problem?.part], ['their pixels', 'conflict', 'photo']);
        await settle(device, 'keepMine');
        assert.deepEqual([device.server.files[PHOTO], device.outbox.state], ['my pixels', 'saved']);
      });
    }
  }

  it('keepMine() on a field does not let the removal of a photo take a new one', async () => {
    const { device, notes, note } = await startOffline();
    await change(notes, note, { title: 'mine' });
    await done(notes.deleteBytes(note, 'photo'));
    device.server.change(1, { title: 'theirs' });
    device.server.answer({ method: 'PUT', path: PHOTO, headers: {}, body: 'their pixels' });
    await device.goOnline();
    await settle(device, 'keepMine');
    assert.deepEqual([device.server.files[PHOTO], device.problem?.action], ['their pixels', 'deleteBytes']);
  });

  it('keepMine() on a photo overwrites no field that the user has not seen', async () => {
    const { device, notes, note, putPhoto } = await startOffline();
    await putPhoto();
    await change(notes, note, { title: 'mine' });
    device.server.change(1, { title: 'theirs' });
    await device.goOnline();
    const wasShown = column(device.problem.differences, 'field').includes('title');
    await settle(device, 'keepMine');
    assert.equal(device.server.notes[0].title, wasShown ? 'mine' : 'theirs');
  });

  for (const serverIds of [false, true]) {
    for (const order of [['text', 'photo'], ['photo', 'text'], ['photo']]) {
      it(`keepMine() brings a deleted record back with its ${order.join(' and ')}${serverIds ? ', under a new id' : ''}`, async () => {
        const { device, notes, note, putPhoto } = await startOffline({ serverIds });
        for (const what of order) await (what === 'text' ? change(notes, note, { text: 'mine' }) : putPhoto());
        device.server.change(1, { title: 'theirs' });
        device.server.remove(1);
        delete device.server.files[PHOTO];
        await device.goOnline();
        await device.start();
        assert.equal(device.problem.kind, 'deleted');
        await settle(device, 'keepMine');
        await pass();
        assert.deepEqual(column(device.server.notes, 'text'), [order.includes('text') ? 'mine' : 'old']);
        assert.deepEqual([device.server.files, device.outbox.state], [{ [`/notes/${serverIds ? 41 : 1}/photo`]: 'my pixels' }, 'saved']);
      });
    }
  }
});
