// What the Inspector uses. The command runs in Node, which cannot read .ets, and imports src/main/ets/index.ts.
export { generateModels } from './src/main/ets/generateModels';
export { StateVersion } from './src/main/ets/Output';
export { Result, resultOf } from './src/main/ets/resultOf';
export { Sent } from './src/main/ets/sample';
