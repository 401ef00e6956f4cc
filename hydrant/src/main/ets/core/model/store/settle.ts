import { type Dict, isPlain, own } from '../../json/values';
import { same } from './compare';
import { OVERWRITE, type Patcher } from './Patcher';
import { Snapshot } from './Snapshot';

/** One model, or one model inside it, at the moment when the server accepts a write. */
export interface Settlement {
  model: Dict;
  sent: Dict;
  /** The model as JSON and as a snapshot, just before the reply was merged. */
  current: Dict;
  typed: Snapshot;
  server: Snapshot;
}

/** Gives each field that was sent the server's value, unless the user has edited it again since. */
export function settle(patcher: Patcher, { model, sent, current, typed, server }: Settlement): void {
  for (const field of server.fields) {
    const sentValue = own(sent, field.key);
    if (sentValue === undefined) {
      continue;
    }
    const inner = {
      model: model[field.property],
      sent: sentValue,
      current: own(current, field.key),
      typed: typed.get(field),
      server: server.get(field),
    };
    const bothModels = inner.typed instanceof Snapshot && inner.server instanceof Snapshot &&
      inner.typed.schema === inner.server.schema;
    if (bothModels && isPlain(inner.sent) && isPlain(inner.current)) {
      settle(patcher, inner as Settlement);
    } else {
      const editedAgain = field !== server.schema.id && field.writable && !same(inner.current ?? null, sentValue);
      patcher.field(model, field, OVERWRITE, editedAgain ? typed : server);
    }
  }
}
