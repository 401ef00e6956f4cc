// An operation's parameters and its body.
import {
  innermost,
  type Json,
  type Operation,
  type Parameter,
  type Type,
} from '../../generator/src/main/ets/index';
import { type Description, isNode, type Node, nodesOf, textOf } from './Description';
import { docOf, exampleOf } from './scalars';
import { kindOf } from './Schemas';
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

export const FORM = 'application/x-www-form-urlencoded';
export const MULTIPART = 'multipart/form-data';

/** The values that go into a URL are not converted, so a date there is text in whichever form the server wants. */
function asParameter(type: Type): Type {
  if (type.kind === 'date') return { kind: 'string' };
  return type.kind === 'list' ? { kind: 'list', item: asParameter(type.item), holdsNull: false } : type;
}

function isPlain(type: Type): boolean {
  const { kind } = type.kind === 'list' ? type.item : type;
  return kind !== 'model' && kind !== 'map' && kind !== 'list' && kind !== 'json' && kind !== 'file';
}

export class Parameters {
  private readonly found = new Map<string, Parameter>();

  /** @param wanted What the names of classes start with. */
  constructor(
    private readonly description: Description,
    private readonly types: Types,
    private readonly wanted: string,
  ) {}

  add(node: Node): void {
    if (this.description.isBroken(node)) return;
    const key = textOf(node.name);
    const place = PLACES.get(node.in);
    if (place === undefined || key === '') {
      const reason =
        node.in === 'cookie' ? "a cookie is left to the client's CookieJar" : 'the parameter has no name or no place';
      return this.description.note(node, reason);
    }
    if (place === 'header' && CLIENT_HEADERS.includes(key.toLowerCase())) return;
    const asJson = nodesOf(node.content)[0]?.[1].schema;
    // In Swagger 2, a parameter is its own schema.
    const schema: Node =
      [asJson, node.schema].find(isNode) ?? this.description.derive({ ...node, required: undefined }, node);
    const flat = this.types.schemas.flatten(schema);
    // A header that every call needs, such as a token, is better set on the client.
    const optional = place !== 'path' && (node.required !== true || place === 'header');
    const style = node.style ?? (place === 'query' ? 'form' : 'simple');
    const explodes = node.explode ?? style === 'form';

    if (
      place === 'query' &&
      !asJson &&
      flat.properties.size > 0 &&
      (style === 'deepObject' || (style === 'form' && explodes))
    ) {
      return this.addFields(schema, 'query', (name) => (style === 'deepObject' ? `${key}[${name}]` : name), optional);
    }
    const parameter = this.parameterOf(key, schema, place, optional);
    parameter.doc = textOf(node.description) === key ? '' : textOf(node.description) || parameter.doc;
    parameter.sample ??= node.example;
    const isSwagger = schema !== node.schema && !asJson;
    const repeats = isSwagger ? node.collectionFormat === 'multi' : explodes && place === 'query';
    if (!repeats) parameter.separator = SEPARATORS.get(isSwagger ? node.collectionFormat : style) ?? ',';

    // Springfox and springdoc take a MultipartFile under @RequestParam for a query parameter.
    if (innermost(parameter.type).kind === 'file' && place === 'query') parameter.place = 'form';
    if (!isPlain(parameter.type) && parameter.place !== 'form' && !(asJson && place !== 'path')) {
      const inner = parameter.type.kind === 'list' ? this.types.schemas.flatten(flat.keywords.items ?? {}) : flat;
      const isUntyped = kindOf(inner) === '';
      if (!isUntyped && place === 'query') {
        return this.description.note(
          node,
          'the parameter is an object in a form that is not supported; pass its parts in options.query',
        );
      }
      if (!isUntyped) this.description.note(node, 'the parameter is an object, and is taken as text');
      parameter.type =
        parameter.type.kind === 'list' ? { ...parameter.type, item: { kind: 'string' } } : { kind: 'string' };
    }
    if (style === 'matrix' || style === 'label') {
      this.description.note(node, `the style "${style}" is not supported, so the value goes into the path as it is`);
    }
    this.found.set(`${place} ${key}`, parameter);
  }

  /** Each property of an object becomes a parameter. */
  addFields(schema: Node, place: Parameter['place'], keyOf: (name: string) => string, optional: boolean): void {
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

  /** Those of the path come in its order. One that only the path names is text, and one that it lacks is dropped. */
  list(path: string): Operation['parameters'] {
    const keys = new Set([...path.matchAll(/\{([^{}]*)\}/g)].map(([, key]) => key));
    const inPath = [...keys].map(
      (key): Parameter =>
        this.found.get(`path ${key}`) ?? { key, place: 'path', type: { kind: 'string' }, optional: false },
    );
    return inPath.concat([...this.found.values()].filter(({ place }) => place !== 'path'));
  }

  private parameterOf(key: string, schema: Node, place: Parameter['place'], optional: boolean): Parameter {
    const flat = this.types.schemas.flatten(schema);
    const { minimum, maximum } = flat.keywords;
    const type = asParameter(this.types.typeOf(schema, { wanted: `${this.wanted}Part`, key, depth: 0 }));
    const sample = (flat.keywords.default ?? exampleOf(flat)) as Json;
    return { key, place, type, optional, doc: docOf(flat, key), sample, minimum, maximum };
  }
}
