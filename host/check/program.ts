// The platform's type checker and ArkTS linter, set up as hvigor sets them up.
import { readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import ts from 'ohos-typescript';
import { packageFolder, ROOT } from '../paths';
import type { Project } from '../project/project';
import { isInPackage, resolveImport } from '../project/resolve';
import { COMPONENT_FILES, ETS_OPTIONS, SDK } from '../project/sdk';

const OPTIONS: ts.CompilerOptions = {
  ets: ETS_OPTIONS,
  needDoArkTsLinter: true,
  target: ts.ScriptTarget.ES2021,
  lib: ['lib.es2021.d.ts'],
  module: ts.ModuleKind.ES2020,
  moduleResolution: ts.ModuleResolutionKind.NodeJs,
  types: [],
  baseUrl: SDK,
  paths: JSON.parse(readFileSync(join(SDK, 'tsconfig.base.json'), 'utf8')).compilerOptions.paths,
  experimentalDecorators: true,
  allowSyntheticDefaultImports: true,
  alwaysStrict: true,
  skipLibCheck: true,
  noEmit: true,
};

export function createProgram(project: Project, files: string[]): ts.BuilderProgram {
  const host = ts.createIncrementalCompilerHost(OPTIONS);
  const usual = (name: string, importer: string): ts.ResolvedModuleFull | undefined =>
    ts.resolveModuleName(name, importer, OPTIONS, host).resolvedModule;

  host.resolveModuleNames = (names, importer) =>
    names.map((name) => {
      if (isInPackage(project, importer)) return usual(name, importer);
      const found = resolveImport(project, name, importer);
      if (!found) return undefined;
      if ('file' in found) return { resolvedFileName: found.file, extension: extname(found.file) as ts.Extension };
      // Its package.json names no types.
      if (name === '@ohos/hypium')
        return {
          resolvedFileName: join(packageFolder(name), 'index.d.ts'),
          extension: ts.Extension.Dts,
          isExternalLibraryImport: true,
        };
      return usual(name, join(ROOT, 'index.ts'));
    });
  const rootNames = [...files, ...COMPONENT_FILES, join(SDK, 'global.d.ts')];
  return ts.createIncrementalProgramForArkTs({ rootNames, options: OPTIONS, host });
}

/** `$name` and `$$this` are rewritten before the platform checks types. */
function isBindingSyntax({ code, file, start = 0 }: ts.Diagnostic): boolean {
  return (code === 2304 || code === 2552 || code === 2663) && file?.text[start] === '$';
}

export function platformDiagnostics(builder: ts.BuilderProgram, sources: ts.SourceFile[]): ts.Diagnostic[] {
  const program = builder.getProgram();
  const lint = ts.ArkTSLinter_1_1.runArkTSLinter(builder, undefined, () => undefined, 'ArkTS_1_1');
  return [
    ...sources.flatMap((source) => [
      ...program.getSyntacticDiagnostics(source),
      ...program.getSemanticDiagnostics(source),
    ]),
    ...lint.filter(({ file }) => sources.some((source) => source.fileName === file?.fileName)),
  ].filter((diagnostic) => !isBindingSyntax(diagnostic));
}
