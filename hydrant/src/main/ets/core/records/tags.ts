import { readNumber, textOf } from '../json/numbers';
import { type Dict, own } from '../json/values';

// A proxy that compresses a reply weakens its ETag (nginx) or adds the encoding to it (Apache).
const ALTERED = /^W\/|-(?:gzip|br|zstd|deflate)(?="$)/g;

/** The tag as the server behind the proxy knows it. */
export function strongTag(tag: string): string {
  return tag.replace(ALTERED, '');
}

/** Many servers send weak tags that they never check, so only a strong one shows that a server keeps versions. */
export function isStrong(tag: string | undefined): boolean {
  return tag !== undefined && !tag.startsWith('W/');
}

/** `unknown` if either side has no version. */
export function compareTags(a: string | undefined, b: string | undefined): 'same' | 'different' | 'unknown' {
  if (a === undefined || b === undefined) return 'unknown';
  return strongTag(a) === strongTag(b) ? 'same' : 'different';
}

/**
 * What else to send as `If-Match` to a server that refuses the very tag that it has just given. `''` stands for no
 * header, which is all that is left where weak tags are compared strictly.
 */
export function otherSpellings(tag: string, header: string | undefined): string[] {
  const given = header === undefined ? [tag] : [tag, header];
  const altered = given.some((each) => strongTag(each) !== each);
  return [...new Set([...given, ...given.map(strongTag), ...(altered ? [''] : [])])].slice(1);
}

/** Reads the version of a record. */
export class Versions {
  constructor(readonly key: string = 'version', private readonly etagOf?: (version: string) => string) {}

  /** As `If-Match` takes it. */
  tagOf(record: Dict | null | undefined): string | undefined {
    const version = record ? own(record, this.key) : undefined;
    if (version === undefined || version === null) return undefined;
    const text = version instanceof Date ? version.toISOString() : textOf(version);
    return this.etagOf?.(text) ?? `"${text}"`;
  }

  /** False unless both have a number for a version. */
  isLower(a: Dict | null, b: Dict | null): boolean {
    const numberOf = (record: Dict | null): number => readNumber(textOf(own(record ?? {}, this.key) ?? NaN));
    return numberOf(a) < numberOf(b);
  }

  /** Whether a copy's version is an earlier one, and not a higher number or a `2.0` that the user has typed. */
  isOlderCopy(copy: Dict, current: Dict): boolean {
    const [mine, theirs] = [own(copy, this.key), own(current, this.key)];
    if (typeof mine === 'number' && typeof theirs === 'number') return mine < theirs;
    return this.tagOf(copy) !== undefined && mine !== theirs && !/^v?\d{1,4}\.\d/.test(textOf(mine));
  }
}
