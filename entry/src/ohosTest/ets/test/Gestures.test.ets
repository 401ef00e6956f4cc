import { afterEach, beforeEach, describe, expect, it } from '@ohos/hypium';
import { Point2D } from 'hydrant';
import { AppDriver } from './AppDriver';

/** Longer than the 300 ms in which a second tap can come. */
const SETTLE_MS = 700;

function assertNear(actual: number, wanted: number, within: number): void {
  expect(Math.abs(actual - wanted) <= within ? wanted : actual).assertEqual(wanted);
}

function suite(name: string, page: string, tests: (demo: AppDriver) => void): void {
  describe(name, () => {
    const demo = new AppDriver();
    beforeEach(async () => await demo.open(page));
    afterEach(async () => await demo.close());
    tests(demo);
  });
}

function holdDragTests(demo: AppDriver): void {
  it('dragsAnImageAndGoesOnFromWhereItWasDropped', 0, async () => {
    for (const target of [await demo.at('drag_area', 0.5, 0.7), await demo.at('drag_area', 0.75, 0.4)]) {
      await demo.drag(await demo.at('drag_image'), target);
      // The pan starts at the first movement after the hold.
      assertNear((await demo.at('drag_image')).x, target.x, 60);
      assertNear((await demo.at('drag_image')).y, target.y, 60);
    }
  });

  it('staysInBounds', 0, async () => {
    const start = await demo.at('drag_image');
    await demo.drag(start, await demo.at('drag_area', 0.01, 1.3));
    expect(await demo.text('drag_position')).assertEqual('0, 152');
  });

  it('countsRepeatsAndStaysPutWhenTheHoldEndsWithoutADrag', 0, async () => {
    const start = await demo.at('drag_image');
    await (await demo.find('drag_image')).longClick();
    expect(Number(await demo.text('drag_repeats'))).assertLarger(0);
    expect((await demo.at('drag_image')).x).assertEqual(start.x);
  });

  it('ignoresASwipeWithoutAHold', 0, async () => {
    const start = await demo.at('drag_image');
    await demo.swipe(start, { x: start.x + 300, y: start.y });
    expect((await demo.at('drag_image')).x).assertEqual(start.x);
  });

  it('inAListDragsAfterAHoldAndScrollsWithoutOne', 0, async () => {
    const first = await demo.at('drag_row_1');
    const start = await demo.at('drag_row_3');
    await demo.drag(start, { x: start.x + 300, y: start.y - 200 });
    expect((await demo.at('drag_row_3')).x).assertLarger(start.x + 200);
    expect((await demo.at('drag_row_1')).y).assertEqual(first.y);
    await demo.swipe(await demo.at('drag_row_4'), first);
    expect(await demo.has('drag_row_1')).assertFalse();
  });
}

function pinchPanTests(demo: AppDriver): void {
  const contentAt = async (point: Point2D): Promise<number[]> => {
    await demo.driver.delayMs(SETTLE_MS);
    await demo.tapAt(point);
    await demo.driver.delayMs(SETTLE_MS);
    return (await demo.text('pinch_content')).split(', ').map((part: string) => Number(part));
  };

  it('zoomsAboutTheFingers', 0, async () => {
    const about = await demo.at('pinch_view', 0.35, 0.3);
    const before = await contentAt(about);
    await demo.pinch(about, 100, 200);
    assertNear(Number(await demo.text('pinch_zoom')), 2, 0.05);
    const after = await contentAt(about);
    assertNear(after[0], before[0], 5);
    assertNear(after[1], before[1], 5);
  });

  it('keepsTheZoomWithinItsLimits', 0, async () => {
    await demo.pinch(await demo.at('pinch_view'), 40, 400);
    expect(await demo.text('pinch_zoom')).assertEqual('4.00');
    await demo.pinch(await demo.at('pinch_view'), 400, 40);
    expect(await demo.text('pinch_zoom')).assertEqual('1.00');
  });

  it('pansTheContentWithTheFinger', 0, async () => {
    await demo.tap('zoom_in');
    const from = await demo.at('pinch_view');
    const to: Point2D = { x: from.x + 150, y: from.y - 120 };
    await demo.swipe(from, to);
    (await contentAt(to)).forEach((part: number) => assertNear(part, 200, 2));
  });

  it('zoomsAboutADoubleTap', 0, async () => {
    const about = await demo.at('pinch_view', 0.6, 0.25);
    const before = await contentAt(about);
    await demo.driver.doubleClick(about.x, about.y);
    expect(await demo.text('pinch_zoom')).assertEqual('2.00');
    (await contentAt(about)).forEach((part: number, axis: number) => assertNear(part, before[axis], 1));
  });
}

function tapTests(demo: AppDriver): void {
  const counts = async (pad: string): Promise<string> => {
    await demo.driver.delayMs(SETTLE_MS);
    return `${await demo.text(`${pad}_singles`)} single, ${await demo.text(`${pad}_doubles`)} double`;
  };
  const check = (title: string, pad: string, afterBoth: string): void => it(title, 0, async () => {
    await demo.tap(pad);
    expect(await counts(pad)).assertEqual('1 single, 0 double');
    await (await demo.find(pad)).doubleClick();
    expect(await counts(pad)).assertEqual(afterBoth);
  });

  check('Exclusive with the double first gives the double only', 'double_first', '1 single, 1 double');
  check('Exclusive with the single first gives two singles', 'single_first', '3 single, 0 double');
  check('Parallel gives two singles and the double', 'parallel', '3 single, 1 double');
}

function holdSlideTests(demo: AppDriver): void {
  it('tellsEachSiblingThatIsSlidOverAndReleasesOnTheLast', 0, async () => {
    await demo.drag(await demo.at('slide_A'), await demo.at('slide_C'));
    expect(await demo.text('slide_events')).assertEqual('hold A, enter B, leave B, enter C, leave C, release C');
    expect(await demo.text('slide_chosen')).assertEqual('C');
  });

  it('choosesNothingWhenTheFingerLiftsBesideTheTargets', 0, async () => {
    await demo.drag(await demo.at('slide_A'), await demo.at('slide_B', 1.08));
    expect(await demo.text('slide_events')).assertEqual('hold A, enter B, leave B');
  });

  it('doesNothingWithoutTheHold', 0, async () => {
    await demo.swipe(await demo.at('slide_A'), await demo.at('slide_B'));
    expect(await demo.text('slide_events')).assertEqual('–');
  });
}

export default function gesturesTest(): void {
  suite('HoldDrag', 'drag', holdDragTests);
  suite('PinchPan', 'pinch', pinchPanTests);
  suite('Taps', 'taps', tapTests);
  suite('HoldSlide', 'slide', holdSlideTests);
}
