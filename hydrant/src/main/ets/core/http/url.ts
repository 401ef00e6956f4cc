import { textOf } from '../json/numbers';
import { say } from '../language';

// A device has no global URL. The authority's pattern is narrow so that curl and fetch agree with us on the host.
const AUTHORITY = /^(\[[\da-f:.]+\]|[\w.~\u00a1-\uffff-]+)(?::(\d{1,5}))?$/i;
const ABSOLUTE = /^([a-z][a-z\d+.-]*):\/\/([^/?#]*)([^?#]*)(?:\?([^#]*))?/i;
const RELATIVE = /^([^?#]*)(?:\?([^#]*))?/;
const NEEDS_ESCAPE = /%(?![\da-f]{2})|[^\w%!$&'()*+,./:;=?@[\]~-]+/gi;
const SURROGATES = /[\ud800-\udbff][\udc00-\udfff]|[\ud800-\udfff]/g;

/** `null` and `undefined` are left out, a Date becomes ISO 8601, and an array repeats its name. */
export type QueryValue = string | number | bigint | boolean | Date | string[] | number[] | null | undefined;

export interface Url {
  /** In lower case, without a default port. */
  origin: string;
  path: string;
  query: string;
}

export function formatUrl(url: Url): string {
  return url.origin + url.path + (url.query && `?${url.query}`);
}

export function isAbsolute(text: string): boolean {
  return ABSOLUTE.test(text.trim());
}

/** Escapes what curl would refuse, such as spaces, and drops the fragment. Throws for anything but http and https. */
export function parseUrl(text: string): Url {
  const parts = ABSOLUTE.exec(text.trim());
  const scheme = parts?.[1].toLowerCase();
  if (!parts || (scheme !== 'http' && scheme !== 'https')) {
    throw new Error(say('The URL must start with http:// or https://', 'URL 必须以 http:// 或 https:// 开头'));
  }
  if (parts[2].includes('@')) {
    throw new Error(say(
      'The URL must not hold a user name or password; use BasicAuthClient', 'URL 不能包含用户名或密码，请改用 BasicAuthClient',
    ));
  }
  const authority = AUTHORITY.exec(parts[2]);
  const defaultPort = scheme === 'http' ? 80 : 443;
  const port = parseInt(authority?.[2] ?? `${defaultPort}`, 10);
  if (!authority || port > 65535) throw new Error(say('The URL has no valid host and port', 'URL 中没有有效的主机和端口'));
  return {
    origin: `${scheme}://${authority[1].toLowerCase()}${port === defaultPort ? '' : `:${port}`}`,
    path: escapeUrl(parts[3]) || '/',
    query: escapeUrl(parts[4] ?? ''),
  };
}

/** Puts `path` below `base`, with or without a leading slash, and keeps the base's query. */
export function appendPath(base: Url, path: string): Url {
  const [, tail, query] = RELATIVE.exec(path) as RegExpExecArray;
  const directory = base.path.endsWith('/') ? base.path : `${base.path}/`;
  return {
    origin: base.origin,
    path: tail ? directory + escapeUrl(tail.replace(/^\/+/, '')) : base.path,
    query: mergeQuery(base.query, escapeUrl(query ?? '')),
  };
}

/** Resolves a Link or Location header against the URL that gave it. */
export function resolveReference(base: Url, reference: string): Url {
  if (isAbsolute(reference)) return parseUrl(reference);
  if (reference.startsWith('//')) return parseUrl(base.origin.slice(0, base.origin.indexOf('/')) + reference);
  const [, path, query] = RELATIVE.exec(reference) as RegExpExecArray;
  if (!path) return { ...base, query: query === undefined ? base.query : escapeUrl(query) };
  const directory = path.startsWith('/') ? '' : base.path.slice(0, base.path.lastIndexOf('/') + 1);
  return { origin: base.origin, path: withoutDots(directory + escapeUrl(path)), query: escapeUrl(query ?? '') };
}

/** Cookies go by the path that the server will see. */
function withoutDots(path: string): string {
  const kept: string[] = [];
  for (const segment of path.replace(/\/\.\.?$/, '$&/').split('/').slice(1)) {
    if (segment === '..') kept.pop();
    else if (segment !== '.') kept.push(segment);
  }
  return `/${kept.join('/')}`;
}

export function withQuery(url: Url, query: Record<string, QueryValue> | undefined): Url {
  return query ? { ...url, query: mergeQuery(url.query, encodeFields(query)) } : url;
}

function mergeQuery(first: string, second: string): string {
  if (!first || !second) return first || second;
  const nameOf = (pair: string): string => pair.split('=', 1)[0];
  const replaced = new Set(second.split('&').map(nameOf));
  return [...first.split('&').filter((pair) => !replaced.has(nameOf(pair))), second].join('&');
}

/** A query string or a form body. */
export function encodeFields(fields: object): string {
  return fieldsOf(fields).map(([name, text]) => `${encodeText(name)}=${encodeText(text)}`).join('&');
}

/** Names and texts. An array repeats its name. */
export function fieldsOf(fields: object): [string, string][] {
  const pairs: [string, string][] = [];
  for (const [name, value] of fields instanceof Map ? fields : Object.entries(fields)) {
    for (const item of Array.isArray(value) ? value : [value]) {
      if (item !== undefined && item !== null) pairs.push([name, fieldText(name, item)]);
    }
  }
  return pairs;
}

export function fieldText(name: string, value: unknown): string {
  if (value instanceof Date && !Number.isNaN(value.getTime())) return value.toISOString();
  if (typeof value === 'object' || typeof value === 'function') {
    throw new Error(say(
      `The parameter "${name}" must be text, a number, a boolean, a valid Date or an array of them`,
      `参数“${name}”必须是文本、数字、布尔值、有效的 Date，或由它们组成的数组`,
    ));
  }
  return textOf(value);
}

function escapeUrl(text: string): string {
  return text.replace(NEEDS_ESCAPE, encodeText);
}

export function encodeText(text: string): string {
  // encodeURIComponent throws for half an emoji, which a length limit on an input field can leave behind.
  return encodeURIComponent(text.replace(SURROGATES, (units) => (units.length === 2 ? units : '\ufffd')));
}
