import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { closeBrowser } from '../support/browser';
import { survey, until } from './support';

after(closeBrowser);

test('edits made offline survive a restart of the app, and each arrives once', async (t) => {
  const server = await survey(t);
  const { id, path, points: [point] } = await server.addProject(1);
  const app = await server.open();
  await app.click(`project_${id}`);
  await app.click(`point_${point.uuid}`);
  await app.id('point_position').waitFor();

  await server.stop();
  await app.click('flow_siphonic');
  await app.click('point_add');
  await app.click('flow_emergency');
  await app.page.getByText('3 waiting').last().waitFor();

  await app.page.reload();
  await app.click(`project_${id}`);
  await until(async () => await app.page.locator('[data-id="plan_sheet"] [data-id^="point_"]').count() === 2);
  await app.page.getByText('3 waiting').last().waitFor();

  await server.restart();
  await app.id('sync_saved').last().waitFor({ timeout: 40_000 });
  const points = await server.api('GET', `${path}/points`);
  assert.deepEqual(points.map(({ flowType, version }: any) => [flowType, version]), [['siphonic', 2], ['emergency', 2]]);
  assert.deepEqual(app.errors, []);
});

test('a project made offline opens, and takes points and a picture', async (t) => {
  const server = await survey(t);
  const app = await server.open();
  await app.id('projects_total').waitFor();
  await server.stop();
  await app.click('project_add');
  await app.id('form_title').fill('Made offline');
  await app.id('form_description').fill('On a roof without a signal');
  await app.click('form_save');
  await app.page.getByText('Made offline').click();
  await app.click('point_add');

  const buffer = await app.page.screenshot({ clip: { x: 0, y: 0, width: 300, height: 200 } });
  const [chooser] = await Promise.all([app.page.waitForEvent('filechooser'), app.click('plan_import')]);
  await chooser.setFiles({ name: 'roof.png', mimeType: 'image/png', buffer });
  await app.id('plan_picture').locator('canvas').waitFor();
  await app.page.getByText('3 waiting').last().waitFor();

  await server.restart();
  await app.id('sync_saved').last().waitFor({ timeout: 40_000 });
  const [project] = await server.api('GET', '/projects');
  assert.deepEqual([project.title, project.plan], ['Made offline', { kind: 'image', width: 300, height: 200, revision: 1 }]);
  assert.equal((await server.api('GET', `/projects/${project.id}/points`)).length, 1);
  assert.deepEqual(app.errors, []);
});

test('a listed project that was never opened opens offline, and takes a point', async (t) => {
  const server = await survey(t);
  const { id, path } = await server.addProject(1);
  const app = await server.open();
  await app.id(`project_${id}`).waitFor();
  await server.stop();
  await app.click(`project_${id}`);
  await app.id('plan_no_points').waitFor();
  await app.click('point_add');
  await app.id('point_position').waitFor();
  await server.restart();
  await until(async () => (await server.api('GET', `${path}/points`)).length === 2);
});

test('when two clients edit one point, the later one sees both versions and chooses', async (t) => {
  const server = await survey(t);
  const { id, path, points: [point] } = await server.addProject(1);
  const [first, second] = [await server.open(), await server.open()];
  for (const [app, note] of [[first, 'Blocked by leaves'], [second, 'Cleared today']] as const) {
    await app.click(`project_${id}`);
    await app.click(`point_${point.uuid}`);
    await app.id('point_note').fill(note);
  }
  const note = async () => (await server.api('GET', `${path}/points/${point.uuid}`)).note;
  await first.id('point_note').press('Enter');
  await until(async () => await note() === 'Blocked by leaves');
  await second.id('point_note').press('Enter');
  await second.id('sync_conflict').last().click();
  await second.id('problem_reason').waitFor();
  assert.match(await second.id('page_scroll').innerText(), /Note\s+Cleared today\s+Blocked by leaves/);

  await second.click('keep_mine');
  await until(async () => await first.id('point_note').inputValue() === 'Cleared today');
  assert.equal(await note(), 'Cleared today');
});

test('an expired token is renewed unseen, and the new one is kept', async (t) => {
  const server = await survey(t, { accessTokenSeconds: 1 });
  const app = await server.open();
  for (const round of [1, 2]) {
    await app.page.waitForTimeout(1100);
    const { title } = await server.api('POST', '/projects', { title: `Round ${round}`, description: 'Needs a new token' });
    await app.page.reload();
    await app.page.getByText(title).waitFor();
  }
  assert.equal(await app.id('notice_sign_in').count(), 0);
});
