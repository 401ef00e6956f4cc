import { apiLevel } from './http/apiLevel';
import { strictKit } from './strict';

export { pasteboard } from './pasteboard';

export const deviceInfo = strictKit('deviceInfo', {
  get sdkApiVersion(): number {
    return apiLevel();
  },
});
