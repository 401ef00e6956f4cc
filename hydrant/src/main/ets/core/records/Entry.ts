import type { Dict } from '../json/values';
import { toPlain } from '../model/index';
import type { ListSpec } from './Arrival';
import { omit, pick } from './changes';
import { type Copy, type Reply, valuesOf, withCopy } from './copies';
import { recordPath } from './paths';
import type { Versions } from './tags';

/** A record as the server had it at one time. */
export interface ServerCopy {
  /** `null` if it has been deleted. */
  record: Dict | null;
  /** Its version, as `If-Match` takes it. */
  etag?: string;
  stamp: number;
}

/** A record's unsent edits, as far as showing it goes. */
export interface Edits {
  readonly unsent: boolean;
  readonly creatingSince: number;
  /** The record's id stands in for one that the server makes. */
  readonly provisional: boolean;
  /** The server's values with the edits on top. */
  over(values: Dict | undefined): Dict | undefined;
  shows(isOnServer: boolean): boolean;
}

/** The one home of what the server has said about a record. Times are stamps of the account's clock. */
export class Entry {
  /** Oldest first. */
  copies: Copy[] = [];
  /** When the server created it, or 0. A list that was read before then lacks it. */
  createdAt = 0;
  /** This account created it. Otherwise `createdAt` is when it was first pushed. */
  createdHere = false;
  /** When the server last spoke of it apart from any query, or 0. An earlier list has its old values. */
  savedAt = 0;
  /** The page that last listed it. */
  list: ListSpec | undefined;
  // Most records are only ever read, so the rest has no initial value to take up room.
  edits?: Edits;
  /** While the table keeps it: its live models, and the keys that they were last given. */
  models?: Set<object>;
  shownKeys?: string[];
  /** Where the whole record is read, and the keys that writes and such reads have given. */
  whole?: { path: string | undefined; keys: string[] };

  constructor(public collection: string, public id: string, private readonly versions: Versions) {}

  get path(): string {
    return recordPath(this.collection, this.id);
  }

  /** It has edits that the server has not accepted. */
  get unsent(): boolean {
    return this.edits?.unsent ?? false;
  }

  /** When the user made the create that is still to be sent, or 0. */
  get creatingSince(): number {
    return this.edits?.creatingSince ?? 0;
  }

  /** When the server last spoke of it, or 0. */
  get stamp(): number {
    return this.copies.reduce((stamp, { reply }) => Math.max(stamp, reply.stamp), 0);
  }

  get isOnServer(): boolean {
    return Boolean(this.copies[this.copies.length - 1]?.record);
  }

  /** All that the server has said. `null` if it has been deleted, or was never there. */
  get record(): Dict | null {
    return this.isOnServer ? valuesOf(this.copies) : null;
  }

  /** False if it is deleted, here or on the server, or if its create was refused. */
  get shows(): boolean {
    return this.edits?.shows(this.isOnServer) ?? this.isOnServer;
  }

  /** What its models show: the server's values, with the unsent edits on top. */
  view(copies: Copy[] = this.copies): Dict | undefined {
    const values = copies.some(({ record }) => record !== null) ? valuesOf(copies) : undefined;
    return this.edits ? this.edits.over(values) : values;
  }

  /** A snapshot for an edit to go on from. */
  serverCopy(): ServerCopy | undefined {
    const { versions, copies, stamp, record } = this;
    if (copies.length === 0) return undefined;
    const newest = copies[copies.length - 1];
    const tag = versions.tagOf(newest.record);
    // A reply that gave no version has outdated the one that came before it.
    const current = record && toPlain(tag === undefined ? omit(record, [versions.key]) : record);
    return { record: current as Dict | null, etag: tag ?? newest.reply.etag, stamp };
  }

  /** The copies as they would be with one more. */
  withCopy(record: Dict | null, reply: Reply): Copy[] {
    return withCopy(this.copies, { record, reply }, this.versions);
  }

  add(record: Dict | null, reply: Reply): void {
    this.copies = this.withCopy(record, reply);
  }

  /** Takes what the server has said apart from any query: in reply to the outbox, or in a push. */
  addSaved(record: Dict | null, reply: Reply): void {
    this.add(record, reply);
    this.savedAt = Math.max(this.savedAt, reply.stamp);
  }

  noteWhole(path: string | undefined, given: Dict): void {
    this.whole = { path, keys: [...new Set([...(this.whole?.keys ?? []), ...Object.keys(given)])] };
  }

  /** Takes values that came by no reply of the record's own: inside another record, or in a direct call. */
  correct(values: Dict): void {
    const replies = this.copies.filter(({ reply }) => reply.stamp > 0);
    const correct = (record: Dict | null): Dict | null => record && pick(values, Object.keys(record));
    const corrected = replies.map(({ record, reply }) => ({ record: correct(record), reply }));
    this.copies = [{ record: values, reply: { stamp: 0 } }, ...corrected];
  }

  /** Takes in what another entry knows of the same record. */
  join(other: Entry): void {
    other.copies.forEach(({ record, reply }) => this.add(record, reply));
    this.savedAt = Math.max(this.savedAt, other.savedAt);
    this.createdAt ||= other.createdAt;
    this.createdHere ||= other.createdHere;
    this.list = other.list ?? this.list;
    this.whole ??= other.whole;
  }
}
