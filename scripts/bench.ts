// Runs bench/<name>.bench.ts, each bundled and in a process of its own. A first line `// node: <flags>` adds flags.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { buildSync } from 'esbuild';

const known = readdirSync('bench').filter((file) => file.endsWith('.bench.ts')).map((file) => file.split('.')[0]);
const names = process.argv.length > 2 ? process.argv.slice(2) : known;

for (const name of names) {
  if (!known.includes(name)) {
    console.error(`There is no benchmark "${name}". Choose from: ${known.join(', ')}.`);
    process.exit(2);
  }
  const source = `bench/${name}.bench.ts`;
  const outfile = `.cache/bench/${name}.cjs`;
  buildSync({ entryPoints: [source], outfile, bundle: true, platform: 'node', external: ['libsql', 'esbuild'] });
  const flags = /^\/\/ node: (.*)/.exec(readFileSync(source, 'utf8'))?.[1].split(' ') ?? [];
  const { status } = spawnSync(process.execPath, ['--expose-gc', ...flags, outfile], { stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
