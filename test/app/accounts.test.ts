// What needs a network that breaks, or a server that is restored.
import assert from 'node:assert/strict';
import { after, test, type TestContext } from 'node:test';
import { type App, closeBrowser, openApp } from '../support/browser';
import { pickPicture, proxy, survey, until, untilStored } from './support';

after(closeBrowser);

const KIM = { name: 'Kim', email: 'kim@example.com', password: 'long enough' };

async function onSettings(t: TestContext, address: string) {
  const app = await openApp();
  t.after(app.close);
  await app.click('tab_settings');
  await app.type('settings_server', address);
  await app.type('settings_email', KIM.email);
  await app.type('settings_password', KIM.password);
  return app;
}

const secrets = (app: App) => app.page.evaluate(`Object.keys(localStorage).filter((key) => key.startsWith('hydrant-asset'))
  .map((key) => [atob(key.slice(14)), String.fromCharCode(...JSON.parse(localStorage[key]))])`) as Promise<string[][]>;

test('the session that version 1.0 stored opens, with its unsent edits, and moves to the new secret', async (t) => {
  const server = await survey(t);
  const { id, path } = await server.addProject(1);
  const wifi = await proxy(t, server.url);
  const app = await server.open({ address: wifi.url });
  await app.click(`edit_${id}`);
  wifi.pageStatus = 502;
  await app.type('form_title', 'Not sent before the update');
  await app.click('form_save');
  await app.id('sync_waiting').waitFor();

  // The same user's login, as that version kept it. `chosen` keeps the launcher's login out.
  const login = server.session();
  const saved = `{"format":1,"server":"${wifi.url}","login":${JSON.stringify(login)},"chosen":true}`;
  const assets = { 'session': [1, 0, 1], 'session\n0.0': [...Buffer.from(saved)] };
  await app.page.evaluate(`{
    Object.keys(localStorage).filter((key) => key.startsWith('hydrant-asset')).forEach((key) => localStorage.removeItem(key));
    for (const [alias, bytes] of ${JSON.stringify(Object.entries(assets))}) localStorage['hydrant-asset ' + btoa(alias)] = JSON.stringify(bytes);
  }`);
  await app.page.reload();
  await app.id('sync_waiting').waitFor();
  wifi.pageStatus = 0;
  await until(async () => (await server.api('GET', path)).title === 'Not sent before the update');

  await app.page.reload();
  await app.id(`project_${id}`).waitFor();
  const holders = (await secrets(app)).filter(([, text]) => text.includes(login.refreshToken));
  assert.deepEqual(holders.map(([alias]) => alias.split('\n')[0]), ['hydrant.session']);
  assert.deepEqual(app.errors, []);
});

test('signing out offline ends the login on the server later, also after a restart', async (t) => {
  const server = await survey(t);
  await server.api('POST', '/auth/register', KIM);
  const wifi = await proxy(t, server.url);
  const app = await onSettings(t, wifi.url);
  await app.click('settings_submit');
  await app.id('account_name').waitFor();
  const stored = async () => (await secrets(app)).map(([, text]) => text).join();
  await until(async () => (await stored()).includes('accessToken'));
  const [, token] = /accessToken\W+([\w-]+)/.exec(await stored())!;
  const status = async () => (await fetch(`${server.url}/api/auth/me`, { headers: { authorization: `Bearer ${token}` } })).status;

  wifi.pageStatus = 502;
  await app.click('sign_out');
  await until(async () => /"signedOut\W+:\[\{/.test(await stored()));
  await app.page.reload();
  await app.id('empty').waitFor();
  assert.equal(await status(), 200);
  wifi.pageStatus = 0;
  await until(async () => await status() === 401 && !(await stored()).includes(token));
});

test('a registration and a change of password can be tried again when their reply is lost', async (t) => {
  const server = await survey(t);
  const wifi = await proxy(t, server.url);
  const app = await onSettings(t, wifi.url);
  await app.click('mode_register');
  await app.type('settings_name', KIM.name);
  wifi.losesReplies = true;
  await app.click('settings_submit');
  await app.id('settings_failure').waitFor();
  await server.api('POST', '/auth/login', { email: KIM.email, password: KIM.password });
  wifi.losesReplies = false;
  await app.click('settings_submit');

  await app.click('password_open');
  await app.type('password_current', KIM.password);
  await app.type('password_new', 'another one');
  wifi.losesReplies = true;
  await app.click('password_save');
  await app.id('password_failure').filter({ hasText: 'may have been changed' }).waitFor();
  wifi.losesReplies = false;
  await app.click('password_save');
  await app.id('password_save').waitFor({ state: 'detached' });
  await server.api('POST', '/auth/login', { email: KIM.email, password: 'another one' });
});

test('a project that a restore from backup has lost is made again from the device, with its points and pictures', async (t) => {
  const server = await survey(t);
  const app = await server.open();
  await app.id('projects_total').waitFor();
  const backup = server.backUp();
  const { id, path, points } = await server.addProject(3);
  await app.page.reload();
  await app.click(`project_${id}`);
  await pickPicture(app, () => app.click('plan_import'), 300, 200);
  await app.click('points_open');
  await app.click(`row_${points[1].uuid}`);
  await pickPicture(app, () => app.click('point_photo'), 40, 30);
  await until(async () => (await server.api('GET', `${path}/points`))[1].photo);
  await app.id('sync_saved').last().waitFor();

  await server.stop();
  await app.click('flow_emergency');
  await app.click('point_add');
  await pickPicture(app, () => app.click('point_photo'), 50, 30);
  await app.page.getByText('3 waiting').last().waitFor();
  await untilStored(app, 'putBytes');
  await app.page.goto('about:blank');
  server.restore(backup);
  await server.restart();
  await assert.rejects(server.api('GET', path));
  await app.page.goBack();
  await app.page.locator('[data-id="sync_conflict"], [data-id="sync_refused"]').click();
  await app.id('bring_back').first().click();
  await app.page.getByText('Make it again', { exact: true }).last().click();
  await app.id('empty').last().waitFor();

  const project = await server.api('GET', path);
  assert.deepEqual([project.title, project.description, project.plan.kind], ['Test roof', 'A roof for one test', 'image']);
  const remade = (await server.api('GET', `${path}/points`)).map(({ number, flowType, photo }: any) => [number, flowType, photo?.width]);
  assert.deepEqual(remade, [[1, 'normal', undefined], [2, 'emergency', 40], [3, 'normal', undefined], [4, 'normal', 50]]);
  assert.deepEqual(app.errors, []);
});
