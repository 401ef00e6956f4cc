// How a record is laid out in a file.
import type { Dict } from '../json/values';
import { FLAG, type Format, NUMBER, OBJECT, optional, shape, SOME_TEXT, TEXT, TEXTS } from '../storage/formats';
import { flatten } from './copies';
import { Entry, type ServerCopy } from './Entry';
import type { Versions } from './tags';

const RECORD: Format<Dict | null> = { write: (record) => record, read: (json) => optional(OBJECT).read(json) ?? null };
export const COPY = shape<ServerCopy>({
  record: ['record', RECORD], etag: ['etag', SOME_TEXT], stamp: ['stamp', NUMBER],
});

/** All of an entry's copies, as one. */
type Last = ServerCopy & { written: boolean; carried: string[] };
type StoredEntry = Pick<Entry, 'collection' | 'id' | 'createdAt' | 'createdHere' | 'savedAt' | 'whole'>;

const LAST = shape<Last>({
  record: ['record', RECORD], etag: ['etag', SOME_TEXT], stamp: ['stamp', NUMBER],
  written: ['written', FLAG], carried: ['carried', TEXTS],
});

const ENTRY = shape<StoredEntry & { last?: Last }>({
  collection: ['collection', TEXT], id: ['id', TEXT],
  createdAt: ['createdAt', NUMBER], createdHere: ['createdHere', FLAG], savedAt: ['savedAt', NUMBER],
  whole: ['whole', optional(shape({ path: ['path', SOME_TEXT], keys: ['keys', TEXTS] }))],
  last: ['last', optional(LAST)],
});

export function writeEntry(entry: Entry): Dict {
  const copy = entry.serverCopy();
  const { written = false, carried = [] } = copy ? flatten(entry.copies).reply : {};
  return ENTRY.write({ ...entry, last: copy && { ...copy, written, carried: [...carried] } }) as Dict;
}

/** Gives an entry that is in no table yet, with no stamp later than `latest`. */
export function readEntry(json: unknown, versions: Versions, latest: number = Infinity): Entry {
  const { last, ...fields } = ENTRY.read(json);
  const entry = Object.assign(new Entry(fields.collection, fields.id, versions), fields);
  entry.savedAt = Math.min(entry.savedAt, latest);
  entry.createdAt = Math.min(entry.createdAt, latest);
  if (last === undefined) return entry;
  const { record, stamp, etag, written, carried } = last;
  entry.add(record, { stamp: Math.min(stamp, latest), etag, written, carried: new Set(carried) });
  return entry;
}
