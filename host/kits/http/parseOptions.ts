import { UnsupportedError } from '../strict';
import { apiLevel } from './apiLevel';
import type { EngineRequest } from './engine';
import { kitError } from './errors';

export type KitOptions = Record<string, unknown>;

export interface Transfer extends EngineRequest {
  readTimeout: number;
  connectTimeout: number;
  maxLimit: number;
}

const MIB = 1024 * 1024;
const QUERY_METHODS = ['GET', 'HEAD', 'OPTIONS', 'TRACE', 'CONNECT'];
const BODY_METHODS = ['POST', 'PUT', 'DELETE'];
// Ignoring one of these would pass a request that the device would send elsewhere, or refuse.
const UNSUPPORTED = [
  'caPath', 'clientCert', 'certificatePinning', 'dnsOverHttps', 'dnsServers', 'multiFormDataList', 'resumeFrom',
  'resumeTo', 'usingProxy',
];

/** Reads the options as the device does, and throws what it rejects with. */
export function parseOptions(url: string, options: KitOptions): Transfer {
  const unsupported = UNSUPPORTED.find((key) => options[key] !== undefined && options[key] !== false);
  if (unsupported) throw new UnsupportedError(`The http option ${unsupported}`);

  const custom = apiLevel() >= 23 && typeof options.customMethod === 'string' ? options.customMethod : undefined;
  const method = custom ?? (typeof options.method === 'string' ? options.method : 'GET');
  const defaultsToJson = !custom && (BODY_METHODS.includes(method) || (method === 'PATCH' && apiLevel() >= 26));
  const takesQuery = QUERY_METHODS.includes(method);
  const hasData = options.extraData !== undefined && options.extraData !== null;
  if (!custom && !defaultsToJson && !takesQuery) throw kitError(hasData ? 'parameter' : 'unknown');

  const body = hasData && !takesQuery ? toBody(options.extraData) : undefined;
  const headers: Record<string, string> = { 'user-agent': 'libcurl-agent/1.0', accept: '*/*' };
  // curl's own default, which shows when there is no header object.
  if (body) headers['content-type'] = 'application/x-www-form-urlencoded';
  if (typeof options.header === 'object' && options.header !== null) {
    if (defaultsToJson) headers['content-type'] = 'application/json';
    for (const [name, value] of Object.entries(options.header)) headers[name.toLowerCase()] = String(value);
  }
  // To curl, a name with only spaces after it means that the header is not to be sent. An empty value is sent.
  Object.keys(headers).filter((name) => /^ +$/.test(headers[name])).forEach((name) => delete headers[name]);
  return {
    method,
    url: hasData && takesQuery ? withQuery(url, options.extraData) : url,
    headers,
    body,
    readTimeout: uint32(options, 'readTimeout', 60_000),
    connectTimeout: uint32(options, 'connectTimeout', 60_000),
    maxLimit: Math.min(uint32(options, 'maxLimit', 5 * MIB), 100 * MIB),
  };
}

/** A key that is present but undefined reads as 0. */
function uint32(options: KitOptions, key: string, absent: number): number {
  if (!(key in options)) return absent;
  return typeof options[key] === 'number' ? options[key] >>> 0 : 0;
}

function toBody(data: unknown): Uint8Array {
  let body = new Uint8Array(0);
  if (data instanceof ArrayBuffer) body = new Uint8Array(data.slice(0));
  else if (typeof data === 'string') body = new TextEncoder().encode(data);
  else if (typeof data === 'object') body = new TextEncoder().encode(JSON.stringify(data));
  if (body.length === 0) throw kitError('parameter');
  return body;
}

/** A string goes in unescaped. Of an object, only the non-empty strings are kept. */
function withQuery(url: string, data: unknown): string {
  const query = typeof data === 'string' ? data : Object.entries(data as object)
    .filter(([name, value]) => name !== '' && typeof value === 'string' && value !== '')
    .map(([name, value]) => `${encodeURIComponent(name)}=${encodeURIComponent(value)}`)
    .join('&');
  return query === '' ? url : `${url}${url.includes('?') ? '&' : '?'}${query}`;
}
