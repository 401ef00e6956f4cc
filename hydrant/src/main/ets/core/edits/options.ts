import type { QueryValue } from '../http/index';

/**
 * Makes a body, JSON or a `Multipart`, from a record's JSON. It is called when the edit is made and again when it is
 * sent, so it should depend on the record alone.
 */
export type BodyMaker = (record: Record<string, Object>) => Object;

export interface Route {
  method: string;
  /** From the base URL, sent as written. `{id}` is the record's id, and `{key}` any other key of it. */
  path: string;
  /** Default: the record for a create or an update, and otherwise none. */
  body?: BodyMaker;
  /** `application/x-www-form-urlencoded` sends the body as a form. */
  contentType?: string;
  /** For `read` and `list`: where the reply has the record or the rows, if the client's options do not say. */
  envelope?: string;
}

export interface Routes {
  /** Default: POST to the collection's path. */
  create?: Route;
  /** Default: `updateMethod` to `path/{id}`. */
  update?: Route;
  /** Default: DELETE `path/{id}`. */
  delete?: Route;
  /** Reads one record. Default: GET `path/{id}`, unless updates go elsewhere. `null` for none. */
  read?: Route | null;
  /** Lists all records, to find one that `read` cannot give. Default: the pages that queries read. `null` for none. */
  list?: Route | null;
}

/** Any other request about one record. */
export interface Action {
  method: string;
  /** As in `Route`. */
  path: string;
  /** JSON, a `Multipart`, bytes, or a function as in `Route`. */
  body?: BodyMaker | Object;
  contentType?: string;
}

export interface WriteOptions {
  /** Paths to read again afterwards, with all below them. The collection's own lists always are. */
  invalidates?: string[];
  /** How long to wait for the server before the result is `waiting`, in milliseconds. Default 2,000. */
  wait?: number;
  /** The app's own words for the edit, which the outbox's status gives back. */
  label?: string;
  /** Added to the write's URL. */
  query?: Record<string, QueryValue>;
  /** As `query`, for values under which the server may answer 412. `keepMine` then sends the write without them. */
  precondition?: Record<string, QueryValue>;
  /** A repeat of this write is harmless, as when the backend honours `Idempotency-Key`. Default: the account's. */
  idempotent?: boolean;
  /** A name. The write takes the place of this record's unsent write with the same name, as a toggle needs. */
  replaces?: string;
}

/** The `WriteOptions` here are the defaults for each write. */
export interface CollectionOptions extends WriteOptions {
  /** Under this name, waiting edits find the routes' `body` functions after a restart. */
  name?: string;
  routes?: Routes;
  /** `PUT` sends the whole record, `PATCH` the keys that changed. Default `PUT`. */
  updateMethod?: 'PUT' | 'PATCH';
  /** An update sends only the keys that changed, whatever its method. */
  send?: 'changes';
  /** Sends a record as `{bodyKey: record}`. */
  bodyKey?: string;
  /** Sends a new record as `{batchKey: [record]}`. */
  batchKey?: string;
  /** The server makes the ids. A new model has a provisional one until then. */
  serverIds?: boolean;
  /** Where the reply to a create has the id. `'.'` if it is the whole reply; `''` if a number there is not the id. */
  idField?: string;
  /** Keeps changes to different fields, or to different keys of a Map, without asking. */
  merge?: boolean;
  /** Groups of the server's keys that are one value each, such as `[['x', 'y']]`, and so are never merged. */
  together?: string[][];
  /**
   * Reads a record just before an update or a delete of it. Default true. Turn it off where lists bring whole records
   * and version numbers never repeat; a record without a version is still read.
   */
  readFirst?: boolean;
}
