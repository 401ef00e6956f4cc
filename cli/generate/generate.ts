// From the input files to the text of each output file.
import { basename, parse } from 'node:path';
import {
  type Convention,
  Inference,
  type Json,
  type Operation,
  operationOf,
  originOf,
  Output,
  pascalCase,
  readingOf,
  StateVersion,
  visible,
} from '../../generator/src/main/ets/index';
import { planCollections } from './collections/plan';
import { applyDateFormat } from './dateFormat';
import { Description, isNode, type Node, nodesOf, type ReadOptions } from './Description';
import { baseUrlOf, choose, endpointsOf, fileOf } from './endpoints';
import { globalNames } from './globals';
import { chooseIds, findIds, omitReadOnlyIds } from './ids';
import type { Note } from './models';
import { readOperations } from './operations';
import { type Api, print } from './print';
import { type Parsed, readFile } from './read';
import { type CodeOptions, conventionFor, noteReplies } from './results';
import { readSecurity } from './security';
import { fromYapi, isYapiExport } from './yapi';

export interface GenerateOptions extends ReadOptions, CodeOptions {
  /** As `--date-format` takes it. */
  dateFormat?: string;
  /** Each as `Order=orderNo`. */
  ids?: string[];
  v1?: boolean;
  tags?: string[];
  paths?: string[];
  /** For saved replies, in their order. Each may start with a method. */
  urls?: string[];
}

export interface Generated {
  /** By name. */
  files: Map<string, string>;
  operations: Operation[];
  classes: number;
  convention: Convention;
  notes: string[];
}

/** Files that people take for a description, by a key at their top. */
const OTHER_FORMATS = new Map(
  Object.entries({
    apifoxProject: "This is Apifox's own format. Export the project as OpenAPI instead",
    swaggerVersion: 'This is Swagger 1, or a list of descriptions. Give a description in Swagger 2 or OpenAPI 3',
    asyncapi: 'This is AsyncAPI. Give a description in Swagger 2 or OpenAPI 3',
  }),
);

function isDescription(path: string, { value, isJson }: Parsed): boolean {
  if (isYapiExport(value)) return true;
  const root: Node = isNode(value) ? value : {};
  if (root.openapi !== undefined || root.swagger !== undefined || (isNode(root.paths) && isNode(root.info))) {
    return true;
  }
  const other = [...OTHER_FORMATS].find(([key]) => key in root)?.[1];
  if (other !== undefined) throw new Error(`${path}: ${other}`);
  if (root.info?._postman_id !== undefined) {
    throw new Error(`${path}: This is a Postman collection. Convert it to OpenAPI first`);
  }
  if (!isJson) {
    throw new Error(
      `${path}: This is neither an API description, which has "openapi" or "swagger" at its top, nor a JSON object or list`,
    );
  }
  return false;
}

async function fromDescription(
  path: string,
  content: Node,
  version: StateVersion,
  options: GenerateOptions,
): Promise<Api> {
  if (options.urls?.length) throw new Error('--url is for saved replies; a description has its own paths');
  const { root, notes } = isYapiExport(content) ? fromYapi(content) : { root: content, notes: [] };
  const description = await Description.link(root, path, options);
  const output = new Output(version, globalNames(), new Set([...description.names.values()].map(pascalCase)));
  const all = endpointsOf(description, output);
  const endpoints = choose(all, { tags: options.tags ?? [], paths: options.paths ?? [] });
  const operations = readOperations(description, endpoints);
  const baseUrl = baseUrlOf(description, all);
  if (!/^https?:\/\/[^{}]+$/.test(baseUrl)) {
    description.notes.add('#/servers: no whole address is given, so pass your own in place of BASE_URL');
  }
  for (const hooks of [root.webhooks, root['x-webhooks']].filter((each) => nodesOf(each).length > 0)) {
    description.note(hooks, 'webhooks go from the server to another server, and are left out');
  }
  const security = readSecurity(description, endpoints);
  const homes = endpoints.map(fileOf);
  return { output, baseUrl, security, operations, homes, notes: [...notes, ...description.notes] };
}

function fromReplies(paths: string[], replies: Parsed[], version: StateVersion, options: GenerateOptions): Api {
  const { urls = [] } = options;
  if (options.tags?.length || options.paths?.length) {
    throw new Error('--tag and --path are for a description, and this is a saved reply');
  }
  if (urls.length > 0 && urls.length !== paths.length) {
    throw new Error(`Give one --url for each of the ${paths.length} replies, or none`);
  }
  const output = new Output(version, globalNames());
  const inference = new Inference();
  const requests = paths.map((path, index) => {
    const [, method = 'GET', url] = /^(?:([A-Za-z]+) +)?([^]*)/.exec(urls[index]?.trim() ?? `/${parse(path).name}`)!;
    return { method: method.toUpperCase(), url };
  });
  const operations = requests.map((sent, index) => {
    const operation = operationOf(sent, replies[index].value as Json, inference);
    return { ...operation, name: output.claim(operation.name), source: basename(paths[index]) };
  });
  const notes =
    urls.length > 0
      ? []
      : paths.map(
          (path, index) =>
            `${basename(path)}: no --url says where it came from, so its path is taken to be ${operations[index].path}`,
        );
  return { output, baseUrl: originOf(requests[0].url), operations, homes: paths.map(() => 'api'), notes };
}

/** @param paths One description, or any number of saved replies. */
export async function generate(paths: string[], options: GenerateOptions = {}): Promise<Generated> {
  const inputs = paths.map((path) => readFile(path, options.charset));
  const described = inputs.filter((input, index) => isDescription(paths[index], input));
  if (described.length > 0 && paths.length > 1) {
    throw new Error('Give one description at a time, each with a folder of its own');
  }
  const version = options.v1 ? StateVersion.V1 : StateVersion.V2;
  const api =
    described.length > 0
      ? await fromDescription(paths[0], described[0].value as Node, version, options)
      : fromReplies(paths, inputs, version, options);

  const convention = conventionFor(api.operations, options);
  const note: Note = ({ source }, text) => api.notes.push(`${source}: ${text}`);
  const readings = new Map(api.operations.map((operation) => [operation, readingOf(operation, convention)]));
  if (options.dateFormat !== undefined) applyDateFormat(api.operations, options.dateFormat);
  // The classes of saved replies have been held against their own rows already.
  if (described.length > 0) findIds(readings, note);
  chooseIds(readings, options.ids ?? [], note);
  omitReadOnlyIds(api.operations, note);
  noteReplies(readings, convention, note);
  const files = print(api, convention, planCollections(readings, convention, note));
  const notes = [...new Set(api.notes)].map((each) => visible(each).replaceAll('\n', ' '));
  if (notes.length > 0) files.set('notes.txt', `${notes.join('\n')}\n`);
  const classes = api.output.declared.filter((thing) => 'fields' in thing).length;
  return { files, operations: api.operations, classes, convention, notes };
}
