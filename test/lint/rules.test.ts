// The project's own config, on text that stands in for one of its files.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { ESLint } from 'eslint';
import { ROOT } from '../../host/paths';

// Under CI the parser would otherwise take the types from the file on disk.
process.env.TSESTREE_SINGLE_RUN = 'false';
const eslint = new ESLint({ cwd: ROOT });

async function findings(file: string, lines: string[]) {
  const [{ messages }] = await eslint.lintText(lines.join('\n'), { filePath: join(ROOT, 'hydrant/src/main/ets', file) });
  assert.deepEqual(messages.filter(({ fatal }) => fatal), []);
  return messages.filter(({ ruleId, severity }) => severity === 2 && /^(engine|layers)\//.test(ruleId!))
    .map(({ line, ruleId }) => [lines[line - 1], ruleId]);
}

const GIVEN = 'declare const text: string, size: number, value: unknown, day: Date, days: Date[], at: [number];';

// For each rule: what it refuses, then what to write instead.
const CASES: Record<string, [string[], string[]]> = {
  'engine/weak-map': [
    ['new WeakMap<object, { model: object }>();', 'const a: WeakMap<object, object[]> = new WeakMap();', 'new WeakMap();'],
    ['new WeakMap<object, number>();', 'new WeakMap<Function, object>();', 'new WeakMap<object, WeakRef<object>>();'],
  ],
  'engine/number-text': [
    ['Number(text);', 'Number(value);', 'parseFloat(text);', '+text;', '[text].map(Number);', 'String(size);', 'String(value);', 'size.toString();'],
    ['parseInt(text, 10);', 'Number(BigInt(1));', 'String(true);', 'size.toString(16);', '`${size}`;'],
  ],
  'engine/native-json': [
    ['JSON.parse(text);', 'JSON.stringify({ size });', 'JSON.stringify(value);', 'JSON.stringify([size]);'],
    ['JSON.stringify(text);', 'JSON.stringify([text, text]);'],
  ],
  'engine/flat-map-index': [['days.flatMap((each, index) => days.slice(index + 1));'], ['days.flatMap((each) => [each]);']],
  'engine/default-closure': [
    ['(a: string, get = () => a) => get();', '(a: string, b = days.map(() => a)) => b;'],
    ['(a: string, b = a) => b;', '(a: string, get = () => text) => get() + a;', '(function (a: string, get = () => a) { get(); });'],
  ],
  'engine/date-order': [['day < days[0];', 'day >= day;'], ['day.getTime() < size;', 'day === days[0];']],
  'engine/spread-on-primitive': [['text.slice(...at);'], ['days.push(...days);', 'Math.max(...at);']],
};

for (const [rule, [refused, allowed]] of Object.entries(CASES)) {
  test(rule, async () => {
    const found = await findings('core/model/index.ts', [GIVEN, ...refused, ...allowed]);
    assert.deepEqual(found, refused.map((line) => [line, rule]));
  });
}

test('the rules that need no types hold in .ets files too', async () => {
  const lines = ['new WeakMap<Object, Object>();', '[1].flatMap((each: number, index: number) => [index]);'];
  assert.deepEqual(await findings('state/index.ets', lines), [[lines[0], 'engine/weak-map'], [lines[1], 'engine/flat-map-index']]);
});

test('a folder of the core imports only those before it', async () => {
  const refused = [
    "import { a } from '../auth/index';",
    "import type { B } from '../query/options';",
    "export * from '../edits/Outbox';",
    "export { c } from '../index';",
    "import { d } from '../unplaced/d';",
  ];
  const allowed = ["import { e } from './url';", "import { f } from '../model/index';", "import { g } from '../language';"];
  assert.deepEqual(await findings('core/http/index.ts', [...refused, ...allowed]), refused.map((line) => [line, 'layers/order']));
  assert.equal((await findings('core/platform.ts', ["import type { Transport } from './http/Transport';"])).length, 1);
});

test('no file of the library imports itself by way of others', async () => {
  const circles = async (file: string, line: string) => {
    const [{ messages }] = await eslint.lintText(line, { filePath: join(ROOT, 'hydrant/src/main/ets', file) });
    return messages.filter(({ ruleId }) => ruleId === 'circles/none').map(({ message }) => message);
  };
  const [message] = await circles('core/edits/Edit.ts', "import type { Outbox } from './Outbox';");
  assert.match(message, /Edit.ts > Outbox.ts > Edit.ts/);
  assert.equal((await circles('state/queries.ets', "export * from './index';")).length, 1);
  assert.deepEqual(await circles('core/edits/Outbox.ts', "import type { Edit } from './Edit';"), []);
});
