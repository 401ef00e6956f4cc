// Users copy the library into their project as a module. What the commands say of it is no help to them.
import { join } from 'node:path';
import { ROOT } from '../host/paths';
import { type Module, type Project, readJson5 } from '../host/project/project';

const LIBRARY_PACKAGES = ['hydrant', 'hydrant_rcp'];

/** By its package's name, as the folder and the module may have any. */
function isLibrary({ folder, type }: Module): boolean {
  return type !== 'entry' && LIBRARY_PACKAGES.includes(readJson5<{ name: string }>(join(folder, 'oh-package.json5')).name);
}

/** The project's modules, without copies of the library. In Hydrant's own project, the library is no copy. */
export function ownModules(project: Project): Module[] {
  return project.modules.filter((module) => project.folder === ROOT || !isLibrary(module));
}
