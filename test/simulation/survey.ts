// Runs many seeds, and prints one shrunk script for each kind of failure:
//   npx tsx test/simulation/survey.ts COUNT [FIRST]
// With WIRE=1 in the environment, a script comes with its requests and replies.
import { loadLibrary } from './library';
import { shrink } from './shrink';
import { DECEIVED, scriptOf, simulate } from './World';

const [count = 1000, first = 1] = process.argv.slice(2).map(Number);

/** The last line of a story, without its names and values. */
function kindOf(story: string | undefined) {
  const fault = story?.split('\n').at(-1);
  return fault?.replace(/[[{].*/, '').replace(/(?<=changed|shows|lacks|has|id) [^,]*|\b\d+|\b(Ann|Bo|A|B|N\d+)\b,?/g, '');
}

void loadLibrary().then(async (lib) => {
  const failures = new Map<string, number[]>();
  let deceived = 0;
  const tally = (kind: string) => void (deceived += kind === DECEIVED ? 1 : 0);
  for (let runs = 1, seed = first; runs <= count; runs++, seed++) {
    const kind = kindOf(await simulate(lib, scriptOf(seed), tally));
    if (kind !== undefined && !failures.has(kind)) {
      const shortest = await shrink(scriptOf(seed), async (script) => kindOf(await simulate(lib, script)) === kind);
      console.log(`\nSeed ${seed}: ${await simulate(lib, shortest)}`);
    }
    if (kind !== undefined) failures.set(kind, [...(failures.get(kind) ?? []), seed]);
    const failed = [...failures.values()].flat().length;
    if (runs % 1000 === 0 || runs === count) console.log(`\n${failed} of ${runs} seeds failed, and ${deceived} were deceived by an equal row`);
  }
  for (const [kind, seeds] of failures) console.log(`${seeds.length} x ${kind} (seeds ${seeds.slice(0, 12).join(', ')})`);
  process.exit(failures.size === 0 ? 0 : 1);
});
