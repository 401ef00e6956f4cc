import { apiLevel } from './http/apiLevel';
import { strictKit } from './strict';

export const deviceInfo = strictKit('deviceInfo', {
  get sdkApiVersion(): number {
    return apiLevel();
  },
});
