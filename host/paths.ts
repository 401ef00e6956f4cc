import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, sep } from 'node:path';

function findRoot(folder: string): string {
  return existsSync(join(folder, 'host', 'kits')) ? folder : findRoot(dirname(folder));
}

/** The checkout, or the installed package. This file may be running from a bundle in a folder below it. */
export const ROOT: string = findRoot(__dirname);

/** An installed package may lie in somebody's project, where the host leaves nothing. */
export const CACHE: string = ROOT.split(sep).includes('node_modules')
  ? join(process.env.XDG_CACHE_HOME || process.env.LOCALAPPDATA || join(homedir(), '.cache'), 'hydrant')
  : join(ROOT, '.cache');

function findPackage(name: string): string | undefined {
  return require.resolve.paths(name)?.map((each) => join(each, name)).find((each) => existsSync(each));
}

export function isInstalled(name: string): boolean {
  return findPackage(name) !== undefined;
}

export function packageFolder(name: string): string {
  const folder = findPackage(name);
  if (!folder) throw new Error(`The npm package ${name} is not installed. Run npm install in ${ROOT}.`);
  return folder;
}
