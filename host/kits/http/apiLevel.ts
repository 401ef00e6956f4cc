let level = 12;

export function apiLevel(): number {
  return level;
}

/** Makes the host act as a device of another API level. For tests. */
export function setApiLevel(value: number): void {
  level = value;
}
