// A ```ts block is an .ets file of an app, and a ```typescript block a module for Node.
import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { test } from 'node:test';
import ts from 'typescript';
import { check } from '../../host/check/check';
import { lowerEts } from '../../host/compile/lower';
import { ROOT } from '../../host/paths';
import { filesUnder, readProject } from '../../host/project/project';

const pages = [join(ROOT, 'README.md'), join(ROOT, 'hydrant/README.md'), ...filesUnder(join(ROOT, 'docs'))]
  .filter((file) => file.endsWith('.md'));

/** Writes each block to a file that is named after its page and line. */
function samples(language: string, ending: string) {
  const folder = join(ROOT, '.cache/samples', language);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const files = pages.flatMap((page) => {
    const text = readFileSync(page, 'utf8');
    return [...text.matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm'))].map((block) => {
      const line = text.slice(0, block.index).split('\n').length;
      const file = join(folder, `${relative(ROOT, page).replace(/\W/g, '_')}_${line}${ending}`);
      writeFileSync(file, `${block[1]}export {};\n`);
      return file;
    });
  });
  assert.ok(files.length > 0);
  return files;
}

test('the ArkTS samples pass the check, and compile', () => {
  const files = samples('ts', '.ets');
  assert.deepEqual(check(readProject(ROOT), files), []);
  files.forEach((file) => lowerEts(file, readFileSync(file, 'utf8')));
});

test('the Node samples pass the type checker', () => {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const paths = { hydrant: [join(ROOT, 'hydrant/src/main/ets/core/index.ts')], 'hydrant/server': [join(ROOT, 'server/index.ts')] };
  const program = ts.createProgram(samples('typescript', '.ts'), { ...ts.parseJsonConfigFileContent(config, ts.sys, ROOT).options, paths });
  const problems = ts.getPreEmitDiagnostics(program);
  assert.deepEqual(problems.map(({ file, messageText }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`), []);
});

test('links lead to files and headings that exist', () => {
  const anchors = (file: string) => [...readFileSync(file, 'utf8').matchAll(/^#+ (.*)/gm)]
    .map(([, title]) => title.toLowerCase().replace(/[^\w -]/g, '').replaceAll(' ', '-'));
  const broken = pages.flatMap((page) => {
    const prose = readFileSync(page, 'utf8').replace(/^```[^]*?^```/gm, '');
    return [...prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(([, path, anchor]) => {
      const file = path ? join(dirname(page), path) : page;
      return !existsSync(file) || (anchor && !anchors(file).includes(anchor));
    }).map(([link]) => `${relative(ROOT, page)}: ${link}`);
  });
  assert.deepEqual(broken, []);
});
