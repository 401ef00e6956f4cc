import type { common } from '@kit.AbilityKit';
import { connection } from '@kit.NetworkKit';

// Deprecated, but an HttpClient is given no context, and before API 14 there is no other way to one.
declare function getContext(): common.Context | undefined;

let accountContext: common.Context | undefined;

/** Lets streams use the context that an account was opened with. */
export function shareContext(context: common.Context): void {
  accountContext = context;
}

/** Reports the app's moves to and from the foreground, and the coming and going of the default network. */
export function watchApp(
  onForeground: (inForeground: boolean) => void,
  onNetwork: (available: boolean) => void,
  context: common.Context | undefined = accountContext ?? contextOfThePage(),
): () => void {
  let application: common.ApplicationContext | undefined;
  const callback = {
    onApplicationForeground: (): void => onForeground(true),
    onApplicationBackground: (): void => onForeground(false),
  };
  const network = connection.createNetConnection();
  try {
    network.on('netAvailable', () => onNetwork(true));
    network.on('netLost', () => onNetwork(false));
    network.register(() => undefined);
    application = context?.getApplicationContext();
    application?.on('applicationStateChange', callback);
  } catch (error) {
    // Retries on a timer still find the network.
  }
  return (): void => {
    try {
      network.unregister(() => undefined);
      application?.off('applicationStateChange', callback);
    } catch (error) {
      // It was never registered.
    }
  };
}

function contextOfThePage(): common.Context | undefined {
  try {
    return getContext();
  } catch (error) {
    // A worker has no page, and no foreground to follow.
    return undefined;
  }
}
