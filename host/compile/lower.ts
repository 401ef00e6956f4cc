// Rewrites ArkUI's syntax as TypeScript that calls host/ui/render.ts. Every line keeps its number.
//
//   struct A { build() { Row() { Text(this.a) }.width(9) } }
//
// becomes
//
//   class A extends __ark.ViewV1 { build() { __ark.node(this, Row, ($) => $().$children(() => {
//     __ark.node(this, Text, ($) => $(this.a)); }).width(9)); } }
import MagicString from 'magic-string';
import ts from 'ohos-typescript';
import { parseEts } from '../project/sdk';
import {
  type Call,
  findDecorator,
  itemBuilder,
  NOT_UI,
  ownMember,
  type Problem,
  problemAt,
  repeatedBuilder,
  splitChain,
  uiBody,
  walk,
} from './syntax';

export class CompileError extends Error {
  constructor(readonly problem: Problem) {
    super(`${problem.file}:${problem.line}:${problem.column}: ${problem.message}`);
  }
}

export function lowerEts(file: string, text: string): MagicString {
  return new Lowering(parseEts(file, text)).run();
}

class Lowering {
  private readonly code: MagicString;
  private readonly builders = new Set<string>();

  constructor(private readonly source: ts.SourceFile) {
    this.code = new MagicString(source.text);
  }

  run(): MagicString {
    const [broken] = (this.source as unknown as { parseDiagnostics: ts.DiagnosticWithLocation[] }).parseDiagnostics;
    if (broken) this.fail(broken.start, ts.flattenDiagnosticMessageText(broken.messageText, '\n'));
    walk(this.source, (node) => {
      if (!findDecorator(node, 'Builder', 'BuilderParam')) return;
      this.builders.add(
        (ts.isFunctionDeclaration(node) ? '' : 'this.') + (node as ts.NamedDeclaration).name?.getText(),
      );
    });
    walk(this.source, (node) => this.declaration(node));
    return this.code;
  }

  private fail(position: number, message: string): never {
    throw new CompileError(problemAt(this.source, position, message));
  }

  private declaration(node: ts.Node): void {
    const unsupported = findDecorator(node, 'Extend', 'AnimatableExtend', 'Styles', 'LocalBuilder');
    if (unsupported) this.fail(unsupported.getStart(), `${unsupported.getText()} is not supported by the host`);
    if (ts.isIdentifier(node) && node.text.startsWith('$$') && node.text.length > 2) {
      this.fail(node.getStart(), 'Binding with $$ is not supported by the host; use onChange');
    }
    if (ts.isStructDeclaration(node)) this.struct(node);
    const body = uiBody(node);
    if (!body) return;
    this.erase(findDecorator(node, 'Builder'));
    this.statement(body);
  }

  private erase(node: ts.Node | undefined): void {
    if (node) this.code.update(node.getStart(), node.end, node.getText().replace(/[^\n]/g, ' '));
  }

  private struct(struct: ts.StructDeclaration): void {
    const kind = findDecorator(struct, 'Component', 'ComponentV2');
    if (!kind || !struct.name) this.fail(struct.getStart(), 'A struct needs a name, and @Component or @ComponentV2');
    const entry = findDecorator(struct, 'Entry');
    [kind, entry, findDecorator(struct, 'Preview')].forEach((decorator) => this.erase(decorator));
    this.code.update(struct.name.pos - 'struct'.length, struct.name.pos, 'class');
    this.code.appendLeft(
      struct.name.end,
      ` extends __ark.${findDecorator(struct, 'ComponentV2') ? 'ViewV2' : 'ViewV1'}`,
    );
    if (entry) this.code.appendLeft(struct.end, ` __ark.declareEntry(${struct.name.text});`);
    // The assignment is what sets a field up, so each needs one, in the order of declaration.
    for (const field of struct.members.filter(ts.isPropertyDeclaration)) {
      if (!field.initializer) this.code.appendLeft((field.type ?? field.name).end, ' = undefined');
    }
  }

