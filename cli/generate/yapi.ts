// Turns YApi's own export, a list of categories, into OpenAPI.
import { parseJson } from '../../hydrant/src/main/ets/core/json/index';
import { isNode, type Node, nodesOf, textOf } from './Description';
import { FORM, MULTIPART } from './parameters';

const itemsOf = (list: unknown): Node[] => nodesOf(list).map(([, each]) => each);

export function isYapiExport(value: unknown): value is Node[] {
  const apis = Array.isArray(value) ? itemsOf(value).flatMap((category) => itemsOf(category.list)) : [];
  return apis.some((api) => typeof api.path === 'string' && ('req_query' in api || 'res_body_type' in api));
}

/** YApi keeps a schema or an example as text. People put comments and Mock.js templates into examples. */
function mediaOf(text: unknown, isSchema: unknown, problems: string[]): Node {
  if (textOf(text) === '') return {};
  try {
    const value = parseJson(text as string);
    const isReallySchema = isSchema === true && isNode(value) && ['type', '$schema', '$ref'].some((key) => key in value);
    return isReallySchema ? { schema: value } : { example: value };
  } catch (error) {
    problems.push(`a body is not JSON, and stays untyped: ${(error as Error).message}`);
    return {};
  }
}

/** YApi has no types for parameters. */
function parameterOf({ name, required, desc, example, value }: Node, place: string): Node {
  const schema = { type: 'string', example: example ?? value };
  return { name, in: place, required: place === 'path' || String(required) === '1', description: desc, schema };
}

function bodyOf(api: Node, problems: string[]): Node | undefined {
  const fields = itemsOf(api.req_body_form).filter(({ name }) => textOf(name) !== '');
  if (api.req_body_type === 'form' && fields.length > 0) {
    const schemaOf = ({ type, desc }: Node): Node => ({ type: 'string', format: type === 'file' ? 'binary' : undefined, description: desc });
    const schema = {
      properties: Object.fromEntries(fields.map((field) => [field.name, schemaOf(field)])),
      required: fields.filter(({ required }) => String(required) === '1').map(({ name }) => name),
    };
    const isMultipart = itemsOf(api.req_headers).some(({ value }) => textOf(value).startsWith(MULTIPART));
    return { content: { [isMultipart ? MULTIPART : FORM]: { schema } } };
  }
  if (api.req_body_type === 'file') return { content: { 'application/octet-stream': {} } };
  if (textOf(api.req_body_other) === '' || api.req_body_type === 'form') return undefined;
  if (api.req_body_type === 'raw') return { content: { 'text/*': {} } };
  return { content: { 'application/json': mediaOf(api.req_body_other, api.req_body_is_json_schema, problems) } };
}

function operationOf(api: Node, category: string, problems: string[]): Node {
  const isJsonReply = api.res_body_type !== 'raw' || /^\s*[[{]/.test(textOf(api.res_body));
  const content = isJsonReply
    ? { 'application/json': mediaOf(api.res_body, api.res_body_is_json_schema, problems) }
    : { 'text/plain': {} };
  return {
    summary: api.title,
    description: api.markdown,
    tags: [category],
    parameters: [
      ...itemsOf(api.req_params).map((each) => parameterOf(each, 'path')),
      ...itemsOf(api.req_query).map((each) => parameterOf(each, 'query')),
      ...itemsOf(api.req_headers).map((each) => parameterOf(each, 'header')),
    ],
    requestBody: bodyOf(api, problems),
    responses: { 200: textOf(api.res_body) === '' ? {} : { content } },
  };
}

export function fromYapi(categories: Node[]): { root: Node; notes: string[] } {
  const paths: Node = {};
  const notes: string[] = [];
  for (const category of itemsOf(categories)) {
    for (const api of itemsOf(category.list)) {
      const path = textOf(api.path).replace(/\/:([\w-]+)/g, '/{$1}').replace(/^\/?/, '/');
      const method = textOf(api.method).toLowerCase() || 'get';
      const problems: string[] = [];
      paths[path] ??= {};
      if (Object.hasOwn(paths[path], method)) problems.push('it is there twice, and only the first is used');
      else paths[path] = { ...paths[path], [method]: operationOf(api, textOf(category.name), problems) };
      notes.push(...problems.map((problem) => `${method.toUpperCase()} ${path}: ${problem}`));
    }
  }
  return { root: { openapi: '3.0.3', paths }, notes };
}
