// Reads a DevEco Studio project's own files, so that the host needs no configuration of its own.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import JSON5 from 'json5';

export interface Module {
  name: string;
  folder: string;
  type: string;
  /** By name. A `file:` dependency has a folder, unless it is an archive. The others are installed. */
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
  /** `compatibleSdkVersionStage`: which build of API 12 is the oldest. */
  minimumStage?: string;
  /** The minimum, where the project names no target. */
  targetApi: number;
  modules: Module[];
  entry: Module;
}

type SdkVersions = Partial<Record<'compatibleSdkVersion' | 'targetSdkVersion' | 'compileSdkVersion', string | number>>;

interface BuildProfile {
  app: SdkVersions & { products?: (SdkVersions & { compatibleSdkVersionStage?: string })[] };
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

/** Reads `12`, `"5.0.0(12)"` and `"26.0.0"`. */
function apiOf(version: string | number | undefined): number {
  return parseInt(/\((\d+)\)/.exec(String(version))?.[1] ?? String(version), 10);
}

export function readProject(folder: string): Project {
  const profile = readJson5<BuildProfile>(join(folder, 'build-profile.json5'));
  const modules = profile.modules.map(({ name, srcPath }) => readModule(name, resolve(folder, srcPath), folder));
  const entry = modules.find((module) => module.type === 'entry');
  if (!entry) throw new Error(`The project in ${folder} has no module of type "entry"`);
  const versions = { ...profile.app, ...profile.app.products?.[0] };
  return {
    folder: resolve(folder),
    bundleName: readJson5<{ app: { bundleName: string } }>(join(folder, 'AppScope/app.json5')).app.bundleName,
    minimumApi: apiOf(versions.compatibleSdkVersion),
    minimumStage: profile.app.products?.[0]?.compatibleSdkVersionStage,
    targetApi: apiOf(versions.compileSdkVersion ?? versions.targetSdkVersion ?? versions.compatibleSdkVersion),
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
  const listed = { ...file.dependencies, ...file.dynamicDependencies, ...file.devDependencies };
  return Object.entries(listed).map(([name, version]) => {
    const isFolder = /^(file:|\.)/.test(version) && !/\.(har|tgz|tar|tar\.gz)$/.test(version);
    return [name, isFolder ? { folder: resolve(folder, version.replace(/^file:/, '')) } : {}];
  });
}

/** A file outside every module, such as a sample under test, counts as part of the app. */
export function moduleOf(project: Project, file: string): Module {
  const around = project.modules.filter((module) => resolve(file).startsWith(module.folder + sep));
  return around.sort((a, b) => b.folder.length - a.folder.length)[0] ?? project.entry;
}

export function filesUnder(folder: string): string[] {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { withFileTypes: true })
    .flatMap((item) => item.isDirectory() ? filesUnder(join(folder, item.name)) : [join(folder, item.name)]);
}

export function sourceFiles(project: Project): string[] {
  return project.modules.flatMap(({ folder }) => {
    const index = readdirSync(folder).filter((name) => /^index\.e?ts$/i.test(name)).map((name) => join(folder, name));
    // Under resources, a .ts file is a video.
    const isSource = (file: string): boolean =>
      /\.e?ts$/.test(file) && !/^src[\\/]\w+[\\/](resources|cpp)[\\/]/.test(relative(folder, file));
    return [...index, ...filesUnder(join(folder, 'src'))].filter(isSource);
  });
}
