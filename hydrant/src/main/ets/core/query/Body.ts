import { failureOf } from '../http/ApiResponse';
import { type ApiResponse, ApiResult, type HttpClient } from '../http/index';
import { runProcessors } from '../http/processors';
import { LONG_BYTES, Reply } from '../http/Reply';
import { same } from '../model/internal';
import type { Frame } from '../storage/frame';
import type { ReadRequest } from './ReadRequest';
import { sameBytes } from './sameReply';

/** What is kept of a reply. */
export interface Body {
  /** Parsed JSON, or the bytes themselves. */
  value: unknown;
  headers: Record<string, string>;
  /** Missing for what a hook gave in place of a failure, which is shown but is not the server's word. */
  bytes?: Uint8Array;
  /** The disk has it, or one that shows the same. */
  stored?: boolean;
  /** For a body that came from the disk, the stamp of its request. */
  storedStamp?: number;
  /** A query has made models of it. */
  merged?: boolean;
}

export function isLong({ bytes }: Body): boolean {
  return bytes !== undefined && bytes.length > LONG_BYTES;
}

/** Gives a test for a reply that is `held` over again, and so needs neither parsing nor judging. */
export function repeatsOf(
  held: Body | undefined, request: ReadRequest, client: HttpClient,
): (reply: Pick<Reply, 'status' | 'bytes'>) => boolean {
  const known = held?.bytes;
  const { resultCode = client.options.resultCode } = request.options;
  // The app's own code may make something else of the same bytes.
  const appReads = !request.binary && (typeof resultCode === 'function' || client.inboundProcessors.length > 0);
  let compared: Uint8Array | undefined;
  let equal = false;
  return ({ status, bytes }) => {
    if (known === undefined || appReads || status !== 200) return false;
    if (bytes !== compared) equal = sameBytes(known, (compared = bytes));
    return equal;
  };
}

/** The value of an unchanged reply keeps its identity, also from a server without ETags. */
export function bodyOfReply(response: ApiResponse, names: Set<string>, held: Body | undefined, repeats: boolean): Body {
  const headers: Record<string, string> = {};
  for (const name of names) {
    if (response.headers[name] !== undefined) headers[name] = response.headers[name];
  }
  if (response.notModified && held !== undefined) {
    // An ETag covers the content alone, so a 304 can bring a new total or link.
    const updated = { ...held.headers, ...headers };
    return same(held.headers, updated) ? held : { ...held, headers: updated };
  }
  const standsIn = response.replaced && failureOf(response) !== undefined;
  const bytes = standsIn ? undefined : response.bytes;
  if (repeats && held !== undefined) {
    // One from the disk is written again, so that it does not count as old.
    if (held.storedStamp === undefined && same(held.headers, headers)) return held;
    return { value: held.value, headers, bytes: bytes && held.bytes, merged: held.merged };
  }
  return { value: response instanceof ApiResult ? response.value ?? null : response.bytes, headers, bytes };
}

export async function bodyOfFile({ head, content }: Frame, binary: boolean, client: HttpClient): Promise<Body> {
  const headers = { ...(head['headers'] as Record<string, string>) };
  const body: Body = { value: content, headers, bytes: content, stored: true, storedStamp: head['stamp'] as number };
  if (binary) return body;
  const reply = new Reply({ status: 200, headers, body: content });
  if (isLong(body)) await reply.parseAhead();
  body.value = content.length === 0 ? null : runProcessors(client.inboundProcessors, reply.parse());
  return body;
}
