// The text of each output file.
import {
  CallPrinter,
  type Convention,
  namesOfFields,
  type Operation,
  type Output,
  printClient,
  printModels,
  SourceFile,
} from '../../generator/src/main/ets/index';
import type { CollectionPlan } from './collections/plan';
import { findsCollection, nameCollection, printCollection, printRouteBodies } from './collections/print';
import { HELPER_KEYS, HELPERS_FILE } from './helpers';
import { printSecurity, type Security } from './security';

export interface Api {
  output: Output;
  baseUrl: string;
  security?: Security;
  operations: Operation[];
  /** The file of each operation. */
  homes: string[];
  notes: string[];
}

/** A file of calls. */
interface Source {
  name: string;
  file: SourceFile;
  calls: CallPrinter;
  parts: string[];
}

/** Obfuscation would rename the fields, but not the keys in the JSON. */
function keepRules({ declared }: Output): string {
  const names = new Set(
    declared.flatMap((thing) => ('fields' in thing ? namesOfFields(thing) : [])).concat(HELPER_KEYS),
  );
  return `# Add this file to arkOptions.obfuscation.ruleOptions.files in the module's build-profile.json5.
-keep-property-name\n${[...names].sort().join('\n')}\n`;
}

/** By operation. Those of one home share theirs. */
function sourcesOf({ output, operations, homes }: Api, convention: Convention): Map<Operation, Source> {
  const byName = new Map<string, Source>();
  const sourceAt = (name: string): Source => {
    // Windows and macOS take names that differ only in case for one.
    const key = name.toLowerCase();
    const file = new SourceFile(output, false);
    if (!byName.has(key)) byName.set(key, { name, file, calls: new CallPrinter(file, convention, false), parts: [] });
    return byName.get(key)!;
  };
  return new Map(operations.map((operation, index) => [operation, sourceAt(homes[index])]));
}

function addCollection(plan: CollectionPlan, sources: Map<Operation, Source>): void {
  const home = sources.get(plan.create.candidate.operation)!;
  const name = nameCollection(plan, home.file);
  home.parts.push(printCollection(name, plan, home.file));
  for (const { operation, base } of plan.reads.filter((each) => !findsCollection(each))) {
    const { parts, calls } = sources.get(operation)!;
    parts.push(calls.printEditable(operation, name, base));
  }
}

/** The calls and the classes are named first, so that nothing else can take a name that a program knows them by. */
export function print(api: Api, convention: Convention, collections: CollectionPlan[]): Map<string, string> {
  const { output, baseUrl, security } = api;
  const sources = sourcesOf(api, convention);
  sources.forEach(({ parts, calls }, operation) => parts.push(...calls.print(operation)));
  const [models, client] = [new SourceFile(output, true), new SourceFile(output, false)];
  const classes = printModels(models);
  collections.forEach((plan) => addCollection(plan, sources));

  const setUp = [...printClient(baseUrl, convention, client), ...(security ? printSecurity(security, client) : [])];
  setUp.push(printRouteBodies(collections, client));
  const files = new Map([['client.ets', client.text(setUp)]]);
  // One file, because classes refer to each other in circles, and files may not.
  if (classes.length > 0) files.set('models.ets', models.text(classes));
  for (const { name, file, parts } of new Set(sources.values())) files.set(`${name}.ets`, file.text(parts));
  const exports = [...files.keys()].map((name) => `export * from './${name.replace('.ets', '')}';\n`).join('');
  return files
    .set('helpers.ets', HELPERS_FILE)
    .set('index.ets', `${exports}export { FilePart } from './helpers';\n`)
    .set('obfuscation-rules.txt', keepRules(output));
}
