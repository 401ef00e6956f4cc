// Bundles app code into one script: a call of `__defineApp` with a function of (require, module, __ark).
import { readFileSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { runInThisContext } from 'node:vm';
import { type BuildFailure, type BuildOptions, build, type Plugin } from 'esbuild';
import { ROOT } from '../paths';
import type { Project } from '../project/project';
import { isInPackage, resolveImport } from '../project/resolve';
import { ENUMS, GLOBALS } from '../project/sdk';
import { loweredSource } from './cache';
import { lazyImportsPlugin, realImporter, withoutLazyImports } from './lazyImports';
import { ABSENT, type AppFactory } from './link';
import { CompileError } from './lower';
import { kitExportsOf } from './ohosModules';

export interface Bundle {
  code: string;
  map: string;
}

const DEFINE: Record<string, string> = Object.fromEntries([
  ...ABSENT.map((name) => [name, `${name}_is_not_on_a_device`]),
  ...[...GLOBALS, 'eval', 'Function', 'globalThis'].map((name) => [name, `__ark.${name}`]),
  ...ENUMS.map((name) => [name, '__ark.anyEnum']),
]);

/** Decorators and class fields as the platform's compiler emits them. */
export const TSCONFIG: BuildOptions['tsconfigRaw'] = {
  compilerOptions: { experimentalDecorators: true, useDefineForClassFields: false, alwaysStrict: true },
};

/** The text of a module such as `@ohos.hilog`. */
function throughKits(module: string): string {
  return [...kitExportsOf(module)!].map(([own, { kit, name }]) => `export { ${name} as ${own} } from '${kit}';`).join('\n');
}

function etsPlugin(project: Project): Plugin {
  return {
    name: 'ets',
    setup(builder): void {
      builder.onResolve({ filter: /^@kit\./ }, ({ path }) => ({ path, external: true }));
      builder.onLoad({ filter: /./, namespace: 'ohos' }, ({ path }) => ({ contents: throughKits(path) }));
      builder.onResolve({ filter: /./ }, ({ path, importer: from, pluginData }) => {
        const importer = realImporter(from);
        if (pluginData === 'package' || (importer !== '<stdin>' && isInPackage(project, importer))) return undefined;
        if (importer === '<stdin>' && /\.e?ts$/.test(path) && isAbsolute(path)) return { path };
        const found = resolveImport(project, path, importer);
        if (!found)
          return { errors: [{ text: `Cannot find "${path}": no such file, and no oh-package.json5 lists it` }] };
        if ('kit' in found) return kitExportsOf(path) ? { path, namespace: 'ohos' } : { path, external: true };
        if ('package' in found)
          return builder.resolve(path, { kind: 'import-statement', resolveDir: ROOT, pluginData: 'package' });
        if (importer.endsWith('.ts') && found.file.endsWith('.ets')) {
          return { errors: [{ text: `A .ts file cannot import the .ets file "${path}"` }] };
        }
        return { path: found.file };
      });
      builder.onLoad({ filter: /\.e?ts$/, namespace: 'file' }, ({ path }) => {
        const code = path.endsWith('.ets') ? loweredSource(path) : readFileSync(path, 'utf8');
        return { contents: withoutLazyImports(code), loader: 'ts' };
      });
    },
  };
}

/** `entry` is a module's text, which names .ets files by absolute path. Rejects with a `CompileError`. */
export async function bundleApp(project: Project, entry: string): Promise<Bundle> {
  try {
    const {
      outputFiles: [map, code],
    } = await build({
      stdin: { contents: entry, resolveDir: project.folder },
      absWorkingDir: project.folder,
      outfile: 'app.js',
      write: false,
      bundle: true,
      format: 'cjs',
      target: 'es2021',
      keepNames: true,
      sourcemap: 'external',
      logLevel: 'silent',
      define: DEFINE,
      tsconfigRaw: TSCONFIG,
      banner: { js: '__defineApp(function (require, module, __ark) { "use strict";' },
      footer: { js: '});' },
      plugins: [lazyImportsPlugin, etsPlugin(project)],
    });
    return { code: code.text, map: map.text };
  } catch (failure) {
    const [first] = (failure as BuildFailure).errors ?? [];
    if (!first) throw failure;
    if (first.detail instanceof Error) throw first.detail;
    const { file = '', line = 0, column = 0 } = first.location ?? {};
    throw new CompileError({ file, line, column: column + 1, message: first.text });
  }
}

/** The bundle's function, for `linkApp` in Node. */
export function factoryOf({ code }: Bundle): AppFactory {
  return runInThisContext(`(__defineApp) => ${code.replace(/;\s*$/, '')}`, 'app.js')((app: AppFactory) => app);
}
