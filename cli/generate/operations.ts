// The operations of a description.
import {
  ANY,
  Inference,
  isFilled,
  isRecord,
  type Json,
  modelOf,
  type Operation,
  pascalCase,
  type Type,
  wrapperOf,
} from '../../generator/src/main/ets/index';
import { parseJson } from '../../hydrant/src/main/ets/core/json/index';
import { type Description, isNode, type Node, nodesOf, textOf } from './Description';
import type { Endpoint } from './endpoints';
import { learnFromExamples } from './examples';
import { FORM, isJson, MULTIPART, Parameters } from './parameters';
import { kindOf } from './Schemas';
import { Types } from './Types';

/** Some tools keep an example as the text of its JSON. */
function asJson(example: unknown): Json | undefined {
  try {
    return typeof example === 'string' && /^\s*[[{]/.test(example) ? parseJson(example) : (example as Json);
  } catch {
    return undefined;
  }
}

function examplesOf(media: Node): Json[] {
  const all = [media.example, ...nodesOf(media.examples).map(([, each]) => each.value)];
  return all.map(asJson).filter((each) => each !== undefined && each !== null);
}

/** Swagger 2's way to describe a body, as OpenAPI 3 has it. */
function contentOf(node: Node, mediaTypes: unknown): [string, Node][] {
  if (node.content !== undefined) return nodesOf(node.content);
  const examples = Object.entries(isNode(node.examples) ? node.examples : {}).find(([type]) => isJson(type));
  if (node.schema === undefined && examples === undefined) return [];
  const listed = Array.isArray(mediaTypes) && mediaTypes.length > 0 ? mediaTypes.map(textOf) : ['application/json'];
  return listed.map((type) => [type, { schema: node.schema, example: examples?.[1] }]);
}

class OperationReader {
  readonly types: Types;
  readonly inference = new Inference();

  constructor(private readonly description: Description) {
    this.types = new Types(description);
  }

  read({ name, method, path, item, node }: Endpoint): Operation {
    const { description } = this;
    const wanted = pascalCase(name);
    const doc = [...new Set([textOf(node.summary), textOf(node.description), `${method} ${path}`])];
    const operation: Operation = {
      name,
      source: description.placeOf(node),
      method,
      path,
      doc: doc.filter((part) => part !== '').join('\n\n'),
      deprecated: node.deprecated === true,
      parameters: [],
      examples: [],
    };
    const consumes = node.consumes ?? description.root.consumes;
    const declared = [...nodesOf(item.parameters), ...nodesOf(node.parameters)].map(([, each]) => each);
    const saysMultipart = String(consumes).startsWith('multipart/') || declared.some(({ type }) => type === 'file');
    const parameters = new Parameters(description, this.types, wanted, saysMultipart);
    let body: Node | undefined = isNode(node.requestBody) ? node.requestBody : undefined;
    for (const each of declared) {
      if (each.in === 'body') body = each;
      else parameters.add(each);
    }
    if (body !== undefined && !description.isBroken(body)) this.readBody(operation, body, consumes, parameters);
    operation.parameters = parameters.list(path);

    const form = operation.parameters.filter(({ place }) => place === 'form');
    if (form.length > 0) {
      const hasFile = form.some(({ type }) => (type.kind === 'list' ? type.item : type).kind === 'file');
      const isMultipart = hasFile || (operation.contentType ?? String(consumes)).startsWith('multipart/');
      operation.contentType = isMultipart ? MULTIPART : FORM;
      if (operation.body !== undefined) description.note(body!, 'a body cannot go with a form, and is left out');
      operation.body = undefined;
    }
    this.readReply(operation, node);
    if (/\/\*+(\/|$)/.test(path.replace(/\{[^{}]*\}/g, ''))) {
      description.note(node, 'its path has a wildcard without a name, which is sent as it stands');
    }
    if (node.callbacks !== undefined) {
      description.note(node, 'its callbacks go from the server to another server, and are left out');
    }
    const servers = nodesOf(node.servers ?? item.servers);
    if (servers.length > 0) {
      description.note(servers[0][1], "the call goes to the client's base URL, not to this server");
    }
    return operation;
  }

  private readBody(operation: Operation, body: Node, consumes: unknown, parameters: Parameters): void {
    const content = contentOf(body, consumes);
    const [mediaType, media] =
      this.jsonBodyAmong(content) ??
      content.find(([type]) => type.startsWith(FORM) || type.startsWith('multipart/')) ??
      content[0] ??
      [];
    if (media === undefined) return;
    if (operation.method === 'GET' || operation.method === 'HEAD') {
      return this.description.note(body, `a device cannot send a body with ${operation.method}, so it is left out`);
    }
    const wanted = `${pascalCase(operation.name)}Body`;
    const flat = this.types.schemas.flatten(isNode(media.schema) ? media.schema : {});
    const hasFile = [...flat.properties.values()].some((each) => each.format === 'binary');
    const isForm = mediaType.startsWith(FORM) || mediaType.startsWith('multipart/');
    // Springdoc calls an upload JSON unless the controller says otherwise.
    if ((isForm || hasFile) && flat.properties.size > 0) {
      if (!isForm) this.description.note(body, `it holds a file, so it goes as a multipart form, not as ${mediaType}`);
      operation.contentType = mediaType;
      parameters.addForm(media, hasFile || mediaType.startsWith('multipart/'));
      if (flat.variants.length > 0 || flat.keywords.additionalProperties) {
        this.description.note(body, 'of the form, only the fixed fields can be sent');
      }
    } else if (isForm) {
      operation.contentType = mediaType.startsWith(FORM) ? FORM : undefined;
      if (flat.variants.length > 0 || flat.keywords.additionalProperties) {
        this.description.note(body, 'the form has no fixed fields; pass them in options.body');
      }
    } else if (isJson(mediaType)) {
      operation.contentType = mediaType.includes('*') ? 'application/json' : mediaType.split(';')[0];
      operation.body = this.typeOf(media, wanted, examplesOf(media));
    } else {
      operation.contentType = mediaType.includes('*') ? undefined : mediaType;
      operation.body = { kind: 'file' };
      if (flat.properties.size > 0) this.description.note(body, `nothing writes ${mediaType}; pass the text of the body`);
    }
  }

  /** ASP.NET lists JSON Patch first for every body, and a patch is a list. */
  private jsonBodyAmong(content: [string, Node][]): [string, Node] | undefined {
    const json = content.filter(([type]) => isJson(type));
    const isMislabelled = ([type, { schema }]: [string, Node]): boolean =>
      type.includes('json-patch') && isNode(schema) && this.types.schemas.flatten(schema).properties.size > 0;
    return json.find((each) => !isMislabelled(each)) ?? json[0];
  }

  private readReply(operation: Operation, node: Node): void {
    const responses = nodesOf(node.responses).filter(([, each]) => !this.description.isBroken(each));
    const successes = responses.filter(([status]) => status.startsWith('2'));
    const headerNames = new Set(successes.flatMap(([, each]) => nodesOf(each.headers).map(([name]) => name)));
    if (headerNames.size > 0) operation.doc += `\n\nThe reply's \`headers\` have: ${[...headerNames].join(', ')}`;
    const produces = node.produces ?? this.description.root.produces;
    const bodies = (successes.length > 0 ? successes : responses.filter(([status]) => status === 'default'))
      .map(([, response]) => ({ response, content: contentOf(response, produces) }))
      .filter(({ content }) => content.length > 0)
      .map(({ response, content }) => ({ response, media: content.find(([type]) => isJson(type))?.[1], content }));
    const first = bodies.find(({ media }) => media !== undefined);
    if (first === undefined) {
      operation.reply = bodies.length > 0 ? { kind: 'file' } : undefined;
      if (bodies.length > 0) this.noteUnread(bodies[0].response, bodies[0].content[0]);
      else if (operation.method === 'GET') this.description.note(node, 'no reply is described, so there is no query');
      return;
    }
    const headers = nodesOf(first.response.headers).map(([name]) => name);
    operation.totalHeader = headers.find((name) => /^(x-)?(total(-?count)?|pagination-total(-?count)?)$/i.test(name));
    const media = first.media!;
    const schemaExample = isNode(media.schema) ? asJson(media.schema.example) : undefined;
    operation.examples = [...examplesOf(media), ...(schemaExample ? [schemaExample] : [])];
    operation.reply = this.typeOf(media, `${pascalCase(operation.name)}Reply`, operation.examples);
    // With `*` for its media type, a Java String is sent as it is, without quotes.
    if (operation.reply.kind === 'string' && !first.content.some(([type]) => /json/i.test(type))) {
      operation.reply = { kind: 'file' };
    }
    for (const other of bodies) {
      if (isNode(other.media?.schema) && other.media.schema !== media.schema && other !== first) {
        this.description.note(other.response, 'the function is typed for the first successful reply, not for this one');
      }
    }
  }

  private noteUnread(response: Node, [mediaType, { schema }]: [string, Node]): void {
    if (/event-stream|ndjson|jsonl/.test(mediaType)) {
      this.description.note(response, 'the call waits for the whole stream; read it with client.events instead');
    } else if (isNode(schema) && ['object', 'array'].includes(kindOf(this.types.schemas.flatten(schema)))) {
      this.description.note(response, `nothing reads ${mediaType} into classes; the call gives its text`);
    }
  }

  /** Apifox exports an empty schema beside an example, which then says more. */
  private typeOf(media: Node, wanted: string, examples: Json[]): Type {
    const type = this.types.typeOf(media.schema, { wanted, key: 'data', depth: 0 });
    const inferred = type.kind === 'json' ? this.inference.typeOf(examples, wanted.replace(/Reply$/, '')) : ANY;
    return modelOf(inferred) !== undefined || inferred.kind === 'list' ? inferred : type;
  }
}

export function readOperations(description: Description, endpoints: Endpoint[]): Operation[] {
  const reader = new OperationReader(description);
  const operations = endpoints.map((endpoint) => reader.read(endpoint));
  reader.types.finish();
  operations.forEach((operation, index) => {
    // One wrapper for all replies, whose data is "any object", says less than an example does.
    const data = wrapperOf(operation.reply)?.data;
    const filled = operation.examples.filter(
      (each) => data?.type.kind === 'json' && isRecord(each) && isFilled(each[data.key]),
    );
    if (filled.length > 0) operation.reply = reader.inference.typeOf(filled, pascalCase(operation.name));
    learnFromExamples(operation, (text) => description.note(endpoints[index].node, text));
  });
  return operations;
}
