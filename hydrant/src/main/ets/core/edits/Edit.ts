import type { Dict } from '../json/values';
import type { ValidationDetail } from '../model/index';
import type { ListSpec } from '../records/Arrival';
import type { Change } from '../records/changes';
import type { ServerCopy } from '../records/Entry';
import type { BodyMaker } from './options';
import type { EditAction } from './status/types';

/** What a `body` function made a request's `json` from. */
export interface Made {
  /** The keys of the record that it read, unless it read them all, and their values. */
  keys: string[] | undefined;
  inputs: Dict;
  /** The keys under which the body has the record's version, besides the version's own. */
  versionKeys: string[];
  /** The name of its collection. */
  name?: string;
  /** Neither is stored: the function, and whether an input has got the server's id since it ran. */
  maker?: BodyMaker;
  hasNewId?: boolean;
}

export interface StoredRequest {
  method: string;
  /** From the base URL, with its query. `{id}` stands for the record's id. */
  path: string;
  contentType?: string;
  envelope?: string;
  /** The body is the record, or the keys of it that changed. */
  sends?: 'record' | 'changes';
  /** Any other body. For a multipart form, the values of its text fields. */
  json?: unknown;
  made?: Made;
}

/** How a collection's backend works. It is stored with each edit, since no page may be open to supply it. */
export interface Backend {
  idKey: string;
  numericId: boolean;
  serverIds: boolean;
  merge: boolean;
  readFirst: boolean;
  idempotent: boolean;
  idField?: string;
  bodyKey?: string;
  batchKey?: string;
  /** Key paths that the class reads and never writes. `*` is every item of a list. */
  readOnly: string[][];
  /** Makes the record again after a colleague has deleted it. */
  create?: StoredRequest;
  read?: StoredRequest;
  /** The app has named `read`, so a record that it does not find is gone. */
  readIsKnown: boolean;
  /** Where to look for a record that `read` cannot give, in this order. */
  lists: ListSpec[];
  /** The app has named `lists`, so a record that they lack is gone. */
  listsAll: boolean;
  /** The keys that lists carry, so that a row without one has no value there. */
  listed: string[];
  /** The path of the record that the collection lies within, if one is known. */
  parent?: string;
}

/** Why an edit is held for the user. */
export interface Hold {
  kind: 'refused' | 'conflict';
  status: number;
  reason: string;
  details: ValidationDetail[];
  /** The server may have applied the write, so another try keeps its idempotency key. */
  uncertain?: boolean;
  /** Its repeat was refused. A server with idempotency keys would give that answer to the same key for ever. */
  mayBeReplay?: boolean;
  /** It goes on by itself once a new record's id is known, or once the record's parent is back. */
  awaitsId?: boolean;
  awaitsParent?: boolean;
  /** For a conflict. */
  theirs?: ServerCopy;
}

export interface Edit extends Change {
  action: EditAction;
  /** Its place in the order of all edits, and the one that it had at first: a retry moves it to the end. */
  stamp: number;
  madeAt: number;
  /** The idempotency key. */
  key: string;
  label: string;
  request: StoredRequest;
  backend: Backend;
  /** A query string that `keepMine` leaves out after a conflict. */
  precondition: string;
  /** The record that the changes are put on, and its tag. A poll changes neither, so a retry is the same request. */
  base: Dict;
  etag?: string;
  /** Sent in place of `etag`; `''` for no header. */
  ifMatch?: string;
  /** How many times the server may have got it under this key. */
  arrivals: number;
  /** A second arrival would do harm. */
  harmful: boolean;
  /** The name under which a later write takes its place. */
  replaces?: string;
  /** The provisional ids that it holds. */
  needs: string[];
  invalidates: string[];
  /** For a create: the ids of older rows with its values, none of which can be the new record. */
  twins: string[];
  /** For a create of a record that the server had, and has `deleted` or may have `lost`. It is read first. */
  revives?: 'deleted' | 'lost';
  /** For `putBytes` and `deleteBytes`, the path below the record's. */
  part?: string;
  /** Its first storing has failed. */
  unstored?: boolean;
  /** The file of a body that is not JSON, and that body for as long as it is not stored. */
  file?: string;
  bytes?: Uint8Array;
  hold?: Hold;
  /** Why it waits for the app. Not stored. */
  waitsFor?: string;
  /** How it left the outbox: accepted, dropped by the user, or replaced by this other edit. */
  end?: 'saved' | 'dropped' | Edit;
}

export function refusal(reason: string): Hold {
  return { kind: 'refused', status: 0, reason, details: [] };
}

/** These carry more than the model's fields, so neither a form nor a conflict on fields shows them. */
export function isFileOrAction({ action, part }: Edit): boolean {
  return part !== undefined || action === 'perform';
}

/** Makes an edit go on from a later version of its record. */
export function rebase(edit: Edit, { record, etag }: ServerCopy): void {
  edit.base = record ?? edit.base;
  edit.etag = etag;
  edit.ifMatch = undefined;
}
