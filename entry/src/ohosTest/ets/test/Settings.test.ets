import { abilityDelegatorRegistry } from '@kit.TestKit';
import { beforeEach, describe, expect, it } from '@ohos/hypium';
import { SurveyDriver } from './SurveyDriver';

export default function settingsTest(): void {
  describe('Settings', () => {
    const app = new SurveyDriver();
    beforeEach(() => app.start('tab_settings'));

    it('asksForTheAddress', 0, async () => {
      await app.press('settings_submit');
      expect(Boolean(await app.scrollTo('page_scroll', 'error_server'))).assertTrue();
    });

    // Given as `-s server http://10.0.2.2:3000`.
    const parameters = abilityDelegatorRegistry.getArguments().parameters;
    const server = parameters['-s server'] ?? parameters['server'];
    if (!server) {
      return;
    }
    const email = `surveyor${Date.now()}@example.com`;

    it('registersWithTheServersRulesBesideTheFields', 0, async () => {
      await app.fill('settings_server', server);
      await app.press('mode_register');
      await app.fill('settings_name', 'Surveyor');
      await app.fill('settings_email', email);
      await app.fill('settings_password', 'short');
      await app.press('settings_submit');
      expect(await app.text('error_password')).assertContain('8');
      // With the keyboard open.
      await (await app.scrollTo('page_scroll', 'settings_password')).inputText('first choice');
      await app.press('settings_submit');
      expect(await app.text('account_name')).assertEqual('Surveyor');
      await app.tap('tab_projects');
      await app.find('empty');
      expect(await app.has('notice_sample')).assertFalse();
    });

    it('changesThePassword', 0, async () => {
      await app.press('password_open');
      await app.type('password_current', 'not the password');
      await app.type('password_new', 'long enough');
      await app.tap('password_save');
      await app.find('error_currentPassword');
      await app.type('password_current', 'first choice');
      await app.tap('password_save');
      expect(await app.isGone('password_save')).assertTrue();
    });

    it('signsOutAndInAgain', 0, async () => {
      await app.press('sign_out');
      await app.fill('settings_email', email);
      await app.fill('settings_password', 'not the password');
      await app.press('settings_submit');
      await app.find('settings_failure');
      await app.fill('settings_password', 'long enough');
      await app.press('settings_submit');
      expect(await app.text('account_name')).assertEqual('Surveyor');
      await app.press('sign_out');
      await app.press('use_sample');
      await app.tap('tab_projects');
      await app.find('notice_sample');
    });
  });
}
