// No file imports itself by way of others. Imports of types count too: a reader has to follow them just the same.
import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import type { Rule } from 'eslint';
import ts from 'typescript';
import { IMPORTS, rule } from './rule';

const ENDINGS = ['.ts', '.ets', '/index.ts', '/index.ets'];

const parsed = new Map<string, { text: string; imports: string[] }>();

/** `undefined` for a package or a kit. */
function fileOf(from: string, specifier: string): string | undefined {
  if (!specifier.startsWith('.')) return undefined;
  return ENDINGS.map((ending) => resolve(dirname(from), specifier) + ending).find((file) => existsSync(file));
}

function importsOf(file: string): string[] {
  const text = readFileSync(file, 'utf8');
  const known = parsed.get(file);
  if (known?.text === text) return known.imports;
  const imports = ts.preProcessFile(text).importedFiles.flatMap(({ fileName }) => fileOf(file, fileName) ?? []);
  parsed.set(file, { text, imports });
  return imports;
}

/** The shortest chain of imports from one file to another. */
function wayBetween(start: string, end: string): string[] | undefined {
  const ways = new Map([[start, [start]]]);
  for (const [file, way] of ways) {
    if (file === end) return way;
    for (const next of importsOf(file)) {
      if (!ways.has(next)) ways.set(next, [...way, next]);
    }
  }
  return undefined;
}

function circle(node: ts.Node): string | undefined {
  // An .ets file is linted as a lowered copy below its own name.
  const file = resolve(node.getSourceFile().fileName.replace(/(\.ets)[\\/].*$/, '$1'));
  const imported = fileOf(file, (node as ts.StringLiteral).text);
  const way = imported && wayBetween(imported, file);
  return way && `These files import one another: ${[file, ...way].map((each) => basename(each)).join(' > ')}.`;
}

export const rules: Record<string, Rule.RuleModule> = { none: rule(IMPORTS, circle) };
