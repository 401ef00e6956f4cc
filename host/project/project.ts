// Reads a DevEco Studio project's own files, so that the host needs no configuration of its own.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import JSON5 from 'json5';

export interface Module {
  name: string;
  folder: string;
  type: string;
  /** By name. A `file:` dependency has a folder, unless it is a tarball. The others come from npm. */
  dependencies: Map<string, { folder?: string }>;
  permissions: string[];
  /** The source file of the main ability; a HAR has none. */
  ability?: string;
  pages: string[];
}

export interface Project {
  folder: string;
  bundleName: string;
  minimumApi: number;
  modules: Module[];
  entry: Module;
}

interface BuildProfile {
  app: { products: { compatibleSdkVersion: string | number }[] };
  modules: { name: string; srcPath: string }[];
}

interface Manifest {
  type: string;
  mainElement?: string;
  pages?: string;
  abilities?: { name: string; srcEntry: string }[];
  requestPermissions?: { name: string }[];
}

export function readJson5<T>(file: string): T {
  try {
    return JSON5.parse<T>(readFileSync(file, 'utf8'));
  } catch (error) {
    throw new Error(`Cannot read ${file}: ${(error as Error).message}`, { cause: error });
  }
}

export function readProject(folder: string): Project {
  const profile = readJson5<BuildProfile>(join(folder, 'build-profile.json5'));
  const modules = profile.modules.map(({ name, srcPath }) => readModule(name, resolve(folder, srcPath), folder));
  const entry = modules.find((module) => module.type === 'entry');
  if (!entry) throw new Error(`The project in ${folder} has no module of type "entry"`);
  return {
    folder: resolve(folder),
    bundleName: readJson5<{ app: { bundleName: string } }>(join(folder, 'AppScope/app.json5')).app.bundleName,
    minimumApi: Number(/(\d+)\)?$/.exec(String(profile.app.products[0].compatibleSdkVersion))?.[1]),
    modules,
    entry,
  };
}

function readModule(name: string, folder: string, projectFolder: string): Module {
  const main = join(folder, 'src/main');
  const manifest = readJson5<{ module: Manifest }>(join(main, 'module.json5')).module;
  const ability = manifest.abilities?.find((each) => each.name === manifest.mainElement);
  const pageList = manifest.pages?.replace('$profile:', '');
  return {
    name,
    folder,
    type: manifest.type,
    dependencies: new Map([...readDependencies(projectFolder), ...readDependencies(folder)]),
    permissions: manifest.requestPermissions?.map((permission) => permission.name) ?? [],
    ability: ability && join(main, ability.srcEntry),
    pages: pageList ? readJson5<{ src: string[] }>(join(main, `resources/base/profile/${pageList}.json`)).src : [],
  };
}

function readDependencies(folder: string): [string, { folder?: string }][] {
  const file = readJson5<Record<string, Record<string, string>>>(join(folder, 'oh-package.json5'));
  return Object.entries({ ...file.dependencies, ...file.devDependencies }).map(([name, version]) => [
    name, /^file:(?!.*\.tgz$)/.test(version) ? { folder: resolve(folder, version.slice('file:'.length)) } : {},
  ]);
}

/** A file outside every module, such as a sample under test, counts as part of the app. */
export function moduleOf(project: Project, file: string): Module {
  return project.modules.find((module) => resolve(file).startsWith(module.folder + sep)) ?? project.entry;
}

export function filesUnder(folder: string): string[] {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { withFileTypes: true })
    .flatMap((item) => item.isDirectory() ? filesUnder(join(folder, item.name)) : [join(folder, item.name)]);
}

export function sourceFiles(project: Project): string[] {
  return project.modules
    .flatMap((module) => [join(module.folder, 'Index.ets'), ...filesUnder(join(module.folder, 'src'))])
    .filter((file) => /\.e?ts$/.test(file) && existsSync(file));
}
