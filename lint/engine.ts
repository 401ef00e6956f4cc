// Code that is right in Node and wrong on the ArkTS engine. docs/platform.md lists the faults.
import type { Rule } from 'eslint';
import ts from 'typescript';
import { type Judge, rule } from './rule';

const { Any, BigIntLike, BooleanLike, NumberLike, StringLike, Unknown } = ts.TypeFlags;

function typesOf(node: ts.Node, checker: ts.TypeChecker): ts.Type[] {
  const declared = checker.getTypeAtLocation(node);
  const type = checker.getBaseConstraintOfType(declared) ?? declared;
  return type.isUnion() ? type.types : [type];
}

/** `Object` is ArkTS's word for any value. */
function mayBe(flags: ts.TypeFlags, node: ts.Node, checker: ts.TypeChecker): boolean {
  const open = Any | Unknown | ts.TypeFlags.TypeParameter;
  return typesOf(node, checker).some((type) => type.flags & (flags | open) || type.symbol?.name === 'Object');
}

/** The `a` of `a.name(…)`. */
function receiverOf(node: ts.Node, name?: string): ts.Expression | undefined {
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return undefined;
  return name === undefined || node.expression.name.text === name ? node.expression.expression : undefined;
}

const weakMap: Judge = (node) => {
  const { typeArguments, parent } = node as ts.NewExpression;
  const annotation = (parent as ts.VariableDeclaration).type as ts.TypeReferenceNode | undefined;
  const [key = '', value = ''] = (typeArguments ?? annotation?.typeArguments ?? []).map((type) => type.getText());
  const keyLivesOn = /^(Function|\w*(Class|Constructor))\b/.test(key);
  if (keyLivesOn || /^(string|number|boolean|bigint|WeakRef<.*>)$/.test(value)) return undefined;
  return 'The engine never frees a WeakMap entry whose value refers to its key. Use an Attachment, ' +
    'or disable this rule with the reason why the value cannot reach its key.';
};

const READS_WRONGLY = 'The engine reads long decimals wrongly. Use readNumber, or parseInt for a whole number.';
const WRITES_WRONGLY = 'The engine writes 37.41235 as 37.412350000000004. Use textOf, or a template for a whole number.';

const numberText: Judge = (node, checker) => {
  if (ts.isPrefixUnaryExpression(node)) return mayBe(StringLike, node.operand, checker()) ? READS_WRONGLY : undefined;
  const { expression, arguments: [first, ...rest] } = node as ts.CallExpression;
  const callee = expression.getText();
  const mapper = receiverOf(node, 'map') && first?.getText();
  if (/^(Number\.)?parseFloat$/.test(callee) || mapper === 'Number' || mapper === 'parseFloat') return READS_WRONGLY;
  if (callee === 'Number' && first && mayBe(StringLike, first, checker())) return READS_WRONGLY;
  const written = callee === 'String' && rest.length === 0 ? first : !first && receiverOf(node, 'toString');
  // What was thrown is only ever shown, and a count is whole.
  const isSafe = written && /^(thrown|error|cause)$|\.(length|size)$/.test(written.getText());
  return written && !isSafe && mayBe(NumberLike, written, checker()) ? WRITES_WRONGLY : undefined;
};

const nativeJson: Judge = (node, checker) => {
  if (receiverOf(node, 'parse')) return 'The engine\'s JSON.parse takes text that is not JSON. Use parseJson.';
  const [value] = (node as ts.CallExpression).arguments;
  const isText = (type: ts.Type): boolean => (type.flags & StringLike) !== 0;
  const holdsOnlyText = typesOf(value, checker()).every((type) => isText(type.getNumberIndexType() ?? type));
  return holdsOnlyText ? undefined : 'The engine writes 37.41235 as 37.412350000000004. Use json/stringify.';
};

const flatMapIndex: Judge = (node) => {
  const [callback] = (node as ts.CallExpression).arguments;
  const takesIndex = callback && ts.isFunctionLike(callback) && callback.parameters.length > 1;
  return takesIndex ? 'The engine\'s flatMap passes its index as a string. Use map and flat, or a loop.' : undefined;
};

const dateOrder: Judge = (node, checker) => {
  const { left, right } = node as ts.BinaryExpression;
  const hasDate = [left, right].some((side) => typesOf(side, checker()).some((type) => type.symbol?.name === 'Date'));
  return hasDate ? 'The engine compares observed Dates as text. Compare their getTime().' : undefined;
};

const spreadOnPrimitive: Judge = (node, checker) => {
  const receiver = receiverOf(node.parent);
  const primitive = StringLike | NumberLike | BooleanLike | BigIntLike;
  const isPrimitive = receiver && typesOf(receiver, checker()).some((type) => type.flags & primitive);
  return isPrimitive ? 'On the engine, a spread call on a primitive throws. Name the arguments.' : undefined;
};

function mentions(node: ts.Node, names: string[]): boolean {
  return ts.isIdentifier(node) ? names.includes(node.text) : node.getChildren().some((child) => mentions(child, names));
}

const defaultClosure: Judge = (node) => {
  const parameter = ts.findAncestor(node, ts.isParameter)!;
  if (!ts.isArrowFunction(parameter.parent)) return undefined;
  const others = parameter.parent.parameters.filter((other) => other !== parameter).map(({ name }) => name.getText());
  const advice = 'On the engine, this closure cannot see the arrow function\'s other parameters. Make it in the body.';
  return mentions(node, others) ? advice : undefined;
};

export const rules: Record<string, Rule.RuleModule> = {
  'weak-map': rule('NewExpression[callee.name="WeakMap"]', weakMap),
  'flat-map-index': rule('CallExpression[callee.property.name="flatMap"]', flatMapIndex),
  'default-closure': rule('ArrowFunctionExpression > AssignmentPattern.params :function', defaultClosure),
  'number-text': rule('CallExpression, UnaryExpression[operator="+"]', numberText),
  'native-json': rule('CallExpression[callee.object.name="JSON"]', nativeJson),
  'date-order': rule('BinaryExpression[operator=/^[<>]=?$/]', dateOrder),
  'spread-on-primitive': rule('CallExpression > SpreadElement', spreadOnPrimitive),
};
