import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { newProject, PNG, PROJECT, useServer } from './support';

// Plain, of 6 x 4 pixels, with a 2 x 2 JPEG inside its Exif segment.
const JPEG = readFileSync(join(__dirname, 'fixtures/plan.jpg'));

describe('the plan', () => {
  const server = useServer();

  it('is a blank sheet of the given size, which an update can change', async () => {
    const api = server.sample();
    const path = await newProject(api, { plan: { width: 800, height: 600 } });
    assert.equal((await api.get(`${path}/plan`)).status, 404);
    assert.deepEqual((await api.put(path, PROJECT)).data.plan, { kind: 'blank', width: 800, height: 600, revision: 0 });
    const resized = await api.put(path, { ...PROJECT, plan: { kind: 'blank', width: 900, height: 600, revision: 7 } });
    assert.deepEqual(resized.data.plan, { kind: 'blank', width: 900, height: 600, revision: 1 });
  });

  it('is drawn at a new size with the same range of positions, until that range or a picture replaces it', async () => {
    const api = server.sample();
    const path = await newProject(api);
    const put = async (plan?: object) => (await api.put(path, { ...PROJECT, plan })).data.plan;
    const drawn = { kind: 'blank', width: 1600, height: 1200, drawnWidth: 400, drawnHeight: 800, revision: 1 };
    assert.deepEqual(await put({ drawnWidth: 400, drawnHeight: 800 }), drawn);
    assert.deepEqual(await put(), drawn);
    assert.deepEqual(await put({ ...drawn, width: 900 }), { kind: 'blank', width: 900, height: 1200, revision: 2 });
    assert.equal((await put({ drawnWidth: 400 })).drawnWidth, 400);
    assert.equal((await api.put(`${path}/plan`, PNG)).data.plan.drawnWidth, undefined);
    assert.equal((await api.put(path, { ...PROJECT, plan: { drawnWidth: 0 } })).status, 400);
  });

  for (const [type, bytes] of [['image/png', PNG], ['image/jpeg', JPEG]] as const) {
    it(`takes an ${type} by its bytes and gives it back`, async () => {
      const api = server.sample();
      const path = await newProject(api);
      const { data } = await api.put(`${path}/plan`, bytes, { 'content-type': 'application/octet-stream', 'if-match': '"1"' });
      assert.deepEqual([data.plan, data.version], [{ kind: 'image', width: 6, height: 4, revision: 1 }, 2]);
      const read = await api.get(`${path}/plan`);
      assert.deepEqual([read.headers.get('content-type'), read.bytes], [type, bytes]);
      assert.equal((await api.get(`${path}/plan`, { 'if-none-match': read.etag })).status, 304);
      assert.equal((await api.put(`${path}/plan`, bytes, { 'if-match': '"1"' })).status, 412);
    });

    it(`refuses an ${type} that is cut short anywhere`, async () => {
      const api = server.sample();
      const path = await newProject(api);
      for (let length = bytes.length - 1; length > 8; length -= Math.ceil(bytes.length / 30)) {
        assert.equal((await api.put(`${path}/plan`, bytes.subarray(0, length))).json.error, 'The picture is damaged or incomplete');
      }
    });
  }

  it('refuses other files, and pictures too large to draw', async () => {
    const api = server.sample();
    const path = `${await newProject(api)}/plan`;
    for (const body of ['<svg/>', undefined]) assert.equal((await api.put(path, body, { 'content-type': 'image/png' })).status, 415);
    const wide = Buffer.from(PNG);
    wide.writeUInt32BE(9000, 16);
    assert.match((await api.put(path, wide)).json.error, /9000 x 4 pixels; the limit is 8192/);
  });

  it('keeps the picture through an edit from before the upload, until it is deleted', async () => {
    const api = server.sample();
    const path = await newProject(api);
    const before = (await api.get(path)).data;
    const { plan } = (await api.put(`${path}/plan`, PNG)).data;
    assert.deepEqual((await api.put(path, before)).data.plan, plan);
    assert.deepEqual((await api.delete(`${path}/plan`)).data.plan, { kind: 'blank', width: 6, height: 4, revision: 2 });
    assert.equal((await api.get(`${path}/plan`)).status, 404);
  });

  it("is hidden from another organization's upload", async () => {
    const path = await newProject(server.sample());
    assert.equal((await (await server.register()).put(`${path}/plan`, PNG)).status, 404);
  });
});
