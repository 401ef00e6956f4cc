import { type Dict, own, put } from '../json/values';
import { same } from '../model/internal';
import { alike, applyChange, applyValue, type Change, clashes, pick } from '../records/changes';
import type { Edits, Entry, ServerCopy } from '../records/Entry';
import { type Backend, type Edit, rebase } from './Edit';

const REMEMBERED_STEPS = 100;

/** One of our own writes, as the server took it. What was made from the record before it can be brought along. */
export interface Step {
  change: Change;
  from: Dict;
  fromTag: string | undefined;
  result: ServerCopy;
  /** Nobody else's change lies between `from` and the result. */
  exact: boolean;
  /** It was an action, which names no version. */
  performed?: boolean;
}

/** A create that the server accepted without saying the id for certain. */
export interface Unnamed {
  sent: Dict;
  backend: Backend;
  /** What in the reply may be the id. */
  guess?: unknown;
  /** As in `Edit`. */
  twins: string[];
  madeAt: number;
  /** The ids of the rows with its values that the last search found. Not stored. */
  rivals?: string[];
}

/** The server's values that a user has `seen`, as our own write has left them. */
export function advance(seen: Dict, keys: string[], { change, from, result, exact }: Step): Dict {
  const advanced = { ...seen };
  for (const key of result.record === null ? [] : keys) {
    const mine = own(change.changes, key);
    if ((exact || mine !== undefined) && alike(own(seen, key), own(from, key))) {
      put(advanced, key, own(result.record as Dict, key));
    } else if (mine !== undefined) {
      put(advanced, key, applyValue(own(seen, key), own(change.before, key), mine));
    }
  }
  return pick(advanced, Object.keys(advanced));
}

/** The edits of one record, in order. It is one file, so each step from one state to the next is atomic. */
export class EditQueue implements Edits {
  edits: Edit[] = [];
  provisional = false;
  unnamed: Unnamed | undefined;
  /** The keys of the edits that are coming from another address, so that none comes twice. */
  adopted: string[] = [];
  /** The name of its file, and of earlier ones that this replaces and that may still be there. */
  file: string | undefined;
  oldFiles: string[] = [];
  /** The edit that is on its way. */
  sending: Edit | undefined;
  /** The latest of this run, for the drafts that are still open. */
  readonly steps: Step[] = [];

  constructor(public entry: Entry) {}

  get unsent(): boolean {
    return this.edits.length > 0;
  }

  /** It has nothing left to store but its record. */
  get isOver(): boolean {
    return !this.unsent && this.unnamed === undefined && this.adopted.length === 0;
  }

  /** The edits that show. A refused one is rolled back; a conflict shows until the user has chosen. */
  get active(): Edit[] {
    return this.edits.filter((edit) => edit.hold?.kind !== 'refused');
  }

  /** The create that the server has not accepted yet. */
  get creation(): Edit | undefined {
    return this.edits.find((edit) => edit.action === 'create');
  }

  get creatingSince(): number {
    return this.creation?.stamp ?? 0;
  }

  /** The edit that those after it must wait for, until the user has dealt with it. */
  get blocker(): Edit | undefined {
    return this.edits.find(({ hold, action }) => hold && (hold.kind === 'conflict' || action === 'create'));
  }

  get next(): Edit | undefined {
    const first = this.edits.find(({ hold, action }) => hold?.kind !== 'refused' || action === 'create');
    return first?.hold === undefined ? first : undefined;
  }

  shows(isOnServer: boolean): boolean {
    const { blocker, creation } = this;
    if (blocker === undefined && endsInDelete(this.active)) return false;
    return isOnServer || (creation !== undefined && creation.hold === undefined);
  }

  over(values: Dict | undefined): Dict | undefined {
    let view = this.entry.isOnServer || !this.creation ? values ?? this.edits[0]?.base : this.edits[0].base;
    this.active.forEach((edit, index) => {
      const undoesDelete = edit.action === 'create' && index > 0;
      view = applyChange(undoesDelete ? edit.base : view as Dict, edit);
    });
    return view;
  }

  remove(edits: Edit[], end: Edit['end']): void {
    edits.forEach((edit) => (edit.end = end));
    this.edits = this.edits.filter((edit) => edit.end === undefined);
  }

  /** Takes over another queue of the same record, such as one whose file was unreadable when this one began. */
  absorb(other: EditQueue): void {
    const isHere = ({ madeAt, action, changes }: Edit): boolean =>
      this.edits.some((edit) => edit.madeAt === madeAt && edit.action === action && same(edit.changes, changes));
    this.edits = [...this.edits, ...other.edits.filter((edit) => !isHere(edit))].sort((a, b) => a.stamp - b.stamp);
    this.adopted.push(...other.adopted);
    this.oldFiles.push(...other.oldFiles, ...(other.file === undefined ? [] : [other.file]));
    other.edits = [];
  }

  /**
   * Ends an edit that the server has. Those made from the same version go on from its result, unless that may hold a
   * change of someone else's that they would overwrite.
   */
  complete(edit: Edit, step: Step): void {
    const { result, exact, performed } = step;
    this.remove([edit], 'saved');
    if (this.steps.push(step) > REMEMBERED_STEPS) this.steps.shift();
    if (result.record === null) return;
    for (const each of this.edits.filter(({ action }) => action !== 'create')) {
      each.seen = advance(each.seen, Object.keys(each.changes), step);
      const harmless = (performed || !replacesAll(each)) && !clashes(each, result.record);
      if (each.etag === step.fromTag && (exact || harmless)) rebase(each, result);
    }
  }
}

/** A delete or a file overwrites more than its changes name, so no comparison of fields shows that it does no harm. */
export function replacesAll({ action, part }: Edit): boolean {
  return action === 'delete' || part !== undefined;
}

/** Whether the record will be gone once these are sent. */
export function endsInDelete(edits: Edit[]): boolean {
  return edits.filter(({ action }) => action === 'create' || action === 'delete').pop()?.action === 'delete';
}
