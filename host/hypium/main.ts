// `npm run test:unit` and `npm run test:ui`: [--filter Suite[#case]] [--project DIR]
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT } from '../paths';
import { readProject } from '../project/project';
import { Report, UI_TEST_TIMEOUT } from './report';
import { runUiTests } from './ui';
import { runUnitTests } from './unit';

async function main(): Promise<boolean> {
  const { values, positionals: [kind] } = parseArgs({
    allowPositionals: true, options: { filter: { type: 'string' }, project: { type: 'string', default: ROOT } },
  });
  const project = readProject(values.project);
  const [run, list] = kind === 'ui' ? [runUiTests, 'src/ohosTest/ets/test/List.test.ets'] : [runUnitTests, 'src/test/List.test.ets'];
  const lists = project.modules.map(({ folder }) => join(folder, list)).filter((file) => existsSync(file));
  if (lists.length === 0) throw new Error(`No module has a ${list}`);
  const parameters = { ...(kind === 'ui' && { '-s timeout': UI_TEST_TIMEOUT }), ...(values.filter && { '-s class': values.filter }) };
  const report = new Report(console.log);
  for (const file of lists) await run(project.folder, file, parameters, report);
  console.log(report.summary());
  return report.succeeded;
}

// Node would exit with 0 if a test left it nothing to wait for.
process.exitCode = 1;
main().then((succeeded) => process.exit(succeeded ? 0 : 1), (error: Error) => {
  console.error(error.message);
  process.exit(1);
});
