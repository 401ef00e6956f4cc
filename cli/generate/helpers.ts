// The file that generated calls share.
export const HELPERS_FILE = `\
import { Multipart, QueryValue, toJson, toPlain } from 'hydrant';

/** A file in a multipart form. */
export interface FilePart {
  bytes: Uint8Array;
  fileName: string;
  contentType?: string;
}

/** A value as one step of a path. One that would lead to another path is refused. */
export function segment(value: Object): string {
  const text = \`\${value}\`;
  if (text === '' || text === '.' || text === '..') {
    throw new RangeError(\`"\${text}" cannot be a step of a path\`);
  }
  return encodeURIComponent(text);
}

/** A value that is several steps of a path, such as \`memos/7\`. */
export function pathSteps(value: Object): string {
  return \`\${value}\`.split('/').map((step: string): string => segment(step)).join('/');
}

export function texts(values: Object[] | undefined): string[] | undefined {
  return values?.map((value: Object): string => typeof value === 'object' ? toJson(value) : \`\${value}\`);
}

export function headersOf(values: Record<string, QueryValue>): Record<string, string> {
  const headers: Record<string, string> = {};
  for (const name of Object.keys(values)) {
    if (values[name] !== undefined) {
      headers[name] = \`\${values[name]}\`;
    }
  }
  return headers;
}

/** A list repeats its name, and an object that is no file goes as JSON. \`types\` has the content types of parts. */
export function multipartOf(values: Record<string, Object | undefined>, types: Record<string, string> = {}): Multipart {
  const form = new Multipart();
  for (const name of Object.keys(values)) {
    const value = values[name];
    const items: Object[] = value === undefined ? [] : Array.isArray(value) ? value as Object[] : [value];
    const type = Object.keys(types).includes(name) ? types[name] : undefined;
    for (const item of items) {
      const file = item as FilePart;
      if (file.bytes instanceof Uint8Array) {
        form.file(name, file.bytes, file.fileName, file.contentType ?? type);
      } else if (typeof item === 'object') {
        form.field(name, toJson(item), type ?? 'application/json');
      } else {
        form.field(name, \`\${item}\`, type);
      }
    }
  }
  return form;
}

/** A route's body, for an operation that takes only some of a record's keys. */
export function onlyKeys(keys: string[]): (record: Record<string, Object>) => Object {
  return (record: Record<string, Object>): Object => {
    const body: Record<string, Object> = {};
    for (const key of Object.keys(record).filter((each: string): boolean => keys.includes(each))) {
      body[key] = record[key];
    }
    return body;
  };
}

export function withoutKey(model: Object, key: string): Object {
  const record = toPlain(model) as Record<string, Object>;
  return onlyKeys(Object.keys(record).filter((each: string): boolean => each !== key))(record);
}

export function underKey(key: string, value: Object): Object {
  const body: Record<string, Object> = {};
  body[key] = value;
  return body;
}

/** The caller's options on top of the operation's own. Query values, headers and routes are added to its own. */
export function withOptions<T extends Object>(own: T, given: T | undefined): T {
  const merged = own as Object as Record<string, Object | undefined>;
  const extra = given as Object | undefined as Record<string, Object | undefined> | undefined;
  for (const key of extra === undefined ? [] : Object.keys(extra)) {
    const ours = merged[key];
    const adds = ours !== undefined && (key === 'query' || key === 'customHeaders' || key === 'routes');
    merged[key] = adds ? withOptions<Object>(ours!, extra![key]) : extra![key] === undefined ? ours : extra![key];
  }
  return own;
}
`;

/** `withOptions` finds these by their names. */
export const HELPER_KEYS = ['query', 'customHeaders', 'routes'];
