// What can be told of a reply when no resultCode is configured.
import { isRecord } from './memberAt';

const CODE_KEY = /^(code|err(or)?_?(code|no)|(result|ret|return|status|resp?)_?code|ret)$/i;
const MESSAGE_KEY = /^((err(or)?|result|ret|return|status|resp?)_?)?(msg|message)$/i;
// A record may have these too, so they count as the message only beside a data key.
const LOOSE_MESSAGE_KEY = /^(info|desc|description|reason|tips?)$/i;
const DATA_KEY = /^(data|result|rows)$/i;
const TRIMMING = /^(success|ok|status|errors?|details?|meta|extra|path|ts|time(stamp)?|(trace|request|log)_?id)$/i;

export interface CodeEnvelope {
  field: string;
  code: number | string;
  messageField?: string;
  dataField?: string;
}

/** Recognises `{code, message, data}` in its usual spellings. A record with an id is no envelope. */
export function findCodeEnvelope(json: unknown): CodeEnvelope | undefined {
  if (!isRecord(json) || 'id' in json) return undefined;
  const keys = Object.keys(json);
  const dataField = keys.find((key) => DATA_KEY.test(key));
  const mayBeMessage = (key: string): boolean => key === 'error' || (dataField !== undefined && LOOSE_MESSAGE_KEY.test(key));
  const messageField = messageKeyOf(json) ?? keys.find((key) => mayBeMessage(key) && typeof json[key] === 'string');
  if (messageField === undefined && dataField === undefined) return undefined;
  const byStatus = messageField !== undefined && dataField !== undefined && typeof json['status'] === 'number';
  const named = keys.find((key) => CODE_KEY.test(key) && ['number', 'string'].includes(typeof json[key]));
  const field = named ?? (byStatus ? 'status' : undefined);
  if (field === undefined) return undefined;
  return { field, code: json[field] as number | string, messageField, dataField };
}

export function messageKeyOf(json: Record<string, unknown>): string | undefined {
  return Object.keys(json).find((key) => MESSAGE_KEY.test(key));
}

/** The keys that may say how the request went. */
export function outcomeKeys(json: Record<string, unknown>): string[] {
  const envelope = findCodeEnvelope(json);
  const named = ['success', 'error', envelope?.field, envelope?.messageField, messageKeyOf(json)];
  return Object.keys(json).filter((key) => named.includes(key));
}

/** Whether the reply has one of the usual flags, words or codes for success. */
export function saysSuccess(json: Record<string, unknown>): boolean {
  const keys = Object.keys(json).filter((key) => CODE_KEY.test(key) || ['success', 'ok', 'status'].includes(key));
  return keys.some((key) => {
    const value = json[key];
    if (typeof value === 'string') return /^(ok|success)$/i.test(value);
    return value === true || (CODE_KEY.test(key) && (value === 0 || value === 200));
  });
}

/** Whether the reply says how the request went and holds nothing else. `ignored` names more keys that are no data. */
export function holdsNoData(json: Record<string, unknown>, ...ignored: (string | undefined)[]): boolean {
  return Object.keys(json).every((key) => ignored.includes(key) || isEnvelopeKey(key) || isEmpty(json[key]));
}

/** Whether envelopes commonly have this key beside their data. */
export function isEnvelopeKey(key: string): boolean {
  return CODE_KEY.test(key) || MESSAGE_KEY.test(key) || TRIMMING.test(key);
}

// PHP writes nothing as [] or "".
function isEmpty(value: unknown): boolean {
  return value === null || value === '' || (typeof value === 'object' && Object.keys(value).length === 0);
}
