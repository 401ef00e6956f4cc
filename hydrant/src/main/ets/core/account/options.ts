import type { CollectionOptions } from '../edits/options';
import type { AccountStorage } from '../storage/AccountStorage';

/** Tells an account when to try the server again. `openAccount` gives the device's. */
export interface Signals {
  /** Returns a function that ends the calls. */
  listen(onForeground: (inForeground: boolean) => void, onNetwork: (available: boolean) => void): () => void;
  /** Asks that the app is not suspended, while an edit is stored or sent. Returns a function that ends this. */
  keepAwake?(): () => void;
}

export interface AccountOptions {
  /** Default: memory, so that nothing outlasts the account. */
  storage?: AccountStorage;
  signals?: Signals;
  /** The options of the collections with `body` functions, each with a `name`, for edits from an earlier run. */
  collections?: CollectionOptions[];
  /** A repeat of any write is harmless, as when the backend honours `Idempotency-Key`. */
  idempotent?: boolean;
  /** The key of a record's version. Default `version`. */
  versionKey?: string;
  /** Makes `If-Match` from a version. Default: the version in double quotes. Without one, the `ETag` header is used. */
  etagOf?: (version: string) => string;
  /** Makes ids and idempotency keys. Default: random UUIDs. */
  makeId?: () => string;
  /** The first wait after a failure, in milliseconds. It doubles, up to 30 times this. Default 1,000. */
  retryDelay?: number;
  /** At each start, the oldest stored reads beyond this size are removed. Default 200 MiB. */
  maxStoredBytes?: number;
}
