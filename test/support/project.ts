// A second, minimal DevEco Studio app in a scratch folder, with the HAR copied in beside it.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { TestContext } from 'node:test';
import { ROOT } from '../../host/paths';

export function minimalApp(t: TestContext, files: Record<string, string> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'hydrant-app-'));
  t.after(() => rmSync(folder, { recursive: true }));
  cpSync(join(ROOT, 'example'), folder, { recursive: true });
  cpSync(join(ROOT, 'hydrant'), join(folder, 'hydrant'), { recursive: true });
  rmSync(join(folder, 'hydrant/src/test'), { recursive: true, force: true });
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text, { mode: 0o755 });
  }
  return folder;
}

/** Runs one of the project's TypeScript commands. */
export function run(script: string, args: string[], env: Record<string, string> = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', 'tsx', script, ...args], {
    cwd: ROOT, encoding: 'utf8', env: { ...process.env, ...env },
  });
  return { status, output: stdout + stderr };
}
