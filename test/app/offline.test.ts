import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { closeBrowser, openApp } from '../support/browser';
import { pickPicture, proxy, reconnect, survey, until, untilStored } from './support';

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
  await pickPicture(app, () => app.click('point_photo'), 3000, 1500);
  await app.page.getByText('4 waiting').last().waitFor();
  await untilStored(app, 'putBytes');

  await app.page.reload();
  await app.click(`project_${id}`);
  await until(async () => await app.page.locator('[data-id="plan_sheet"] [data-id^="point_"]').count() === 2);
  await app.page.getByText('4 waiting').last().waitFor();
  assert.deepEqual(await app.page.locator('[data-id^="number_"]').allTextContents(), ['1', '2?']);

  await server.restart();
  await app.id('sync_saved').last().waitFor({ timeout: 40_000 });
  const points = await server.api('GET', `${path}/points`);
  assert.deepEqual(points.map(({ flowType, version }: any) => [flowType, version]), [['siphonic', 2], ['emergency', 3]]);
  assert.deepEqual([points[1].photo.width, points[1].photo.height], [2048, 1024]);
  assert.deepEqual(app.errors, []);
});

test('a project made offline opens, and takes points and a picture', async (t) => {
  const server = await survey(t);
  const app = await server.open();
  await app.id('projects_total').waitFor();
  await server.stop();
  await app.click('project_add');
  await app.type('form_title', 'Made offline');
  await app.type('form_description', 'On a roof without a signal');
  await app.click('form_save');
  await app.page.getByText('Made offline').click();
  await app.click('point_add');

  await pickPicture(app, () => app.click('plan_import'), 300, 200);
  await app.id('plan_picture').locator('canvas').waitFor();
  await app.page.getByText('3 waiting').last().waitFor();

  await server.restart();
  await app.id('sync_saved').last().waitFor({ timeout: 40_000 });
  const [project] = await server.api('GET', '/projects');
  assert.deepEqual([project.title, project.plan], ['Made offline', { kind: 'image', width: 1600, height: 1200, revision: 1 }]);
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
  // It asked for the number 1, which was taken.
  await app.page.getByText('Point 2', { exact: true }).waitFor();
});

test("a note is kept on leaving the app, and meets a colleague's with both versions", async (t) => {
  const server = await survey(t);
  const { id, path, points: [point] } = await server.addProject(1);
  const app = await server.open();
  await app.click(`project_${id}`);
  await app.click(`point_${point.uuid}`);
  await app.id('point_note').waitFor();
  await server.stop();
  await app.id('point_note').fill('Cleared\ntoday');
  await app.leave();
  await app.page.getByText('1 waiting').last().waitFor({ state: 'attached' });
  await untilStored(app, 'Cleared');
  await app.page.goto('about:blank');

  const theirs = { ...point, note: 'Blocked by leaves', flowType: 'siphonic' };
  await server.restart(() => server.api('PUT', `${path}/points/${point.uuid}`, theirs));
  await app.page.goBack();
  await app.click('sync_conflict');
  await app.id('problem_project').filter({ hasText: 'Test roof' }).waitFor();
  assert.match(await app.id('page_scroll').innerText(), /Point 1[^]*Note\s+Cleared\s+today\s+Blocked by leaves/);
  await app.click('keep_mine');
  await app.id('empty').waitFor();
  const { note, flowType } = await server.api('GET', `${path}/points/${point.uuid}`);
  assert.deepEqual([note, flowType], ['Cleared\ntoday', 'siphonic']);
});

test("saving an attribute that a colleague changed meanwhile is a conflict, and their other keys stay", async (t) => {
  const server = await survey(t);
  const { id, path, points: [point] } = await server.addProject(1);
  const record = `${path}/points/${point.uuid}`;
  await server.api('PUT', record, { ...point, attributes: { material: 'steel', size: 75 } });
  const wifi = await proxy(t, server.url);
  const app = await server.open({ address: wifi.url });
  await app.click(`project_${id}`);
  await app.click(`point_${point.uuid}`);
  await app.click('point_attributes');
  await app.click('map_edit/material');
  await app.type('map_text', 'mine');
  wifi.pageStatus = 502;
  await server.api('PUT', record, { ...point, attributes: { material: 'theirs', size: 110 } });
  await app.click('map_save');
  await app.back();
  await pickPicture(app, () => app.click('point_photo'), 40, 30);
  await app.id('photo_shown').waitFor();
  await app.id('sync_waiting').last().click();
  await app.id('edits_send').waitFor();
  assert.equal(await app.id('edits_behind').count(), 0);
  await reconnect(app, wifi);
  await app.id('problem_reason').waitFor();
  // The photo waits for the answer, not for the server.
  await app.id('edits_behind').waitFor();
  assert.match(await app.id('page_scroll').innerText(), /Attribute material\s+mine\s+theirs/);
  await app.click('keep_mine');
  await app.id('empty').waitFor();
  assert.deepEqual((await server.api('GET', record)).attributes, { material: 'mine', size: 110 });
});

