// The platform's Slider and StepSlider in a Scroll. Each is 228 vp wide, so 5 vp of track are one step.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { stage, type Step, tap } from '../input/stage';
import { closeBrowser } from '../support/browser';

after(closeBrowser);

test('sliders in a Scroll', async (t) => {
  const native = (mode: string) => `Slider({ value: 2, max: 40 }).id('${mode}')
    .sliderInteractionMode(SliderInteraction.${mode}).onChange((value, mode) => log(mode, value))`;
  const app = await stage(t, {
    imports: `import { StepSlider } from 'hydrant';`,
    body: `Scroll() { Column() {
      ${['SLIDE_AND_CLICK', 'SLIDE_AND_CLICK_UP', 'SLIDE_ONLY'].map(native).join('\n')}
      StepSlider({ value: 2.4, max: 40, onChanging: (value) => log('changing', value), onCommit: (value) => log('commit', value) })
    }.width(228).height(2000) }.id('scroll')`,
  });
  const on = async (id: string, steps: (y: number) => Step[]) =>
    app.play(...steps((await app.id(id).boundingBox())!.y + 20 - app.onPage(0, 0)[1]));
  const scroll = (y: number): Step[] => [['down', 114, y], ['move', 114, y - 6], 120, ['move', 114, y - 7], 120, ['up', 114, y - 7]];
  const drag = (from: number, to: number) => (y: number): Step[] => [['down', from, y], ['move', to, y], ['up', to, y]];

  await t.test('a Slider moves on touch-down, and ends although the Scroll has won', async () => {
    assert.deepEqual(await on('SLIDE_AND_CLICK', scroll), ['Begin 20', 'End 20']);
    assert.ok(await app.id('scroll').evaluate((element) => element.scrollTop) > 0);
  });

  await t.test('with SLIDE_AND_CLICK_UP, it moves when a tap lifts', async () => {
    assert.deepEqual(await on('SLIDE_AND_CLICK_UP', scroll), ['Begin 2', 'End 2']);
    assert.deepEqual(await on('SLIDE_AND_CLICK_UP', (y) => tap(114, y)), ['Begin 2', 'Click 20', 'End 20']);
  });

  await t.test('with SLIDE_ONLY, only a drag of the thumb moves it', async () => {
    assert.deepEqual(await on('SLIDE_ONLY', drag(114, 164)), ['Begin 2', 'End 2']);
    assert.deepEqual(await on('SLIDE_ONLY', drag(24, 34)), ['Begin 2', 'Moving 4', 'End 4']);
  });

  await t.test('StepSlider reports nothing for a scroll, or for a touch on a thumb that rests between steps', async () => {
    assert.deepEqual(await on('slider', scroll), []);
    assert.deepEqual(await on('slider', (y) => tap(26, y)), []);
    assert.equal(await app.text('slider_value'), '2.4');
  });

  await t.test('StepSlider commits a tap on the track, and a drag', async () => {
    assert.deepEqual(await on('slider', (y) => tap(114, y)), ['changing 20', 'commit 20']);
    assert.deepEqual(await on('slider', drag(24, 164)), ['changing 30', 'commit 30']);
  });

  await t.test('StepSlider goes back when the system cancels a drag, and takes the next one', async () => {
    const cancelled = (y: number): Step[] => [['down', 24, y], ['move', 164, y], ['cancel', 164, y]];
    assert.deepEqual(await on('slider', cancelled), ['changing 30', 'changing 2.4']);
    assert.equal(await app.text('slider_value'), '2.4');
    assert.equal(await app.id('slider').getAttribute('aria-valuenow'), '2');
    assert.deepEqual(await on('slider', drag(24, 164)), ['changing 30', 'commit 30']);
  });

  await t.test('StepSlider follows the first finger, whatever a second one does', async () => {
    const two = (y: number): Step[] =>
      [['down', 24, y], ['move', 164, y], ['down', 60, y, 1], ['up', 60, y, 1], ['up', 164, y]];
    assert.deepEqual(await on('slider', two), ['changing 30', 'commit 30']);
  });
});

for (const range of ['min: 50, max: 40', 'max: NaN', 'max: 40, step: 0']) {
  test(`StepSlider with ${range} is disabled and warns, until its range is good`, async (t) => {
    const app = await stage(t, {
      imports: `import { StepSlider } from 'hydrant';`,
      members: '@Local range = { max: 40 };',
      body: `Column() {
        StepSlider({ value: 2, min: this.range.min ?? 0, max: this.range.max, step: this.range.step ?? 1,
          onCommit: (value) => log('commit', value) })
        Button('bad').id('bad').onClick(() => this.range = { ${range} })
        Button('good').id('good').onClick(() => this.range = { max: 40 })
      }.width(228)`,
    });
    const warnings: string[] = [];
    app.page.on('console', (message) => message.type() === 'warning' && warnings.push(message.text()));
    const y = (await app.id('slider').boundingBox())!.y + 20 - app.onPage(0, 0)[1];
    await app.click('bad');
    assert.deepEqual(await app.play(...tap(114, y)), []);
    assert.equal(await app.text('slider_value'), '2');
    assert.equal(warnings.length, 1);
    assert.match(warnings[0], /A slider needs .* this StepSlider is disabled/);
    await app.click('good');
    assert.deepEqual(await app.play(...tap(114, y)), ['commit 20']);
  });
}
