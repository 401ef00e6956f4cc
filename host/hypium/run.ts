// Starts the real hypium, in Node or in the page.

export interface Suites {
  Hypium: { hypiumTest(delegator: object, args: object, suites: () => void): void };
  suites(): void;
}

/** The entry of a bundle that exports `Suites`, for a List.test.ets. */
export function suitesEntry(list: string): string {
  return `export { Hypium } from '@ohos/hypium'; export { default as suites } from ${JSON.stringify(list)};`;
}

export function runHypium(
  { Hypium, suites }: Suites, parameters: Record<string, string>, print: (text: string) => unknown,
): Promise<void> {
  return new Promise((resolve) => {
    const finishTest = (message: string): void => {
      // Hypium complains of bad arguments only here.
      if (message.includes('invalid')) print(message);
      resolve();
    };
    Hypium.hypiumTest({ print, printSync: print, finishTest }, { parameters }, suites);
  });
}
