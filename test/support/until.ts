import { setTimeout as sleep } from 'node:timers/promises';

export async function until(condition: () => unknown, what = String(condition)) {
  for (const deadline = Date.now() + 20_000; !(await condition()); await sleep(2)) {
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${what}`);
  }
}
