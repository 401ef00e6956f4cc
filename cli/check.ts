// `hydrant check`
import { existsSync, statSync } from 'node:fs';
import { relative, resolve, sep } from 'node:path';
import { parseArgs } from 'node:util';
import { check } from '../host/check/check';
import type { Severity } from '../host/check/finding';
import { findSdk } from '../host/check/Sdk';
import { ROOT } from '../host/paths';
import { moduleOf, type Project, readProject, sourceFiles } from '../host/project/project';
import { ownModules } from './ownCode';

const USAGE = `Usage: hydrant check [--project DIR] [--sdk DIR] [--strict] [files or folders]

  --project DIR  The folder with build-profile.json5 and AppScope. Default: the current folder
  --sdk DIR      DevEco Studio's "sdk" folder. Default: DEVECO_SDK_HOME, or where DevEco Studio is usually installed
  --strict       Fail on warnings and notes too, as Hydrant's own check does`;

const OPTIONS = {
  project: { type: 'string' },
  sdk: { type: 'string' },
  strict: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
} as const;

function ownFiles(files: string[], project: Project): string[] {
  const modules = ownModules(project);
  return files.filter((file) => modules.includes(moduleOf(project, file)));
}

function filesAt(path: string, project: Project): string[] {
  if (!existsSync(path)) throw new Error(`Cannot read ${path}: there is no such file`);
  if (statSync(path).isFile()) return [path];
  const files = sourceFiles(project).filter((file) => file.startsWith(path + sep));
  if (files.length === 0) throw new Error(`No source file of the project is under ${path}`);
  // Only a folder that holds nothing else asks for the library.
  const own = ownFiles(files, project);
  return own.length > 0 ? own : files;
}

export function checkCommand(args: string[]): number {
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options: OPTIONS });
  if (values.help) {
    console.log(USAGE);
    return 0;
  }
  const project = readProject(values.project ?? (existsSync('AppScope') ? '.' : ROOT));
  const sdk = findSdk(values.sdk);
  const named = positionals.flatMap((path) => filesAt(resolve(path), project));
  const files = named.length > 0 ? named : ownFiles(sourceFiles(project), project);
  console.log(`Checking ${project.folder} against API ${sdk.api}, from ${sdk.installedAt ?? 'the bundled declarations'}`);

  const findings = check(project, files, sdk);
  const of = (severity: Severity): typeof findings => findings.filter((finding) => finding.severity === severity);
  const [errors, warnings, notes] = [of('error'), of('warning'), of('note')];
  // The errors come last, where a terminal leaves them in sight.
  for (const { file, line, column, severity, message } of [...warnings, ...notes, ...errors]) {
    console.error(`${relative('.', file)}:${line}:${column}: ${severity}: ${message}`);
  }
  const counts = `errors: ${errors.length}, warnings: ${warnings.length}, notes: ${notes.length}`;
  console.log(`Checked ${files.length} files: ${errors.length + warnings.length} problems (${counts})`);
  const strict = values.strict ?? project.folder === ROOT;
  return (strict ? findings : errors).length > 0 ? 1 : 0;
}
