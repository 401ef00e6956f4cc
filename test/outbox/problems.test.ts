import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { lib, loaded, lose, newPoint, newProject, started, useSurvey } from '../query/support';

const survey = useSurvey();
const notes = (points: any[]) => [...points].map((point) => point.note);

/** Makes the server refuse the writes that hold "bad", in its own words. */
function spoil(phone: any) {
  const send = phone.send.bind(phone);
  phone.send = (request: any) => {
    const text = request.body && Buffer.from(request.body).toString().replace(/"bad[^"]*"/, '17');
    return send({ ...request, body: text && Buffer.from(text) });
  };
}

describe('a refusal', () => {
  it('rolls the model back, keeps what was typed and says why, also after a restart', async () => {
    const { phone, list, points, show } = await survey.roof(1);
    spoil(phone);
    const result = await points.update(Object.assign(list.data[0], { note: 'bad note' }));
    assert.deepEqual([result.state, result.details[0].property, list.data[0].note], ['refused', 'note', null]);

    await phone.restart();
    const { outbox, list: again } = await show(phone);
    const [problem] = outbox.problems;
    assert.deepEqual([problem.kind, problem.status, problem.mine(lib.DrainPoint).note], ['refused', 400, 'bad note']);
    assert.deepEqual([problem.reason, problem.details], [result.reason, result.details]);
    assert.deepEqual([again.data[0].note, outbox.stateOf(again.data[0])], [null, 'refused']);
    await problem.discard();
    await problem.keepMine();
    assert.deepEqual([outbox.state, outbox.problems.length, phone.writes.length], ['saved', 0, 1]);
  });

  it('lets later edits of the record go on without it', async () => {
    const { phone, list, points, outbox, onServer } = await survey.roof(1);
    spoil(phone);
    phone.online = false;
    await points.update(Object.assign(list.data[0], { note: 'bad' }));
    await points.update(Object.assign(list.data[0], { flowCoefficient: 0.1 }));
    phone.online = true;
    await phone.account.sync();
    assert.deepEqual(lib.toPlain(list.data), await onServer());
    assert.deepEqual([list.data[0].flowCoefficient, outbox.problems.length], [0.1, 1]);
  });

  it('ends when the form is mended and saved again, with all its fields', async () => {
    const { phone, list, points, outbox, onServer } = await survey.roof(1);
    spoil(phone);
    const draft = Object.assign(points.draft(list.data[0]), { note: 'bad', flowCoefficient: 0.2 });
    await points.update(draft);
    const created = newPoint('bad');
    assert.equal((await points.create(created)).details[0].property, 'note');
    assert.deepEqual([list.data.length, outbox.problems.length, created.note], [1, 2, 'bad']);

    assert.equal((await points.update(Object.assign(draft, { note: null }))).state, 'saved');
    assert.equal((await points.create(Object.assign(created, { note: 'good' }))).state, 'saved');
    const server = await onServer();
    assert.deepEqual([notes(server), server[0].flowCoefficient, outbox.state], [[null, 'good'], 0.2, 'saved']);
    assert.equal(list.data[1], created);
  });

  it('of a delete brings the record back to its place, and can be tried again', async () => {
    const { phone, list, points, onServer } = await survey.roof(3);
    const before = [...list.data];
    phone.before = ({ method }) => method === 'DELETE' && { status: 403 };
    const deleting = points.delete(list.data[1]);
    assert.equal(list.data.length, 2);
    const { problem } = await deleting;
    assert.deepEqual([[...list.data], problem.action], [before, 'delete']);
    phone.before = undefined;
    await problem.keepMine();
    await phone.account.sync();
    assert.deepEqual([list.data.length, (await onServer()).length], [2, 2]);
  });

  for (const mends of [true, false]) {
    it(`of a create holds what depends on it, which is ${mends ? 'sent once it is mended' : 'refused in sight once it is discarded'}`, async () => {
      const phone = survey.phone();
      spoil(phone);
      phone.online = false;
      const outbox = started(new lib.OutboxStatus(phone.launch()));
      const projects = new lib.Collection(phone.account, '/projects', lib.Project);
      const project = newProject('bad title');
      await projects.create(project);
      await projects.update(Object.assign(project, { description: 'Typed afterwards' }));
      const path = `/projects/${project.id}/points`;
      await new lib.Collection(phone.account, path, lib.DrainPoint, { batchKey: 'drainPoints' }).create(newPoint('child'));
      phone.online = true;
      await phone.account.sync();
      const [problem] = outbox.problems;
      const typed = problem.mine(lib.Project);
      assert.deepEqual([phone.writes.length, problem.dependents, typed.description], [1, 1, 'Typed afterwards']);

      await (mends ? projects.create(Object.assign(typed, { title: 'Good title' })) : problem.discard());
      await phone.account.sync();
      if (mends) assert.deepEqual([notes((await survey.colleague().get(path)).data), project.title], [['child'], 'Good title']);
      assert.deepEqual(outbox.problems.map((each: any) => each.mine(lib.DrainPoint).note), mends ? [] : ['child']);
    });
  }

  it('is what becomes of an edit that always gets 500, so that the others go on', async () => {
    const { phone, list, points, outbox, onServer } = await survey.roof(2);
    phone.before = ({ body }) => body?.note === 'poison' && { status: 500 };
    await points.update(Object.assign(list.data[0], { note: 'poison' }));
    await points.update(Object.assign(list.data[1], { note: 'fine' }));
    for (let round = 0; round < 5; round++) await phone.account.sync();
    assert.deepEqual([notes(await onServer()), outbox.problems[0].status], [[null, 'fine'], 500]);
  });
});

