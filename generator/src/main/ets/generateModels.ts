// What the Inspector copies: one file for one request and its reply.
import type { Json } from './api';
import { Inference } from './infer';
import { Output, SourceFile, type StateVersion } from './Output';
import { CallPrinter, printClient } from './printCalls';
import { printModels } from './printModels';
import { resultOf } from './resultOf';
import { operationOf, originOf, type Sent } from './sample';
import { conventionOf } from './wrappers';

const REFUSED = '// This reply looks like a refusal, so these classes may not fit a call that works.';

/** An .ets file with the classes, the client's options, the call and the query. The URL and the keys name them. */
export function generateModels(sent: Sent, reply: Json, version: StateVersion): string {
  const operation = operationOf(sent, reply, new Inference());
  const convention = conventionOf([operation]);
  const file = new SourceFile(new Output(version), true);
  const calls = new CallPrinter(file, convention, true).print(operation);
  const warning = resultOf(reply)?.looksRefused ? REFUSED : '';
  return file.text([warning, ...printModels(file), ...printClient(originOf(sent.url), convention, file), ...calls]);
}
