// An operation's parameters and its body.
import {
  innermost,
  type Json,
  type Operation,
  type Parameter,
  type Type,
} from '../../generator/src/main/ets/index';
import { type Description, isNode, type Node, nodesOf, numberOf, textOf } from './Description';
import { limitsOf } from './rules';
import { defaultText, docOf, exampleOf } from './scalars';
import { type Flat, kindOf } from './Schemas';
import type { Types } from './Types';

const SEPARATORS = new Map(
  Object.entries({ csv: ',', ssv: ' ', tsv: '\t', pipes: '|', spaceDelimited: ' ', pipeDelimited: '|' }),
);
/** The client sets these. */
const CLIENT_HEADERS = ['accept', 'content-type', 'content-length', 'authorization', 'cookie'];
const PLACES = new Map<unknown, Parameter['place']>([
  ['path', 'path'],
  ['query', 'query'],
  ['header', 'header'],
  ['formData', 'form'],
]);

const TEXT: Type = { kind: 'string' };

export const FORM = 'application/x-www-form-urlencoded';
export const MULTIPART = 'multipart/form-data';

/** Springdoc writes `*` for JSON. */
export function isJson(mediaType: string): boolean {
  return /json\b|^\*\/\*/i.test(mediaType) && !/ndjson|json-seq/.test(mediaType);
}

/** The values that go into a URL are not converted, so a date there is text in whichever form the server wants. */
function asParameter(type: Type): Type {
  if (type.kind === 'date') return { kind: 'string' };
  return type.kind === 'list' ? { kind: 'list', item: asParameter(type.item), holdsNull: false } : type;
}

function isPlain(type: Type): boolean {
  const { kind } = type.kind === 'list' ? type.item : type;
  return kind !== 'model' && kind !== 'map' && kind !== 'list' && kind !== 'json' && kind !== 'file';
}

/** The server checks a parameter's limits, so they are only told to the caller. */
function docWithLimits(doc: string, flat: Flat): string {
  const limits = limitsOf(flat).join(', ');
  return [doc, defaultText(flat), limits && `Limits: ${limits}`].filter((part) => part !== '').join('\n');
}

/** From `{name=memos/*}` of protobuf, `{+name}` of Google, `{*path}` of Spring and ASP.NET, and `{proxy+}` of AWS. */
function templateHasSlashes(key: string): boolean {
  return /^[+*]|\+$|=.*(\/|\*\*)/.test(key);
}

function declaresSlashes(node: Node, { keywords }: Flat): boolean {
  // `[^/]+` rules a slash out.
  const pattern = textOf(keywords.pattern).replace(/\[\^[^\]]*\]/g, '');
  return pattern.includes('/') || node.allowReserved === true || node['x-ms-skip-url-encoding'] === true;
}

/** In a multipart form, a list repeats its name unless the description says otherwise. */
function swaggerSeparator(node: Node, { type, place }: Parameter, isMultipart: boolean): string | undefined {
  const { collectionFormat } = node;
  const repeats = collectionFormat === 'multi' || (collectionFormat === undefined && place === 'form' && isMultipart);
  return repeats || (place === 'form' && !isPlain(type)) ? undefined : (SEPARATORS.get(collectionFormat) ?? ',');
}

export class Parameters {
  private readonly found = new Map<string, Parameter>();
  private readonly inPath = new Map<string, Node>();

  /**
   * @param wanted What the names of classes start with.
   * @param isMultipart Swagger 2's `formData` parameters go as a multipart form.
   */
  constructor(
    private readonly description: Description,
    private readonly types: Types,
    private readonly wanted: string,
    private readonly isMultipart: boolean,
  ) {}

