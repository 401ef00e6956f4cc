// An API as the printers see it, whether a description told of it or a reply was looked at.

export type Json = Object | null;
export type Literal = string | number;

export type Type =
  /** `int64` is an id that stays as the server sent it: a number, a bigint or text. `json` is any value. */
  | { kind: 'string' | 'boolean' | 'bigint' | 'int64' | 'json' | 'file' }
  /** With `mayBeLong`, nothing says that it stays below 2^53. */
  | { kind: 'number'; mayBeLong?: boolean }
  /** Without a pattern for `@DateFormat`, it is written as ISO 8601. Without a zone, that is the device's. */
  | { kind: 'date'; pattern?: string; zone?: string }
  | { kind: 'choice'; values: string[] }
  | { kind: 'enum'; enumeration: Enumeration }
  /** One of several plain types, such as `number` and `string`. */
  | { kind: 'either'; types: string[] }
  | { kind: 'list' | 'map'; item: Type; holdsNull: boolean }
  | { kind: 'model'; model: Model };

export const ANY: Type = { kind: 'json' };

/** Something that gets a name of its own in the output. */
export interface Declared {
  /** The name that it gets if that is free. */
  wanted: string;
  /** The description gave the name, so it comes before the ones that were made up. */
  named?: boolean;
  doc?: string;
}

export interface Enumeration extends Declared {
  members: { label: string; value: Literal }[];
}

export interface Model extends Declared {
  /** As the description writes it, such as `system.SysUser`. */
  schemaName?: string;
  /** Without those of `parent`. */
  fields: Field[];
  parent?: Model;
  /** The field whose value picks a subclass. */
  tag?: { key: string; subtypes: Map<string, Model> };
}

/** What fields and parameters have in common. */
export interface Member {
  key: string;
  type: Type;
  optional: boolean;
  doc?: string;
  /** A value that it is known to take: its default or an example. */
  sample?: Json;
  minimum?: number;
  maximum?: number;
}

export interface Field extends Member {
  nullable: boolean;
  isId?: boolean;
  isUuid?: boolean;
  /** An id without a default is declared without `| null`, unless this is set. Programs rely on either form. */
  keepsNull?: boolean;
  /** What a new instance starts with. It fits the type. */
  initial?: Json;
  readOnly?: boolean;
  /** For forms. `argument` is code. */
  rules?: { name: string; argument: string }[];
}

export interface Parameter extends Member {
  place: 'path' | 'query' | 'header' | 'form';
  /** Joins a list's items. Without it, the key is repeated. */
  separator?: string;
  /** The whole value goes as one JSON text. */
  asJson?: boolean;
  /** In a path: its slashes are the path's own, as in `memos/7`. */
  hasSlashes?: boolean;
  /** In a multipart form: the part's content type. */
  partType?: string;
}

export interface Operation {
  name: string;
  /** How a note names it: a JSON pointer, or the file of a saved reply. */
  source: string;
  method: string;
  /** With `{key}` for each parameter of the path. */
  path: string;
  doc?: string;
  deprecated?: boolean;
  parameters: Parameter[];
  /** Of the body, or of the form. */
  contentType?: string;
  /** A `file` is sent as it is given; all else as JSON. */
  body?: Type;
  /** A key of the body's class that is not sent. */
  omittedKey?: string;
  /** A `file` is anything but JSON. Unset where no body is known to come. */
  reply?: Type;
  /** The reply's header that counts all rows. */
  totalHeader?: string;
  /** Replies to a call that succeeded. */
  examples: Json[];
}

export function modelOf(type: Type | undefined): Model | undefined {
  return type?.kind === 'model' ? type.model : undefined;
}

/** The class of a list's rows. */
export function rowsOf(type: Type | undefined): Model | undefined {
  return type?.kind === 'list' && !type.holdsNull ? modelOf(type.item) : undefined;
}

/** What is left inside all lists and maps. */
export function innermost(type: Type): Type {
  let inner = type;
  while (inner.kind === 'list' || inner.kind === 'map') inner = inner.item;
  return inner;
}

export function allFields(model: Model): Field[] {
  return model.parent === undefined ? model.fields : allFields(model.parent).concat(model.fields);
}

export function isRecord(value: unknown): value is Record<string, Json> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** An object or a list with something in it. */
export function isFilled(value: Json | undefined): boolean {
  return typeof value === 'object' && value !== null && Object.keys(value).length > 0;
}

/** A name without its case, dashes and underscores. */
export function bare(name: string): string {
  return name.replace(/[-_]/g, '').toLowerCase();
}

/** The member that has the earliest of `words` as its key, whatever its case, dashes and underscores. */
export function memberNamed<T extends Member>(members: T[], words: string[]): T | undefined {
  const keys = members.map((member) => bare(member.key));
  const word = words.find((each) => keys.includes(each));
  return word === undefined ? undefined : members[keys.indexOf(word)];
}
