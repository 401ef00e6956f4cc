// The packed package, unpacked outside the checkout. Its dependencies are linked in, as a test may not use a registry.
import assert from 'node:assert/strict';
import { execFileSync, execSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { after, before, test } from 'node:test';
import { buildSync } from 'esbuild';
import jsonServer from 'json-server';
import { generate } from '../../cli/generate/generate';
import { findBrowser, launchBrowser } from '../../host/hypium/browser';
import { ROOT } from '../../host/paths';
import { filesUnder } from '../../host/project/project';
import { startServer } from '../../server/start';
import { closeBrowser, openApp } from '../support/browser';
import { minimalApp } from '../support/project';
import { until } from '../support/until';
import { stepsOf } from './gettingStarted';

const home = mkdtempSync(join(tmpdir(), 'hydrant-package-'));
const installed = join(home, 'node_modules/hydrant');
const command = join(installed, 'dist/cli.js');
after(() => rmSync(home, { recursive: true }));

/** Unpacks the package in `folder`, beside the packages of these sections of its package.json. */
function install(folder: string, sections: string[]) {
  const target = join(folder, 'node_modules/hydrant');
  mkdirSync(target, { recursive: true });
  execFileSync('tar', ['-xzf', join(home, readdirSync(home).find((name) => name.endsWith('.tgz'))!), '-C', target, '--strip-components=1']);
  const manifest = JSON.parse(readFileSync(join(target, 'package.json'), 'utf8'));
  for (const name of sections.flatMap((section) => Object.keys(manifest[section]))) {
    mkdirSync(dirname(join(folder, 'node_modules', name)), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules', name), join(folder, 'node_modules', name), 'junction');
  }
}

before(() => {
  execSync(`npm pack --ignore-scripts=false --silent --pack-destination "${home}"`, { cwd: ROOT });
  install(home, ['dependencies', 'optionalDependencies']);
  process.env.XDG_CACHE_HOME = join(home, 'cache');
});

const node = (...args: string[]) => spawnSync(process.execPath, args, { cwd: home, encoding: 'utf8' });

const PROGRAM = `class Row { age = 0 }
  console.log(hydrate(Row, { age: '12' }).age + 1, typeof HttpClient, typeof validateDto);`;

test('import and require give the core and the server', () => {
  const imports = "import { HttpClient, hydrate } from 'hydrant'; import { validateDto } from 'hydrant/server';";
  const requires =
    "const { HttpClient, hydrate } = require('hydrant'); const { validateDto } = require('hydrant/server');";
  assert.equal(node('--input-type=module', '-e', imports + PROGRAM).stdout, '13 function function\n');
  assert.equal(node('-e', requires + PROGRAM).stdout, '13 function function\n');
});

test('the types resolve, and catch a mistake', () => {
  writeFileSync(
    join(home, 'use.mts'),
    `import { hydrate } from 'hydrant'; import { createDto } from 'hydrant/server';
    class Row { age = 0 }
    export const age: string = hydrate(Row, {}).age;
    export const row: Row = await createDto(Row, {});`,
  );
  const { stdout } = node(
    require.resolve('typescript/bin/tsc'),
    'use.mts',
    '--noEmit',
    '--strict',
    '--module',
    'nodenext',
  );
  assert.match(stdout, /^use.mts\(3,\d+\): error TS2322[^\n]*\n$/);
});

test('the core runs in a browser, and the hydrant command starts the app signed in', async (t) => {
  const child = spawn(process.execPath, [command, '--port', '0', '--no-open', '--data', 'data'], { cwd: home });
  const exited = once(child, 'exit');
  t.after(() => child.kill() && exited);
  const [printed] = await once(child.stdout, 'data');
  const browser = await launchBrowser();
  t.after(() => browser.close());
  const page = await browser.newPage({ locale: 'en' });
  await page.goto(/App: +(\S+)/.exec(String(printed))![1]);
  await page.locator('[data-id="projects_total"]').waitFor();
  assert.equal(await page.locator('[data-id="notice_sample"]').count(), 0);

  const contents = `import { HttpClient } from 'hydrant'; class Boot { bundleName = '' }
    globalThis.result = new HttpClient(location.origin).getAs('/boot.json', Boot).then(({ value }) => value.bundleName);`;
  await page.evaluate(
    buildSync({ stdin: { contents, resolveDir: home }, bundle: true, write: false }).outputFiles[0].text,
  );
  assert.equal(await page.evaluate('result'), 'dev.hydrant.survey');
});

test('without its optional packages, it has the core, the middleware and generate, and says what else needs', async (t) => {
  const lean = mkdtempSync(join(tmpdir(), 'hydrant-lean-'));
  t.after(() => rmSync(lean, { recursive: true }));
  install(lean, ['dependencies']);
  const run = (...args: string[]) => spawnSync(process.execPath, args, { cwd: lean, encoding: 'utf8' });
  const requires = "const { HttpClient, hydrate } = require('hydrant'); const { validateDto } = require('hydrant/server');";
  assert.equal(run('-e', requires + PROGRAM).stdout, '13 function function\n');

  const description = join(ROOT, 'server/openapi.json');
  assert.equal(run('node_modules/hydrant/dist/cli.js', 'generate', description, '--out', 'api').stderr, '');
  assert.ok(readFileSync(join(lean, 'api/models.ets'), 'utf8').endsWith((await generate([description])).files.get('models.ets')!));
  for (const name of ['check', 'test', 'server', '--no-open']) {
    const { status, stderr } = run('node_modules/hydrant/dist/cli.js', name);
    assert.equal(status, 1);
    assert.match(stderr, /^This command needs \S+, which is not installed.*--include=optional/, name);
  }
});

for (const flags of [[], ['--no-server']]) {
  test(`the command runs another project, and leaves nothing in its folder ${flags}`, async (t) => {
    const project = minimalApp(t);
    const before = [filesUnder(project), filesUnder(installed)];
    const child = spawn(process.execPath, [command, '--project', '.', '--port', '0', '--no-open', ...flags], { cwd: project });
    const exited = once(child, 'exit');
    t.after(() => child.kill());
    let printed = '';
    for await (const chunk of child.stdout) if ((printed += chunk).includes('Ctrl+C')) break;
    assert.equal(printed.includes('Server:'), flags.length === 0);
    assert.equal((await fetch(`${/App: +(\S+)/.exec(printed)![1]}app.js`)).status, 200);
    child.kill();
    await exited;
    assert.deepEqual([filesUnder(project), filesUnder(installed)], before);
  });
}

test('beside another project, the command still opens a database that is in .data', async (t) => {
  const project = minimalApp(t);
  await (await startServer({ port: 0, dataDir: join(project, '.data') })).close();
  const child = spawn(process.execPath, [command, '--project', '.', '--port', '0', '--no-open'], { cwd: project });
  const exited = once(child, 'exit');
  const [printed] = await once(child.stdout, 'data');
  child.kill();
  await exited;
  assert.match(String(printed), /^Data: .*\.data$/m);
});

test("the command runs a project's own hypium tests, and fails when one fails", async (t) => {
  const list = (name: string, sum: number) => `import { util } from '@kit.ArkTS';
    import { describe, expect, it } from '@ohos/hypium';
    export default function suites() {
      describe('${name}', () => { it('adds', 0, () => { expect(new util.TextEncoder().encodeInto('北').length).assertEqual(${sum}); }); });
    }`;
  const project = minimalApp(t, {
    'oh-package.json5': '{ modelVersion: "5.0.0", devDependencies: { "@ohos/hypium": "1.0.18" } }',
    'entry/src/test/List.test.ets': list('Unit', 3),
    'entry/src/ohosTest/ets/test/List.test.ets': list('Ui', 4),
    'hydrant/src/test/List.test.ets': list('Library', 5),
  });
  const unit = node(command, 'test', '--project', project, '--unit');
  assert.deepEqual([unit.status, unit.stdout + unit.stderr], [0, 'ok    Unit#adds\n1 passed, 0 failed\n']);

  // The package has no browser of its own.
  const { executablePath, env = process.env } = await findBrowser();
  const all = spawnSync(process.execPath, [command, 'test'], { cwd: project, encoding: 'utf8', env: { ...env, HYDRANT_BROWSER: executablePath } as any });
  assert.match(all.stdout + all.stderr, /^ok {4}Unit#adds\nFAIL {2}Ui#adds[^]*1 passed, 1 failed/);
  assert.equal(all.status, 1);
});

test('the command checks another project, and not its copy of the library', (t) => {
  const bad = 'export let a: any;';
  const project = minimalApp(t, { 'entry/src/main/ets/Bad.ets': bad, 'hydrant/src/main/ets/Theirs.ets': bad });
  const { stdout, stderr } = node(command, 'check', '--project', project);
  assert.match(stderr + stdout, /Bad.ets:1:15: .*arkts-no-any-unknown[^]*Checked \d files.*errors: 1,/);
});

test('"Getting started" leads to a live list and a saved edit', async (t) => {
  const { database, generate: commandLine, files } = stepsOf(join(ROOT, 'docs/getting-started.md'));
  const backend = jsonServer.create().use(jsonServer.router(database)).listen(0, '127.0.0.1');
  t.after(() => backend.close().closeAllConnections());
  await once(backend, 'listening');
  const ability = 'entry/src/main/ets/entryability/EntryAbility.ets';
  const project = minimalApp(t, {
    ...files,
    'todos.json': JSON.stringify(database.todos),
    [ability]: `import { openSession } from '../session';\n${readFileSync(join(ROOT, 'example', ability), 'utf8')}`
      .replace('UIAbility {', '$& onCreate(): void { openSession(this.context); }'),
  });
  const args = commandLine.map((each) => each.replace(':3000', `:${backend.address().port}`));
  execFileSync(process.execPath, [command, ...args], { cwd: project });

  const app = await openApp({ folder: project });
  t.after(() => app.close().then(closeBrowser));
  await app.page.getByText('To do').click();
  await until(() => database.todos[0].done);
  database.todos[1].title = 'Changed elsewhere';
  await app.page.getByText('Changed elsewhere').waitFor();
  await app.page.getByText('Edits: saved').waitFor();
  assert.deepEqual(app.errors, []);
});

test('the command explains a bad flag and a busy port', async (t) => {
  assert.match(node(command, '--port', 'eighty').stderr, /--port must be a number/);
  const busy = createServer().listen(0, '127.0.0.1');
  t.after(() => busy.close());
  await once(busy, 'listening');
  const { status, stderr } = node(command, '--no-open', '--port', String((busy.address() as { port: number }).port));
  assert.equal(status, 1);
  assert.match(stderr, /in use/);
});
