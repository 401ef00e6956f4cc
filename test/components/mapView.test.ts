import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { stage } from '../input/stage';
import { closeBrowser } from '../support/browser';

after(closeBrowser);

test('builds only the visible rows of 10,000, wherever it is scrolled to', async (t) => {
  const { page, id } = await stage(t, {
    imports: `import { MapView } from 'hydrant';`,
    members: `value = Object.fromEntries(Array.from({ length: 10000 }, (_, index) => ['key' + index, index]));`,
    body: 'MapView({ value: this.value })',
  });
  const built = () => page.locator('[data-id^="map_row"]').count();
  await id('map_row/key0').waitFor();
  assert.ok(await built() < 40);
  await id('map_list').evaluate((list) => list.scrollTop = list.scrollHeight);
  await id('map_row/key9999').waitFor();
  assert.ok(await built() < 40);
});

test('shows a V2 model by its own names, and nothing that the parent refuses', async (t) => {
  const app = await stage(t, {
    imports: `import { MapView, Min, toJson } from 'hydrant';
      @ObservedV2 class Drain { @Min(0) @Trace size: number = 70; @Trace tags: string[] = ['<b>']; }`,
    members: '@Local drain: Drain = new Drain();',
    body: 'MapView({ value: this.drain, editable: true, onChange: (value) => log(toJson(value)) })',
  });
  await app.click('map_row/tags');
  assert.equal(await app.text('map_value/tags/0'), '"<b>"');
  await app.click('map_row/size');
  await app.id('map_text').fill('90');
  await app.click('map_save');
  assert.deepEqual(await app.heard(), ['{"size":90,"tags":["<b>"]}']);
  assert.equal(await app.text('map_value/size'), '70');
});

test('follows a V2 parent from an array to a plain value, and offers no edits unless asked', async (t) => {
  const app = await stage(t, {
    imports: `import { MapView, parseJson } from 'hydrant';`,
    members: `@Local value: Object | null = parseJson('[[12345678901234567890]]');`,
    body: `MapView({ value: this.value })
      Button('go').id('go').position({ x: 0, y: 400 }).onClick(() => this.value = 'text')`,
  });
  await app.click('map_row/0');
  assert.equal(await app.text('map_value/0/0'), '12345678901234567890');
  assert.equal(await app.page.locator('[data-id^="map_edit"], [data-id^="map_add"]').count(), 0);
  await app.click('go');
  assert.equal(await app.text('map_value'), '"text"');
});
