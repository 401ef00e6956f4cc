// Lists the operations of a description, names them, and sorts them into files.
import { camelCase, type Output, pascalCase } from '../../generator/src/main/ets/index';
import { type Description, isNode, type Node, nodesOf, textOf } from './Description';

const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace'];

export interface Endpoint {
  name: string;
  method: string;
  path: string;
  tags: string[];
  /** The path's item, and the operation in it. */
  item: Node;
  node: Node;
}

export interface Filter {
  tags: string[];
  paths: string[];
}

/** Without Spring's `{id:\d+}` and springfox's `{?page,size}`. */
function cleanPath(path: string): string {
  return path
    .trim()
    .replace(/\{[?&][^}]*\}/g, '')
    .replace(/\{\*?(\w+):[^/]*\}/g, '{$1}')
    .replace(/^(?!\/|https?:)/, '/');
}

function stepsOf(path: string): string[] {
  return path
    .split(/[?#]/)[0]
    .split('/')
    .filter((step) => step !== '' && !/^(api|v\d+)$/i.test(step));
}

function nameFromPath({ method, path }: Endpoint): string {
  const steps = stepsOf(path);
  const last = /^\{(.*)\}$/.exec(steps.at(-1) ?? '');
  const words = steps.filter((step) => !step.startsWith('{')).concat(last ? ['by', last[1]] : []);
  return method.toLowerCase() + (pascalCase(words.join(' ')) || 'Root');
}

/** All are named, so that a function keeps its name whichever are chosen. */
export function endpointsOf(description: Description, output: Output): Endpoint[] {
  const endpoints: Endpoint[] = [];
  for (const [path, item] of nodesOf(description.root.paths)) {
    if (path.startsWith('x-') || description.isBroken(item)) continue;
    for (const other of [item.query, item.additionalOperations].filter(isNode)) {
      description.note(other, 'a device cannot send this method, so the operation is left out');
    }
    for (const [method, node] of nodesOf(item).filter(([key]) => METHODS.includes(key.toLowerCase()))) {
      const tags = [node.tags ?? []]
        .flat()
        .map(textOf)
        .filter((tag) => tag !== '');
      // Springfox and springdoc number the Java methods that share a name, and the numbers shift as the API grows.
      const name = camelCase(textOf(node.operationId).replace(/(Using[A-Z]{3,7})?(_\d+)?$/, ''));
      endpoints.push({ name, method: method.toUpperCase(), path: cleanPath(path), tags, item, node });
    }
  }
  const counts = new Map<string, number>();
  endpoints.forEach(({ name }) => counts.set(name, (counts.get(name) ?? 0) + 1));
  const isGood = ({ name }: Endpoint): boolean => name !== '' && counts.get(name) === 1 && output.isFree(name);
  const [good, rest] = [endpoints.filter(isGood), endpoints.filter((each) => !isGood(each))];
  good.forEach(({ name }) => output.claim(name));
  rest.forEach((endpoint) => (endpoint.name = output.claim(nameFromPath(endpoint))));
  return endpoints;
}

/** Those with one of the tags, or below one of the paths. Throws for a tag or a path that no operation has. */
export function choose(endpoints: Endpoint[], { tags, paths }: Filter): Endpoint[] {
  const isBelow = ({ path }: Endpoint, start: string): boolean =>
    `${path}/`.startsWith(cleanPath(start).replace(/\/?$/, '/'));
  const tag = tags.find((each) => !endpoints.some((endpoint) => endpoint.tags.includes(each)));
  if (tag !== undefined) {
    const known = [...new Set(endpoints.flatMap((each) => each.tags))];
    throw new Error(`No operation has the tag "${tag}". The tags are: ${known.join(', ') || 'none'}`);
  }
  const path = paths.find((each) => !endpoints.some((endpoint) => isBelow(endpoint, each)));
  if (path !== undefined) {
    throw new Error(`No operation is at or below "${path}". One is at ${endpoints[0]?.path ?? 'no path'}`);
  }
  return endpoints.filter(
    (each) =>
      tags.length + paths.length === 0 ||
      each.tags.some((one) => tags.includes(one)) ||
      paths.some((start) => isBelow(each, start)),
  );
}

/** A file for each first tag. Every build tool takes a name in ASCII, so a Chinese tag goes by its paths. */
export function fileOf({ tags, path }: Endpoint): string {
  const ascii = (text: string): string =>
    /^[ -~]*$/.test(text) ? camelCase(text.replace(/[-_ ]?controller$/i, '')) : '';
  const name = [tags[0] ?? '', ...stepsOf(path).filter((step) => !step.startsWith('{'))]
    .map(ascii)
    .find((each) => each !== '');
  return `${name ?? 'other'}Api`;
}

export function baseUrlOf(description: Description, endpoints: Endpoint[]): string {
  const { servers, host, basePath, schemes } = description.root;
  const server = nodesOf(servers)[0]?.[1];
  if (server !== undefined) {
    if (nodesOf(servers).length > 1) description.notes.add('#/servers: BASE_URL is the first of them');
    const variables = isNode(server.variables) ? server.variables : {};
    return textOf(server.url)
      .replace(/\{([^{}]*)\}/g, (whole, name) => textOf(variables[name]?.default) || whole)
      .replace(/\/+$/, '');
  }
  const scheme = Array.isArray(schemes) && schemes.includes('https') ? 'https' : 'http';
  const origin = textOf(host)
    .replace(/^(?!https?:\/\/)(?=.)/, `${scheme}://`)
    .replace(/\/+$/, '');
  const base = textOf(basePath).replace(/\/+$/, '');
  // Springfox 3 writes the context path both here and in every path.
  const isRepeated = base !== '' && endpoints.length > 0 && endpoints.every(({ path }) => path.startsWith(`${base}/`));
  if (isRepeated) description.notes.add('#/basePath: every path starts with it already, so BASE_URL leaves it out');
  return isRepeated ? origin : origin + base;
}
