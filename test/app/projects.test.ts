import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { loadEts } from '../../host/compile/load';
import { closeBrowser } from '../support/browser';
import { proxy, reconnect, survey, until } from './support';

after(closeBrowser);

test("pulling the list down shows a colleague's new project", async (t) => {
  const server = await survey(t);
  const app = await server.open();
  await app.id('projects_total').waitFor();
  const { id } = await server.addProject(1);
  const { x, y } = (await app.id('list_rows').boundingBox())!;
  const pull = [20, 40, 100, 160, 220, 280].map((down) => ({ fingers: [{ x: x + 100, y: y + down }], wait: 16 }));
  await app.touch([...pull, { fingers: [], wait: 0 }]);
  // Well before the list's own poll.
  await app.id(`project_${id}`).waitFor({ timeout: 15_000 });
});

test('an edit of a project that a colleague deleted keeps what was typed, and can bring it back', async (t) => {
  const server = await survey(t);
  const { id, path } = await server.addProject(1);
  const app = await server.open();
  await app.click(`edit_${id}`);
  await app.type('form_title', 'Still needed');
  await server.api('DELETE', path);
  await app.click('form_save');
  await app.page.getByText('The project has been deleted').waitFor();
  assert.match(await app.id('page_scroll').innerText(), /Title\s+Still needed/);
  await app.click('bring_back');
  await app.id('empty').waitFor();
  assert.equal((await server.api('GET', path)).title, 'Still needed');
  assert.equal((await server.api('GET', `${path}/points`)).length, 1);
});

test('points edited offline in a project that a colleague deleted come back with it', async (t) => {
  const server = await survey(t);
  const { id, path, points } = await server.addProject(2);
  const wifi = await proxy(t, server.url);
  const app = await server.open({ address: wifi.url });
  await app.click(`project_${id}`);
  await app.click('points_open');
  await app.click(`row_${points[0].uuid}`);
  await app.id('point_note').waitFor();
  wifi.pageStatus = 502;
  await app.click('flow_emergency');
  await app.click('point_add');
  await app.click('flow_siphonic');
  await server.api('DELETE', path);
  await app.id('sync_waiting').last().click();
  await reconnect(app, wifi);
  await until(async () => await app.id('bring_back').count() === 2);
  assert.deepEqual(await app.id('problem_project').allTextContents(), ['Test roof', 'Test roof']);
  await app.id('bring_back').last().click();
  await app.id('empty').last().waitFor();
  assert.equal(await app.id('problem_settled').count(), 2);
  const flows = async () => (await server.api('GET', `${path}/points`)).map(({ flowType }: any) => flowType);
  assert.deepEqual(await flows(), ['emergency', 'normal', 'siphonic']);
  await app.back();
  await app.id('summary_count').filter({ hasText: '3' }).waitFor();
  assert.deepEqual(app.errors, []);
});

test('deleting a project offline is a conflict if a colleague has added points', async (t) => {
  const server = await survey(t);
  const { id, path } = await server.addProject(40);
  const wifi = await proxy(t, server.url);
  const app = await server.open({ address: wifi.url });
  await app.click(`edit_${id}`);
  wifi.pageStatus = 502;
  await app.click('form_delete');
  await app.page.getByText('Delete', { exact: true }).click();
  await app.id('form_delete').waitFor({ state: 'detached' });
  await app.click('sync_waiting');
  await reconnect(app, wifi);
  await app.page.getByText('Points in all: 40').waitFor();
  assert.equal((await server.api('GET', `${path}/points`)).length, 40);
  await app.click('keep_mine');
  await app.id('empty').waitFor();
  await assert.rejects(server.api('GET', path));
});

test('leaving a changed form asks first', async (t) => {
  const app = await (await survey(t)).open();
  await app.click('project_add');
  await app.type('form_title', 'Half typed');
  await app.back();
  await app.page.getByText('Cancel').click();
  assert.equal(await app.id('form_title').inputValue(), 'Half typed');
  await app.click('back');
  await app.page.getByText('Discard', { exact: true }).click();
  await app.id('form_title').waitFor({ state: 'detached' });
});

test('a server address works as people type it', async () => {
  const { serverAddress } = await loadEts('entry/src/main/ets/session/serverAddress.ets');
  for (const typed of [' 10.0.2.2:3000 ', 'http://10.0.2.2:3000/api/', 'Http://10.0.2.2:3000/', '10。0。2。2：3000']) {
    assert.equal(serverAddress(typed), 'http://10.0.2.2:3000');
  }
  assert.equal(serverAddress('survey.example'), 'https://survey.example');
  assert.equal(serverAddress('http://api'), 'http://api');
});

test('two taps within one frame open a page once, from a row and from a button', async (t) => {
  const server = await survey(t);
  const { id } = await server.addProject(1);
  const app = await server.open();
  for (const [name, opened] of [[`project_${id}`, 'plan_view'], ['plan_export', 'export_rows']]) {
    await app.id(name).evaluate((element) => {
      const { x, y } = element.getBoundingClientRect();
      for (const type of ['pointerdown', 'pointerup', 'pointerdown', 'pointerup']) {
        element.dispatchEvent(new PointerEvent(type, { bubbles: true, clientX: x + 20, clientY: y + 20 }));
      }
    });
    await app.id(opened).last().waitFor();
    await app.back();
    assert.equal(await app.id(opened).count(), 0);
    await app.click(name);
  }
});
