// `hydrant/core`, and `import lazy`, as a second project uses them.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { check } from '../../host/check/check';
import { bundleApp } from '../../host/compile/bundle';
import { compileForNode } from '../../host/compile/load';
import { setHttpEngine } from '../../host/kits/http/engine';
import { ROOT } from '../../host/paths';
import { readProject } from '../../host/project/project';
import { nodeEngine } from '../../host/relay/nodeEngine';
import { json, serve } from '../http/support/server';
import { minimalApp } from '../support/project';

const SOURCE = 'entry/src/main/ets';
const TASK = `import { HttpClient, Id, Keys, MinLength, toJson } from 'hydrant/core';

@Keys('snake_case')
class Person {
  @Id() id: number = 0;
  @MinLength(1) fullName: string = '';
}

export async function fetchPeople(url: string): Promise<string> {
  const result = await new HttpClient(url).getListAs('/people', Person);
  return toJson(result.getValueOrThrow());
}
`;
const LAZY = {
  [`${SOURCE}/log.ts`]: 'export const log: string[] = [];\n',
  [`${SOURCE}/heavy.ets`]: "import { log } from './log';\n\nlog.push('heavy');\nexport const weight: number = 7;\n",
  [`${SOURCE}/main.ets`]: `import lazy { weight as load } from './heavy';
import lazy { ModelStore } from 'hydrant';
import { log } from './log';

log.push('main');
export function weigh(): string[] {
  log.push('asked');
  log.push(\`\${load} \${typeof new ModelStore()}\`);
  return log;
}
`,
};
const entry = (folder: string, file: string) => `export * from ${JSON.stringify(join(folder, SOURCE, file))};`;

test('hydrant/core fetches and checks models, and loads nothing of the UI, the queries or the outbox', async (t) => {
  setHttpEngine(nodeEngine);
  const folder = minimalApp(t, { [`${SOURCE}/task.ets`]: TASK });
  const { url } = await serve(t, json([{ id: '1', full_name: '张三' }]));
  const load = await compileForNode<any>(entry(folder, 'task.ets'), folder);
  assert.equal(await load().fetchPeople(url), '[{"id":1,"full_name":"张三"}]');

  // A namespace keeps every module in the bundle, as a device runs every one.
  const all = minimalApp(t, { [`${SOURCE}/all.ts`]: "export * as core from 'hydrant/core';\n" });
  const { sources } = JSON.parse((await bundleApp(readProject(all), entry(all, 'all.ts'))).map);
  const library: string[] = sources.filter((file: string) => file.includes('hydrant/src/main/ets/'));
  assert.ok(library.length > 50);
  // On a background thread, a file with a state decorator throws as it loads. Only an .ets file can have one.
  assert.deepEqual(library.filter((file) => !/ets\/(core\/((json|rules|model|http|auth)\/.+|\w+)|platform\/\w+)\.ts$/.test(file)), []);
});

test('each of its names is the same thing as in hydrant', async (t) => {
  const folder = minimalApp(t, { [`${SOURCE}/both.ts`]: "export * as core from 'hydrant/core';\n", [`${SOURCE}/whole.ets`]: "export * as whole from 'hydrant';\n" });
  const { core, whole } = (await compileForNode<any>(entry(folder, 'both.ts') + entry(folder, 'whole.ets'), folder))();
  assert.ok(['HttpClient', 'hydrate', 'ModelStore', 'IsEmail', 'parseJson'].every((name) => name in core));
  assert.deepEqual(Object.keys(core).filter((name) => core[name] !== whole[name]), []);
});

test('a lazy import runs its module when a name is first read', async (t) => {
  const folder = minimalApp(t, LAZY);
  const { weigh } = (await compileForNode<any>(entry(folder, 'main.ets'), folder))();
  assert.deepEqual(weigh(), ['main', 'asked', 'heavy', '7 object']);
});

test('the check resolves both, and knows what the build refuses', (t) => {
  const files = { ...LAZY, [`${SOURCE}/task.ets`]: TASK };
  const findings = (more: Record<string, string>) => {
    const folder = minimalApp(t, { ...files, ...more });
    const own = Object.keys({ ...files, ...more }).filter((name) => name.startsWith(SOURCE))
      .map((name) => join(folder, name));
    return check(readProject(folder), own).map(({ line, message }) => `${line} ${message}`).join('\n');
  };
  assert.match(findings({}), /^1 With a minimum of API 12, import lazy needs .*\n2 With a minimum[^\n]*$/);
  const profile = readFileSync(join(ROOT, 'example/build-profile.json5'), 'utf8');
  assert.match(findings({
    'build-profile.json5': profile.replace('"runtimeOS"', '"compatibleSdkVersionStage": "beta3", "runtimeOS"'),
    [`${SOURCE}/wrong.ets`]: "import lazy { util } from '@kit.ArkTS';\nimport lazy { weight } from './heavy';\nimport { ListQuery } from 'hydrant/core';\n\nexport { weight };\n",
  }), /^1 .* of a kit needs API 18.*\n3 .*no exported member 'ListQuery'.*\n5 weight is imported lazily[^\n]*$/);
});
