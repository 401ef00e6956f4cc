import assert from 'node:assert/strict';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { ROOT } from '../../host/paths';
import { closeBrowser, openApp } from '../support/browser';

after(closeBrowser);

test('with no ability and no image kit, as in the previewer, the app opens on the sample and draws a plan', async (t) => {
  const app = await openApp({ page: join(ROOT, 'entry/src/main/ets/pages/Index.ets'), query: 'imageKit=off' });
  t.after(app.close);
  await app.id('notice_sample').waitFor();
  await app.page.getByText('Harbour warehouse').click();
  await app.id('plan_sheet').locator('canvas').waitFor();
  await app.click('point_add');
  await app.id('summary_count').waitFor({ state: 'detached' });
  assert.deepEqual(app.errors, []);
});
