// Infers and prints ArkTS, for both the Inspector and `hydrant generate`. It runs on a device and in Node.
export * from './api';
export { dateType } from './dates';
export { generateModels } from './generateModels';
export { areIds, ID_KEYS, Inference } from './infer';
export { argumentNames, argumentType, pathCode, stepCode } from './paths';
export { readingOf, wordsOf } from './replies';
export type { Reading } from './replies';
export { resultOf } from './resultOf';
export { camelCase, claim, fieldNames, pascalCase, singular } from './names';
export { HELPERS, Output, SourceFile, StateVersion } from './Output';
export { CallPrinter, printClient } from './printCalls';
export { namesOfFields, printModels } from './printModels';
export { operationOf, originOf } from './sample';
export { comment, enclose, quote, visible } from './text';
export { conventionOf, wrapperOf } from './wrappers';
export type { Convention } from './wrappers';
