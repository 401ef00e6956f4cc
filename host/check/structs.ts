// Rules of the platform's UI compiler that its type checker does not hold.
import ts from 'ohos-typescript';
import {
  decoratorName,
  findDecorator,
  isBuildMethod,
  itemBuilder,
  NOT_UI,
  splitChain,
  uiBody,
} from '../compile/syntax';
import { COMPONENTS, LOOPS } from '../project/sdk';

export type Report = (node: ts.Node, message: string) => void;

const V1_ONLY = [
  'State',
  'Prop',
  'Link',
  'ObjectLink',
  'Provide',
  'Consume',
  'Watch',
  'StorageLink',
  'StorageProp',
  'LocalStorageLink',
  'LocalStorageProp',
];
const V2_ONLY = ['Local', 'Param', 'Once', 'Event', 'Provider', 'Consumer', 'Monitor', 'Computed'];

export function checkDecorators(node: ts.Node, report: Report): void {
  if (!ts.isStructDeclaration(node)) return;
  const isV2 = findDecorator(node, 'ComponentV2') !== undefined;
  for (const member of node.members) {
    const wrong = findDecorator(member, ...(isV2 ? V1_ONLY : V2_ONLY));
    if (wrong)
      report(wrong, `@${decoratorName(wrong)} cannot be used in a ${isV2 ? '@ComponentV2' : '@Component'} struct`);
  }
}

export function checkSingleRoot(node: ts.Node, report: Report): void {
  const second = isBuildMethod(node) && node.body?.statements[1];
  if (second) report(second, 'build() can have only one root node');
}

export function checkUiStatements(node: ts.Node, checker: ts.TypeChecker, report: Report): void {
  const drawsUi = (callee: ts.Expression): boolean => {
    if ([...COMPONENTS, ...LOOPS].includes(callee.getText())) return true;
    let symbol = checker.getSymbolAtLocation(callee);
    if (symbol && symbol.flags & ts.SymbolFlags.Alias) symbol = checker.getAliasedSymbol(symbol);
    const declaration = symbol?.valueDeclaration;
    // An unknown name is the type checker's to report, and `builder` is the member of a WrappedBuilder.
    if (!declaration || symbol?.name === 'builder') return true;
    return (
      ts.isStructDeclaration(declaration) || !!findDecorator(declaration, 'Builder', 'BuilderParam', 'LocalBuilder')
    );
  };
  const visit = (part: ts.Node | undefined): void => {
    if (!part || ts.isEmptyStatement(part)) return;
    if (ts.isBlock(part)) return part.statements.forEach(visit);
    if (ts.isIfStatement(part)) return [part.thenStatement, part.elseStatement].forEach(visit);
    const head = splitChain(ts.isExpressionStatement(part) ? part.expression : (part as ts.Expression))?.head;
    if (!head || !drawsUi(head.expression)) return report(part, NOT_UI);
    visit(ts.isEtsComponentExpression(head) ? head.body : itemBuilder(head)?.body);
  };
  visit(uiBody(node));
}
