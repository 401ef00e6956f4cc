import { common } from '@kit.AbilityKit';
import { Signals } from '../core/index';
import { keepAwake } from './keepAwake';
import { shareContext, watchApp } from './watchApp';

/** What the device tells an account, and does for it. */
export class DeviceSignals implements Signals {
  private readonly context: common.Context;

  constructor(context: common.Context) {
    this.context = context;
    shareContext(context);
  }

  listen(onForeground: (inForeground: boolean) => void, onNetwork: (available: boolean) => void): () => void {
    return watchApp(onForeground, onNetwork, this.context);
  }

  keepAwake(): () => void {
    return keepAwake();
  }
}
