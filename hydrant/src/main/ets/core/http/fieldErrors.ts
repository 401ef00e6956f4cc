// The field errors in a refusal, under the server's own keys. Keys are quoted against obfuscation.
import { textOf } from '../json/numbers';
import type { ValidationDetail } from '../model/index';
import { isRecord } from './memberAt';

const DEEPEST_DETAIL = 32;
// FastAPI starts each path with the part of the request that it is in.
const REQUEST_PARTS = ['body', 'query', 'path', 'header', 'cookie'];
// class-validator's stock messages, before which NestJS puts the parents: "lines.0.each value in tags must be...".
const NAMES_ITS_FIELD = /^((?:[\w$]+\.)*)(?:each value in |(?:nested )?property )?([\w$]+) (?:must|should|has to) /;

export function detailsOf(body: Record<string, unknown>, status: number): ValidationDetail[] {
  const errors = body['errors'];
  const invalid = status === 400 || status === 422;
  // Django REST framework's are the body itself, so there any key is a field, even "message" or "details".
  const isOnlyFields = errors === undefined && holdsOnlyMessages(body, 0);
  const namesOthers = textsOf(body['message']).some((message) => NAMES_ITS_FIELD.test(message));
  if (invalid && isOnlyFields && !namesOthers) return fromTree(body, '');
  const listed = body['details'] ?? errors;
  if (Array.isArray(listed)) return fromObjects(listed, '', 0);
  // Laravel, Rails and ASP.NET.
  if (isRecord(errors)) return fromListsByField(errors);
  // FastAPI's are under "detail" and NestJS's under "message". Lists by field may have other keys beside them.
  return [
    ...fromObjects(body['detail'], '', 0),
    ...fromObjects(body['message'], '', 0),
    ...fromSentences(textsOf(body['message'])),
    ...(invalid ? fromListsByField(body) : []),
  ];
}

export function textsOf(value: unknown): string[] {
  return Array.isArray(value) ? value.filter((text): text is string => typeof text === 'string') : [];
}

/** Whether `value` is a list of messages, or objects and lists that end in nothing else. */
function holdsOnlyMessages(value: unknown, depth: number): boolean {
  if (depth > DEEPEST_DETAIL) return false;
  if (Array.isArray(value) && textsOf(value).length === value.length) return true;
  if (!Array.isArray(value) && !isRecord(value)) return false;
  return Object.values(value).every((member) => holdsOnlyMessages(member, depth + 1));
}

/** Messages in the shape of what was sent, as in `{"lines": [{}, {"price": ["Too low."]}]}`. */
function fromTree(node: unknown, path: string): ValidationDetail[] {
  const constraints = textsOf(node);
  // Those about the whole are in the error's reason.
  if (constraints.length > 0) return path === '' ? [] : [{ property: path, value: undefined, constraints }];
  return Object.entries(node as object).flatMap(([key, member]) => {
    return fromTree(member, key === 'non_field_errors' ? path : pathOf(path, key.split('.')));
  });
}

/** `{field: [messages]}`. */
function fromListsByField(lists: Record<string, unknown>): ValidationDetail[] {
  return Object.keys(lists)
    .filter((key) => key !== 'message' && key !== 'non_field_errors')
    .map((key) => ({ property: pathOf('', key.split('.')), value: undefined, constraints: textsOf(lists[key]) }))
    .filter(({ constraints }) => constraints.length > 0);
}

/** Ours, Spring's, FastAPI's, and class-validator's, whose `constraints` is an object and whose errors nest. */
function fromObjects(details: unknown, parent: string, depth: number): ValidationDetail[] {
  if (!Array.isArray(details) || depth > DEEPEST_DETAIL) return [];
  return details.filter(isRecord).flatMap((detail) => {
    const property = pathOf(parent, stepsOf(detail));
    const listed = detail['constraints'] ?? detail['message'] ?? detail['defaultMessage'] ?? detail['msg'];
    const constraints = textsOf(typeof listed === 'string' ? [listed] : Object.values(listed ?? {}));
    const own = constraints.length > 0 ? [{ property, value: detail['value'] as Object, constraints }] : [];
    return [...own, ...fromObjects(detail['children'], property, depth + 1)];
  });
}

function stepsOf(detail: Record<string, unknown>): string[] {
  const place = detail['loc'];
  if (!Array.isArray(place)) return [String(detail['property'] ?? detail['field'] ?? '')];
  // Here the number is a position in the text, and no index.
  if (detail['type'] === 'json_invalid') return [];
  return (REQUEST_PARTS.includes(place[0]) ? place.slice(1) : place).map((step) => textOf(step));
}

/** A message in the app's own words does not say which field it is about, and goes to the whole. */
function fromSentences(messages: string[]): ValidationDetail[] {
  const byPath = new Map<string, ValidationDetail>();
  for (const message of messages) {
    const named = NAMES_ITS_FIELD.exec(message);
    const property = named ? pathOf('', (named[1] + named[2]).split('.')) : '';
    const detail = byPath.get(property) ?? { property, value: undefined, constraints: [] };
    detail.constraints.push(message);
    byPath.set(property, detail);
  }
  return Array.from(byPath.values());
}

/** Spelled as a model's own errors are: `lines[0].price`. */
function pathOf(parent: string, steps: string[]): string {
  let path = parent;
  for (const step of steps) {
    if (/^\d+$/.test(step)) path += `[${step}]`;
    else path += path === '' ? step : `.${step}`;
  }
  return path;
}
