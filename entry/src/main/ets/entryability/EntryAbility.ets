import { Configuration, ConfigurationConstant, UIAbility, Want } from '@kit.AbilityKit';
import { window } from '@kit.ArkUI';
import { hydrate, openUserSession, parseJson, setLanguage } from 'hydrant';
import { lifecycle } from '../common/lifecycle';
import { sample } from '../sample/sample';
import { Login } from '../session/Login';
import { serverChoice } from '../session/serverChoice';
import { session } from '../session/Session';

export default class EntryAbility extends UIAbility {
  private ready: Promise<void> = Promise.resolve();

  onCreate(want: Want): void {
    setLanguage(this.context.config.language ?? '');
    this.followTheme();
    this.ready = this.openSession(want)
      .catch((error: Error) => console.error(`Bad launch parameters: ${error.message}`));
  }

  onWindowStageCreate(windowStage: window.WindowStage): void {
    this.ready.then(() => windowStage.loadContent('pages/Index'))
      .catch((error: Error) => console.error(`The first page did not load: ${error.message}`));
  }

  onConfigurationUpdate(config: Configuration): void {
    setLanguage(config.language ?? this.context.config.language ?? '');
  }

  onForeground(): void {
    lifecycle.inForeground = true;
  }

  onBackground(): void {
    lifecycle.inForeground = false;
  }

  private followTheme(): void {
    try {
      this.context.getApplicationContext().setColorMode(ConfigurationConstant.ColorMode.COLOR_MODE_NOT_SET);
    } catch (error) {
      console.error(`The app does not follow the system's theme: ${(error as Error).message}`);
    }
  }

  private async openSession(want: Want): Promise<void> {
    sample.open(this.context);
    await openUserSession(this.context, session);
    await serverChoice.restore();
    const server = want.parameters?.['server'];
    const login = want.parameters?.['session'];
    // Any app can send a Want, so a release build takes no server from one.
    const takesLogin = this.context.applicationInfo.debug && !serverChoice.chosen;
    if (takesLogin && typeof server === 'string' && typeof login === 'string') {
      await session.signIn(hydrate(Login, parseJson(login)).on(server));
      await serverChoice.set(server, false);
    }
  }
}
