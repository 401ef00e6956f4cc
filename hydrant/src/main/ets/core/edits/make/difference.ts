// The steps by which `Writer.change` works out what the user did. Each takes a change and gives the next.
import { type Dict, hasOwn, own } from '../../json/values';
import { applyValue, type Change, omit, pick, sameValue } from '../../records/changes';
import { withServerItems } from '../../records/serverItems';
import type { EditQueue } from '../EditQueue';
import { NO_CHANGE } from './EditMaker';
import type { Origin } from './Origins';

function valuesAt(record: Dict, keys: string[]): Dict {
  return Object.fromEntries(keys.map((key) => [key, own(record, key) ?? null]));
}

/** The user changed those keys whose values are no longer what they started from. */
export function compare(started: Dict, typed: Dict, editable: string[]): Change {
  const keys = editable.filter((key) => !sameValue(own(started, key), own(typed, key)));
  return { ...NO_CHANGE, changes: valuesAt(typed, keys), before: valuesAt(started, keys) };
}

/** A value that a waiting edit already gives need not be sent again. One that only a reply gave may be out of date. */
export function withoutWaiting(change: Change, queue: EditQueue, shown: Dict): Change {
  const { changes, before } = change;
  const needless = Object.keys(changes).filter((key) => {
    if (queue.creation === undefined && !queue.active.some((edit) => hasOwn(edit.changes, key))) return false;
    return sameValue(applyValue(own(shown, key), before[key], changes[key]), own(shown, key));
  });
  return { ...change, changes: omit(changes, needless), before: omit(before, needless) };
}

/** If one key of a group has changed, the others go with it. */
export function withWholeGroups(change: Change, groups: string[][], typed: Dict): Change {
  const together = groups.filter((group) => group.some((key) => hasOwn(change.changes, key)));
  const others = valuesAt(typed, together.flat());
  return { ...change, together, changes: { ...others, ...change.changes }, before: { ...others, ...change.before } };
}

/**
 * A conflict is told by what the user knew the server to have for the changed keys.
 *
 * @param carried The keys that replies give. One that the record lacks is a null that the server left out.
 */
export function withSeen(change: Change, queue: EditQueue, record: Dict, carried: string[]): Change {
  const seen = { ...valuesAt({}, carried), ...record };
  // A waiting update has hidden from the user what the server has said of its fields since.
  for (const edit of queue.active.reverse()) {
    if (edit.action === 'update') Object.assign(seen, edit.seen);
  }
  return { ...change, seen: pick(seen, Object.keys(change.changes)) };
}

/** The items of a list go back in the server's own form, of which the class may know only a part. */
export function inServerForm(change: Change, { values, json }: Origin): Change {
  const changes = withServerItems(change.changes, values, json) as Dict;
  return { ...change, changes, before: withServerItems(change.before, values, json) as Dict };
}
