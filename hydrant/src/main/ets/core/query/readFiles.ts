// Which stored reads go when there are too many. A file's name says what kind of request it is for, so that a
// thousand searches or pages of one history make room among themselves, and leave the other pages' data alone.
import { isPlain } from '../json/values';
import { nameFor } from '../storage/frame';
import type { StoredFile } from '../storage/index';
import type { ReadRequest } from './ReadRequest';

const MAX_FILES = 2000;
const MAX_SEGMENTS = 6;
/** Files go oldest first only while their kind has less than this part of the room. */
const FAIR_SHARE = 0.01;

interface Candidate {
  file: StoredFile;
  /** Ever narrower. A file of release 1.0 has none. */
  kinds: string[];
  /** Its part of the room, by its size or by the count of files. */
  share: number;
  /** How much of the room its kind has before it, if that is more than is fair. */
  excess: number;
}

function shortDigest(text: string): string {
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = (hash * 31 + text.charCodeAt(index)) % 1679609;
  return hash.toString(36);
}

/** The names of the values that narrow a request: a search has one more than the list that it searches. */
function filledNames(query: string, body: unknown): string[] {
  const names = query.split('&').filter((pair) => /=./.test(pair)).map((pair) => pair.split('=', 1)[0]);
  const addFrom = (json: unknown): void => {
    if (!isPlain(json)) return;
    for (const name of Object.keys(json)) {
      if ((json[name] ?? '') !== '') names.push(name);
      addFrom(json[name]);
    }
  };
  addFrom(body);
  return [...new Set(names)].sort();
}

/** The kinds of the request, and the digest of its key. */
export function fileNameOf({ key, address, later, page }: ReadRequest): string {
  const [path, query = ''] = address.split('?');
  const segments = path.split('/').filter((segment) => segment !== '');
  const depth = `${segments.length}${later ? 'p' : ''}`;
  const kinds = [...segments.slice(0, MAX_SEGMENTS), filledNames(query, page.body).join()];
  return [depth, ...kinds.map(shortDigest), nameFor(key)].join('-');
}

function newestFirst(a: Candidate, b: Candidate): number {
  return b.file.writtenAt - a.file.writtenAt;
}

/** From the most worth keeping to the least. They are all of one kind, down to `level`. */
function byWorth(candidates: Candidate[], level: number): Candidate[] {
  const groups = new Map<string | undefined, Candidate[]>();
  for (const candidate of candidates) {
    const group = groups.get(candidate.kinds[level]);
    if (group === undefined) groups.set(candidate.kinds[level], [candidate]);
    else group.push(candidate);
  }
  if (groups.size === 1) return groups.has(undefined) ? candidates.sort(newestFirst) : byWorth(candidates, level + 1);
  for (const group of groups.values()) {
    let before = 0;
    for (const candidate of group.length === 1 ? group : byWorth(group, level + 1)) {
      candidate.excess = before < FAIR_SHARE ? 0 : before;
      before += candidate.share;
    }
  }
  return candidates.sort((a, b) => a.excess - b.excess || newestFirst(a, b));
}

/** The files to remove, so that the rest are few and small enough. */
export function overLimits(files: StoredFile[], maxBytes: number): StoredFile[] {
  if (files.length <= MAX_FILES && files.reduce((sum, { size }) => sum + size, 0) <= maxBytes) return [];
  const candidates = files.map((file) => {
    const share = Math.max(1 / MAX_FILES, file.size / Math.max(maxBytes, 1));
    return { file, kinds: file.name.split('-').slice(0, -1), share, excess: 0 };
  });
  let bytes = 0;
  const ranked = byWorth(candidates, 0).map(({ file }) => file);
  return ranked.filter(({ size }, index) => (bytes += size) > maxBytes || index >= MAX_FILES);
}
