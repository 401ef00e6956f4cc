import ts from 'ohos-typescript';
import { type Problem, problemAt, walk } from '../compile/syntax';
import { moduleOf, type Project, sourceFiles } from '../project/project';
import { readResources } from '../project/resources';
import { checkApiLevel } from './apiLevel';
import { createProgram, platformDiagnostics } from './program';
import { checkResource } from './resources';
import { checkDecorators, checkSingleRoot, checkUiStatements, type Report } from './structs';

/** Everything wrong with `files` (absolute paths), by file and line. The linter's warnings count too. */
export function check(project: Project, files: string[] = sourceFiles(project)): Problem[] {
  const builder = createProgram(project, files);
  const program = builder.getProgram();
  const checker = program.getTypeChecker();
  const sources = files.map((file) => {
    const source = program.getSourceFile(file);
    if (!source) throw new Error(`Cannot read ${file}`);
    return source;
  });
  const problems = platformDiagnostics(builder, sources).map(({ file, start, messageText }) =>
    problemAt(file!, start ?? 0, ts.flattenDiagnosticMessageText(messageText, '\n')));

  const resources = new Map(project.modules.map((module) => [module, readResources(project, module)]));
  for (const source of sources) {
    const report: Report = (node, message) => void problems.push(problemAt(source, node.getStart(), message));
    const available = resources.get(moduleOf(project, source.fileName))!;
    walk(source, (node) => {
      checkDecorators(node, report);
      checkSingleRoot(node, report);
      checkUiStatements(node, checker, report);
      checkResource(node, available, report);
      checkApiLevel(node, checker, project.minimumApi, report);
    });
  }
  const distinct = new Map(problems.map((problem) => [JSON.stringify(problem), problem]));
  return [...distinct.values()].sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line);
}
