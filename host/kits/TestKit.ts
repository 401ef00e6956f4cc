import { strictKit } from './strict';
import { runner } from './test/runner';

export { Driver } from './test/Driver';
export { MatchPattern, ON } from './test/On';
export { PointerMatrix } from './test/touch';

export const abilityDelegatorRegistry = strictKit('abilityDelegatorRegistry', {
  getArguments: () => strictKit('AbilityDelegatorArgs', { bundleName: runner.bundleName, parameters: runner.parameters }),
  getAbilityDelegator: () => strictKit('AbilityDelegator', {
    startAbility: runner.startAbility,
    getAppContext: () => runner.context,
  }),
});
