// Makes an operation of one request and its reply.
import { isRecord, type Json, type Operation, type Parameter } from './api';
import type { Inference } from './infer';
import { claim, looksLikeId, pascalCase, singular } from './names';

export interface Sent {
  method: string;
  /** Whole, or only a path. */
  url: string;
  /** The body: JSON, or the text of a form. */
  json?: Json;
  form?: string;
}

/** Steps of a path that say what is done, and not to what. */
const VERBS = /^(list|page|all|query|search|get|info|detail|json|api|v\d+)$/i;

export function originOf(url: string): string {
  return /^[a-z]+:\/\/[^/?#]*/i.exec(url.trim())?.[0].replace(/\/\/.*@/, '//') ?? '';
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text.replace(/\+/g, ' '));
  } catch {
    return text;
  }
}

/** The values are not copied into the code, as one may be a secret. */
function parametersOf(fields: string, place: Parameter['place']): Parameter[] {
  const parameters = new Map<string, Parameter>();
  for (const pair of fields.split('&').filter((each) => each !== '')) {
    const key = decode(pair.split('=', 1)[0]);
    const value = pair.slice(pair.indexOf('=') + 1);
    const kind = /^(0|[1-9]\d{0,8})$/.test(value) ? 'number' : 'string';
    const type: Parameter['type'] = parameters.has(key)
      ? { kind: 'list', item: { kind: 'string' }, holdsNull: false }
      : { kind };
    parameters.set(key, { key, place, type, optional: false, sample: value });
  }
  return Array.from(parameters.values());
}

export function operationOf(sent: Sent, reply: Json, inference: Inference): Operation {
  const [, address, query] = /^(?:[a-z]+:\/\/[^/?#]*)?([^?#]*)\??([^#]*)/i.exec(sent.url.trim())!;
  const steps = address.replace(/^\/?/, '/').replace(/[{}]/g, encodeURIComponent).split('/');
  const named = steps.filter((step) => step !== '' && !looksLikeId(step) && !step.includes('%'));
  const noun = named.filter((step) => !VERBS.test(step)).pop() ?? '';
  let topic = pascalCase(noun.replace(/\.\w+$/, '')) || 'Items';

  const parameters: Parameter[] = [];
  const keys = new Set<string>();
  const path = steps
    .map((step, index) => {
      if (!looksLikeId(step)) return step;
      const isPage = /^[01]$/.test(step) && /^(list|page|query|search)$/i.test(steps[index - 1]);
      if (!isPage && steps[index - 1] === noun) topic = singular(topic);
      const key = claim(isPage ? 'page' : 'id', keys);
      const kind = /^(0|[1-9]\d{0,14})$/.test(step) ? 'number' : 'string';
      parameters.push({ key, place: 'path', type: { kind }, optional: false, sample: step });
      return `{${key}}`;
    })
    .join('/');

  const action = named.slice(named.indexOf(noun) + 1).filter((step) => !/^(json|api|v\d+)$/i.test(step));
  const hasJson = isRecord(sent.json) || Array.isArray(sent.json);
  const body = hasJson ? inference.typeOf([sent.json!], `${topic}Request`) : undefined;
  return {
    name: sent.method.toLowerCase() + topic + pascalCase(action.join(' ')),
    source: path,
    method: sent.method,
    path,
    parameters: [...parameters, ...parametersOf(query, 'query'), ...parametersOf(sent.form ?? '', 'form')],
    contentType: sent.form ? 'application/x-www-form-urlencoded' : undefined,
    body,
    reply: inference.typeOf([reply], topic),
    examples: [reply],
  };
}
