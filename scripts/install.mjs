// Installs the packages if they are missing or outdated. Plain JavaScript, as nothing may be installed yet.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import process from 'node:process';

const [major, minor] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 11)) {
  process.stderr.write(`Hydrant needs Node 20.11 or later; this is ${process.versions.node}.\n`);
  process.exit(1);
}

const read = (file) => JSON.parse(readFileSync(file, 'utf8'));
const isCurrent = Object.entries(read('package-lock.json').packages).every(
  ([folder, { version, optional }]) =>
    folder === '' ||
    optional ||
    (existsSync(`${folder}/package.json`) && read(`${folder}/package.json`).version === version),
);

if (!isCurrent) {
  process.stdout.write('Installing packages…\n');
  const command = 'npm ci --include=dev --ignore-scripts --no-audit --no-fund';
  process.exit(spawnSync(command, { stdio: 'inherit', shell: true }).status ?? 1);
}
