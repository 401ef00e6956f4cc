import type { ApiError } from '../http/index';
import type { Listeners } from '../Listeners';

/** What answered writes may have changed on the server, as plain paths. */
export interface Written {
  collections: Set<string>;
  /** Of single records. */
  paths: Set<string>;
  /** Each stands for all below it too. */
  trees: Set<string>;
}

/** What the server has at `path` after a write. `bytes` is missing if they were deleted. */
export interface SavedBytes {
  path: string;
  bytes?: Uint8Array;
}

/** What waits to be put at a path. `bytes` is missing if they wait to be deleted, or are still `reading` from disk. */
export interface UnsentBytes {
  bytes?: Uint8Array;
  reading?: boolean;
}

/** All that queries know of the account's writes, apart from the models that show them. */
export interface Writes {
  /** Called when the sender rests, so that a long run of edits costs one fetch of each list. */
  readonly written: Listeners<Written>;
  readonly bytesSaved: Listeners<SavedBytes>;
  unsentBytes(path: string): UnsentBytes | undefined;
  /** Sends waiting edits, unless the server has asked us to wait. */
  offer(): void;
  /** Takes the outcome of a read. If it came through, edits that found no server or no session may do so too. */
  heard(readError: ApiError | undefined): void;
  /** `json`, with each provisional id in it replaced by the server's. */
  resolveIds<T>(json: T): T;
  /** Whether `json` holds a provisional id for which the server's is not known. */
  awaitsId(json: unknown): boolean;
  /** Whether the server cannot have `path` yet, since it is within a record that waits to be created or named. */
  isUnborn(path: string): boolean;
  /** Whether unsent edits lie in the collection at `path`, or in a record that `path` is within. */
  hasEditsAround(path: string): boolean;
  /** Whether `path` is within a record that this account created, so that a list there began empty. */
  isCreatedHere(path: string): boolean;
}
