// Builds dist/, which the npm package's entry points name. npm runs it before packing, and on an install from git.
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { type BuildOptions, buildSync } from 'esbuild';
import { declaredNames, SAVED_NAMES } from '../cli/generate/globals';

const CORE = 'hydrant/src/main/ets/core/index.ts';
const shared: BuildOptions = { bundle: true, packages: 'external', target: 'es2022', platform: 'node' };

rmSync('dist', { recursive: true, force: true });
buildSync({ ...shared, entryPoints: { index: CORE, server: 'server/index.ts', cli: 'cli/main.ts' }, outdir: 'dist' });
buildSync({ ...shared, entryPoints: [CORE], outfile: 'dist/index.mjs', platform: 'neutral' });
writeFileSync(SAVED_NAMES, JSON.stringify(declaredNames()));
execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '-p', 'tsconfig.package.json'], {
  stdio: 'inherit',
});