  add(node: Node): void {
    if (this.description.isBroken(node)) return;
    const key = textOf(node.name);
    const place = PLACES.get(node.in);
    if (place === undefined || key === '') return this.description.note(node, whyLeftOut(node));
    if (place === 'header' && CLIENT_HEADERS.includes(key.toLowerCase())) {
      if (/^(authorization|cookie)$/i.test(key)) this.description.note(node, `${key} is left to the client's sign-in`);
      return;
    }
    const [mediaType, media] = nodesOf(node.content)[0] ?? [];
    // In Swagger 2, a parameter is its own schema.
    const schema: Node =
      [media?.schema, node.schema].find(isNode) ?? this.description.derive({ ...node, required: undefined }, node);
    const flat = this.types.schemas.flatten(schema);
    // A header that every call needs, such as a token, is better set on the client.
    const optional = place !== 'path' && (node.required !== true || place === 'header');
    if (optional && [true, 'true', '1'].includes(node.required)) {
      const where = place === 'header' ? "pass it, or set it in the client's customHeaders" : 'pass it';
      this.description.note(node, `${key} is required, though the function lets you leave it out; ${where}`);
    }
    const style = node.style ?? (place === 'query' ? 'form' : 'simple');
    const explodes = node.explode ?? style === 'form';
    const isSpread = style === 'deepObject' || (style === 'form' && explodes);
    if (place === 'query' && !media?.schema && flat.properties.size > 0 && isSpread) {
      return this.addFields(schema, 'query', (name) => (style === 'deepObject' ? `${key}[${name}]` : name), optional);
    }

    const parameter = this.parameterOf(key, schema, place, optional);
    const words = textOf(node.description);
    if (words !== '') parameter.doc = docWithLimits(words === key ? '' : words, flat);
    parameter.sample ??= node.example;
    // Springfox and springdoc take a MultipartFile under @RequestParam for a query parameter.
    if (innermost(parameter.type).kind === 'file' && place === 'query') parameter.place = 'form';
    if (media?.schema) {
      parameter.asJson = isJson(mediaType);
      if (!parameter.asJson) this.description.note(node, `the value is not written as ${mediaType}; pass that text`);
    } else if (schema !== node.schema) {
      parameter.separator = swaggerSeparator(node, parameter, this.isMultipart);
    } else if (!explodes || place !== 'query') {
      parameter.separator = SEPARATORS.get(style) ?? ',';
    }
    const takesObjects = parameter.place === 'form' || (media?.schema && place !== 'path');
    if (!isPlain(parameter.type) && !takesObjects && !this.takeAsText(parameter, node, flat)) return;

    if (style === 'matrix' || style === 'label') {
      this.description.note(node, `the style "${style}" is not supported, so the value goes into the path as it is`);
    }
    if (place === 'query' && node.allowReserved === true) {
      this.description.note(node, 'allowReserved is not supported, so the value is percent-encoded');
    }
    if (parameter.place === 'form' && innermost(parameter.type).kind === 'file') parameter.separator = undefined;
    if (place === 'path') {
      parameter.hasSlashes = declaresSlashes(node, flat);
      this.inPath.set(key, node);
    }
    this.found.set(`${place} ${key}`, parameter);
  }

  /** Each property of a form becomes a parameter. `media` has its schema and its encodings. */
  addForm(media: Node, isMultipart: boolean): void {
    this.addFields(media.schema, 'form', (key) => key, false);
    for (const [key, encoding] of nodesOf(media.encoding)) {
      const parameter = this.found.get(`form ${key}`);
      if (parameter === undefined) this.description.note(encoding, 'the form has no such field');
      else this.encode(parameter, encoding, isMultipart);
    }
  }

  /** Those of the path come in its order. One that only the path names is text. */
  list(path: string): Operation['parameters'] {
    const keys = new Set([...path.matchAll(/\{([^{}]*)\}/g)].map(([, key]) => key));
    const inPath = [...keys].map((key): Parameter => {
      const name = key.replace(/^[+*]+|\+$|=.*/g, '');
      const doc = this.found.get(`path ${name}`)?.doc;
      const parameter = this.found.get(`path ${key}`) ?? { key, place: 'path', type: TEXT, optional: false, doc };
      [key, name].forEach((each) => this.inPath.delete(each));
      return { ...parameter, hasSlashes: parameter.hasSlashes || templateHasSlashes(key) };
    });
    this.inPath.forEach((node) => this.description.note(node, 'the path has no place for it, so it is left out'));
    return inPath.concat([...this.found.values()].filter(({ place }) => place !== 'path'));
  }

