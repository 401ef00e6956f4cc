// Infers and prints ArkTS, for both the Inspector and `hydrant generate`. It runs on a device and in Node.
export * from './api';
export { dateType } from './dates';
export { generateModels } from './generateModels';
export { areIds, ID_KEYS, Inference } from './infer';
export { camelCase, claim, pascalCase, singular } from './names';
export { Output, SourceFile, StateVersion } from './Output';
export { CallPrinter, printClient } from './printCalls';
export { namesOfFields, printModels } from './printModels';
export { operationOf, originOf } from './sample';
export { quote, visible } from './text';
export { conventionOf, wrapperOf } from './wrappers';
export type { Convention } from './wrappers';
