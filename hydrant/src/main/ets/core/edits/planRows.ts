import { type Dict, hasOwn } from '../json/values';
import { idOf } from '../model/internal';
import { pick } from '../records/changes';
import type { Records, ServerCopy } from '../records/Records';
import type { Arrival } from '../records/Arrival';
import type { EditQueue } from './EditQueue';

interface Row {
  id: string;
  queue: EditQueue | undefined;
  /** As the reply has it. */
  record: Dict;
  /** The newest that the server has said, which may be another reply. */
  copy: ServerCopy;
  /** What is to show, if that has keys which the reply lacks. */
  wider?: Dict;
}

/** For each record of a reply. One without an id has no row. */
export interface PlannedRows {
  /** What the store is to merge. */
  views: unknown[];
  rows: (Row | undefined)[];
}

/** Weighs each record of a reply against what is known of it, and puts its unsent edits on top. Changes nothing. */
export function planRows(
  arrival: Arrival,
  carried: Set<string> | undefined,
  records: Records,
  find: (id: string) => { live?: object; queue?: EditQueue },
): PlannedRows {
  const { Model, stamp, etag, pushed } = arrival;
  const rows = new Array<Row | undefined>(arrival.records.length).fill(undefined);
  const views = arrival.records.map((json, index) => {
    const id = idOf(Model, json);
    if (id === '') return json;
    const record = json as Dict;
    const { live, queue } = find(id);
    const known = records.newest(live && records.get(live), queue?.last);
    // A push may bring only some keys, and may come after a later one.
    const said = pushed ? { ...known?.record, ...record } : record;
    const copy = records.newest(known, { record: said, etag, stamp, written: pushed, carried }) as ServerCopy;
    const row: Row = (rows[index] = { id, record, copy, queue });
    if (copy.record === record && !queue?.unsent) return record;

    // An outdated reply may still have keys that the newer one's request never gives.
    const cleared = (key: string): boolean => copy.carried?.has(key) ?? false;
    const newest = { ...pick(record, Object.keys(record).filter((key) => !cleared(key))), ...copy.record };
    const view = queue?.over(newest) ?? newest;
    const keys = Object.keys(record);
    // The store must not think that this request gave the other keys, or its next reply would clear them.
    if (Object.keys(view).some((key) => !hasOwn(record, key))) row.wider = view;
    return row.wider && arrival.source !== undefined ? pick(view, keys) : view;
  });
  return { views, rows };
}
