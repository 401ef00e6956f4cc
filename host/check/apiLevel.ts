// The declarations are those of API 13, so the type checker accepts calls that the app's oldest device lacks.
import ts from 'ohos-typescript';
import { SDK } from '../project/sdk';
import type { Report } from './structs';

/** A declaration has one comment for each version that changed it. The lowest `@since` is when it arrived. */
function since(declaration: ts.Node): number {
  const source = declaration.getSourceFile();
  if (!source.fileName.startsWith(SDK.replaceAll('\\', '/'))) return 0;
  const commented = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  const levels = [...source.text.slice(commented.pos, commented.getStart()).matchAll(/@since (\d+)/g)];
  return levels.length > 0 ? Math.min(...levels.map((match) => Number(match[1]))) : 0;
}

function declarationsOf(name: ts.Identifier, checker: ts.TypeChecker): readonly ts.Node[] {
  const { parent } = name;
  if (ts.isPropertyAssignment(parent) && parent.name === name) {
    const expected = checker.getContextualType(parent.parent);
    const options = expected?.isUnion() ? expected.types : [expected];
    return options.flatMap((type) => type?.getProperty(name.text)?.declarations ?? []);
  }
  if (ts.isPropertyAccessExpression(parent) && parent.name === name && ts.isCallExpression(parent.parent)) {
    const overload = parent.parent.expression === parent && checker.getResolvedSignature(parent.parent)?.declaration;
    if (overload && since(overload) > 0) return [overload];
  }
  const symbol = checker.getSymbolAtLocation(name);
  return (
    (symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)?.declarations ?? []
  );
}

export function checkApiLevel(node: ts.Node, checker: ts.TypeChecker, minimum: number, report: Report): void {
  if (!ts.isIdentifier(node)) return;
  const levels = declarationsOf(node, checker).map(since);
  if (levels.length > 0 && Math.min(...levels) > minimum) {
    report(node, `${node.text} needs API ${Math.min(...levels)}, but the app's minimum is API ${minimum}`);
  }
}
