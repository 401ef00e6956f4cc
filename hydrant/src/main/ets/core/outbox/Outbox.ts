import type { HttpClient } from '../http/index';
import { type Dict, own } from '../json/values';
import { toPlain } from '../model/index';
import { same } from '../model/store/compare';
import type { Cache } from '../query/Cache';
import { Listeners } from '../query/Listeners';
import { isWithin } from '../query/paths';
import type { Records } from '../query/Records';
import type { Clock } from '../storage/Clock';
import type { Verdict } from './deliver';
import type { Edit, Fact, Fault } from './Edit';
import type { Lane } from './Lane';
import type { Lanes } from './Lanes';
import { Sender, storageReason } from './Sender';

export interface OutboxServices {
  readonly client: HttpClient;
  readonly lanes: Lanes;
  readonly records: Records;
  readonly cache: Cache;
  readonly clock: Clock;
  readonly retryDelay: number;
  makeId(): string;
}

export function sameValue(a: unknown, b: unknown): boolean {
  // An inbound processor may have made Dates of the server's text.
  return same(toPlain([a ?? null]), toPlain([b ?? null]));
}

/** The values that the edits replaced. For a key that several changed, the earliest. */
export function undo(edits: Edit[]): Dict {
  return edits.reduceRight((values, edit) => ({ ...values, ...edit.before }), {});
}

/** Every step in the life of an edit. Each changes the lane, stores it, and shows the result. */
export class Outbox {
  readonly changes = new Listeners();
  /** Called when the sender can do no more for now. */
  readonly rests = new Listeners();
  readonly sender: Sender;
  /** Read again when the sender rests, so that a long queue costs one fetch of each list. */
  private stale = { paths: new Set<string>(), trees: new Set<string>() };

  constructor(private readonly services: OutboxServices) {
    this.sender = new Sender(services.client, services.lanes, services.retryDelay, {
      onVerdict: (lane, edit, verdict) => this.judge(lane, edit, verdict),
      onRest: () => this.rest(),
    });
  }

  /** Resolves when the edit is durable, or refused because it cannot be. */
  async add(lane: Lane, edit: Edit, replaced: Edit[]): Promise<void> {
    const { lanes } = this.services;
    const others = lane.edits.filter((each) => !replaced.includes(each));
    const mendsCreate = edit.action === 'create' && replaced.length > 0;
    others.splice(mendsCreate ? lane.edits.indexOf(replaced[0]) : others.length, 0, edit);
    lane.edits = others;
    const saving = Promise.all([lanes.saveBytes(edit), lanes.saveWithout(lane, replaced)]);
    this.show(lane);
    try {
      await saving;
    } catch (cause) {
      this.hold(lane, edit, { kind: 'refused', status: 0, reason: storageReason(cause as Error), details: [] });
    }
    this.sender.offer();
  }

  /** Drops edits, and shows the record without them. */
  discard(lane: Lane, edits: Edit[]): Promise<void> {
    lane.edits = lane.edits.filter((edit) => !edits.includes(edit));
    return this.commit(lane, edits, undo(edits));
  }

  /** Sends a held edit again: over their version after a conflict, or as a new record if they deleted it. */
  async insist(lane: Lane, edit: Edit): Promise<void> {
    const { clock, lanes } = this.services;
    const { theirs, status } = edit.fault as Fault;
    edit.fault = undefined;
    // After a server error the write may have gone through, so it keeps its key. Any other reply has used the key up.
    edit.key = status >= 500 ? edit.key : this.services.makeId();
    if (theirs?.record === null) {
      this.recreate(lane, edit);
    } else if (theirs !== undefined) {
      lane.rebase(lane.edits, theirs);
    } else if (edit.action !== 'create') {
      // It goes last, since the edit that is first may be on its way.
      edit.stamp = clock.next();
      lane.edits = [...lane.edits.filter((each) => each !== edit), edit];
    }
    const unstored = status === 0 ? lanes.saveBytes(edit) : undefined;
    await Promise.all([unstored, this.commit(lane, [])]);
  }

