// `import lazy { a } from './b'` runs ./b when `a` is first read. esbuild does not know the word, so such an import is
// pointed at a small module of getters, each of which requires the real one.
import { dirname } from 'node:path';
import type { Plugin } from 'esbuild';
import ts from 'ohos-typescript';

const PREFIX = 'lazy:';

interface LazyImport {
  specifier: string;
  names: string[];
}

export function isLazyImport(node: ts.Node): node is ts.ImportDeclaration {
  return ts.isImportDeclaration(node) && node.importClause?.isLazy === true;
}

function namesOf({ name, namedBindings }: ts.ImportClause): string[] {
  const elements = namedBindings && ts.isNamedImports(namedBindings) ? namedBindings.elements : [];
  return [...(name ? ['default'] : []), ...elements.map((element) => (element.propertyName ?? element.name).text)];
}

/** TypeScript that esbuild can read. Every line keeps its number. */
export function withoutLazyImports(code: string): string {
  if (!/\bimport\s+lazy\b/.test(code)) return code;
  const source = ts.createSourceFile('file.ts', code, ts.ScriptTarget.Latest, true);
  let result = code;
  for (const { importClause, moduleSpecifier } of source.statements.filter(isLazyImport).reverse()) {
    const wanted: LazyImport = { specifier: (moduleSpecifier as ts.StringLiteral).text, names: namesOf(importClause!) };
    const start = importClause!.parent.getStart();
    const opening = result.slice(start, moduleSpecifier.getStart()).replace(/\blazy\b/, '');
    const path = JSON.stringify(PREFIX + JSON.stringify(wanted));
    result = result.slice(0, start) + opening + path + result.slice(moduleSpecifier.end);
  }
  return result;
}

/** The file that an import stands in, also for the `require` inside a module of getters. */
export function realImporter(importer: string): string {
  return importer.split(`?${PREFIX}`)[0];
}

export const lazyImportsPlugin: Plugin = {
  name: 'lazy imports',
  setup(builder): void {
    builder.onResolve({ filter: /^lazy:/ }, ({ path, importer }) => ({ path: `${importer}?${path}`, namespace: 'lazy' }));
    builder.onLoad({ filter: /./, namespace: 'lazy' }, ({ path }) => {
      const importer = realImporter(path);
      const { specifier, names }: LazyImport = JSON.parse(path.slice(`${importer}?${PREFIX}`.length));
      const getters = [...new Set(names)].map((name) => `get ${name}() { return require(${JSON.stringify(specifier)}).${name}; }`);
      return { contents: `module.exports = { __esModule: true, ${getters.join(', ')} };`, resolveDir: dirname(importer) };
    });
  },
};
