// An app runs on the phone's state runtime, whatever its SDK. The host copies that of today's phones (6.0).

export type RuntimeVersion = '5.0.0' | 'current';

let version: RuntimeVersion = 'current';

/** For tests of what must also work on the oldest phones. */
export function behaveAs(chosen: RuntimeVersion): void {
  version = chosen;
}

export function isOldest(): boolean {
  return version === '5.0.0';
}
