// The core is compiled without the DOM's and Node's declarations. Every runtime has these two.
declare function setTimeout(callback: () => void, delay: number): number;
declare function clearTimeout(timer: number): void;

/** A longer timer overflows and fires at once. */
export const LONGEST_TIMER = 2 ** 31 - 1;

/** Returns a function that stops the timer. */
export function startTimer(callback: () => void, delay: number): () => void {
  const timer = setTimeout(callback, delay);
  return () => clearTimeout(timer);
}
