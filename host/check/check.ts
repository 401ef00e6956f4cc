import ts from 'ohos-typescript';
import { problemAt, walk } from '../compile/syntax';
import { type Project, sourceFiles } from '../project/project';
import { checkApiLevel } from './apiLevel';
import { Cascade } from './Cascade';
import { checkDateOrder } from './dates';
import type { Finding, Report } from './finding';
import { Gaps } from './Gaps';
import { checkDeprecatedGlobal, checkMemberNames } from './laterSdks';
import { checkLazyImport } from './lazyImports';
import { checkChildCount, checkRoot } from './nesting';
import { textOf } from './nodes';
import { createProgram, platformDiagnostics } from './program';
import { ResourceNames } from './ResourceNames';
import { BUNDLED_SDK, type Sdk } from './Sdk';
import { checkDecorators, checkRequire, checkUiStatements } from './structs';

const DEVECO_STUDIO_6 = 20;

function fromPlatform(diagnostic: ts.Diagnostic): Finding {
  const severity = diagnostic.category === ts.DiagnosticCategory.Error ? 'error' : 'warning';
  return { ...problemAt(diagnostic.file!, diagnostic.start ?? 0, textOf(diagnostic)), severity };
}

function ownRules(project: Project, sdk: Sdk, checker: ts.TypeChecker, sources: ts.SourceFile[]): Finding[] {
  const findings: Finding[] = [];
  const resources = new ResourceNames(project);
  // The SDKs that the project may be built with.
  const oldest = sdk.installedAt ? sdk.api : project.targetApi;
  const newest = sdk.installedAt ? sdk.api : Math.max(project.targetApi, DEVECO_STUDIO_6);
  const report: Report = (node, message, severity = 'error') =>
    void findings.push({ ...problemAt(node.getSourceFile(), node.getStart(), message), severity });
  for (const source of sources) {
    walk(source, (node) => {
      checkDecorators(node, report);
      checkRequire(node, project.minimumApi, oldest, report);
      checkMemberNames(node, sdk, newest, report);
      checkRoot(node, checker, report);
      checkChildCount(node, checker, sdk, report);
      checkUiStatements(node, checker, sdk, report);
      resources.check(node, report);
      checkApiLevel(node, checker, sdk, project.minimumApi, report);
      checkDeprecatedGlobal(node, checker, sdk, report);
      checkDateOrder(node, checker, report);
      checkLazyImport(node, project, report);
    });
  }
  return findings;
}

/** The errors, warnings and notes on `files` (absolute paths), by file and line. */
export function check(project: Project, files: string[] = sourceFiles(project), sdk: Sdk = BUNDLED_SDK): Finding[] {
  const builder = createProgram(project, sdk, files);
  const program = builder.getProgram();
  const checker = program.getTypeChecker();
  const sources = files.map((file) => {
    const source = program.getSourceFile(file);
    if (!source) throw new Error(`Cannot read ${file}`);
    return source;
  });
  const gaps = new Gaps(project, sdk, checker);
  const cascade = new Cascade(checker);
  const diagnostics = platformDiagnostics(builder, sources)
    .filter((each) => !cascade.explains(each) && !gaps.take(each));
  const findings = [...diagnostics.map(fromPlatform), ...gaps.notes(), ...ownRules(project, sdk, checker, sources)];
  const distinct = new Map(findings.map((finding) => [JSON.stringify(finding), finding]));
  return [...distinct.values()].sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line);
}
