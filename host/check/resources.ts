import ts from 'ohos-typescript';
import type { ResourceTable } from '../project/resources';
import type { Report } from './structs';

export function checkResource(node: ts.Node, resources: ResourceTable, report: Report): void {
  if (!ts.isCallExpression(node) || !ts.isIdentifier(node.expression) || node.expression.text !== '$r') return;
  const [name] = node.arguments;
  if (name && ts.isStringLiteralLike(name) && name.text.startsWith('app.') && !(name.text in resources.base)) {
    report(name, `There is no resource ${name.text} under resources/base`);
  }
}
