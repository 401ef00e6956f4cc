// How a record is laid out in a file.
import type { Dict } from '../json/values';
import { FLAG, type Format, NUMBER, OBJECT, optional, shape, SOME_TEXT, TEXT, TEXTS } from '../storage/formats';
import { flatten } from './copies';
import { Entry, type ServerCopy } from './Entry';
import type { Versions } from './tags';

const RECORD: Format<Dict | null> = { write: (record) => record, read: (json) => optional(OBJECT).read(json) ?? null };
const COPY_FIELDS = { record: ['record', RECORD], etag: ['etag', SOME_TEXT], stamp: ['stamp', NUMBER] };
export const COPY = shape<ServerCopy>(COPY_FIELDS as never);

type Last = ServerCopy & { written: boolean; carried: string[] };
type StoredEntry = Pick<Entry, 'collection' | 'id' | 'createdAt' | 'createdHere' | 'savedAt' | 'whole'> & { last?: Last };

const ENTRY = shape<StoredEntry>({
  collection: ['collection', TEXT], id: ['id', TEXT],
  createdAt: ['createdAt', NUMBER], createdHere: ['createdHere', FLAG], savedAt: ['savedAt', NUMBER],
  whole: ['whole', optional(shape({ path: ['path', SOME_TEXT], keys: ['keys', TEXTS] }))],
  last: ['last', optional(shape<Last>({ ...(COPY_FIELDS as object), written: ['written', FLAG], carried: ['carried', TEXTS] }))],
});

export function writeEntry(entry: Entry): Dict {
  const copy = entry.serverCopy();
  const { written = false, carried = [] } = copy ? flatten(entry.copies).reply : {};
  return ENTRY.write({ ...entry, last: copy && { ...copy, written, carried: [...carried] } }) as Dict;
}

/** Gives an entry that is in no table yet. */
export function readEntry(json: unknown, versions: Versions): Entry {
  const { last, ...fields } = ENTRY.read(json);
  const entry = Object.assign(new Entry(fields.collection, fields.id, versions), fields);
  if (last) entry.add(last.record, { stamp: last.stamp, etag: last.etag, written: last.written, carried: new Set(last.carried) });
  return entry;
}
