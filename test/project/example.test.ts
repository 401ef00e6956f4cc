// The HAR, copied into a second project, needs nothing else of this one.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { check } from '../../host/check/check';
import { ROOT } from '../../host/paths';
import { readProject } from '../../host/project/project';
import { survey } from '../app/support';
import { closeBrowser, openApp } from '../support/browser';
import { minimalApp } from '../support/project';

after(closeBrowser);

const PAGE = 'entry/src/main/ets/pages/Index.ets';
const page = readFileSync(join(ROOT, 'example', PAGE), 'utf8');

test('the example passes the check', (t) => assert.deepEqual(check(readProject(minimalApp(t))), []));

test('the example runs on the host', async (t) => {
  const server = await survey(t);
  const app = await openApp({ folder: minimalApp(t, { [PAGE]: page.replace('http://10.0.2.2:8081', server.url) }) });
  t.after(app.close);
  await app.page.getByText('Person 2 is 21').waitFor();
  assert.deepEqual(app.errors, []);
});

test('without the INTERNET permission, it says so', async (t) => {
  const server = await survey(t);
  const manifests = ['example/entry', 'hydrant'].map((module) => [
    `${module.replace('example/', '')}/src/main/module.json5`,
    readFileSync(join(ROOT, module, 'src/main/module.json5'), 'utf8').replace(/.*INTERNET.*/, ''),
  ]);
  const files = { ...Object.fromEntries(manifests), [PAGE]: page.replace('http://10.0.2.2:8081', server.url) };
  const app = await openApp({ folder: minimalApp(t, files) });
  t.after(app.close);
  await app.page.getByText('ohos.permission.INTERNET').waitFor();
});

test("the example is the README's, and its page has at most 25 lines", () => {
  assert.ok(readFileSync(join(ROOT, 'README.md'), 'utf8').includes(page));
  assert.ok(page.slice(page.indexOf('@Entry')).trimEnd().split('\n').length <= 25);
});
