import { FOLDERS } from '../files/disk';
import { strictKit, UnsupportedError } from '../strict';
import { configuration, configure } from './configuration';
import { resourceManager } from './resourceManager';
import { noteForeground } from './suspendDelays';

interface StateCallback {
  onApplicationForeground(): void;
  onApplicationBackground(): void;
}

const stateCallbacks = new Set<StateCallback>();

export function reportForeground(inForeground: boolean): void {
  noteForeground(inForeground);
  stateCallbacks.forEach((callback) =>
    inForeground ? callback.onApplicationForeground() : callback.onApplicationBackground(),
  );
}

function onlyStateChange(type: string): void {
  if (type !== 'applicationStateChange') throw new UnsupportedError(`The ApplicationContext event "${type}"`);
}

const shared = {
  ...FOLDERS,
  applicationInfo: strictKit('ApplicationInfo', { debug: true }),
  resourceManager,
  getApplicationContext: (): object => applicationContext,
};

export const applicationContext: object = strictKit('ApplicationContext', {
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
  setColorMode: (colorMode: number): void => configure({ colorMode }),
});

export const abilityContext: object = strictKit('UIAbilityContext', {
  ...shared,
  get config(): object {
    return strictKit('Configuration', configuration());
  },
});