describe('two clients that edit one point', () => {
  async function clash() {
    const roof = await survey.roof(2);
    const second = survey.phone();
    second.launch();
    const theirs = await roof.show(second);
    roof.phone.online = false;
    await roof.points.update(Object.assign(roof.list.data[0], { note: 'mine' }));
    await roof.points.update(Object.assign(roof.list.data[0], { flowType: 'siphonic' }));
    await roof.points.update(Object.assign(roof.list.data[1], { note: 'unrelated' }));
    await theirs.points.update(Object.assign(theirs.list.data[0], { note: 'theirs', flowCoefficient: 0.25 }));
    roof.phone.online = true;
    await roof.list.refetch();
    await roof.phone.restart();
    await roof.phone.account.sync();
    return { ...roof, ...(await roof.show(roof.phone)), theirs };
  }
  const fields = ({ note, flowType, flowCoefficient }: any) => [note, flowType, flowCoefficient];

  it('lose neither edit unseen, and hold up no other record', async () => {
    const { list, outbox, onServer } = await clash();
    const [problem] = outbox.problems;
    assert.deepEqual(notes(await onServer()), ['theirs', 'unrelated']);
    assert.deepEqual([outbox.state, outbox.stateOf(list.data[0]), outbox.problems.length], ['conflict', 'conflict', 1]);
    assert.deepEqual(fields(problem.theirs(lib.DrainPoint)), ['theirs', 'normal', 0.25]);
    assert.deepEqual(fields(problem.mine(lib.DrainPoint)), ['mine', 'siphonic', 0.25]);
    assert.deepEqual(fields(list.data[0]), ['mine', 'siphonic', 0.25]);
    assert.deepEqual([...problem.differences].sort((a, b) => a.field.localeCompare(b.field)), [
      { field: 'flowType', mine: 'siphonic', theirs: 'normal', before: 'normal' },
      { field: 'note', mine: 'mine', theirs: 'theirs', before: null },
    ]);
  });

  for (const [choice, expected] of [['keepMine', ['mine', 'siphonic', 0.25]], ['takeTheirs', ['theirs', 'normal', 0.25]]] as const) {
    it(`end equal after ${choice}`, async () => {
      const { phone, list, outbox, onServer, theirs } = await clash();
      await outbox.problems[0][choice]();
      await phone.account.sync();
      await theirs.list.refetch();
      const server = await onServer();
      assert.deepEqual([fields(server[0]), outbox.state], [expected, 'saved']);
      assert.deepEqual([lib.toPlain(list.data), lib.toPlain(theirs.list.data)], [server, server]);
    });
  }

  it('are asked again if the colleague has gone on meanwhile', async () => {
    const { phone, outbox, change } = await clash();
    await change(0, { note: 'theirs again' });
    await outbox.problems[0].keepMine();
    await phone.account.sync();
    assert.equal(outbox.problems[0].theirs(lib.DrainPoint).note, 'theirs again');
  });

  it('have nothing to choose if they typed the same', async () => {
    const { list, points, change, outbox } = await survey.roof(1);
    await change(0, { note: 'same' });
    assert.equal((await points.update(Object.assign(list.data[0], { note: 'same' }))).state, 'saved');
    assert.deepEqual([list.data[0].version, outbox.state], [2, 'saved']);
  });

  it('conflict over a form that was open while a poll came, but not over its own earlier saves', async () => {
    const { list, points, change } = await survey.roof(1);
    const draft = points.draft(list.data[0]);
    await points.update(Object.assign(list.data[0], { flowCoefficient: 0.1 }));
    assert.equal((await points.update(Object.assign(draft, { note: 'one' }))).state, 'saved');
    assert.equal((await points.update(Object.assign(draft, { note: null }))).state, 'saved');
    assert.deepEqual([list.data[0].note, list.data[0].flowCoefficient], [null, 0.1]);

    await change(0, { note: 'theirs' });
    await list.refetch();
    assert.equal((await points.update(Object.assign(draft, { note: 'two' }))).state, 'conflict');
  });

  it('are not confused by the replay of a reply that is older than a poll', async () => {
    const { phone, list, points, change, onServer } = await survey.roof(1);
    phone.after = ({ method }) => method === 'PUT' && lose();
    await points.update(Object.assign(list.data[0], { note: 'mine' }));
    await change(0, { flowCoefficient: 0.75 });
    await list.refetch();
    list.pause();
    await points.update(Object.assign(list.data[0], { flowType: 'emergency' }));
    phone.after = undefined;
    await phone.account.sync();
    assert.deepEqual(fields((await onServer())[0]), ['mine', 'emergency', 0.75]);
    assert.deepEqual(lib.toPlain(list.data), await onServer());
  });

  it('see a delete of a changed record as a conflict', async () => {
    const { phone, list, points, change, onServer } = await survey.roof(1);
    await change(0, { note: 'important' });
    const { state, problem } = await points.delete(list.data[0]);
    assert.deepEqual([state, problem.action, notes(list.data)], ['conflict', 'delete', ['important']]);
    await problem.keepMine();
    await phone.account.sync();
    assert.deepEqual([list.data.length, await onServer()], [0, []]);
  });
});

