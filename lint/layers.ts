// The core's folders import one way.
import { dirname, relative, resolve, sep } from 'node:path';
import type { Rule } from 'eslint';
import type ts from 'typescript';
import { IMPORTS, rule } from './rule';

const CORE = resolve(__dirname, '../hydrant/src/main/ets/core');
const SHARED = 'the files beside index.ts';

/** Each may import only those before it. */
const ORDER = [
  SHARED, 'json', 'rules', 'model', 'http', 'auth', 'storage', 'records', 'edits', 'query', 'account', 'session',
  'forms', 'index',
];

function layerOf(file: string): string {
  const [first, ...rest] = relative(CORE, file).replace(/\.ts$/, '').split(sep);
  return rest.length > 0 || ORDER.includes(first) ? first : SHARED;
}

function order(node: ts.Node): string | undefined {
  const { fileName } = node.getSourceFile();
  const specifier = (node as ts.StringLiteral).text;
  if (!specifier.startsWith('.')) return undefined;
  const [from, to] = [fileName, resolve(dirname(fileName), specifier)].map(layerOf);
  const unknown = [from, to].find((layer) => !ORDER.includes(layer));
  if (unknown) return `Give the folder ${unknown} its place in lint/layers.ts.`;
  return ORDER.indexOf(to) > ORDER.indexOf(from) ? `${to} comes after ${from}, which may not import it.` : undefined;
}

export const rules: Record<string, Rule.RuleModule> = { order: rule(IMPORTS, order) };
