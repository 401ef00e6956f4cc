// What follows when the server has a version that an edit was not made from.
import { type Dict, own } from '../../json/values';
import { agrees, alike, applyChange, clashes, isDateText, keysOf, omit, sameValue } from '../../records/changes';
import type { ServerCopy } from '../../records/Entry';
import { isGone } from '../../records/failures';
import { compareTags, otherSpellings, type Versions } from '../../records/tags';
import type { Edit } from '../Edit';
import { endsInDelete } from '../EditQueue';
import type { Queued } from '../EditQueues';
import { isMadeOf } from '../ids/newIds';
import type { Parts } from '../parts';
import { idIn } from '../requests/replies';

/** Nobody else would choose an id as long as a time in milliseconds or a UUID. */
const UNIQUE_ID = 13;

export type Resolution =
  /** The server has what the edit wanted. */
  | { kind: 'agreed' }
  /** The edit can go on from their version. */
  | { kind: 'merge' }
  /** The version is right, and the server did not know its tag as it was spelled. */
  | { kind: 'respell'; ifMatch: string }
  | { kind: 'ask' };

/** Counters, times and signed addresses change from one read to the next, without a new version. */
function isRestless(value: unknown): boolean {
  return typeof value === 'number' || isDateText(value) || (typeof value === 'string' && /^https?:.*\?/.test(value));
}

/** Two records with one version number differ only if the server was restored, and the number has come round again. */
export function hasOtherContent(base: Dict, theirs: Dict): boolean {
  return Object.keys(base).some((key) => {
    return own(theirs, key) !== undefined && !isRestless(theirs[key]) && !alike(base[key], theirs[key]);
  });
}

/** Whether `theirs` is what this create has made, even if a colleague has changed it since. */
export function isOwnCreation({ base, backend }: Edit, theirs: Dict, versions: Versions): boolean {
  return idIn(base, backend).length >= UNIQUE_ID || isMadeOf(omit(base, [versions.key]), theirs);
}

/** Whether a file can go over their version: they have left the fields that describe it, or have no other file. */
export async function isFileUntouched({ courier, files }: Parts, queued: Queued, theirs: ServerCopy): Promise<boolean> {
  const { changes, seen } = queued.edit;
  const keys = Object.keys(changes);
  if (keys.length > 0 && keys.every((key) => sameValue(own(seen, key), own(theirs.record ?? {}, key)))) return true;
  const [{ bytes, error }, mine] = await Promise.all([courier.readBytes(queued), files.bytesOf(queued.edit)]);
  if (bytes === undefined) return isGone(error);
  return bytes.length === mine?.length && bytes.every((byte, index) => byte === mine[index]);
}

/** Whether `theirs` is the edit's result and no more, but for its version and its times. */
export function isResultOf(edit: Edit, theirs: Dict, versions: Versions): boolean {
  const mine = applyChange(edit.base, edit);
  return keysOf(mine, theirs).every((key) => {
    return key === versions.key || isDateText(own(theirs, key)) || alike(own(mine, key), own(theirs, key));
  });
}

/** @param refused The server has said so, and not just the read before the write. */
export function resolve(
  { queue, edit }: Queued, { record, etag }: ServerCopy, header: string | undefined, refused: boolean,
): Resolution {
  if (record === null) return { kind: endsInDelete(queue.active) ? 'agreed' : 'ask' };
  if (edit.action === 'update' && agrees(edit, record)) return { kind: 'agreed' };
  const versions = compareTags(edit.etag, etag);
  if (!refused || clashes(edit, record, versions === 'same')) return { kind: 'ask' };
  // A delete would take their change with it.
  if (versions === 'different') return { kind: edit.backend.merge && edit.action !== 'delete' ? 'merge' : 'ask' };
  const spellings = versions === 'same' && edit.precondition === '' ? otherSpellings(edit.etag as string, header) : [];
  const ifMatch: string | undefined = spellings[edit.ifMatch === undefined ? 0 : spellings.indexOf(edit.ifMatch) + 1];
  return ifMatch === undefined ? { kind: 'ask' } : { kind: 'respell', ifMatch };
}