test("behind a proxy's page the badge says Offline, and edits made there can be sent to another address", async (t) => {
  const server = await survey(t);
  const { id, path, points: [point] } = await server.addProject(1);
  const wifi = await proxy(t, server.url);
  const login = { email: 'kim@example.com', password: 'long enough' };
  const { code: inviteCode } = await server.api('POST', '/auth/invites');
  await server.api('POST', '/auth/register', { ...login, name: 'Kim', inviteCode });
  const app = await openApp();
  t.after(app.close);
  async function signIn(address: string) {
    await app.type('settings_server', address);
    await app.type('settings_email', login.email);
    await app.type('settings_password', login.password);
    await app.click('settings_submit');
    await app.id('account_name').waitFor();
    await app.click('tab_projects');
  }
  await app.click('tab_settings');
  await signIn(wifi.url);
  await app.click(`project_${id}`);
  await app.click(`point_${point.uuid}`);
  await app.id('point_note').waitFor();
  wifi.pageStatus = 404;
  await app.id('sync_offline').last().waitFor();
  await app.click('flow_emergency');
  await app.page.getByText('1 waiting').last().waitFor();

  await app.back();
  await app.click('tab_settings');
  await app.click('sign_out');
  await app.page.getByText('Sign out', { exact: true }).last().click();
  await signIn(server.url);
  await app.id('sync_waiting').waitFor();
  assert.match(await app.text('notice_elsewhere') ?? '', new RegExp(`${wifi.url} \\(1\\)`));
  await app.click('notice_elsewhere');
  await app.page.getByText('Send here', { exact: true }).last().click();
  await app.id('sync_saved').waitFor();
  assert.equal((await server.api('GET', `${path}/points/${point.uuid}`)).flowType, 'emergency');
});

test("a photo shows how far it has been sent, and the library's reasons follow the device's language", async (t) => {
  const server = await survey(t);
  const { id, path, points: [point] } = await server.addProject(1);
  const wifi = await proxy(t, server.url);
  const app = await server.open({ address: wifi.url });
  await app.click(`project_${id}`);
  await app.click(`point_${point.uuid}`);
  let open = () => {};
  wifi.gate = new Promise<void>((resolve) => open = resolve);
  await pickPicture(app, () => app.click('point_photo'), 800, 600);
  await app.id('point_photo_text').filter({ hasText: /^\d+%$/ }).waitFor();
  await app.id('sync_waiting').last().click();
  await app.id('waiting_progress').waitFor();

  wifi.pageStatus = 200;
  open();
  await app.id('edits_why').filter({ hasText: /^[ -~]+$/ }).waitFor();
  await app.configure({ language: 'zh' });
  await app.click('edits_send');
  await app.id('edits_why').filter({ hasText: /[\u4e00-\u9fff]/ }).waitFor();

  wifi.pageStatus = 0;
  await server.api('PUT', `${path}/points/${point.uuid}`, { ...point, note: 'From a colleague' });
  await until(async () => (await server.api('GET', `${path}/points/${point.uuid}`)).photo?.width === 800);
  assert.deepEqual(app.errors, []);
});

test('the built-in sample keeps what is made in it, sent or not', async (t) => {
  const app = await openApp();
  t.after(app.close);
  await app.click('project_add');
  await app.type('form_title', '仓库');
  await app.type('form_description', '三号厂房屋面排水');
  await app.click('form_save');
  await app.id('form_save').waitFor({ state: 'detached' });
  await app.click('tab_settings');
  await app.click('sample_offline');
  await app.click('tab_projects');
  await app.page.getByText('仓库').click();
  await app.click('point_add');
  await app.page.getByText('1 waiting').last().waitFor();
  await untilStored(app, 'create');

  await app.page.reload();
  await app.page.getByText('仓库').click();
  await app.page.locator('[data-id^="number_"]').filter({ hasText: /^1$/ }).waitFor();
  assert.deepEqual(app.errors, []);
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
