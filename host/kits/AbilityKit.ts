import { abilityContext } from './ability/context';
import { strictKit } from './strict';

export interface Want {
  parameters?: Record<string, unknown>;
}

export class UIAbility {
  readonly context: object = abilityContext;

  onCreate?(want: Want, launchParam: object): void;
  onNewWant?(want: Want, launchParam: object): void;
  onWindowStageCreate?(stage: object): void;
  onForeground?(): void;
  onBackground?(): void;
}

export const ConfigurationConstant = strictKit('ConfigurationConstant', {
  ColorMode: { COLOR_MODE_NOT_SET: -1, COLOR_MODE_DARK: 0, COLOR_MODE_LIGHT: 1 },
});
