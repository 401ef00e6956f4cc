// Long work on the UI thread is cut into slices, between which frames are drawn.
declare function setTimeout(callback: () => void, delay: number): unknown;

export const SLICE_MILLISECONDS = 2;

/** Work that yields wherever the event loop may run. */
export type Sliced<T> = Generator<void, T, void>;

/** By a timer, since a promise would go on before the next frame is drawn. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, 0));
}

export function atOnce<T>(work: Sliced<T>): T {
  let step = work.next();
  while (!step.done) step = work.next();
  return step.value;
}

/** Gives each step of `work` a turn of its own, which it does not share with what comes after. */
export async function inTurns<T>(work: Sliced<T>): Promise<T> {
  for (;;) {
    const step = work.next();
    await nextTurn();
    if (step.done) return step.value;
  }
}

/**
 * Calls `work` for the numbers below `count`, `step` of them at a time, until it gives `false`. Work of more than one
 * step shares no turn of the event loop with what comes before or after it.
 */
export async function inSlices(
  count: number, step: number, work: (from: number, to: number) => boolean | void,
): Promise<boolean> {
  if (count <= step) return work(0, count) !== false;
  let from = 0;
  let wanted = true;
  while (wanted && from < count) {
    await nextTurn();
    const began = Date.now();
    do {
      wanted = work(from, Math.min(from + step, count)) !== false;
      from += step;
    } while (wanted && from < count && Math.abs(Date.now() - began) < SLICE_MILLISECONDS);
  }
  await nextTurn();
  return wanted;
}
