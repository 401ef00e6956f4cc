import { ON } from '@kit.TestKit';
import { afterEach, beforeEach, describe, expect, it } from '@ohos/hypium';
import { SurveyDriver } from './SurveyDriver';

export default function mapViewTest(): void {
  describe('MapView', () => {
    const demo = new SurveyDriver();
    beforeEach(async () => await demo.open('map'));
    afterEach(async () => await demo.close());

    it('showsTypedValuesAndFolds', 0, async () => {
      expect(await demo.text('map_value/material')).assertEqual('"Cast iron"');
      expect(await demo.text('map_value/serial')).assertEqual('9007199254740993');
      await demo.tap('map_row/outlet');
      expect(await demo.text('map_value/outlet/angle')).assertEqual('87.5');
      await demo.tap('map_row/outlet');
      expect(await demo.has('map_row/outlet/angle')).assertFalse();
    });

    it('showsAPastedDocumentAndSaysWhereABadOneFails', 0, async () => {
      await demo.tap('map_paste');
      await demo.type('map_document', '{"city": }');
      await demo.tap('map_show');
      expect(await demo.text('map_bad_json')).assertContain('column 10');
      await demo.type('map_document', '{"city":"北京","2025":3,"2024":2}');
      await demo.tap('map_show');
      expect(await demo.text('map_value/city')).assertEqual('"北京"');
      expect(await demo.text('map_size')).assertEqual('3');
    });

    it('backAsksBeforeItDropsAForm', 0, async () => {
      await demo.tap('map_paste');
      await demo.type('map_document', '[1');
      await demo.tap('back');
      await demo.confirm();
      await demo.tap('map_row/material');
      await demo.type('map_text', 'Steel');
      await demo.driver.pressBack();
      await demo.confirm();
      expect(await demo.text('map_value/material')).assertEqual('"Cast iron"');
    });

    it('searchesInsideWhatIsFolded', 0, async () => {
      await demo.type('map_search', 'epdm');
      expect(await demo.text('map_value/outlet/seal')).assertEqual('"EPDM"');
      expect(await demo.has('map_row/material')).assertFalse();
      await demo.type('map_search', 'nowhere');
      expect(await demo.has('map_empty')).assertTrue();
    });

    it('changesAddsAndRemovesEntries', 0, async () => {
      await demo.tap('map_row/diameter');
      await demo.type('map_text', '125');
      await demo.tap('map_save');
      expect(await demo.settled('map_value/diameter', '125')).assertEqual('125');

      await demo.tap('map_add/outlet');
      await demo.type('map_key', 'lined');
      await demo.tap('map_type_boolean');
      await demo.tap('map_switch');
      await demo.tap('map_save');
      expect(await demo.text('map_value/outlet/lined')).assertEqual('true');

      await demo.tap('map_edit/readings');
      await demo.tap('map_remove');
      expect(await demo.text('map_json')).assertEqual('{"material":"Cast iron","diameter":125,"heated":true,' +
        '"serial":9007199254740993,"inspector":null,"outlet":{"angle":87.5,"seal":"EPDM","lined":true}}');
      expect(await demo.has('map_row/readings')).assertFalse();
    });

    it('savesWithTheKeyboardOpen', 0, async () => {
      await demo.tap('map_row/diameter');
      await (await demo.find('map_text')).inputText('160');
      await demo.tap('map_save');
      expect(await demo.settled('map_value/diameter', '160')).assertEqual('160');
    });

    it('keepsWhatWasTypedWhenItRefusesAnEntry', 0, async () => {
      await demo.tap('map_add');
      await demo.type('map_key', 'heated');
      await demo.type('map_text', 'by cable');
      await demo.tap('map_save');
      expect(await demo.has('map_problem')).assertTrue();
      expect(await demo.text('map_text')).assertEqual('by cable');
      await demo.tap('map_cancel');
      expect(await demo.text('map_value/heated')).assertEqual('true');
    });

    it('scrollsSearchesAndEdits10000Keys', 0, async () => {
      await demo.tap('map_many');
      await demo.find('map_row/key1');
      const row = await (await demo.find('map_list')).scrollSearch(ON.id('map_value/key40'));
      expect(await row.getText()).assertEqual('1600');
      await demo.type('map_search', 'key9999');
      await demo.tap('map_row/key9999');
      await demo.tap('map_remove');
      expect(await demo.text('map_size')).assertEqual('9999');
    });
  });
}
