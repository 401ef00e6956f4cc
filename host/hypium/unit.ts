import { compileForNode } from '../compile/load';
import type { Report } from './report';
import { runHypium, type Suites, suitesEntry } from './run';

/** Runs a src/test/List.test.ets in Node. */
export async function runUnitTests(
  folder: string,
  list: string,
  parameters: Record<string, string>,
  report: Report,
): Promise<void> {
  const load = await compileForNode<Suites>(suitesEntry(list), folder);
  const { info, debug } = console;
  // Hypium logs every step of its own.
  console.info = console.debug = () => undefined;
  try {
    await runHypium(load(), parameters, (text) => report.read(text));
  } finally {
    Object.assign(console, { info, debug });
  }
}
