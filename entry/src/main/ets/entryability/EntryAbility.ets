import { ConfigurationConstant, UIAbility, Want } from '@kit.AbilityKit';
import { window } from '@kit.ArkUI';
import { session } from '../session/Session';

export default class EntryAbility extends UIAbility {
  private ready: Promise<void> = Promise.resolve();

  onCreate(want: Want): void {
    // Follows the system's light or dark mode.
    this.context.getApplicationContext().setColorMode(ConfigurationConstant.ColorMode.COLOR_MODE_NOT_SET);
    this.ready = this.openSession(want)
      .catch((error: Error) => console.error(`Bad launch parameters: ${error.message}`));
  }

  onWindowStageCreate(windowStage: window.WindowStage): void {
    this.ready.then(() => windowStage.loadContent('pages/Index'));
  }

  private async openSession(want: Want): Promise<void> {
    await session.restore(this.context);
    const server = want.parameters?.['server'];
    const login = want.parameters?.['session'];
    // Any app can send a Want, so a release build takes no server from one.
    if (this.context.applicationInfo.debug && typeof server === 'string' && typeof login === 'string') {
      await session.adopt(server, login);
    }
  }
}
