import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { ROOT } from '../../host/paths';
import { readProject, sourceFiles } from '../../host/project/project';
import { readResources } from '../../host/project/resources';

const project = readProject(ROOT);
const { base, zh_CN: chinese, dark } = readResources(project, project.entry);
const named = (table: object, type: string) => Object.keys(table).filter((name) => name.startsWith(`app.${type}.`)).sort();
const manifests = ['AppScope/app.json5', 'AppScope/resources/base/media/layered_image.json', 'entry/src/main/module.json5']
  .flatMap((file) => [...readFileSync(join(ROOT, file), 'utf8').matchAll(/"\$(string|color|media):(\w+)"/g)])
  .map(([, type, name]) => `app.${type}.${name}`);

test('every string has a Chinese form with the same placeholders', () => {
  assert.deepEqual(named(chinese, 'string'), named(base, 'string').filter((name) => name !== 'app.string.app_name'));
  const placeholders = (text: string) => text.match(/%(\d\$)?[sdf]/g)?.sort();
  for (const name of named(chinese, 'string')) assert.deepEqual(placeholders(chinese[name]), placeholders(base[name]), name);
});

test('every colour has a dark form', () => assert.deepEqual(named(dark, 'color'), named(base, 'color')));

test('the project files name resources that exist', () => assert.deepEqual(manifests.filter((name) => !(name in base)), []));

test('every resource is used', () => {
  const code = sourceFiles(project).map((file) => readFileSync(file, 'utf8')).join();
  assert.deepEqual(Object.keys(base).filter((name) => !code.includes(`'${name}'`) && !manifests.includes(name)), []);
});

test('the app, the HAR and the npm package have one version', () => {
  const versions = ['package.json', 'hydrant/oh-package.json5', 'entry/oh-package.json5', 'AppScope/app.json5']
    .map((file) => /"version(?:Name)?": "(.*?)"/.exec(readFileSync(join(ROOT, file), 'utf8'))?.[1]);
  assert.equal(new Set(versions).size, 1);
});
