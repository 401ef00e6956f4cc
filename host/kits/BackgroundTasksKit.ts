import { cancelSuspendDelay, requestSuspendDelay } from './ability/suspendDelays';
import { strictKit } from './strict';

export const backgroundTaskManager = strictKit('backgroundTaskManager', { requestSuspendDelay, cancelSuspendDelay });
