// Reads the library's source for the names that an app can put in a @Monitor path.
import { readFileSync } from 'node:fs';
import { sep } from 'node:path';
import ts from 'typescript';
import { filesUnder } from '../../host/project/project';

type Shape = ts.ClassDeclaration | ts.InterfaceDeclaration;

function shapesIn(files: string[]): Shape[] {
  const sources = files.map((file) => ts.createSourceFile(`${file}.ts`, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest, true));
  return sources.flatMap((source) => [...source.statements])
    .filter((node) => ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node));
}

function isPublicField(member: ts.Node): boolean {
  const isField = ts.isPropertyDeclaration(member) || ts.isPropertySignature(member) || ts.isGetAccessor(member) ||
    (ts.isParameter(member) && ts.isParameterPropertyDeclaration(member, member.parent));
  const unreachable = ts.ModifierFlags.NonPublicAccessibilityModifier | ts.ModifierFlags.Static;
  return isField && (ts.getCombinedModifierFlags(member) & unreachable) === 0;
}

/**
 * Each public field of the library's observed classes, inherited ones included, and of the values in their observed
 * fields, as in `query.error.kind`. The map gives a class that has the name.
 */
export function stateFields(library: string): Map<string, string> {
  const shapes = shapesIn(filesUnder(library).filter((file) => !file.includes(`${sep}components${sep}`)));
  const named = (text: string) => shapes.filter((shape) => text.split(/\W+/).includes(shape.name?.text ?? ' '));
  const fieldsOf = (shape: Shape): ts.PropertyDeclaration[] => [
    ...[...shape.members].flatMap((member) => ts.isConstructorDeclaration(member) ? [...member.parameters] : [member])
      .filter(isPublicField) as ts.PropertyDeclaration[],
    ...(shape.heritageClauses ?? []).filter((clause) => clause.token === ts.SyntaxKind.ExtendsKeyword)
      .flatMap((clause) => clause.types.flatMap((type) => named(type.expression.getText()))).flatMap(fieldsOf),
  ];
  const isDecorated = (node: ts.Node, name: RegExp) =>
    ts.canHaveDecorators(node) && (ts.getDecorators(node) ?? []).some((decorator) => name.test(decorator.getText()));

  const found = new Map<string, string>();
  for (const state of shapes.filter((shape) => isDecorated(shape, /^@Observed/))) {
    const isObserved = (node: ts.Node) => isDecorated(node, /^@Trac[ek]/);
    // A private field too is known to its decorator by its name.
    state.members.filter(isObserved).forEach((field) => found.set(field.name!.getText(), state.name!.text));
    const observed = fieldsOf(state).filter(isObserved);
    for (const shape of [state, ...observed.flatMap((field) => named(field.type?.getText() ?? ''))]) {
      fieldsOf(shape).forEach((field) => found.set(field.name.getText(), shape.name!.text));
    }
  }
  return found;
}
