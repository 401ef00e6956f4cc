import assert from 'node:assert/strict';
import { test } from 'node:test';
import { minimalApp, run } from '../support/project';

const LISTS = { unit: 'entry/src/test/List.test.ets', ui: 'entry/src/ohosTest/ets/test/List.test.ets' };

const SUITE = `import { describe, expect, it } from '@ohos/hypium';
export default function suites() {
  describe('Sums', () => {
    it('right', 0, () => expect(1 + 1).assertEqual(2));
    it('wrong', 0, () => expect(1 + 1).assertEqual(3));
    it('throws', 0, async () => { throw new Error('boom'); });
  });
}`;

for (const [kind, list] of Object.entries(LISTS)) {
  test(`a failing hypium test fails the ${kind} command`, (t) => {
    const project = minimalApp(t, { [list]: SUITE });
    const all = run('cli/hypium.ts', [kind, '--project', project]);
    assert.equal(all.status, 1);
    assert.match(all.output, /ok +Sums#right\nFAIL +Sums#wrong[^]*FAIL +Sums#throws\n +boom\n1 passed, 2 failed/);
    assert.equal(run('cli/hypium.ts', [kind, '--project', project, '--filter', 'Sums#right']).status, 0);
  });
}

test('a filter that matches no test fails', (t) => {
  const project = minimalApp(t, { [LISTS.unit]: SUITE });
  assert.equal(run('cli/hypium.ts', ['unit', '--project', project, '--filter', 'Nothing']).status, 1);
});
