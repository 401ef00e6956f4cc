import { abilityDelegatorRegistry, MatchPattern, ON } from '@kit.TestKit';
import { afterAll, beforeEach, describe, expect, it } from '@ohos/hypium';
import { Colleague } from './Colleague';
import { sampleId, SurveyDriver } from './SurveyDriver';

export default function togetherTest(): void {
  const app = new SurveyDriver();

  describe('TogetherOnTheSample', () => {
    beforeEach(() => app.resetSample());
    afterAll(() => app.resetSample());

    it('theBadgeAndExportSaySoWhenTheServerFails', 0, async () => {
      await app.openPlan(0);
      await app.pretend('sample_failing', true);
      await app.tap('tab_projects');
      await app.find('sync_failing');
      await app.openPlan(0);
      await app.find('sync_failing');
      await app.tap('plan_export');
      await app.find('export_age');
      await app.driver.assertComponentExist(ON.text(`${new Date().getFullYear()}-`, MatchPattern.CONTAINS));
      await app.pretend('sample_failing', false);
      await app.openPlan(0);
      await app.find('sync_saved');
      await app.tap('plan_export');
      await app.find('export_rows');
      expect(await app.has('export_age')).assertFalse();
    });

    it('aSlowBringBackClosesNoOtherPage', 0, async () => {
      await app.start('tab_projects');
      await app.tap(`edit_${sampleId(1)}`);
      await app.press('form_delete');
      await app.confirm();
      await app.tap('projects_deleted');
      await app.find(`restore_${sampleId(1)}`);
      await app.pretend('sample_slow', true);
      await app.tap('tab_projects');
      await app.tap('projects_deleted');
      await app.tap(`restore_${sampleId(1)}`);
      await app.tap('back');
      await app.tap('project_add');
      await app.driver.delayMs(4000);
      expect(await app.has('form_title')).assertTrue();
      await app.tap('back');
      await app.find(`project_${sampleId(1)}`);
    });

    it('theThreeStepsAlwaysGiveAConflict', 0, async () => {
      let conflicts = 0;
      // The colleague goes round the four types, so in one round the user's choice would be the colleague's too.
      for (const step of ['note', 'note', 'type_channel', 'type_channel', 'type_channel', 'type_channel']) {
        await app.openPlan(0);
        await app.find('sync_saved');
        await app.setOffline(true);
        await app.openPoint(0, 1);
        if (step === 'note') {
          await app.type('point_note', 'Mine');
        } else {
          await app.tap('point_type');
          await app.tap(step);
        }
        await app.colleagueEdits();
        await app.tap('tab_projects');
        const changed = await app.has('sync_waiting');
        await app.setOffline(false);
        await app.tap('tab_projects');
        if (changed) {
          await app.tap('sync_conflict');
          await app.tap('take_theirs');
          await app.find('problem_settled');
          conflicts++;
        }
      }
      // In at most one round the point has that type already, and so nothing is changed.
      expect(conflicts >= 5).assertTrue();
    });

    it('takingTheirsKeepsWhatDoesNotClash', 0, async () => {
      await app.openPlan(0);
      await app.setOffline(true);
      await app.openPoint(0, 1);
      await app.type('point_note', 'Mine');
      await app.tap('flow_emergency');
      await app.colleagueEdits();
      await app.setOffline(false);
      await app.openPlan(0);
      const emergencies = await app.text('summary_emergency');
      await app.tap('sync_conflict');
      await app.tap('take_theirs');
      await app.find('problem_settled');
      await app.tap('back');
      await app.find('sync_saved');
      expect(await app.text('summary_emergency')).assertEqual(emergencies);
      await app.tap(`point_${sampleId(0, 1)}`);
      expect(await app.text('point_note') === 'Mine').assertFalse();
    });

    it('aProjectMadeDuringASearchShows', 0, async () => {
      await app.start('tab_projects');
      await app.type('projects_search', 'no such roof');
      await app.tap('project_add');
      await app.type('form_title', 'Made meanwhile');
      await app.type('form_description', 'While a search was typed');
      await app.tap('form_save');
      expect(await app.shows('Made meanwhile')).assertTrue();
      expect(await app.text('projects_search')).assertEqual('');
    });
  });

  // Given as `-s server http://10.0.2.2:3000`.
  const parameters = abilityDelegatorRegistry.getArguments().parameters;
  const server = parameters['-s server'] ?? parameters['server'];
  if (!server) {
    return;
  }

  describe('TogetherOnAServer', () => {
    const colleague = new Colleague(server);
    const pointId = '5a3b1e00-0000-4000-8000-00000000abcd';
    let projectId = '';
    const signIn = async (): Promise<void> => {
      await app.start('tab_settings');
      await app.fill('settings_server', server);
      await app.fill('settings_email', colleague.email);
      await app.fill('settings_password', colleague.password);
      await app.press('settings_submit');
      expect(await app.isGone('settings_submit')).assertTrue();
      await app.tap('tab_projects');
    };
    const rename = async (title: string, meanwhile: () => Promise<void>): Promise<void> => {
      await app.start('tab_projects');
      await app.tap(`edit_${projectId}`);
      await app.type('form_title', title);
      await meanwhile();
      await app.tap('form_save');
    };
    afterAll(async () => {
      await app.start('tab_settings');
      await app.press('sign_out');
      await app.press('use_sample');
    });

    it('editsGoOutWhenAColleagueBringsTheirProjectBack', 0, async () => {
      await colleague.register();
      projectId = await colleague.addProject();
      await signIn();
      await rename('Still needed', () => colleague.send('DELETE', `/projects/${projectId}`));
      await app.find('bring_back');
      await colleague.send('POST', `/projects/${projectId}/restore`);
      await app.find('problem_settled');
      await app.find('empty');
      expect(await colleague.titleOf(projectId)).assertEqual('Still needed');
    });

    it('anEndedLoginShowsAndItsEditsGoAfterSigningIn', 0, async () => {
      await rename('Typed too late', () => colleague.changePassword());
      await app.find('sync_sign_in');
      await app.find('notice_sign_in');
      await signIn();
      await app.find('sync_saved');
      expect(await colleague.titleOf(projectId)).assertEqual('Typed too late');
    });

    it('oneMoveAcrossAndOneDownAreAConflict', 0, async () => {
      await colleague.putPoint(projectId, pointId, 800, 400, true);
      await app.start('tab_projects');
      await app.tap(`project_${projectId}`);
      const from = await app.at(`point_${pointId}`);
      // While its login has ended, the app neither sends nor learns anything.
      await colleague.changePassword();
      await app.find('sync_sign_in');
      await app.drag(from, { x: from.x, y: from.y + 60 });
      await colleague.putPoint(projectId, pointId, 300, 400, false);
      await signIn();
      await app.tap('sync_conflict');
      expect(await app.shows('300, 400')).assertTrue();
      await app.tap('take_theirs');
      await app.find('problem_settled');
    });

    it('twoPhotosAreBothShown', 0, async () => {
      await app.start('tab_projects');
      await app.tap(`project_${projectId}`);
      await app.tap(`point_${pointId}`);
      await app.tap('point_photo');
      await colleague.putPhoto(projectId, pointId);
      await app.answerPicker('picker_photo', 'sync_conflict');
      await app.tap('sync_conflict');
      await app.find('picture_mine');
      await app.find('picture_theirs');
      await app.tap('keep_mine');
      await app.find('empty');
    });
  });
}
