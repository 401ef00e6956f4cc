// node: --jitless --no-expose-wasm --single-threaded-gc
// From JSON text to validated models, against JSON.parse + plainToClass + validateSync. Apps get no JIT.
import assert from 'node:assert/strict';
import { hydrateList, ModelStore, parseJson, toJson } from '../hydrant/src/main/ets/core/index';
import { drawV1, drawV2, settle } from '../test/support/state';
import { longestSlice, median, race, retained } from './models/measure';
import { responseText, type Row, type Version, workload } from './models/workload';

const ROWS = 2000;
const text = responseText(ROWS);
const changedText = responseText(ROWS, 1);
const allChangedText = responseText(ROWS, 1, 1);
const largeText = responseText(ROWS * 10);

function verdict(name: string, value: number, relation: '>=' | '<=' | '=', target: number) {
  const met = relation === '>=' ? value >= target : relation === '<=' ? value <= target : value === target;
  return { case: name, result: Number(value.toPrecision(3)), target: `${relation} ${target}`, met };
}

async function run(version: Version): Promise<void> {
  const { Row, byPeer, byPlainToClass, byHand } = workload(version);
  const load = (json: string) => {
    const store = new ModelStore();
    return { store, rows: store.mergeList(Row, parseJson(json)) };
  };
  /** Each call fetches the other of two responses into one store. */
  const polling = (other: string) => {
    const live = load(text);
    let calls = 0;
    return () => live.store.mergeList(Row, parseJson(calls++ % 2 === 0 ? other : text));
  };
  assert.equal(toJson(load(text).rows), text);
  assert.equal(toJson(byHand(text)), text);

  const ms = await race(7, {
    'peer': () => byPeer(text),
    'JSON.parse + plainToClass, no validation': () => byPlainToClass(text),
    'hydrateList': () => hydrateList(Row, parseJson(text)),
    'store, first load': () => load(text),
    'store, every row changed': polling(allChangedText),
    'store, 1% changed': polling(changedText),
    'limit: hand-written constructors': () => byHand(text),
    'limit: JSON.parse': () => JSON.parse(text),
  });
  const scale = await race(3, { small: () => load(text), large: () => load(largeText) });

  const bare = await median(3, () => retained(() => byHand(text)));
  const stored = await median(3, () => retained(() => load(text)));
  const storedLarge = await retained(() => load(largeText));

  const plain = parseJson(text);
  const allChanged = parseJson(allChangedText);
  const firstSlice = await median(5, () => longestSlice(() => new ModelStore().mergeListAsync(Row, plain)));
  const updateSlice = await median(5, async () => {
    const live = load(text);
    return longestSlice(() => live.store.mergeListAsync(Row, allChanged).then(() => live));
  });

  const live = load(text);
  const read = (row: Row): unknown => [row.title, row.likes, row.updatedAt, row.address.city];
  const nodes = live.rows.map((row) => (version === 'V1' ? drawV1(row, read) : drawV2(() => read(row))));
  live.store.mergeList(Row, parseJson(changedText));
  await settle();

  console.log(`\n${version}: ${ROWS} rows of 8 fields and 4 nested objects`);
  console.table(Object.entries(ms).map(([name, time]) => ({
    contender: name, ms: Number(time.toFixed(1)), 'times the peer': Number((ms.peer / time).toPrecision(3)),
  })));
  console.table([
    verdict('Fetch again, 1% changed: times the peer', ms.peer / ms['store, 1% changed'], '>=', 15),
    verdict('Fetch again: rows redrawn', nodes.filter((node) => node.draws > 1).length, '=', ROWS / 100),
    verdict('First load: times the peer', ms.peer / ms['store, first load'], '>=', 1.3),
    verdict('Async first load: longest slice / whole', firstSlice, '<=', 0.1),
    verdict('Async, every row changed: longest slice / whole', updateSlice, '<=', 0.1),
    verdict('20,000 rows / 2,000: time', scale.large / scale.small, '<=', 12),
    verdict('20,000 rows / 2,000: memory', storedLarge / stored, '<=', 12),
    verdict('Memory: store and models / bare models', stored / bare, '<=', 2.5),
  ]);
}

void run('V1').then(() => run('V2'));