  /** For a value that is not plain. Whether the parameter can stay. */
  private takeAsText(parameter: Parameter, node: Node, flat: Flat): boolean {
    const { type, place } = parameter;
    const isUntyped = kindOf(type.kind === 'list' ? this.types.schemas.flatten(flat.keywords.items ?? {}) : flat) === '';
    if (!isUntyped && place === 'query') {
      const text = 'the parameter is an object in a form that is not supported; pass its parts in options.query';
      this.description.note(node, text);
      return false;
    }
    if (!isUntyped) this.description.note(node, 'the parameter is an object, and is taken as text');
    parameter.type = type.kind === 'list' ? { ...type, item: TEXT } : TEXT;
    parameter.asJson = false;
    return true;
  }

  private encode(parameter: Parameter, encoding: Node, isMultipart: boolean): void {
    const { type } = parameter;
    const note = (text: string): void => this.description.note(encoding, text);
    const contentType = textOf(encoding.contentType);
    const isFile = innermost(type).kind === 'file';
    if (isMultipart && /^[\w.+-]+\/[\w.+-]+(; ?[\w-]+=[\w-]+)*$/.test(contentType)) {
      parameter.partType = contentType;
    } else if (isMultipart && contentType !== '') {
      note(isFile ? `give the file a contentType among ${contentType}` : `the part is not labelled ${contentType}`);
    }
    if (contentType !== '' && !isFile && !isPlain(type) && !isJson(contentType)) {
      parameter.partType = undefined;
      note(`the value goes as JSON, not as ${contentType}`);
    }
    // Spring's @RequestPart reads a list from one part.
    parameter.asJson = type.kind === 'list' && !isFile && isJson(contentType);
    const explodes = encoding.explode ?? (encoding.style ?? 'form') === 'form';
    if (type.kind === 'list' && isPlain(type) && !explodes) parameter.separator = SEPARATORS.get(encoding.style) ?? ',';
    if (!isPlain(type) && !isFile && (encoding.style !== undefined || encoding.explode !== undefined)) {
      note('its style is not supported, so the object goes as JSON');
    }
    if (nodesOf(encoding.headers).length > 0) note('a part cannot have headers of its own, so they are left out');
  }

  /** Each property of an object becomes a parameter. */
  private addFields(schema: Node, place: Parameter['place'], keyOf: (name: string) => string, optional: boolean): void {
    const { properties, required } = this.types.schemas.flatten(schema);
    for (const [name, each] of properties) {
      const parameter = this.parameterOf(keyOf(name), each, place, optional || !required.has(name));
      if (place === 'form' || isPlain(parameter.type)) this.found.set(`${place} ${parameter.key}`, parameter);
      else {
        this.description.note(
          each,
          'an object inside a query parameter is not supported; pass its parts in options.query',
        );
      }
    }
  }

  private parameterOf(key: string, schema: Node, place: Parameter['place'], optional: boolean): Parameter {
    const flat = this.types.schemas.flatten(schema);
    const [minimum, maximum] = [flat.keywords.minimum, flat.keywords.maximum].map(numberOf);
    const type = asParameter(this.types.typeOf(schema, { wanted: `${this.wanted}Part`, key, depth: 0 }));
    const sample = (flat.keywords.default ?? exampleOf(flat)) as Json;
    return { key, place, type, optional, doc: docWithLimits(docOf(flat, key), flat), sample, minimum, maximum };
  }
}

function whyLeftOut(node: Node): string {
  if (node.in === 'cookie') return "a cookie is left to the client's CookieJar";
  if (node.in === 'querystring') return 'a whole query string is not supported; pass its parts in options.query';
  return 'the parameter has no name or no place';
}
