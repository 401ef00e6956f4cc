import { setTimeout as delay } from 'node:timers/promises';
import type { Page } from 'playwright-core';
import type { TouchStep } from '../kits/test/runner';

/** Returns a function that plays steps as the browser's own touch input. */
export async function touchScreen(page: Page): Promise<(steps: TouchStep[]) => Promise<void>> {
  const session = await page.context().newCDPSession(page);
  let down = 0;
  return async (steps) => {
    for (const { fingers, wait } of steps) {
      const type = fingers.length === 0 ? 'touchEnd' : fingers.length > down ? 'touchStart' : 'touchMove';
      down = fingers.length;
      await Promise.all([
        session.send('Input.dispatchTouchEvent', {
          type,
          touchPoints: fingers.map((finger, id) => ({ ...finger, id })),
        }),
        delay(wait),
      ]);
    }
  };
}
