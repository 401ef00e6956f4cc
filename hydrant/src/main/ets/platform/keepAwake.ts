import { backgroundTaskManager } from '@kit.BackgroundTasksKit';

// A new delay is refused once the app has been in the background for five seconds, so one edit's is kept for the next.
const KEPT_FOR = 500;

// One delay serves all accounts, as an app may have only three.
let requestId: number | undefined;
let holders = 0;
let timer: number | undefined;

/**
 * Puts off the app's suspension until the function that it returns is called, or the system's few minutes are over.
 * The daily quota is not charged while the app is in the foreground.
 */
export function keepAwake(): () => void {
  holders++;
  clearTimeout(timer);
  try {
    // The system kills an app that does not cancel a delay that has run out.
    requestId ??= backgroundTaskManager.requestSuspendDelay('Saving changes', cancel).requestId;
  } catch (error) {
    // The quota is used up, or it is too late to ask. A stored edit is sent when the app comes back.
  }
  let held = true;
  return (): void => {
    if (held && --holders === 0) timer = setTimeout(cancel, KEPT_FOR);
    held = false;
  };
}

function cancel(): void {
  const id = requestId;
  requestId = undefined;
  try {
    if (id !== undefined) backgroundTaskManager.cancelSuspendDelay(id);
  } catch (error) {
    // The system has ended it already.
  }
}
