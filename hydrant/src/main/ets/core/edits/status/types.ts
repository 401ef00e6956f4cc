// What an app is told about its edits. None of these ever changes; a new one takes its place.
import type { ModelClass, ValidationDetail } from '../../model/index';

export type EditState = 'saved' | 'waiting' | 'refused' | 'conflict';

export type EditAction = 'create' | 'update' | 'delete' | 'putBytes' | 'deleteBytes' | 'perform';

/** `deleted` is a conflict in which a colleague has deleted the record. */
export type ProblemKind = 'refused' | 'conflict' | 'deleted';

export interface EditFacts {
  /** Differs whenever anything else does, so it serves as a `ForEach` key. */
  readonly key: string;
  /** What the user wanted. */
  readonly action: EditAction;
  /** The path of the record's collection. */
  readonly collection: string;
  readonly id: string;
  /** For bytes, the path below the record's; otherwise empty. */
  readonly part: string;
  /** What the app gave as the write's `label`, or empty. */
  readonly label: string;
  /** Why it is not sent. Empty if it only waits for its turn or for the server. */
  readonly reason: string;
  /** A copy of the record with what the user typed; for a delete, as it was. */
  mine<T>(Model: ModelClass<T>): T;
  /** Drops the edit, and shows the record without it. A create takes the later edits of its record along. */
  discard(): Promise<void>;
}

/** An edit that is still to be sent. */
export interface WaitingEdit extends EditFacts {
  /** The server's keys of the fields that were changed. */
  readonly fields: string[];
  /** Milliseconds since 1970. */
  readonly madeAt: number;
}

/** A field that the user changed, and that the server has otherwise. Values are JSON. */
export interface Difference {
  /** The server's key. */
  field: string;
  mine: Object | null;
  theirs: Object | null;
  /** What both started from. */
  before: Object | null;
}

/** An edit that waits for the user. */
export interface EditProblem extends EditFacts {
  readonly kind: ProblemKind;
  /** The write may have arrived. Another try keeps its idempotency key. */
  readonly unconfirmed: boolean;
  /** 0 if the server was never asked. */
  readonly status: number;
  /** The server's field errors. */
  readonly details: ValidationDetail[];
  /** Where `mine` and `theirs` differ. Empty for a create, and when either side deleted the record. */
  readonly differences: Difference[];
  /** How many edits wait for this record to be created. If it is discarded, each of them is refused. */
  readonly dependents: number;
  /** A copy of the server's version, if it has one. */
  theirs<T>(Model: ModelClass<T>): T | undefined;
  /** For `putBytes`, the user's file. */
  myBytes(): Promise<Uint8Array | undefined>;
  /** For bytes, fetches the server's file. `undefined` if it has none, or cannot be reached. */
  theirBytes(): Promise<Uint8Array | undefined>;
  /** Sends the edit again. After a conflict it overwrites only the fields that the user changed. */
  keepMine(): Promise<void>;
  /** Sends the edit again as it was, as after the cause has been mended on the server. It overwrites nothing. */
  retry(): Promise<void>;
  /** The same as `discard`, under the name that suits a conflict. The updates that wait behind one go too. */
  takeTheirs(): Promise<void>;
  /** Takes their value wherever both have changed one, and sends the rest of what the user typed. */
  dropClashes(): Promise<void>;
}

/** How far the bytes or the form of one edit have gone out. */
export interface Upload {
  /** That of its `WaitingEdit`. */
  readonly key: string;
  readonly collection: string;
  readonly id: string;
  /** Bytes. */
  readonly sent: number;
  readonly total: number;
}

/** The first outcome of a write. */
export interface WriteResult {
  /** With `waiting`, the edit is stored and will be sent. */
  readonly state: EditState;
  /** Why it was refused or is in conflict; otherwise empty. */
  readonly reason: string;
  /** Field errors, from the model's rules or from the server. */
  readonly details: ValidationDetail[];
  /** Missing if the model broke its own rules: such an edit never enters the outbox. */
  readonly problem?: EditProblem;
}
