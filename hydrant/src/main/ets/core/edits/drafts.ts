import type { Dict } from '../json/values';
import { originOf, setOrigin } from '../model/internal';
import { applyChange, type Change, keysOf } from '../records/changes';
import type { Edit } from './Edit';
import { advance, type EditQueue } from './EditQueue';

/** What a copy of a record was made from. All of ArkUI's copies of a draft share it. */
export interface Origin {
  /** What the model showed, and the JSON that this was read from. */
  values: Dict;
  json: Dict;
  /** What the server had, and its tag. */
  record: Dict;
  etag: string | undefined;
  stamp: number;
  /** The app made the copy itself, from an older version, so it is not known which differences are the user's. */
  blind?: boolean;
}

interface Save extends Change {
  edit: Edit;
}

/** What has been saved from each copy, beyond its origin's `values`. */
interface History {
  origin: Origin;
  values: Dict;
  saves: Save[];
}

// eslint-disable-next-line engine/weak-map -- A history holds JSON and edits, and neither refers to a model.
const histories = new WeakMap<object, History>();

function historyOf(model: object, origin: Origin): History {
  const history = histories.get(model);
  return history?.origin === origin ? history : { origin, values: origin.values, saves: [] };
}

function stands({ fault, end }: Edit): boolean {
  return typeof end === 'object' ? stands(end) : end !== 'dropped' && fault?.kind !== 'refused';
}

export function originOfCopy(model: object): Origin | undefined {
  return originOf(model) as Origin | undefined;
}

export function markCopy(model: object, origin: Origin): Origin {
  setOrigin(model, origin);
  return origin;
}

/** Brings an origin along through this account's own writes since, which are no reason for a conflict. */
export function catchUp(origin: Origin, queue: EditQueue): void {
  for (const step of queue.steps.filter(({ result }) => result.stamp > origin.stamp)) {
    origin.record = advance(origin.record, keysOf(origin.record, step.result.record ?? {}), step);
    origin.etag = origin.etag === step.fromTag && (step.exact || step.performed) ? step.result.etag : origin.etag;
    origin.stamp = step.result.stamp;
  }
}

/** The values from which the user has gone on: the origin's, with each save that has not been refused or dropped. */
export function baselineOf(model: object, origin: Origin): Dict {
  const history = historyOf(model, origin);
  while (history.saves[0]?.edit.end === 'saved') history.values = applyChange(history.values, history.saves.shift() as Save);
  return history.saves.filter(({ edit }) => stands(edit)).reduce(applyChange, history.values);
}

export function noteSave(model: object, origin: Origin, edit: Edit, { changes, before, seen }: Change): void {
  const history = historyOf(model, origin);
  history.saves = [...history.saves.filter((save) => stands(save.edit)), { edit, changes, before, seen }];
  histories.set(model, history);
}

/** The edits made from this copy that the server refused. Saving it again takes their place. */
export function refusedFrom(model: object): Edit[] {
  const edits = histories.get(model)?.saves.map(({ edit }) => edit) ?? [];
  return edits.filter(({ fault, end }) => fault?.kind === 'refused' && end === undefined);
}
