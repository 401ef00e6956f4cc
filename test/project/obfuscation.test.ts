// esbuild's property mangling stands in for the platform's obfuscator, which is not on npm. Like it, it renames every
// unquoted property that is not reserved, and here it leaves the two packages as they are.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { compileFunction } from 'node:vm';
import { buildSync } from 'esbuild';
import { packageFolder, ROOT } from '../../host/paths';
import { filesUnder } from '../../host/project/project';
import { stateFields } from './stateFields';

const rules = readFileSync(join(ROOT, 'hydrant/consumer-rules.txt'), 'utf8').split('\n').filter((line) => /^\w/.test(line));

// The obfuscator keeps the language's own names by itself.
const libraries = join(packageFolder('typescript'), 'lib');
const language = readdirSync(libraries).filter((file) => /^lib\.es(5|201\d|202[01])\b/.test(file))
  .flatMap((file) => [...readFileSync(join(libraries, file), 'utf8').matchAll(/^ +(?:readonly |function )?(\w+)\??[(<:]/gm)].map((match) => match[1]));

// What the app keeps, as docs/models.md tells it to, and what Node's own codecs need.
const APP = [
  'id', 'title', 'email', 'owner', 'at', 'version', 'lines', 'lineType', 'scenario', 'encode', 'decode', 'ignoreBOM', 'warn',
];

/** Capitalised names are left, as esbuild renames the uses of an enum's member but not its definition. */
function build(file: string, kept?: string[]) {
  const { outputFiles: [{ text }] } = buildSync({
    entryPoints: [join(__dirname, file)], bundle: true, write: false, format: 'cjs', packages: 'external',
    ...(kept && { mangleProps: /^[a-z]/, reserveProps: new RegExp(`^(exports|${[...language, ...APP, ...kept].join('|')})$`) }),
  });
  const module = { exports: {} as any };
  compileFunction(text, ['require', 'module'])(require, module);
  return module.exports.scenario as (files: Map<string, Uint8Array>, online: boolean) => Promise<string[]>;
}

/** Edits offline in one build, and sends the edits from another. */
async function run(first: ReturnType<typeof build>, second: ReturnType<typeof build>) {
  const files = new Map();
  return [...await first(files, false), ...await second(files, true)];
}

const SCENARIOS = new Map([
  ['obfuscationScenario.ts', /"e_mail":"A@B.C"[^]*waiting[^]*POST .*"title":"Roof"/],
  ['obfuscationShop.ts', /"at":"2025-01-02 12:30"[^]*true true 1[^]*57\/photo session=s[^]*roof.jpg[^]*"id":2[^]*1001 Locked/],
]);

for (const [file, outline] of SCENARIOS) {
  test(`with the keep rules, ${file} behaves as a plain build, and each reads what the other stored`, async () => {
    const [plain, obfuscated] = [build(file), build(file, rules)];
    const expected = await run(plain, plain);
    assert.match(expected.join('\n'), outline);
    assert.deepEqual(await run(obfuscated, plain), expected);
    assert.deepEqual(await run(plain, obfuscated), expected);
  });
}

test('without them, it breaks', async () => {
  const broken = (): ReturnType<typeof build> => build('obfuscationScenario.ts', []);
  await assert.rejects(async () => run(broken(), broken()));
});

test("the rules keep every name in the library's @Monitor paths", () => {
  const source = filesUnder(join(ROOT, 'hydrant/src/main/ets')).map((file) => readFileSync(file, 'utf8')).join();
  const names = [...source.matchAll(/@(?:Monitor|Watch)\((.*)\)/g)].flatMap(([, paths]) => paths.match(/\w+/g) ?? []);
  assert.ok(names.length > 0);
  assert.deepEqual(names.filter((name) => !rules.includes(name)), []);
});

test("the rules keep every public field of state, which an app's @Monitor paths may name", () => {
  const fields = stateFields(join(ROOT, 'hydrant/src/main/ets'));
  assert.ok(['offline', 'hasMore', 'needsSignIn', 'kind'].every((name) => fields.has(name)), 'the search finds the fields');
  const missing = [...fields].filter(([name]) => !rules.includes(name)).map(([name, owner]) => `${name} (of ${owner})`);
  assert.deepEqual(missing, [], 'Add these to hydrant/consumer-rules.txt');
});
