// `npm run check [files]`
import { relative, resolve } from 'node:path';
import { ROOT } from '../paths';
import { readProject, sourceFiles } from '../project/project';
import { check } from './check';

const project = readProject(ROOT);
const files = process.argv.length > 2 ? process.argv.slice(2).map((file) => resolve(file)) : sourceFiles(project);
const problems = check(project, files);
for (const { file, line, column, message } of problems) {
  console.error(`${relative('.', file)}:${line}:${column}: ${message}`);
}
console.log(`Checked ${files.length} files: ${problems.length} problems`);
process.exitCode = problems.length > 0 ? 1 : 0;
