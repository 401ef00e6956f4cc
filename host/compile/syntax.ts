// Recognises ArkUI's syntax in a tree from ohos-typescript. Shared by the compiler and the checker.
import ts from 'ohos-typescript';
import { LOOPS } from '../project/sdk';

export type Call = ts.CallExpression | ts.EtsComponentExpression;

export interface Problem {
  file: string;
  line: number;
  column: number;
  message: string;
}

export function problemAt(source: ts.SourceFile, position: number, message: string): Problem {
  const { line, character } = source.getLineAndCharacterOfPosition(position);
  return { file: source.fileName, line: line + 1, column: character + 1, message };
}

export function walk(node: ts.Node, visit: (node: ts.Node) => void): void {
  // The parser makes up nodes of its own, such as a struct's constructor.
  if ((node as { virtual?: boolean }).virtual) return;
  visit(node);
  ts.forEachChild(node, (child) => walk(child, visit));
}

export function decoratorName(decorator: ts.Decorator): string {
  const { expression } = decorator;
  return (ts.isCallExpression(expression) ? expression.expression : expression).getText();
}

export function findDecorator(node: ts.Node, ...names: string[]): ts.Decorator | undefined {
  return ts.getAllDecorators(node).find((decorator) => names.includes(decoratorName(decorator)));
}

export function isBuildMethod(node: ts.Node): node is ts.MethodDeclaration {
  return ts.isMethodDeclaration(node) && ts.isStructDeclaration(node.parent) && node.name.getText() === 'build';
}

/** The body of a `build()` or a @Builder. */
export function uiBody(node: ts.Node): ts.Block | undefined {
  if (!ts.isMethodDeclaration(node) && !ts.isFunctionDeclaration(node)) return undefined;
  return isBuildMethod(node) || findDecorator(node, 'Builder') ? node.body : undefined;
}

/** Splits `Text('a').width(1).height(2)` into the call that makes the node, and its attributes. */
export function splitChain(expression: ts.Expression): { head: Call; attributes: ts.CallExpression[] } | undefined {
  if (ts.isEtsComponentExpression(expression)) return { head: expression, attributes: [] };
  if (!ts.isCallExpression(expression)) return undefined;
  const inner = ts.isPropertyAccessExpression(expression.expression) && splitChain(expression.expression.expression);
  return inner
    ? { head: inner.head, attributes: [...inner.attributes, expression] }
    : { head: expression, attributes: [] };
}

/** The function that builds one item of a ForEach or LazyForEach. */
export function itemBuilder(head: Call): ts.ArrowFunction | undefined {
  const builder = head.arguments[1];
  return LOOPS.includes(head.expression.getText()) && builder && ts.isArrowFunction(builder) ? builder : undefined;
}

/** The function in a Repeat's `each`. */
export function repeatedBuilder(head: Call, attribute: ts.CallExpression): ts.ArrowFunction | undefined {
  const [builder] = attribute.arguments;
  const name = (attribute.expression as ts.PropertyAccessExpression).name.text;
  const repeats = head.expression.getText() === 'Repeat' && name === 'each';
  return repeats && builder && ts.isArrowFunction(builder) ? builder : undefined;
}

/** The name in `this.name`. */
export function ownMember(node: ts.Node): string | undefined {
  const isOwn = ts.isPropertyAccessExpression(node) && node.expression.kind === ts.SyntaxKind.ThisKeyword;
  return isOwn ? node.name.text : undefined;
}

export const NOT_UI = 'Only components, @Builder calls, if and ForEach may stand in build() or a @Builder';
