// `npm run check`: [--project DIR] [files]
import { relative, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { check } from '../host/check/check';
import { ROOT } from '../host/paths';
import { readProject, sourceFiles } from '../host/project/project';

export function checkCommand(args: string[]): number {
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options: { project: { type: 'string' } } });
  const project = readProject(values.project ?? ROOT);
  const files = positionals.length > 0 ? positionals.map((file) => resolve(file)) : sourceFiles(project);
  const problems = check(project, files);
  for (const { file, line, column, message } of problems) {
    console.error(`${relative('.', file)}:${line}:${column}: ${message}`);
  }
  console.log(`Checked ${files.length} files: ${problems.length} problems`);
  return problems.length > 0 ? 1 : 0;
}
