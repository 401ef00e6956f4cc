// What the platform's build, or the engine, refuses of `import lazy`. The type checker accepts all of it.
import ts from 'ohos-typescript';
import { isLazyImport } from '../compile/lazyImports';
import type { Project } from '../project/project';
import type { Report } from './finding';

const FIRST_API = 12;
const API_OF_DEFAULTS_AND_KITS = 18;

function reExportsOf(clause: ts.ImportClause): ts.ExportSpecifier[] {
  const imported = clause.namedBindings && ts.isNamedImports(clause.namedBindings) ? clause.namedBindings.elements : [];
  const names = [clause.name?.text, ...imported.map((element) => element.name.text)];
  return clause.getSourceFile().statements.filter(ts.isExportDeclaration)
    .filter(({ moduleSpecifier, isTypeOnly }) => !moduleSpecifier && !isTypeOnly)
    .flatMap(({ exportClause }) => (exportClause && ts.isNamedExports(exportClause) ? [...exportClause.elements] : []))
    .filter((element) => names.includes((element.propertyName ?? element.name).text));
}

export function checkLazyImport(node: ts.Node, project: Project, report: Report): void {
  if (!isLazyImport(node)) return;
  const clause = node.importClause!;
  const specifier = (node.moduleSpecifier as ts.StringLiteral).text;
  if (project.minimumApi === FIRST_API && ['beta1', 'beta2'].includes(project.minimumStage ?? 'beta1')) {
    report(node, 'With a minimum of API 12, import lazy needs "compatibleSdkVersionStage": "beta3" in build-profile.json5');
  }
  if (clause.namedBindings && ts.isNamespaceImport(clause.namedBindings)) {
    report(node, 'import lazy takes names in braces, and not *');
  } else if (project.minimumApi < API_OF_DEFAULTS_AND_KITS && (clause.name || specifier.startsWith('@kit.'))) {
    report(node, `import lazy of a default export or of a kit needs API 18, but the app's minimum is API ${project.minimumApi}`);
  }
  for (const element of reExportsOf(clause)) {
    report(element, `${element.name.text} is imported lazily, so a file that imports it from here may find it not initialized`, 'warning');
  }
}
