// `hydrant test`: a project's hypium tests, on the host.
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { Report, UI_TEST_TIMEOUT } from '../host/hypium/report';
import { runUnitTests } from '../host/hypium/unit';
import { ROOT } from '../host/paths';
import { readProject } from '../host/project/project';
import { ownModules } from './ownCode';

const USAGE = `Usage: hydrant test [--project DIR] [--unit] [--ui] [--filter Suite#case] [--server]

Runs a project's hypium tests on the host, and fails when one fails.

  --project DIR  The folder with build-profile.json5 and AppScope. Default: the current folder
  --unit         Only those of src/test, which run in Node
  --ui           Only those of src/ohosTest, which run in Chrome, Chromium or Edge
  --filter NAME  Only this suite, or this case as Suite#case
  --server       Start the survey server for the UI tests, which get its URL as the argument "-s server"`;

const OPTIONS = {
  project: { type: 'string', default: '.' },
  unit: { type: 'boolean' },
  ui: { type: 'boolean' },
  filter: { type: 'string' },
  server: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
} as const;

const UNIT_LIST = 'src/test/List.test.ets';
const UI_LIST = 'src/ohosTest/ets/test/List.test.ets';

type Run = typeof runUnitTests;

/** The browser is not loaded for unit tests. */
async function runUi(...[folder, list, parameters, report]: Parameters<Run>): Promise<void> {
  const { runUiTests } = await import('../host/hypium/ui');
  await runUiTests(folder, list, { ...parameters, '-s timeout': UI_TEST_TIMEOUT }, report);
}

async function runUiWithServer(...[folder, list, parameters, report]: Parameters<Run>): Promise<void> {
  const { startServer } = await import('../server/start');
  const dataDir = mkdtempSync(join(tmpdir(), 'hydrant-data-'));
  const server = await startServer({ dataDir, port: 0 });
  try {
    await runUi(folder, list, { ...parameters, '-s server': server.url }, report);
  } finally {
    await server.close();
    rmSync(dataDir, { recursive: true });
  }
}

export async function testCommand(args: string[]): Promise<number> {
  const { values } = parseArgs({ args, options: OPTIONS });
  if (values.help) {
    console.log(USAGE);
    return 0;
  }
  const project = readProject(values.project);
  const kinds = new Map<string, Run>();
  if (values.unit || !values.ui) kinds.set(UNIT_LIST, runUnitTests);
  if (values.ui || !values.unit) kinds.set(UI_LIST, values.server || project.folder === ROOT ? runUiWithServer : runUi);
  const lists = [...kinds]
    .flatMap(([list, run]) => ownModules(project).map(({ folder }) => ({ file: join(folder, list), run })))
    .filter(({ file }) => existsSync(file));
  if (lists.length === 0) throw new Error(`No module has a ${[...kinds.keys()].join(' or a ')}`);

  const parameters: Record<string, string> = values.filter ? { '-s class': values.filter } : {};
  const report = new Report(console.log, lists.length);
  for (const { file, run } of lists) await run(project.folder, file, parameters, report);
  console.log(report.summary());
  return report.succeeded ? 0 : 1;
}
