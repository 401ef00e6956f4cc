// A ```ts block is an .ets file of an app, and a ```typescript block a module for Node.
import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { test } from 'node:test';
import ts from 'typescript';
import { generate, type Generated } from '../../cli/generate/generate';
import { writeFiles } from '../../cli/generate/write';
import { check } from '../../host/check/check';
import { lowerEts } from '../../host/compile/lower';
import { ROOT } from '../../host/paths';
import { filesUnder, readProject } from '../../host/project/project';
import { stepsOf } from './gettingStarted';

const pages = [ROOT, join(ROOT, 'hydrant')].flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)))
  .concat(filesUnder(join(ROOT, 'docs'))).filter((file) => file.endsWith('.md'));

const folderOf = (language: string, page = '') => join(ROOT, '.cache/samples', language, page && relative(ROOT, page).replace(/\W/g, '_'));

/** Writes each block to its page's folder, under the path in its first line or else under its line number. */
function samples(language: string, ending: string) {
  rmSync(folderOf(language), { recursive: true, force: true });
  const files = pages.flatMap((page) => {
    const text = readFileSync(page, 'utf8');
    return [...text.matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm'))].map((block) => {
      const line = text.slice(0, block.index).split('\n').length;
      const file = join(folderOf(language, page), /^\/\/ entry\/src\/main\/ets\/(\S+)\n/.exec(block[1])?.[1] ?? `line${line}${ending}`);
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, `${block[1]}export {};\n`);
      return file;
    });
  });
  assert.ok(files.length > 0);
  return files;
}

/** The generated code that samples import. */
async function generated() {
  const write = (folder: string, { files }: Generated) => {
    writeFiles(folder, files);
    return [...files.keys()].filter((name) => name.endsWith('.ets')).map((name) => join(folder, name));
  };
  const survey = await generate([join(ROOT, 'server/openapi.json')]);
  const files = write(join(folderOf('ts', join(ROOT, 'docs/generate.md')), 'survey'), survey);
  files.push(...write(join(folderOf('ts', join(ROOT, 'docs/from-a-description.md')), 'api'), survey));
  for (const page of pages.filter((each) => each.includes('getting-started'))) {
    const reply = join(folderOf('ts', page), 'todos.json');
    writeFileSync(reply, JSON.stringify(stepsOf(page).database.todos));
    files.push(...write(join(folderOf('ts', page), 'api'), await generate([reply])));
  }
  return files;
}

test('the ArkTS samples pass the check, and compile', async () => {
  const files = samples('ts', '.ets');
  assert.deepEqual(check(readProject(ROOT), files.concat(await generated())), []);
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
    .map(([, title]) => title.toLowerCase().replace(/[^\p{L}\p{N}_ -]/gu, '').replaceAll(' ', '-'));
  const broken = pages.flatMap((page) => {
    const prose = readFileSync(page, 'utf8').replace(/^```[^]*?^```/gm, '');
    return [...prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(([, path, anchor]) => {
      const file = path ? join(dirname(page), path) : page;
      return !existsSync(file) || (anchor && !anchors(file).includes(decodeURIComponent(anchor)));
    }).map(([link]) => `${relative(ROOT, page)}: ${link}`);
  });
  assert.deepEqual(broken, []);
});

/** The words and signs of each of a page's samples, without comments and without the choice of a language. */
function codeOf(page: string) {
  return [...page.matchAll(/^```(?:ts|typescript)\n([^]*?)^```/gm)].map(([, sample]) => {
    const words = sample.replace(/, setLanguage\b|setLanguage\('zh'\);/g, '').match(/\/\/.*|\/\*[^]*?\*\/|'(?:\\.|[^'\\\n])*'|`[^`]*`|\w+|\S/g)!;
    return words.filter((word) => !/^\/[/*]/.test(word));
  });
}

test('each Chinese page has the samples of its English one, and they link to each other', () => {
  const chinese = pages.filter((page) => page.endsWith('.zh-CN.md'));
  assert.ok(chinese.length > 0);
  for (const page of chinese) {
    const english = page.replace('.zh-CN', '');
    const [ours, theirs] = [page, english].map((file) => readFileSync(file, 'utf8'));
    const originals = codeOf(theirs);
    // Only a text may be translated.
    const translated = codeOf(ours).map((words, index) => words.map((word, at) => {
      const original = originals[index]?.[at] ?? '';
      return /\p{Script=Han}/u.test(word) && /^['`]/.test(original) ? original : word;
    }));
    translated.forEach((words, index) => {
      assert.equal(words.join(' '), originals[index]?.join(' '), `Sample ${index + 1} of ${page} differs`);
    });
    assert.equal(translated.length, originals.length, page);
    assert.ok(ours.includes(`](${basename(english)})`) && theirs.includes(`](${basename(page)})`), page);
  }
});