  private recreate(lane: Lane, edit: Edit): void {
    const { etag, invalidates } = edit;
    const base = { ...edit.base, ...edit.changes };
    const stamp = Math.min(...lane.edits.map((each) => each.stamp)) - 0.5;
    const key = this.services.makeId();
    const rest = lane.edits.filter((each) => each !== edit || edit.action !== 'update');
    rest.forEach((each) => (each.etag = etag));
    lane.edits = [{ action: 'create', stamp, key, base, etag, changes: {}, before: {}, invalidates }, ...rest];
  }

  private judge(lane: Lane, edit: Edit, verdict: Exclude<Verdict, { kind: 'later' }>): void {
    if (verdict.kind === 'refused') {
      this.hold(lane, edit, verdict);
    } else if (verdict.kind === 'saved') {
      this.complete(lane, edit, verdict.record, verdict.etag);
    } else {
      this.clash(lane, edit, verdict);
    }
    this.stale.paths.add(lane.collection).add(lane.path);
    edit.invalidates.forEach((path) => this.stale.trees.add(this.services.lanes.resolve(path)));
    if (edit.action !== 'update') this.stale.trees.add(lane.path);
  }

  private complete(lane: Lane, edit: Edit, reply: Dict | undefined, header: string | undefined): void {
    const { records, lanes, cache, clock } = this.services;
    const { idKey } = lane.protocol;
    const record = edit.action === 'delete' ? null : { ...edit.base, ...edit.changes, ...reply };
    // A reply without the new version leaves the old one in `record`, which must not be sent as If-Match.
    const etag = records.tagOf(reply) ?? header;
    if (record !== null && records.tagOf(reply) === undefined) delete record[records.versionKey];
    lane.complete(edit, { record, etag, stamp: clock.next(), written: true });
    if (edit.action === 'create' && reply !== undefined && String(reply[idKey]) !== lane.id) {
      lanes.rename(lane, String(reply[idKey]));
      records.rename(lane, reply[idKey]);
    }
    if (edit.part !== undefined) cache.read(`${lane.path}/${edit.part}`, true).replace(edit.bytes);
    void lanes.saveWithout(lane, [edit]);
    this.show(lane);
  }

  private clash(lane: Lane, edit: Edit, { record, etag, error }: Extract<Verdict, { kind: 'conflict' }>): void {
    const { records, clock, lanes } = this.services;
    const theirs: Fact = { record, etag: records.tagOf(record) ?? etag, stamp: clock.next(), written: true };
    lane.last = theirs;
    const mine = { ...edit.base, ...edit.changes };
    const agrees = ({ action, changes }: Edit): boolean =>
      action === 'update' && Object.keys(changes).every((key) => sameValue(own(mine, key), own(record as Dict, key)));
    const agreed = record === null ? lane.deletes : agrees(edit);
    if (!agreed) {
      this.hold(lane, edit, { kind: 'conflict', status: error.status, reason: error.reason, details: [], theirs });
      return;
    }
    // There is nothing to choose, as when a server without idempotency keys gets a write twice.
    if (record !== null) lane.rebase(lane.edits.filter((each) => each.etag === edit.etag && agrees(each)), theirs);
    const ended = record === null ? lane.edits : [edit];
    lane.edits = lane.edits.filter((each) => !ended.includes(each));
    void lanes.saveWithout(lane, ended);
    this.show(lane);
  }

  private hold(lane: Lane, edit: Edit, fault: Fault): void {
    edit.fault = fault;
    void this.services.lanes.save(lane);
    this.show(lane, fault.kind === 'refused' ? edit.before : undefined);
  }

  private async commit(lane: Lane, ended: Edit[], undone?: Dict): Promise<void> {
    const saving = this.services.lanes.saveWithout(lane, ended);
    this.show(lane, undone);
    this.sender.offer();
    await saving;
  }

  private show(lane: Lane, undone?: Dict): void {
    this.services.records.show(lane, undone);
    this.changes.call();
  }

  private rest(): void {
    const { paths, trees } = this.stale;
    const roots = [...trees];
    this.stale = { paths: new Set(), trees: new Set() };
    this.services.cache.invalidate((path) => paths.has(path) || roots.some((root) => isWithin(path, root)));
    this.changes.call();
    this.rests.call();
  }
}
