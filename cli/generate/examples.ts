// An example reply is often a recording, and then knows more of the server than the schema beside it.
import {
  allFields,
  areIds,
  dateType,
  type Field,
  innermost,
  isRecord,
  type Json,
  type Model,
  type Operation,
  type Type,
} from '../../generator/src/main/ets/index';

type Note = (text: string) => void;

/** Whether the library takes the value, which it converts where that loses nothing. Only the top level is looked at. */
function fits(type: Type, value: Object): boolean {
  switch (type.kind) {
    case 'string':
    case 'choice':
      return ['string', 'number', 'bigint'].includes(typeof value);
    case 'enum':
      return fits({ kind: typeof type.enumeration.members[0].value as 'string' }, value);
    case 'number':
      return (
        typeof value === 'number' || (typeof value === 'string' && value === String(Number(value)) && value !== 'NaN')
      );
    case 'boolean':
      return ([true, false, 'true', 'false', 0, 1] as Object[]).includes(value);
    case 'date':
      return (
        typeof value === 'number' ||
        (typeof value === 'string' && dateType([value.replace(/^[\d-]{10}$/, '$&T00:00')]) !== undefined)
      );
    case 'list':
      return Array.isArray(value);
    case 'map':
    case 'model':
      return isRecord(value);
    default:
      return true;
  }
}

function classFor(model: Model, record: Record<string, Json>): Model {
  return model.tag?.subtypes.get(String(record[model.tag.key])) ?? model;
}

/** A store would make one row of all that share an id. */
export function checkIds(model: Model, rows: Record<string, Json>[], note: Note): void {
  const id = allFields(model).find(({ isId }) => isId);
  if (id === undefined) return;
  const ids = rows.map((row) => row[id.key]).filter((value) => value !== undefined && value !== null);
  if (ids.length > 1 && !areIds(ids)) {
    id.isId = false;
    note(`an example repeats the ${JSON.stringify(id.key)} of ${model.wanted}, so that is no @Id()`);
  }
}

/** The type, or a wider one that takes the value. */
function widen(type: Type, value: Json | undefined, path: string, note: Note): Type {
  if (value === null || value === undefined) return type;
  if (!fits(type, value)) {
    note(`its example does not fit the schema at ${path}, so any value is taken there`);
    return type.kind === 'date' && typeof value === 'string' ? { kind: 'string' } : { kind: 'json' };
  }
  if (type.kind === 'date' && type.pattern === undefined && typeof value === 'string') return dateType([value]) ?? type;
  if (type.kind === 'list' || type.kind === 'map') {
    const items: Json[] = Object.values(value);
    if (type.item.kind === 'model') checkIds(type.item.model, items.filter(isRecord), note);
    const item = items.reduce((wider: Type, each) => widen(wider, each, `${path}[]`, note), type.item);
    return { ...type, item, holdsNull: type.holdsNull || items.includes(null) };
  }
  if (type.kind === 'model') {
    const record = value as Record<string, Json>;
    for (const field of allFields(classFor(type.model, record))) {
      learnField(field, Object.hasOwn(record, field.key) ? record[field.key] : undefined, `${path}.${field.key}`, note);
    }
  }
  return type;
}

function learnField(field: Field, value: Json | undefined, path: string, note: Note): void {
  const wider = widen(field.type, value, path, note);
  if (wider.kind !== field.type.kind) Object.assign(field, { rules: [], isId: false });
  if (innermost(wider).kind !== innermost(field.type).kind) field.initial = undefined;
  field.type = wider;
  if (field.isId && (value === undefined || value === null)) field.optional = true;
}

export function learnFromExamples(operation: Operation, note: Note): void {
  for (const example of operation.examples) {
    if (operation.reply === undefined || example === null) continue;
    // An example of another shape altogether is a mistake, or shows a failure.
    if (fits(operation.reply, example)) operation.reply = widen(operation.reply, example, 'reply', note);
    else note('an example of its reply has another shape than the schema, and is passed over');
  }
}
