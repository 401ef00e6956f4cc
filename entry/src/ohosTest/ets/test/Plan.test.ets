import { ON } from '@kit.TestKit';
import { afterAll, beforeAll, beforeEach, describe, expect, it } from '@ohos/hypium';
import { WAIT_MS } from './AppDriver';
import { sampleId, SurveyDriver } from './SurveyDriver';

const FIRST = `point_${sampleId(0, 1)}`;
const THIRD = `point_${sampleId(0, 3)}`;

export default function planTest(): void {
  describe('Plan', () => {
    const app = new SurveyDriver();
    const gap = async (): Promise<number> => (await app.at(THIRD)).y - (await app.at(FIRST)).y;
    beforeAll(() => app.resetSample());
    beforeEach(() => app.openPlan(0));
    afterAll(() => app.leavePages());

    it('aTapSelectsAPoint', 0, async () => {
      expect(await app.settled('summary_count', '8')).assertEqual('8');
      await app.tap(FIRST);
      expect(await app.text('point_position')).assertEqual('400, 300');
    });

    it('aPinchAndADoubleTapZoom', 0, async () => {
      const fitted = await gap();
      await app.pinch(await app.at('plan_view', 0.25, 0.5), 100, 140);
      expect(await gap()).assertLarger(fitted * 1.1);
      const middle = await app.at('plan_view');
      await app.driver.doubleClick(middle.x, middle.y);
      await app.driver.delayMs(500);
      expect(Math.abs(await gap() - fitted)).assertLess(3);
      expect(await app.has('point_position')).assertFalse();
    });

    it('holdAndDragMovesAPoint', 0, async () => {
      await app.drag(await app.at(FIRST), await app.at('plan_sheet', 0.5, 0.5));
      const place = (await app.text('point_position')).split(', ').map((part: string) => Number(part));
      // The move that starts the pan is not part of its offset.
      expect(Math.hypot(place[0] - 800, place[1] - 600)).assertLess(40);
      await app.find('sync_saved');
    });

    it('theSelectedOneOfTwoOverlappingPointsMovesAndTheMoveIsUndone', 0, async () => {
      await app.drag(await app.at(FIRST), await app.at(THIRD));
      const overlapping = await app.text('point_position');
      await app.drag(await app.at(THIRD), await app.at('plan_sheet', 0.5, 0.5));
      expect(await app.text('point_name')).assertContain('1');
      expect(await gap()).assertLarger(50);
      await app.tap('plan_undo');
      expect(await app.settled('point_position', overlapping)).assertEqual(overlapping);
      await app.tap('plan_undo');
      expect(await app.isGone('plan_undo')).assertTrue();
      expect(await gap()).assertLarger(50);
    });

    it('aPointAtTheEdgeShowsWhole', 0, async () => {
      await app.drag(await app.at(FIRST), await app.at('plan_view', 0.999, 0.5));
      const view = await (await app.find('plan_view')).getBounds();
      const marker = await (await app.find(FIRST)).getBounds();
      const other = await (await app.find(THIRD)).getBounds();
      expect(await app.text('point_position')).assertContain('1600, ');
      expect(marker.right).assertLess(view.right + 1);
      expect(Math.abs(marker.right - marker.left - (other.right - other.left))).assertLess(2);
      await app.tap('plan_undo');
    });

    it('theListGoesToANumber', 0, async () => {
      await app.tap('points_open');
      await app.type('points_number', '99');
      await app.find('points_no_number');
      await app.type('points_number', '#7');
      await app.tap('points_go');
      expect(await app.text('point_position')).assertEqual('120, 600');
    });

    it('aCoefficientCanBeCleared', 0, async () => {
      await app.tap(THIRD);
      await app.tap('coefficient_clear');
      expect(await app.settled('coefficient_value', '—')).assertEqual('—');
      await app.find('sync_saved');
      expect(await app.text('coefficient_value')).assertEqual('—');
    });

    it('pointsKeepTheirShareOfASmallerSheet', 0, async () => {
      await app.start('tab_projects');
      await app.tap(`edit_${sampleId(0)}`);
      await app.fill('form_width', '400');
      await app.fill('form_height', '600');
      await app.tap('form_save');
      await app.openPlan(0);
      const sheet = await (await app.find('plan_sheet')).getBounds();
      expect(((sheet.right - sheet.left) / (sheet.bottom - sheet.top)).toFixed(1)).assertEqual('0.7');
      const expected = await app.at('plan_sheet', 400 / 1600, 900 / 1200);
      const found = await app.at(THIRD);
      expect(Math.hypot(found.x - expected.x, found.y - expected.y)).assertLess(4);
    });

    it('addsAPointAndSetsItsTypeAndCoefficient', 0, async () => {
      await app.tap('point_add');
      expect(await app.text('point_name')).assertContain('9');
      // The types appear above the button while it is held. The third of the four is the channel.
      const start = await app.at('point_type', 0.625);
      await app.drag(start, { x: start.x, y: (await app.at('point_close')).y });
      await app.tapAt(await app.at('coefficient', 0.5));
      expect(await app.settled('coefficient_value', '0.50')).assertEqual('0.50');
      await app.tap('point_close');
      expect(await app.settled('summary_channel', '2')).assertEqual('2');
      expect(await app.text('summary_count')).assertEqual('9');
    });

    it('deletesAPoint', 0, async () => {
      await app.tap(THIRD);
      await app.tap('point_delete');
      await app.confirm();
      expect(await app.settled('summary_count', '8')).assertEqual('8');
      expect(await app.has(THIRD)).assertFalse();
    });

    it('aPictureKeepsThePointsInPlaceAndReplacingItAsks', 0, async () => {
      await app.tap('plan_import');
      await app.answerPicker('picker_photo', 'plan_picture');
      await app.find('sync_saved');
      const expected = await app.at('plan_sheet', 1200 / 1600, 300 / 1200);
      const found = await app.at(`point_${sampleId(0, 2)}`);
      expect(Math.hypot(found.x - expected.x, found.y - expected.y)).assertLess(4);
      await app.tap('plan_import');
      expect(Boolean(await app.driver.waitForComponent(ON.type('Dialog'), WAIT_MS))).assertTrue();
      await app.driver.pressBack();
    });
  });
}
