import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { ROOT } from '../../host/paths';
import { closeBrowser, openApp } from '../support/browser';
import { until } from '../support/until';

after(closeBrowser);

test("the gallery's feed page has at most 40 lines", () => {
  const page = readFileSync(join(ROOT, 'entry/src/main/ets/gallery/social/FeedPage.ets'), 'utf8');
  assert.ok(page.trimEnd().split('\n').length <= 40);
});

test("in the gallery's chat, a growing answer draws only its own text again", async (t) => {
  const app = await openApp();
  t.after(app.close);
  await app.click('tab_components');
  await app.click('open_chat');
  await app.id('message_m120').waitFor();
  await app.type('chat_text', 'Hello');
  await app.click('chat_send');
  const answer = () => app.id('message_a1').innerText();
  await until(async () => (await answer()).includes('comes'));
  const redraws = await app.redraws(async () => {
    const before = await answer();
    await until(async () => (await answer()) !== before);
  });
  assert.deepEqual([[...new Set(redraws)], app.errors], [['Text#message_a1'], []]);
});
