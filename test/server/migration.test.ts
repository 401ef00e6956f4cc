import assert from 'node:assert/strict';
import { join } from 'node:path';
import { it } from 'node:test';
import { Database } from '../../server/db/Database';
import { MIGRATIONS } from '../../server/db/migrations';
import { Sql } from '../../server/db/sql';
import { startServer } from '../../server/start';
// Every row of a database that a server of that schema wrote, and what that server answered.
import stored from './fixtures/schema1.json';
import storedAt2 from './fixtures/schema2.json';
import { clientOf, PASSWORD, PNG, POINT, PROJECT, tempDir } from './support';

function folderOf(schema: number, tables: Record<string, any[][]>) {
  const dataDir = tempDir();
  const db = new Database(join(dataDir, 'survey.db'));
  db.exec(`PRAGMA journal_mode = WAL; ${MIGRATIONS.slice(0, schema).join(';')}`);
  db.exec(`PRAGMA application_id = 0x48594452; PRAGMA user_version = ${schema}`);
  for (const [table, rows] of Object.entries(tables)) {
    for (const row of rows) {
      const values = row.map((value) => (value?.base64 ? Buffer.from(value.base64, 'base64') : value));
      db.run(new Sql(`INSERT INTO ${table} VALUES (${row.map(() => '?').join()})`, values));
    }
  }
  db.close();
  return dataDir;
}

it('opens a database of schema 1 whole, with its sessions, versions and stored replies', async (t) => {
  t.mock.timers.enable({ apis: ['Date'], now: stored.writtenAt });
  const server = await startServer({ port: 0, dataDir: folderOf(1, stored.tables) });
  t.after(() => server.close());
  const api = clientOf(() => `${server.url}/api`, stored.session.accessToken);

  for (const [path, before] of Object.entries<any>(stored.reads)) {
    const numbered = (point: any, index: number) => ({ ...point, number: index + 1, photo: null });
    const isPoints = path.endsWith('/points');
    assert.deepEqual((await api.get(path)).data, isPoints ? before.data.map(numbered) : before.data, path);
    // A client that holds the points without their numbers must not be told that nothing has changed.
    if (isPoints) assert.equal((await api.get(path, { 'if-none-match': before.etag })).status, 200);
  }
  const [withPicture] = stored.reads['/projects'].data;
  assert.equal((await api.get(`/projects/${withPicture.id}/plan`)).headers.get('content-type'), 'image/png');

  const { path, data } = stored.keyedWrite;
  assert.deepEqual((await api.post(path, { drainPoints: [POINT] }, { 'idempotency-key': 'kept' })).data, data);
  assert.equal((await api.put(`${path}/${data[0].uuid}`, data[0], { 'if-match': '"1"' })).data.number, 4);
  assert.equal((await api.post(path, { drainPoints: [POINT] })).data[0].number, 5);
  assert.equal((await api.post('/projects', { ...PROJECT, id: stored.deletedProject })).data.version, 2);

  assert.equal((await api.post('/auth/refresh', { refreshToken: stored.session.refreshToken })).status, 200);
  assert.equal((await api.post('/auth/login', { email: 'member@example.com', password: PASSWORD })).status, 200);
  assert.deepEqual((await api.get('/members')).data.map((member: any) => [member.name, member.owner]), [['Owner', true], ['Member', false]]);
});

it('opens a database of schema 2 whole, with its photos and deleted projects', async (t) => {
  t.mock.timers.enable({ apis: ['Date'], now: storedAt2.writtenAt });
  const server = await startServer({ port: 0, dataDir: folderOf(2, storedAt2.tables) });
  t.after(() => server.close());
  const api = clientOf(() => `${server.url}/api`, storedAt2.session.accessToken);

  for (const [path, before] of Object.entries(storedAt2.reads)) {
    assert.deepEqual((await api.get(path)).data, before, path);
  }
  const [path, points] = Object.entries<any>(storedAt2.reads)[1];
  assert.deepEqual((await api.get(`${path}/${points[0].uuid}/photo`)).bytes, PNG);
  assert.equal((await api.post(`/projects/${storedAt2.deletedProject}/restore`)).status, 200);
});