describe('an edit of a record that a colleague deleted', () => {
  for (const [choice, expected] of [['keepMine', ['mine']], ['takeTheirs', []]] as const) {
    it(`waits for ${choice}`, async () => {
      const { phone, path, other, list, points, outbox, onServer } = await survey.roof(1);
      const [point] = list.data;
      await other.delete(`${path}/${point.uuid}`);
      const { problem } = await points.update(Object.assign(point, { note: 'mine' }));
      assert.deepEqual([problem.kind, problem.theirs(lib.DrainPoint), list.data.length], ['deleted', undefined, 0]);
      await problem[choice]();
      await phone.account.sync();
      assert.deepEqual([notes(list.data), notes(await onServer()), outbox.state], [expected, expected, 'saved']);
    });
  }

  it('is no problem if the user has deleted it too', async () => {
    const { phone, id, other, outbox } = await survey.roof(0);
    const { data } = await loaded(new lib.Query(phone.account, `/projects/${id}`, lib.Project));
    const projects = new lib.Collection(phone.account, '/projects', lib.Project);
    await other.delete(`/projects/${id}`);
    await projects.update(Object.assign(data, { title: 'Too late' }));
    await projects.delete(data);
    await phone.account.sync();
    assert.equal(outbox.state, 'saved');
  });
});
