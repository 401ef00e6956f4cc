import { Collection } from '../account/Collection';
import type { EditProblem } from '../edits/index';
import type { ApiError } from '../http/index';
import { isObject, isPlain } from '../json/values';
import { ValidationError, type ValidationDetail } from '../model/index';
import { Editing } from './Editing';
import { CollectionSaver, FunctionSaver, type SaveFunction, type Saver } from './savers';
import { isUnder, snapshotOf } from './snapshot';

/** Offline, a save ends before the second half of a double tap. */
const DOUBLE_TAP = 1000;

interface Inner<T extends object> {
  editing: Editing<T>;
  saverFor(model: T): Saver<T>;
  /** The fields whose errors the page has asked for; `''` if it has asked for all. */
  shownFields: Set<string>;
  willLook: boolean;
}

/**
 * A draft with its errors. All that it shows is worked out from the draft when it is read, and `revision` makes the
 * readers draw again. The classes in `state/` make that field observed.
 */
export abstract class LiveForm<T extends object> {
  protected revision: number = 0;
  // A function, which V1 state neither wraps nor copies.
  private readonly inner: () => Inner<T>;

  /**
   * @param model It is copied, and not changed by typing. With a `Collection`, one without an id is created.
   * @param target A `Collection`, or a function that saves the draft.
   */
  constructor(model: T, target: Collection<T> | SaveFunction<T>) {
    if (typeof target !== 'function' && !(target instanceof Collection)) {
      throw new TypeError('A ModelForm saves through a Collection or a function');
    }
    const saverFor = (each: T): Saver<T> => {
      if (!isObject(each) || isPlain(each)) throw new TypeError('A ModelForm takes an instance of a model class');
      return typeof target === 'function' ? new FunctionSaver(each, target) : new CollectionSaver(each, target);
    };
    const inner = { editing: new Editing(saverFor(model)), saverFor, shownFields: new Set<string>(), willLook: false };
    this.inner = () => inner;
  }

  /** Assign to its fields, at any depth: `form.draft.title = text`. */
  get draft(): T {
    this.lookForChangesSoon();
    return this.observed().draft;
  }

  /** The draft differs from what was last saved. */
  get changed(): boolean {
    const editing = this.observed();
    return editing.fieldsChangedSince(editing.saved).length > 0;
  }

  get saving(): boolean {
    return this.observed().saving;
  }

  /** All field errors. One from the server goes when its field is changed. */
  get details(): ValidationDetail[] {
    this.inner().shownFields.add('');
    return this.observed().details();
  }

  /** Why the last save failed, if the errors of the fields that the page shows do not say it; otherwise empty. */
  get reason(): string {
    const editing = this.observed();
    const shown = [...this.inner().shownFields];
    const isShown = ({ property }: ValidationDetail): boolean =>
      property !== '' && shown.some((field) => field === '' || isUnder(property, field));
    const unshown = editing.details().filter((detail) => !isShown(detail));
    if (unshown.length > 0) return new ValidationError(unshown).message;
    return editing.failure?.details.length === 0 ? editing.failure.reason : '';
  }

  /** The failed call, when the form saves through a function. */
  get error(): ApiError | undefined {
    return this.observed().failure?.error;
  }

  /** What the last save has left in the outbox for the user to settle, such as a conflict. */
  get problem(): EditProblem | undefined {
    return this.observed().failure?.problem;
  }

  /** The first error of a field or of anything in it, or `''`. A path such as `lines[0].price` goes deeper. */
  errorOf(field: string): string {
    this.inner().shownFields.add(field);
    return this.observed().details().find(({ property }) => isUnder(property, field))?.constraints[0] ?? '';
  }

  /** Shows this field's broken rules from now on, as when it has lost the focus. `save` does so for all fields. */
  check(field: string): void {
    this.inner().editing.checked.add(field);
    this.revision++;
  }

  /**
   * Checks the rules, and saves. Resolves to true when the draft is saved, or stored in the outbox to be sent. A second
   * tap does nothing, and resolves to false. Never rejects.
   */
  async save(): Promise<boolean> {
    const { editing } = this.inner();
    const { saver, draft } = editing;
    const changed = editing.fieldsChangedSince(editing.saved);
    if (editing.saving || (changed.length === 0 && Math.abs(Date.now() - editing.savedAt) < DOUBLE_TAP)) return false;
    editing.checksAll = true;
    editing.failure = undefined;
    editing.saving = editing.brokenRules().length === 0;
    this.revision++;
    if (!editing.saving) return false;

    const { model } = saver;
    const saving = saver.save(draft, changed);
    // After the function has begun, as it may tidy the draft first.
    const sent = snapshotOf(draft);
    const failure = await saving;
    editing.saving = false;
    if (failure === undefined) {
      editing.saved = sent;
      editing.savedAt = Date.now();
      if (saver.model !== model) editing.redraft(sent);
    } else {
      editing.failure = { ...failure, sent };
    }
    this.revision++;
    return failure === undefined;
  }

  /** Drops what was typed and all errors, and starts again from `model`, or from the model that the form has. */
  reset(model?: T): void {
    const inner = this.inner();
    inner.editing = new Editing(inner.saverFor(model ?? inner.editing.saver.model));
    this.revision++;
  }

  private observed(): Editing<T> {
    // Reading it ties the node that is being drawn to it.
    void this.revision;
    return this.inner().editing;
  }

  /** V1 does not see an assignment to a field of a field, nor V2 one without @Trace. Each begins by reading `draft`. */
  private lookForChangesSoon(): void {
    const inner = this.inner();
    if (inner.willLook) return;
    inner.willLook = true;
    void Promise.resolve().then(() => {
      const { editing } = inner;
      inner.willLook = false;
      if (editing.fieldsChangedSince(editing.drawn).length === 0) return;
      editing.drawn = snapshotOf(editing.draft);
      this.revision++;
    });
  }
}
