import { ON } from '@kit.TestKit';
import { beforeAll, beforeEach, describe, expect, it } from '@ohos/hypium';
import { sampleId, SurveyDriver } from './SurveyDriver';

export default function projectsTest(): void {
  describe('Projects', () => {
    const app = new SurveyDriver();
    beforeAll(() => app.resetSample());
    beforeEach(() => app.start('tab_projects'));

    it('opensOnTheSampleAndSaysSo', 0, async () => {
      await app.find(`project_${sampleId(0)}`);
      expect(await app.has('notice_sample')).assertTrue();
    });

    it('loadsFurtherPagesOnScrolling', 0, async () => {
      const list = await app.find('list_rows');
      await list.scrollToBottom();
      await app.driver.delayMs(500);
      expect(await (await app.scrollTo('list_rows', 'projects_total')).getText()).assertContain('25');
      await list.scrollToTop();
    });

    it('showsEachRuleBesideItsFieldThenCreates', 0, async () => {
      await app.tap('project_add');
      await app.type('form_title', 'Zz');
      await app.type('form_description', 'Too short');
      await app.tap('form_save');
      expect(await app.text('error_title')).assertContain('3');
      expect(await app.text('error_description')).assertContain('10');
      await app.type('form_title', 'Zzyzx depot');
      await app.type('form_description', 'A flat roof with two outlets');
      await app.tap('form_save');
      await app.find('sync_saved');
      expect(await app.shows('Zzyzx depot')).assertTrue();
    });

    it('takesShortChineseTextWithTheKeyboardOpen', 0, async () => {
      await app.tap('project_add');
      await app.type('form_title', '仓库');
      await (await app.find('form_description')).inputText('三号厂房屋面排水');
      await app.tap('form_save');
      await app.find('sync_saved');
      expect(await app.shows('三号厂房屋面排水')).assertTrue();
    });

    it('searches', 0, async () => {
      await app.type('projects_search', 'zzyzx');
      expect(await app.isGone(`project_${sampleId(0)}`)).assertTrue();
      expect(await app.shows('Zzyzx depot')).assertTrue();
      await app.type('projects_search', '');
      await app.find(`project_${sampleId(0)}`);
    });

    it('editsDeletesAndBringsBack', 0, async () => {
      await app.tap(`edit_${sampleId(2)}`);
      await app.type('form_title', 'Renamed roof');
      await app.tap('form_save');
      await app.find('sync_saved');
      await app.driver.assertComponentExist(ON.text('Renamed roof').within(ON.id(`project_${sampleId(2)}`)));
      await app.tap(`edit_${sampleId(2)}`);
      await (await app.scrollTo('page_scroll', 'form_delete')).click();
      await app.confirm();
      await app.find(`project_${sampleId(1)}`);
      expect(await app.isGone(`project_${sampleId(2)}`)).assertTrue();
      await app.tap('projects_deleted');
      await app.tap(`restore_${sampleId(2)}`);
      await app.tap(`project_${sampleId(2)}`);
      expect(await app.settled('summary_count', '5')).assertEqual('5');
    });

    it('worksOfflineAndSendsLater', 0, async () => {
      await app.setOffline(true);
      await app.tap('tab_projects');
      await app.find('sync_offline');
      await app.tap(`edit_${sampleId(1)}`);
      await app.type('form_title', 'Edited on the roof');
      await app.tap('form_save');
      await app.find('sync_waiting');
      await app.type('projects_search', 'ROOF edited');
      await app.find('projects_stored_only');
      expect(await app.shows('Edited on the roof')).assertTrue();
      expect(await app.has(`project_${sampleId(0)}`)).assertFalse();
      await app.type('projects_search', '');
      await app.setOffline(false);
      await app.tap('tab_projects');
      await app.find('sync_saved');
      expect(await app.shows('Edited on the roof')).assertTrue();
    });
  });
}
