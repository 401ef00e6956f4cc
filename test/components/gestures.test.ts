// What the Driver cannot do or see: cancelled touches, the mouse, borders and redraws.
import assert from 'node:assert/strict';
import { after, describe, test, type TestContext } from 'node:test';
import { LONG, stage, tap } from '../input/stage';
import { closeBrowser } from '../support/browser';

after(closeBrowser);

const imports = `import { HoldDrag, HoldSlide, PinchPan, PinchPanController, SlideTarget, StepSlider, TapOrDoubleTap } from 'hydrant';`;

for (const [kind, state] of [['Component', '@State'], ['ComponentV2', '@Local']] as const) {
  describe(`in a @${kind}`, () => {
    /** A plan of 600 × 600 in a view of 300 × 300. Its parent refuses a marker beyond x = 500. */
    const plan = (t: TestContext, others = 0) => stage(t, {
      imports,
      kind,
      members: `${state} x: number = 200; ${state} y: number = 200; view = new PinchPanController();`,
      body: `Stack() {
        PinchPan({ contentWidth: 600, contentHeight: 600, controller: this.view, onSettle: () => log('zoom', this.view.zoom) }) {
          TapOrDoubleTap({ onTap: (x, y) => log('tap', x, y), onDoubleTap: (x, y) => this.view.zoomTo(4, x, y) }) {
            Stack({ alignContent: Alignment.TopStart }) {
              ForEach(Array.from({ length: ${others} }, (_, index) => index), (index: number) => {
                HoldDrag({ x: index % 600, y: 580, contentScale: 1 / this.view.scale }) { Text('o') }
              })
              HoldDrag({
                x: this.x, y: this.y, centered: true, contentScale: 1 / this.view.scale, onCancel: () => log('cancel'),
                onHold: (repeats) => log('hold', repeats),
                onCommit: (x, y) => { log('commit', x, y); if (x <= 500) { this.x = x; this.y = y; } }
              }) { Stack().id('marker').width(20).height(20) }
            }.width(600).height(600)
          }
        }
      }.width(300).height(300)`,
    });

    test('a marker in a zoomed plan moves in content units, and returns when refused or cancelled', async (t) => {
      const { play, id, onPage } = await plan(t);
      const assertAt = async (x: number, y: number) => {
        const box = (await id('marker').boundingBox())!;
        assert.deepEqual([box.x + 10, box.y + 10, box.width].map(Math.round), [...onPage(x, y), 20].map(Math.round));
      };
      const border = () => id('marker').evaluate((marker) => getComputedStyle(marker.parentElement!).borderStyle);
      await assertAt(100, 100);
      assert.deepEqual(await play(['down', 100, 100], LONG, ['move', 101, 100], ['move', 281, 100], ['up', 281, 100]),
        ['hold 0', 'commit 560 200']);
      await assertAt(100, 100);

      await play(...tap(100, 100), ...tap(100, 100));
      assert.deepEqual(await play(...tap(120, 60), LONG), ['tap 210 180']);
      assert.deepEqual(await play(['down', 100, 100], LONG, ['move', 101, 100], ['move', 141, 120], LONG), ['hold 0']);
      assert.equal(await border(), 'dashed');
      await assertAt(140, 120);
      assert.deepEqual(await play(['cancel', 0, 0]), ['cancel']);
      assert.equal(await border(), 'solid');
      await assertAt(100, 100);

      assert.deepEqual(await play(['down', 100, 100], LONG, ['move', 101, 100], ['move', 141, 120], ['up', 141, 120]),
        ['hold 0', 'commit 220 210']);
      await assertAt(140, 120);
    });

    test('a pan over 1,000 markers redraws one layer', async (t) => {
      const { play, redraws } = await plan(t, 999);
      await play(...tap(150, 150), ...tap(150, 150));
      assert.deepEqual(await redraws(() => play(['down', 150, 150], ['move', 170, 170], ['up', 170, 170])), ['Stack#']);
    });
  });
}

test('a mouse can hold and slide, pinch with Ctrl and the wheel, and pan', async (t) => {
  const { page, heard, onPage, id, settle } = await stage(t, {
    imports,
    members: '@Local open: boolean = false; view = new PinchPanController();',
    body: `Row() {
        HoldSlide({ group: 'g', onHold: () => this.open = true, onEnd: (released) => log('end', released) }) {
          Stack().width(100).height(50)
        }
        if (this.open) { SlideTarget({ group: 'g', onRelease: () => log('release') }) { Stack().id('b').width(100).height(50) } }
      }
      Stack() {
        PinchPan({ contentWidth: 200, contentHeight: 200, controller: this.view,
          onSettle: () => log(this.view.zoom.toFixed(1), Math.round(this.view.toContent(100, 100).x)) }) { Stack() }
      }.size({ width: 200, height: 200 }).position({ x: 0, y: 100 })`,
  });
  await page.mouse.move(...onPage(50, 25));
  await page.mouse.down();
  await id('b').waitFor();
  await settle();
  await page.mouse.move(...onPage(150, 25), { steps: 4 });
  await page.mouse.up();
  assert.deepEqual(await heard(), ['release', 'end true']);

  await page.mouse.move(...onPage(100, 200));
  await page.keyboard.down('Control');
  await Promise.all([page.waitForEvent('console'), page.mouse.wheel(0, -120)]);
  await page.keyboard.up('Control');
  await page.mouse.down();
  await page.mouse.move(...onPage(109, 200));
  await page.mouse.up();
  assert.deepEqual(await heard(), ['1.1 100', '1.1 92']);
});

test('a cancelled slider drag commits nothing, and its thumb returns', async (t) => {
  const { play, id } = await stage(t, {
    imports,
    body: `Column() { StepSlider({ value: 2, max: 40, onCommit: (value) => log('commit', value) }) }.width(228)`,
  });
  const box = (await id('slider').boundingBox())!;
  const y = box.y + 20 - (await id('slider').page().locator('.window').boundingBox())!.y;
  assert.deepEqual(await play(['down', 24, y], ['move', 204, y]), []);
  assert.equal(await id('slider').getAttribute('aria-valuenow'), '38');
  assert.deepEqual(await play(['cancel', 0, 0]), []);
  assert.equal(await id('slider').getAttribute('aria-valuenow'), '2');
});
