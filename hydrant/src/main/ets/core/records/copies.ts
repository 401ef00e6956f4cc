// How the replies about one record add up. Each key has its value from the latest reply that speaks of it.
import { type Dict, hasOwn } from '../json/values';
import { omit } from './changes';
import type { Versions } from './tags';

const MAX_COPIES = 8;

/** What all the records of one reply share. */
export interface Reply {
  /** When its request went out. For a write or a push, when it came. */
  stamp: number;
  /** Names the request. */
  source?: string;
  /** The keys that its request is known to give. A record that lacks one of them has no value there. */
  carried?: ReadonlySet<string>;
  etag?: string;
  /** It is a push or the reply to a write, either of which may be a late copy of an old one. */
  written?: boolean;
}

/** What one reply said about a record: `null` if it has been deleted. */
export interface Copy {
  record: Dict | null;
  reply: Reply;
}

export function keysSpokenOf({ record, reply }: Copy): string[] {
  return [...Object.keys(record ?? {}), ...(reply.carried ?? [])];
}

/** @param copies Oldest first. A deletion leaves the values, for a record that comes back. */
export function valuesOf(copies: Copy[]): Dict {
  let values: Dict = {};
  for (const { record, reply } of copies) {
    if (record !== null) values = { ...omit(values, [...(reply.carried ?? [])]), ...record };
  }
  return values;
}

/** One copy that says all that these do. */
export function flatten(copies: Copy[]): Copy {
  const { record, reply } = copies[copies.length - 1];
  const carried = new Set(copies.flatMap(keysSpokenOf));
  return { record: record && valuesOf(copies), reply: { ...reply, source: undefined, carried } };
}

/** `copies` with another in its place, and without those that have nothing left to say. */
export function withCopy(copies: Copy[], copy: Copy, versions: Versions): Copy[] {
  const { record, reply } = copy;
  const isBefore = (other: Copy): boolean => other.reply.stamp <= reply.stamp;
  const newest = copies.filter(isBefore).pop();
  // The later request wins, but for a write's reply or a push with a lower version than the one before it.
  if (reply.written && newest && versions.isLower(record, newest.record)) return copies;
  const later = copies.filter((other) => !isBefore(other));
  const trusted = later.filter((other) => !other.reply.written || !versions.isLower(other.record, record));

  const speaksOf = (key: string): unknown => record !== null && (hasOwn(record, key) || reply.carried?.has(key));
  const earlier = copies.filter((other) => isBefore(other) && !keysSpokenOf(other).every(speaksOf));
  const all = [...earlier, copy, ...trusted];
  return all.length > MAX_COPIES ? [flatten(all.slice(0, 2)), ...all.slice(2)] : all;
}
