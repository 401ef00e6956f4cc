import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ROOT } from '../paths';
import { readProject } from '../project/project';
import { VIEW_GLOBALS } from '../ui/view/decorators';
import { bundleApp, factoryOf } from './bundle';
import { linkApp } from './link';

function findKit(name: string): object | undefined {
  if (!existsSync(join(ROOT, 'host/kits', `${name}.ts`))) return undefined;
  // From this form of path, esbuild puts every kit into the packed command, where Node cannot read TypeScript.
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- kits load on demand, as on a device
  return require(`../kits/${name}.ts`);
}

/** Compiles `entry` (see `bundleApp`) and returns a function that runs it afresh on each call. */
export async function compileForNode<T>(entry: string, projectFolder: string = ROOT): Promise<() => T> {
  const factory = factoryOf(await bundleApp(readProject(projectFolder), entry));
  // Structs can be declared, so that a library that holds some can be imported. Drawing them needs the browser.
  return () => linkApp<T>(factory, findKit, VIEW_GLOBALS);
}

/**
 * Runs an .ets file in Node and resolves to its exports.
 * It shares the host's kits and state runtime with the caller, and has its own copy of everything else.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- only the caller knows what the file exports
export async function loadEts<T = any>(file: string): Promise<T> {
  return (await compileForNode<T>(`export * from ${JSON.stringify(resolve(file))};`))();
}
