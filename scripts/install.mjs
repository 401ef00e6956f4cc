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
  // A package that names an `os` is one system's binary.
  ([folder, { version, os }]) =>
    folder === '' ||
    os !== undefined ||
    (existsSync(`${folder}/package.json`) && read(`${folder}/package.json`).version === version),
);

if (!isCurrent) {
  process.stdout.write('Installing packages…\n');
  // `npm ci` would throw away what is there.
  const install = existsSync('node_modules') ? 'install --no-save' : 'ci';
  const command = `npm ${install} --include=dev --include=optional --ignore-scripts --no-audit --no-fund`;
  process.exit(spawnSync(command, { stdio: 'inherit', shell: true }).status ?? 1);
}
