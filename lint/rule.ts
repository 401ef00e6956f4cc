import type { Rule } from 'eslint';
import type ts from 'typescript';

/** Says what is wrong with a node, if anything. `checker` is for the rules that the config gives types to. */
export type Judge = (node: ts.Node, checker: () => ts.TypeChecker) => string | undefined;

/** Selects the path in each kind of import. */
export const IMPORTS =
  ':matches(ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration) > Literal.source';

interface ParserServices {
  program: ts.Program;
  esTreeNodeToTSNodeMap: { get(node: Rule.Node): ts.Node };
}

/** A rule that asks `judge` about TypeScript's view of each node that `selector` matches. */
export function rule(selector: string, judge: Judge): Rule.RuleModule {
  return {
    create: (context) => ({
      [selector](node: Rule.Node): void {
        const services: ParserServices = context.sourceCode.parserServices;
        const message = judge(services.esTreeNodeToTSNodeMap.get(node), () => services.program.getTypeChecker());
        if (message) context.report({ node, message });
      },
    }),
  };
}
