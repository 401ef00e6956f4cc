// Follows docs/from-a-description.md, against the survey server.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { generateCommand } from '../../cli/generate/command';
import { ROOT } from '../../host/paths';
import { startServer } from '../../server/start';
import { stepsOf } from '../project/gettingStarted';
import { PASSWORD, tempDir } from '../server/support';
import { closeBrowser, openApp } from '../support/browser';
import { minimalApp } from '../support/project';

it('the manual leads from a description to a signed-in, paged list with an edit form', async (t) => {
  const server = await startServer({ port: 0, dataDir: tempDir() });
  t.after(() => server.close());
  let authorization = '';
  const call = async (path: string, body?: object) => {
    const headers = { 'content-type': 'application/json', authorization };
    const reply = await fetch(`${server.url}/api${path}`, { method: body ? 'POST' : 'GET', headers, body: JSON.stringify(body) });
    const json = await reply.json();
    assert.ok(reply.ok, JSON.stringify(json));
    return json.data;
  };
  authorization = `Bearer ${(await call('/auth/register', { name: 'Kim', email: 'kim@example.com', password: PASSWORD })).accessToken}`;
  for (let count = 1; count <= 25; count++) await call('/projects', { title: `Roof ${count}`, description: 'A flat roof' });
  const listed = await call('/projects?limit=25');

  const { generate, files } = stepsOf(join(ROOT, 'docs/from-a-description.md'));
  const session = 'entry/src/main/ets/session.ets';
  const folder = minimalApp(t, {
    ...files,
    [session]: files[session].replace('http://10.0.2.2:8081', server.url),
    'openapi.json': readFileSync(join(ROOT, 'server/openapi.json'), 'utf8'),
  });
  t.mock.method(console, 'log', () => undefined);
  await generateCommand(generate.slice(1).map((each) => each.startsWith('--') ? each : join(folder, each)));

  const app = await openApp({ folder });
  t.after(() => app.close().then(closeBrowser));
  const text = (words: string | RegExp) => app.page.locator('.screen').getByText(words, { exact: true });
  await app.type('email', 'kim');
  await app.type('password', PASSWORD);
  await text('Sign in').click();
  await text(/must be an email/).waitFor();
  await app.type('email', 'kim@example.com');
  await text('Sign in').click();

  await text(listed[0].title).hover();
  const last = listed[24];
  for (let turn = 0; turn < 200 && !(await text(last.title).isVisible()); turn++) {
    await app.page.mouse.wheel(0, 300);
    await app.settle();
  }
  await text(last.title).click();
  await app.type('title', '');
  await text('Save').click();
  await text(/title must be longer/).waitFor();
  await app.type('title', '北楼屋面');
  await text('Save').click();
  await app.id('title').waitFor({ state: 'detached' });
  await text('北楼屋面').waitFor({ state: 'attached' });
  const saved = await call(`/projects/${last.id}`);
  assert.deepEqual([saved.title, saved.description, app.errors], ['北楼屋面', 'A flat roof', []]);
});
