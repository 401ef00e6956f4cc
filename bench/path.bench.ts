// node: --jitless --no-expose-wasm --single-threaded-gc
// A list query from the transport's bytes to `data`. Apps get no JIT. SHAPE=Posts and STATE=V2 narrow it.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { collect } from './models/measure';
import type { Version } from './models/shape';
import { type Figures, PathCases } from './path/cases';
import type { Machine } from './path/EventLoop';
import { PATH_SHAPES } from './path/shapes';

const ROWS = 3000;
const ROUNDS = 3;

const node: Machine = {
  async turn(task) {
    const before = process.cpuUsage();
    task();
    await nextTurn();
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1000;
  },
  collectGarbage: collect,
};

async function run(version: Version): Promise<void> {
  const table: Record<string, Figures> = {};
  for (const shape of PATH_SHAPES.filter(({ name }) => name === (process.env.SHAPE ?? name))) {
    const cases = new PathCases(node, shape, version, ROUNDS);
    const figures = {
      ...await cases.longList(ROWS),
      'Times as fast as the peer: 20 rows': await cases.firstLoad(20),
      'Times as fast as the peer: 1,000 rows': await cases.firstLoad(1000),
    };
    for (const [name, value] of Object.entries(figures)) {
      (table[name] ??= {})[shape.name] = Number(value.toPrecision(2));
    }
  }
  console.log(`\n${version}, ${ROWS} rows. Stalls and work are multiples of bare JSON.parse.`);
  console.table(table);
}

async function main(): Promise<void> {
  for (const version of ['V1', 'V2'] as const) {
    if (version === (process.env.STATE ?? version)) await run(version);
  }
}

void main();
