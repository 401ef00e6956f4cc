import assert from 'node:assert/strict';
import { it } from 'node:test';
import { json, open, Table } from '../outbox/support';
import { gate, lib, until } from '../query/support';

async function slowlyRefused(t: any, wait: number | undefined, isNew: boolean) {
  const table = new Table([{ id: 1, title: 'first', done: false, assignee: null }]);
  const { phone, list, notes } = await open(table, lib.TaskV2, { wait });
  const form = new lib.ModelFormV2(isNew ? new lib.TaskV2() : list.data[0], notes);
  const late = gate();
  let arrived = false;
  phone.before = async (trip) => {
    if (trip.method === 'GET') return table.answer(trip);
    arrived = true;
    await late;
    return json(400, { message: 'Not this title' });
  };
  form.draft.title = 'second';
  const timers = t.mock.method(globalThis, 'setTimeout');
  const saving = form.save();
  await until(() => arrived);
  // Five seconds pass.
  for (const { arguments: [run, delay] } of timers.mock.calls) {
    if (delay >= 1000 && delay <= 5000) run();
  }
  late.release();
  return { saved: await saving, reason: form.reason };
}

for (const isNew of [true, false]) {
  it(`a form stays open for a slow refusal of ${isNew ? 'a create' : 'an update'}`, async (t) => {
    const { saved, reason } = await slowlyRefused(t, undefined, isNew);
    assert.equal(saved, false);
    assert.match(reason, /Not this title/);
  });
}

it("a form keeps to its collection's own wait", async (t) => {
  assert.deepEqual(await slowlyRefused(t, 3000, true), { saved: true, reason: '' });
});