  private statement(statement: ts.Statement): void {
    if (ts.isBlock(statement)) return statement.statements.forEach((each) => this.statement(each));
    if (ts.isEmptyStatement(statement)) return;
    if (ts.isIfStatement(statement)) return this.condition(statement);
    if (!ts.isExpressionStatement(statement)) this.fail(statement.getStart(), NOT_UI);
    this.node(statement.expression);
    if (statement.end === statement.expression.end) this.code.appendLeft(statement.end, ';');
  }

  private condition(statement: ts.IfStatement): void {
    this.code.appendRight(statement.getStart(), '__ark.branch(this, ($) => { ');
    let rest: ts.Statement | undefined = statement;
    for (let index = 0; rest; index++) {
      const arm: ts.Statement = ts.isIfStatement(rest) ? rest.thenStatement : rest;
      this.code.appendRight(arm.getStart(), `$(${index}, () => { `);
      this.statement(arm);
      this.code.appendLeft(arm.end, ' });');
      rest = ts.isIfStatement(rest) ? rest.elseStatement : undefined;
    }
    this.code.appendLeft(statement.end, ' });');
  }

  private node(expression: ts.Expression): void {
    const chain = splitChain(expression);
    if (!chain) this.fail(expression.getStart(), NOT_UI);
    const { head, attributes } = chain;
    this.code.appendRight(head.getStart(), '__ark.node(this, ');
    this.code.appendLeft(head.expression.end, ', ($) => $');

    const item = itemBuilder(head)?.body;
    if (item) this.item(item);
    else if (!this.builders.has(head.expression.getText())) this.builderArguments(head, false);
    for (const attribute of attributes) {
      const repeated = repeatedBuilder(head, attribute)?.body;
      if (repeated) this.item(repeated);
      else this.builderArguments(attribute, true);
    }

    const body = ts.isEtsComponentExpression(head) ? head.body : undefined;
    this.code.appendLeft(body ? body.pos : head.end, this.sources(head));
    if (body) {
      this.code.appendLeft(body.pos, '.$children(() =>');
      this.statement(body);
      this.code.appendLeft(body.end, ')');
    }
    this.code.appendLeft(expression.end, ')');
  }

  private item(body: ts.ConciseBody): void {
    if (ts.isBlock(body)) this.statement(body);
    else this.node(body);
  }

  /** For `({ a: this.x, b: $y })`, names the variables, which a @Link shares. Also marks the call as by reference. */
  private sources({ arguments: [literal, ...others] }: Call): string {
    if (!literal || others.length > 0 || !ts.isObjectLiteralExpression(literal)) return '';
    const pairs = literal.properties.filter(ts.isPropertyAssignment).flatMap(({ name, initializer }) => {
      const linked = ts.isIdentifier(initializer) && /^\$(\w+)$/.exec(initializer.text)?.[1];
      if (linked) this.code.update(initializer.getStart(), initializer.end, `this.${linked}`);
      const variable = linked || ownMember(initializer);
      return variable ? [`${name.getText()}: '${variable}'`] : [];
    });
    return `.$sources({ ${pairs.join(', ')} })`;
  }

  /** A @Builder call that stands as an argument, as in `.tabBar(this.tab(1))`, runs later, where it is placed. */
  private builderArguments(call: Call, bindReferences: boolean): void {
    const visit = (node: ts.Node): void => {
      if (ts.isCallExpression(node) && this.builders.has(node.expression.getText())) {
        this.code.appendRight(node.getStart(), '() => ');
      } else if (bindReferences && ownMember(node) && this.builders.has(node.getText())) {
        this.code.appendLeft(node.end, '.bind(this)');
      } else if (!ts.isFunctionLike(node)) {
        ts.forEachChild(node, visit);
      }
    };
    call.arguments.forEach(visit);
  }
}
