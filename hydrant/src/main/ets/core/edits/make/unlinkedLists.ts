import { say } from '../../language';
import type { ModelClass } from '../../model/index';
import type { Entry } from '../../records/Entry';
import { plainPath } from '../../records/paths';
import { warnOnce } from '../../warn';
import type { ProvisionalIds } from '../ids/ProvisionalIds';

/**
 * A list at another path that does not name its `collection` seems to work, since it holds the very model that was
 * changed. After a restart only the path ties an edit to a row, and the list shows the old value.
 */
export function warnOfUnlinkedList(Model: ModelClass<object>, { list, collection }: Entry, ids: ProvisionalIds): void {
  if (list === undefined || (list.options as { collection?: string }).collection !== undefined) return;
  if (ids.resolvePath(plainPath(list.path)) === collection) return;
  warnOnce(Model, 'unlinked list', say(
    `The list at ${list.path} will not show unsent edits after a restart. Give it collection: '${collection}'.`,
    `应用重启后，${list.path} 的列表不会显示尚未发出的修改。请给它设置 collection: '${collection}'。`,
  ));
}
