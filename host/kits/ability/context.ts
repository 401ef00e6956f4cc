import { device } from '../../ui/screen';
import { type Resource, resourceValue } from '../../ui/values';
import { strictKit, UnsupportedError } from '../strict';

interface StateCallback {
  onApplicationForeground(): void;
  onApplicationBackground(): void;
}

const stateCallbacks = new Set<StateCallback>();

/** In the browser, the app is in the background while its tab is hidden. */
export function reportForeground(inForeground: boolean): void {
  stateCallbacks.forEach((callback) =>
    inForeground ? callback.onApplicationForeground() : callback.onApplicationBackground(),
  );
}

function onlyStateChange(type: string): void {
  if (type !== 'applicationStateChange') throw new UnsupportedError(`The ApplicationContext event "${type}"`);
}

function nameOf(resource: Resource | number): string {
  return typeof resource === 'number' ? Object.keys(device.resources.base)[resource] : resource.params[0];
}

const shared = {
  filesDir: '/data/storage/el2/base/haps/entry/files',
  cacheDir: '/data/storage/el2/base/haps/entry/cache',
  applicationInfo: strictKit('ApplicationInfo', { debug: true }),
  resourceManager: strictKit('ResourceManager', {
    // Arguments given to `$r` are not used here, as on the device.
    getStringSync: (resource: Resource | number, ...args: unknown[]) => resourceValue(nameOf(resource), args),
    getStringByNameSync: (name: string, ...args: unknown[]) => resourceValue(`app.string.${name}`, args),
  }),
  getApplicationContext: (): object => applicationContext,
};

const applicationContext: object = strictKit('ApplicationContext', {
  ...shared,
  on(type: string, callback: StateCallback): void {
    onlyStateChange(type);
    stateCallbacks.add(callback);
  },
  off(type: string, callback?: StateCallback): void {
    onlyStateChange(type);
    if (callback) stateCallbacks.delete(callback);
    else stateCallbacks.clear();
  },
  setColorMode(mode: number): void {
    if (mode !== -1) throw new UnsupportedError('A colour mode other than COLOR_MODE_NOT_SET');
  },
});

export const abilityContext: object = strictKit('UIAbilityContext', {
  ...shared,
  get config(): object {
    return strictKit('Configuration', {
      language: device.language === 'zh' ? 'zh-Hans' : 'en',
      colorMode: device.dark ? 0 : 1,
    });
  },
});
