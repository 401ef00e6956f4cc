import { ApplicationStateChangeCallback, common } from '@kit.AbilityKit';
import { connection } from '@kit.NetworkKit';
import { Signals } from '../core/index';
import { keepAwake } from './keepAwake';

/** The app's moves to and from the foreground, and the coming and going of the default network. */
export class DeviceSignals implements Signals {
  private readonly context: common.Context;

  constructor(context: common.Context) {
    this.context = context;
  }

  listen(onForeground: (inForeground: boolean) => void, onNetwork: (available: boolean) => void): () => void {
    const application = this.context.getApplicationContext();
    const callback: ApplicationStateChangeCallback = {
      onApplicationForeground: (): void => onForeground(true),
      onApplicationBackground: (): void => onForeground(false)
    };
    application.on('applicationStateChange', callback);

    const network = connection.createNetConnection();
    network.on('netAvailable', () => onNetwork(true));
    network.on('netLost', () => onNetwork(false));
    // If it fails, retries on a timer still find the network.
    network.register(() => {});

    return (): void => {
      application.off('applicationStateChange', callback);
      network.unregister(() => {});
    };
  }

  keepAwake(): () => void {
    return keepAwake();
  }
}
