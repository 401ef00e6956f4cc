import { statSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { moduleOf, type Project, readJson5 } from './project';

/** A source file, a package from the registry, or a kit. */
export type Resolved = { file: string } | { package: string } | { kit: string };

const ENDINGS = ['.ets', '.ts', '/Index.ets', '/index.ets', '/index.ts'];

/** The project may itself be an installed package. */
export function isInPackage(project: Project, file: string): boolean {
  const inside = resolve(file).startsWith(project.folder + sep);
  return (inside ? file.slice(project.folder.length) : file).includes('node_modules');
}

/** Resolves an import as ohpm would: a module sees only the packages that an oh-package.json5 gives it. */
export function resolveImport(project: Project, specifier: string, importer: string): Resolved | undefined {
  if (specifier.startsWith('.')) {
    const file = ENDINGS.map((ending) => resolve(dirname(importer), specifier + ending))
      .find((each) => statSync(each, { throwIfNoEntry: false })?.isFile());
    return file ? { file } : undefined;
  }
  if (/^@(kit|ohos|arkts)\./.test(specifier)) return { kit: specifier };
  const dependency = moduleOf(project, importer).dependencies.get(specifier);
  if (!dependency) return undefined;
  if (!dependency.folder) return { package: specifier };
  const { main } = readJson5<{ main: string }>(join(dependency.folder, 'oh-package.json5'));
  return { file: join(dependency.folder, main) };
}
