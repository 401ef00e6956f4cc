import type { Dict } from '../json/values';
import type { ValidationDetail } from '../model/index';
import { same } from '../model/internal';
import type { Failure, Saver } from './savers';
import { isUnder, snapshotOf, valueAt } from './snapshot';

/** One model's time in a form. */
export class Editing<T extends object> {
  draft: T;
  /** The draft as it began, or as it was last saved. */
  saved: Dict;
  /** The draft as the page last drew it. */
  drawn: Dict;
  savedAt = -Infinity;
  saving = false;
  /** The last save's failure, and the draft that it was about. */
  failure: (Failure & { sent: Dict }) | undefined;
  /** Broken rules show for all fields once Save has been pressed, and before that for those in `checked`. */
  checksAll = false;
  readonly checked = new Set<string>();

  constructor(readonly saver: Saver<T>) {
    this.draft = saver.makeDraft();
    this.saved = this.drawn = snapshotOf(this.draft);
  }

  fieldsChangedSince(earlier: Dict): string[] {
    const now = snapshotOf(this.draft);
    return Object.keys(now).filter((field) => !same(now[field], earlier[field]));
  }

  brokenRules(): ValidationDetail[] {
    return this.saver.check(this.draft, this.fieldsChangedSince(this.saved));
  }

  details(): ValidationDetail[] {
    const { failure, checksAll, checked } = this;
    const isChecked = ({ property }: ValidationDetail): boolean =>
      checksAll || [...checked].some((field) => isUnder(property, field));
    const broken = checksAll || checked.size > 0 ? this.brokenRules().filter(isChecked) : [];
    if (failure === undefined) return broken;
    const now = snapshotOf(this.draft);
    const stands = ({ property }: ValidationDetail): boolean =>
      same(valueAt(now, property), valueAt(failure.sent, property));
    return [...broken, ...failure.details.filter(stands)];
  }

  /** A new record's draft is made again from its live model, with what was typed while it was being saved. */
  redraft(sent: Dict): void {
    const typed = this.draft as Dict;
    const since = this.fieldsChangedSince(sent);
    this.draft = this.saver.makeDraft();
    this.saved = snapshotOf(this.draft);
    since.forEach((field) => ((this.draft as Dict)[field] = typed[field]));
  }
}
