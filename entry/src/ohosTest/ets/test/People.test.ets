import { afterAll, beforeAll, describe, expect, it } from '@ohos/hypium';
import { SurveyDriver } from './SurveyDriver';

export default function peopleTest(): void {
  describe('People', () => {
    const page = new SurveyDriver();
    beforeAll(() => page.open('people'));
    afterAll(() => page.close());

    for (const kind of ['v1', 'v2']) {
      it(`${kind}TapChangesTheNestedFieldOfOneRow`, 0, async () => {
        expect(await page.text(`${kind}_text_1`)).assertEqual('123');
        await page.tap(`${kind}_row_1`);
        expect(await page.settled(`${kind}_text_1`, '123 ✓')).assertEqual('123 ✓');
        expect(await page.text(`${kind}_text_2`)).assertEqual('456');
      });
    }

    it('loadingAgainKeepsTheEditOnlyInTheStore', 0, async () => {
      await page.tap('people_load');
      await page.driver.delayMs(300);
      expect(await page.text('v1_text_1')).assertEqual('123');
      expect(await page.text('v2_text_1')).assertEqual('123 ✓');
    });

    it('aBadUrlFailsWithRetry', 0, async () => {
      await page.type('people_url', 'not a url');
      await page.tap('people_load');
      expect(await page.text('failure')).assertContain('http://');
      await page.type('people_url', 'https://sample.invalid/api/people');
      await page.tap('retry');
      expect(await page.text('v2_text_2')).assertEqual('456');
    });

    it('itsSourceHasTheV2Code', 0, async () => {
      await page.tap('demo_source');
      await page.tap('source_file_4');
      await page.settled('subtitle', 'people/PeopleListV2.ets');
      expect(await page.text('source_text')).assertContain('struct PersonRowV2');
      await page.close();
    });

    it('aReloadShowsProgressAboveTheOldRows', 0, async () => {
      await page.pretend('sample_slow', true);
      await page.open('people');
      await page.find('v1_row_1');
      await page.tap('people_load');
      await page.find('people_reloading');
      expect(await page.has('v1_row_1')).assertTrue();
      expect(await page.isGone('people_reloading')).assertTrue();
      await page.pretend('sample_slow', false);
      await page.open('people');
    });
  });
}
