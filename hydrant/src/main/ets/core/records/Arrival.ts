import type { ListSpec } from '../http/paging/readRows';
import type { InvalidRow, ModelClass } from '../model/index';

export type { ListSpec };

/** One reply's records, as a query hands them over. */
export interface Arrival {
  Model: ModelClass<object>;
  records: unknown[];
  /** When the request went out. */
  stamp: number;
  /** The plain, resolved path at which these records are written. It is the scope of scoped ids. */
  collection: string;
  /** For a reply that is a single record: its header, and the path that was asked for, with its query. */
  etag?: string;
  address?: string;
  /** Names the request. A key that it gave for a record before, and leaves out here, is cleared. */
  source?: string;
  /** Takes the rows that break the model's rules, which are then left out. */
  setAside?: (row: InvalidRow) => void;
  /** For a page of a list. */
  list?: ListSpec;
  /** The server sent it unasked. */
  pushed?: boolean;
}
