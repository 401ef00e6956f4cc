import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { lib, lose, newPoint, sleep, useSurvey } from '../query/support';

const survey = useSurvey();
const EDITS = 500;
const SEED = Number(process.env.SEED ?? 7);

function seeded(seed: number) {
  let state = seed;
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

const typedPart = ({ uuid, note, flowCoefficient, point }: any) => [uuid, note, flowCoefficient, point.x];
const byId = (rows: any[]) => [...rows].sort((a, b) => a[0].localeCompare(b[0]));

describe(`${EDITS} edits with lost requests, lost replies and crashes`, () => {
  it('each arrive once, and client and server end equal', async () => {
    const [choose, luck] = [seeded(SEED), seeded(SEED + 1)];
    const roof = await survey.roof(5);
    const { phone } = roof;
    let page = await roof.show(phone);
    roof.list.stop();
    // Kept apart from the library: what the user has typed, and how many writes each point has had.
    const typed = new Map<string, any>((await roof.onServer()).map((point: any) => [point.uuid, point]));
    const counts = { crashes: 0, lostRequests: 0, lostReplies: 0 };
    phone.before = () => luck() < 0.1 && (counts.lostRequests++, lose());
    phone.after = () => luck() < 0.2 && (counts.lostReplies++, lose());

    for (let step = 0; step < EDITS; step++) {
      const { list, points } = page;
      const ids = [...typed.keys()];
      const id = ids[Math.floor(choose() * ids.length)];
      const live = list.data.find((point: any) => point.uuid === id);
      const action = choose();
      if (action < 0.2 || ids.length < 2) {
        const point = newPoint(`new ${step}`);
        await points.create(point, { wait: 0 });
        typed.set(point.uuid, { ...lib.toPlain(point), version: 1 });
      } else if (action < 0.3) {
        await points.delete(live, { wait: 0 });
        typed.delete(id);
      } else {
        const model = choose() < 0.5 ? live : points.draft(live);
        const expected = typed.get(id);
        const field = choose();
        if (field < 0.4) model.note = expected.note = `edit ${step}`;
        else if (field < 0.7) model.flowCoefficient = expected.flowCoefficient = (step + 0.5) / 1000;
        else model.point.x = expected.point.x = 100 + step;
        expected.version++;
        await points.update(model, { wait: 0 });
      }

      const event = choose();
      if (event < 0.05) phone.online = !phone.online;
      else if (event < 0.25) await list.refetch();
      else if (event < 0.45) await phone.account.sync();
      else if (event < 0.6) await sleep(1);
      else if (event < 0.68) {
        counts.crashes++;
        await phone.crash();
        phone.launch();
        page = await roof.show(phone);
      }
      assert.deepEqual(byId(page.list.data.map(typedPart)), byId([...typed.values()].map(typedPart)), `after edit ${step}`);
      assert.deepEqual(page.outbox.problems.map(({ reason }: any) => reason), [], `after edit ${step}`);
    }

    phone.online = true;
    phone.before = phone.after = undefined;
    await phone.account.sync();
    await page.list.refetch();
    const server = await roof.onServer();
    const withVersion = (point: any) => [...typedPart(point), point.version];
    assert.equal(page.outbox.state, 'saved');
    assert.deepEqual(lib.toPlain(page.list.data), server);
    assert.deepEqual(server.map(withVersion), [...typed.values()].map(withVersion));
    assert.equal(phone.writes.filter(({ status, replayed }) => status && !replayed).length, EDITS);
    assert.ok(Object.values(counts).every((count) => count >= 20), JSON.stringify(counts));
  });
});
