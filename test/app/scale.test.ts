import assert from 'node:assert/strict';
import { tmpdir } from 'node:os';
import { join, relative, sep } from 'node:path';
import { after, test } from 'node:test';
import { ROOT } from '../../host/paths';
import { closeBrowser, openApp } from '../support/browser';
import { survey, until } from './support';

after(closeBrowser);

// From the scratch folder in which `openApp` puts a page.
const ETS = relative(join(tmpdir(), 'scratch'), join(ROOT, 'entry/src/main/ets')).replaceAll(sep, '/');

test('a poll redraws the one point of 1,000 that changed, and an unchanged poll nothing', async (t) => {
  const server = await survey(t);
  const { id, path, points } = await server.addProject(1000);
  const app = await server.open({ query: 'device=tablet' });
  await app.click(`project_${id}`);
  await app.id('summary_count').filter({ hasText: '1000' }).waitFor();
  await app.id(`point_${points[999].uuid}`).waitFor();
  await app.id('plan_sheet').locator('canvas').waitFor();

  let requests = 0;
  app.page.on('request', () => requests++);
  assert.deepEqual(await app.redraws(() => until(() => requests >= 3)), []);

  const moved = points[500];
  const marker = app.id(`point_${moved.uuid}`);
  const before = await marker.boundingBox();
  await app.page.evaluate(`globalThis.touched = new Set(); addEventListener('redraw', ({ target }) =>
    touched.add(target.querySelectorAll('[data-id^="point_"]').length === 1 ? target.querySelector('[data-id^="point_"]').dataset.id : 'around'))`);
  const redraws = await app.redraws(async () => {
    await server.api('PUT', `${path}/points/${moved.uuid}`, { ...moved, point: { x: 50, y: 50 } });
    await until(async () => (await marker.boundingBox())?.x !== before?.x);
  });
  // The marker's call, which is reported on the sheet around it, and the marker's own nodes.
  assert.deepEqual(redraws.filter((node) => !node.endsWith(moved.uuid)), ['HoldDrag#plan_sheet', 'Stack#plan_sheet']);
  assert.deepEqual(await app.page.evaluate('[...touched]'), ['around', `point_${moved.uuid}`]);
});

test('a point that is chosen by its number among 500 is brought into view, on top, and no other is drawn again', async (t) => {
  const server = await survey(t);
  const { id, points } = await server.addProject(500);
  const app = await server.open();
  await app.click(`project_${id}`);
  await app.id(`point_${points[499].uuid}`).waitFor();
  await app.click('points_open');
  await app.type('points_number', '250');
  await app.click('points_go');
  const box = (await app.id(`point_${points[249].uuid}`).boundingBox())!;
  const next = (await app.id(`point_${points[250].uuid}`).boundingBox())!;
  const view = (await app.id('plan_view').boundingBox())!;
  assert.ok(box.x > view.x && box.x + box.width < view.x + view.width);
  assert.ok(box.y > view.y && box.y + box.height < view.y + view.height);
  assert.ok(next.x >= box.x + box.width);
  assert.equal(await app.id('plan_sheet').locator('[data-id^="point_"]').last().getAttribute('data-id'), `point_${points[249].uuid}`);
  const redraws = await app.redraws(() => app.click('point_close'));
  assert.deepEqual(redraws.filter((node) => points.some(({ uuid }: any) => node.endsWith(uuid))), []);
});

test('a list of 10,000 projects builds only the visible rows', async (t) => {
  // The real page, on a server that answers its first request with all of them.
  const app = await openApp({
    source: `
      import { Account, HttpClient, TransportResponse } from 'hydrant';
      import { util } from '@kit.ArkTS';
      import { ProjectsPage } from '${ETS}/projects/ProjectsPage';
      import { session } from '${ETS}/session/Session';
      const data = Array.from({ length: 10000 }, (_, i) =>
        ({ id: '00000000-0000-4000-8000-' + String(i).padStart(12, '0'), title: 'Roof ' + i, description: 'One of very many' }));
      const body = new util.TextEncoder().encodeInto(JSON.stringify({ data, pagination: { total: 10000 } }));
      session.open({ openAccount: () => new Account(new HttpClient('https://many.invalid', {
        transport: { send: async () => ({ status: 200, headers: {}, body }) } }), 'test') });
      @Entry @Component struct Page { build() { Column() { ProjectsPage() } } }`,
  });
  t.after(app.close);
  const rows = app.page.locator('[data-id^="project_0"]');
  await app.page.getByText('Roof 0', { exact: true }).waitFor();
  assert.ok(await rows.count() < 20);
  await app.id('list_rows').evaluate((list) => list.scrollTop = list.scrollHeight);
  await app.page.getByText('Roof 9999').waitFor();
  assert.ok(await rows.count() < 20);
});
