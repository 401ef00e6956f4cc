// The transient tasks of backgroundTaskManager. The host suspends no app, but refuses what a device refuses.
const MOST_DELAYS = 3;
const DELAY_TIME = 180_000;
const LATEST_REQUEST = 5000;

/** The callback of each delay that has not been cancelled. */
export const suspendDelays = new Map<number, () => void>();
let lastId = 0;
let inBackgroundSince: number | undefined;

export function noteForeground(inForeground: boolean): void {
  inBackgroundSince = inForeground ? undefined : Date.now();
}

function refuse(): never {
  throw Object.assign(new Error('Transient task verification failed.'), { code: 9900002 });
}

export function requestSuspendDelay(_reason: string, onExpiry: () => void): object {
  const tooLate = inBackgroundSince !== undefined && Date.now() - inBackgroundSince > LATEST_REQUEST;
  if (tooLate || suspendDelays.size === MOST_DELAYS) refuse();
  suspendDelays.set(++lastId, onExpiry);
  return { requestId: lastId, actualDelayTime: DELAY_TIME };
}

export function cancelSuspendDelay(requestId: number): void {
  if (!suspendDelays.delete(requestId)) refuse();
}
