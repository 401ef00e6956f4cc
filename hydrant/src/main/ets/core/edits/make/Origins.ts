import type { Dict } from '../../json/values';
import { type ModelClass, toPlain } from '../../model/index';
import { normalised, originOf, setOrigin } from '../../model/internal';
import { applyChange, type Change, keysOf, sameValue } from '../../records/changes';
import { keptApart } from '../../records/SharedModels';
import type { Edit } from '../Edit';
import { advance, type EditQueue } from '../EditQueue';
import { queueOf } from '../EditQueues';
import type { Parts } from '../parts';

/** What the user started from. All of ArkUI's copies of a draft share it. */
export interface Origin {
  /** What the model showed, and the JSON that this was read from. */
  values: Dict;
  json: Dict;
  /** What the server had, and its tag. */
  record: Dict;
  etag: string | undefined;
  stamp: number;
  /** The app made the copy itself, from an older version, so it is not known which differences are the user's. */
  outdated?: boolean;
}

/** What has been saved from one copy: `values` with the edits that the server has, and then the later edits. */
interface History {
  origin: Origin;
  values: Dict;
  saves: (Change & { edit: Edit })[];
}

// eslint-disable-next-line engine/weak-map -- A history holds JSON and edits, and neither refers to a model.
const histories = new WeakMap<object, History>();

function historyOf(model: object, origin: Origin): History {
  const history = histories.get(model);
  return history?.origin === origin ? history : { origin, values: origin.values, saves: [] };
}

function stands({ hold, end }: Edit): boolean {
  return typeof end === 'object' ? stands(end) : end !== 'dropped' && hold?.kind !== 'refused';
}

/** The values from which the user has gone on: the origin's, with each save that has not been refused or dropped. */
export function baselineOf(model: object, origin: Origin): Dict {
  const history = historyOf(model, origin);
  while (history.saves[0]?.edit.end === 'saved') {
    history.values = applyChange(history.values, history.saves.shift() as Change);
  }
  return history.saves.filter(({ edit }) => stands(edit)).reduce(applyChange, history.values);
}

/** @param change In the model's own form. */
export function noteSave(model: object, edit: Edit, change: Change): void {
  const origin = originOf(model) as Origin | undefined;
  if (origin === undefined) return;
  const history = historyOf(model, origin);
  history.saves = [...history.saves.filter((save) => stands(save.edit)), { ...change, edit }];
  histories.set(model, history);
}

/** The edits made from this copy that the server refused. Saving it again takes their place. */
export function refusedFrom(model: object): Edit[] {
  const edits = histories.get(model)?.saves.map(({ edit }) => edit) ?? [];
  return edits.filter(({ hold, end }) => hold?.kind === 'refused' && end === undefined);
}

/** Knows what each model of one class was made from. */
export class Origins {
  constructor(private readonly parts: Parts, private readonly Model: ModelClass<object>) {}

  /** A live model as it is without what the user has typed into it. For any other, its own values. */
  now(model: object, values: Dict = this.savedValuesOf(model)): Origin {
    const { records, clock } = this.parts;
    const entry = records.current(model);
    const copy = entry.serverCopy();
    const first = queueOf(entry)?.edits[0];
    const json = toPlain(records.store.serverValue(model) ?? values) as Dict;
    const etag = copy?.record ? copy.etag : first?.etag ?? records.versions.tagOf(values);
    return { values, json, record: copy?.record ?? first?.base ?? json, etag, stamp: clock.next() };
  }

  /** For a draft of `model`. */
  forDraft(model: object): Origin {
    const inherited = this.parts.records.of(model) ? undefined : this.ofCopy(model);
    return inherited ?? this.now(model, toPlain(model) as Dict);
  }

  /** For a model that is being saved and is not the live one. This account's own writes since then are no conflict. */
  forSaving(model: object, typed: Dict, now: Origin, queue: EditQueue): Origin {
    const { versions } = this.parts.records;
    const outdated = versions.isOlderCopy(typed, now.values) && versions.tagOf(typed) !== now.etag;
    const origin = this.ofCopy(model) ?? { ...now, etag: outdated ? versions.tagOf(typed) : now.etag, outdated };
    setOrigin(model, origin);
    [origin.values, origin.json] = this.parts.queues.ids.resolve([origin.values, origin.json]);
    for (const step of queue.steps.filter(({ result }) => result.stamp > origin.stamp)) {
      origin.record = advance(origin.record, keysOf(origin.record, step.result.record ?? {}), step);
      if (origin.etag === step.fromTag && (step.exact || step.performed)) origin.etag = step.result.etag;
      origin.stamp = step.result.stamp;
    }
    return origin;
  }

  /** A draft knows its origin. That of a row which a query keeps apart is what that query last said of it. */
  private ofCopy(model: object): Origin | undefined {
    const origin = originOf(model) as Origin | undefined;
    const record = keptApart.get(model)?.serverValue(model) as Dict | null | undefined;
    if (!record) return origin;
    const values = normalised(this.Model, record);
    return origin && sameValue(origin.values, values) ? origin : { ...this.now(model, values), json: record, record };
  }

  private savedValuesOf(model: object): Dict {
    const stored = this.parts.records.store.serverValue(model);
    return stored === null ? toPlain(model) as Dict : normalised(this.Model, stored);
  }
}
