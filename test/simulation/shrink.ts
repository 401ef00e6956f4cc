// Makes a failing script short, and its backend plain. It takes about a hundred runs, where fast-check takes thousands.
import { type Conventions, possible } from './conventions';
import { PLAIN } from './scripts';
import type { Step } from './steps';

export interface Script {
  steps: Step[];
  is: Conventions;
}

export async function shrink(script: Script, stillFails: (script: Script) => Promise<boolean>) {
  let best = script;
  const attempt = async (change: Partial<Script>) => {
    if (await stillFails({ ...best, ...change })) best = { ...best, ...change };
  };
  const dropSteps = async (count: number) => {
    for (let end = best.steps.length; end > 0; end -= count) {
      await attempt({ steps: best.steps.filter((_, index) => index < end - count || index >= end) });
    }
  };
  for (const count of [8, 3, 1]) await dropSteps(count);
  for (const [key, value] of Object.entries(PLAIN)) {
    if (best.is[key as keyof Conventions] !== value) await attempt({ is: possible({ ...best.is, [key]: value }) });
  }
  await dropSteps(1);
  return best;
}
