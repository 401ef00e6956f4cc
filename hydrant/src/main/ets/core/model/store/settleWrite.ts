import { type Dict, isPlain, own } from '../../json/values';
import type { Field } from '../schema/Field';
import { same } from './compare';
import type { EntityIndex } from './EntityIndex';
import { OVERWRITE, Patcher } from './Patcher';
import { Snapshot } from './Snapshot';
import { captureValue } from './values';

/** One model, or one model inside it, when the server has accepted a write. */
export interface Versions {
  model: Dict;
  /** What was sent, as JSON and as values. */
  sentJson: Dict;
  sent: Snapshot | undefined;
  /** The model just before the reply was merged, as JSON and as values. */
  typedJson: Dict;
  typed: Snapshot;
  server: Snapshot;
}

function editedAgain(index: EntityIndex, field: Field, versions: Versions): boolean {
  const { sentJson, sent, typedJson, typed } = versions;
  if (field === typed.schema.id || same(own(typedJson, field.key) ?? null, sentJson[field.key])) {
    return false;
  }
  // The same value has many spellings in JSON, and a list item may have been sent without its defaults.
  const value = sent && (sent.get(field) ?? sent.schema.defaultOf(field));
  return !same(captureValue(new Patcher(index).value(undefined, undefined, value), index), typed.get(field));
}

/** Gives each field that was sent the server's value, unless the user has edited it again since. */
export function settleWrite(index: EntityIndex, versions: Versions): void {
  const { model, typed, server } = versions;
  for (const field of server.fields.filter(({ key }) => own(versions.sentJson, key) !== undefined)) {
    const sent = versions.sent?.get(field);
    const inner = {
      model: model[field.property],
      sentJson: versions.sentJson[field.key],
      sent: sent instanceof Snapshot ? sent : undefined,
      typedJson: own(versions.typedJson, field.key),
      typed: typed.get(field),
      server: server.get(field),
    };
    const bothModels = inner.typed instanceof Snapshot && inner.server instanceof Snapshot &&
      inner.typed.schema === inner.server.schema;
    if (bothModels && isPlain(inner.sentJson) && isPlain(inner.typedJson)) {
      settleWrite(index, inner as Versions);
    } else {
      new Patcher(index).field(model, field, OVERWRITE, editedAgain(index, field, versions) ? typed : server);
    }
  }
}
