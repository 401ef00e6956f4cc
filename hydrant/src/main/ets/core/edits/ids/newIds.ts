// What the reply to a create says of the new id, and which rows of a list may be the new record.
import { isEnvelopeKey } from '../../http/codeEnvelope';
import { memberAt } from '../../http/memberAt';
import { readNumber, textOf } from '../../json/numbers';
import { type Dict, hasOwn, isObject, isPlain, own } from '../../json/values';
import { toPlain } from '../../model/index';
import { alike, isDateText } from '../../records/changes';
import { decodeId, plainPath } from '../../records/paths';
import type { Backend, Edit } from '../Edit';
import { candidates, idIn, type ReplyBody } from '../requests/replies';

/** A server may write a time in a zone of its own without saying so. */
const WIDEST_ZONE = 15 * 3600_000;

/** The reply has the `id` for certain, or it has something that must be confirmed before it is taken for the id. */
export interface NewId {
  id?: unknown;
  guess?: unknown;
  record?: Dict;
}

/** `value` in the type of the class's id, if it can be one: `true` and "ok" are not. */
function asId(value: unknown, { numericId }: Backend, named: boolean): unknown {
  if (typeof value !== 'string' && typeof value !== 'number' && typeof value !== 'bigint') return undefined;
  const text = textOf(value).trim();
  if (!numericId) return text !== '' && (named || /^(?=.*\d)[\w.:~-]+$/.test(text)) && text !== '0' ? text : undefined;
  if (!/^[1-9]\d*$/.test(text)) return undefined;
  return Number.isSafeInteger(readNumber(text)) ? readNumber(text) : BigInt(text);
}

function firstId(values: unknown[], backend: Backend, named: boolean): unknown {
  return values.map((value) => asId(value, backend, named)).find((id) => id !== undefined);
}

/** The end of a `Location` header is the id if it lies in the collection. Elsewhere it may be a job's. */
function locatedId(location: string, collection: string, backend: Backend): NewId {
  const address = location.split('#', 1)[0];
  const [last, parent] = plainPath(address).split('/').map(decodeId).reverse();
  const queried = /\?[^=&]*id=([^&]+)$/i.exec(address)?.[1];
  if (queried !== undefined) return { guess: asId(decodeId(queried), backend, true) };
  const inCollection = parent === decodeId(collection.slice(collection.lastIndexOf('/') + 1));
  return inCollection ? { id: asId(last, backend, true) } : { guess: asId(last, backend, false) };
}

/** An envelope may have an id too. A record gives back one of our values, or has only our keys, or all of them. */
function isRecordFor(sent: Dict, reply: Dict, idKey: string): boolean {
  const keys = Object.keys(reply).filter((key) => key !== idKey);
  if (keys.some((key) => reply[key] && alike(reply[key], own(sent, key)))) return true;
  if (keys.every((key) => hasOwn(sent, key))) return true;
  // The server may have rewritten each value, as by filling in a title.
  const ours = Object.keys(sent).filter((key) => key !== idKey && sent[key] !== null && sent[key] !== undefined);
  return ours.every((key) => hasOwn(reply, key)) && !ours.every(isEnvelopeKey);
}

export function newIdIn(
  body: ReplyBody & { headers: Record<string, string> }, collection: string, { base, backend }: Edit,
): NewId {
  const { idKey, idField, serverIds } = backend;
  const places = candidates(body, backend);
  const withIds = [...new Set(places.filter(isPlain))].filter((each) => !['', '0'].includes(idIn(each, backend)));
  const records = withIds.filter((each) => isRecordFor(base, each, idKey));
  const sent = withIds.find((each) => idIn(each, backend) === idIn(base, backend));
  const found = sent ?? (records.length === 1 ? records[0] : undefined);
  const record = found && (toPlain(found) as Dict);
  const field = idField === '.' ? '' : idField ?? '';
  const named = idField ? [body.json, ...places].flatMap((place) => memberAt(place, field)) : [];
  const id = firstId(named, backend, true) ?? record?.[idKey];
  if (id !== undefined || !serverIds) return { id, record };

  const location = body.headers['location'];
  const located = location === undefined ? {} : locatedId(location, collection, backend);
  if (located.id !== undefined || idField !== undefined) return located;
  const members = places.filter(isPlain).flatMap((each) => Object.entries(each));
  const idLike = members.filter(([key]) => /(^|_)id$|I[dD]$/.test(key)).map(([, value]) => value);
  return { guess: firstId(places, backend, false) ?? firstId(idLike, backend, true) ?? located.guess };
}

/** Whether `row` has what was sent. Empty values and times do not count, since servers fill those in. */
export function isMadeOf(sent: Dict, row: Dict): boolean {
  const shared = Object.keys(sent).filter((key) => sent[key] && !isDateText(sent[key]) && own(row, key) !== undefined);
  return shared.length > 0 && shared.every((key) => alike(sent[key], row[key]));
}

/** The ids of the rows that have what is to be sent. */
export function twinsAmong(rows: Dict[], sent: Dict, backend: Backend): string[] {
  // One plain comparison rules out nearly every row.
  const key = Object.keys(sent).find((each) => sent[each] && !isObject(sent[each]) && !isDateText(sent[each])) ?? '';
  const likely = rows.filter((row) => row[key] === undefined || row[key] === sent[key]);
  return likely.filter((row) => isMadeOf(sent, row)).map((row) => idIn(row, backend));
}

/** The rows that may be the record that was created at `time`: those with all its values, or else those with most. */
export function candidatesAmong(rows: Dict[], sent: Dict, time: number): Dict[] {
  const isNear = (date: unknown, other: number): boolean => Math.abs(Date.parse(textOf(date)) - other) < WIDEST_ZONE;
  const dates = Object.keys(sent).filter((key) => isDateText(sent[key]));
  // A server fills in an empty text or a 0, but `false` is a value.
  const keepsFalse = (row: Dict): boolean => Object.keys(sent).every((key) => sent[key] !== false || row[key] !== true);
  const loose = rows.filter((row) => isMadeOf(sent, row) && keepsFalse(row) && dates.every((key) => {
    return !isDateText(row[key]) || isNear(row[key], time) || isNear(row[key], Date.parse(sent[key] as string));
  }));
  const keys = Object.keys(sent);
  const exact = loose.filter((row) => keys.every((key) => !hasOwn(row, key) || alike(sent[key], row[key])));
  return exact.length > 0 ? exact : loose;
}
