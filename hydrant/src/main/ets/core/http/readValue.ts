import { hydrate, hydrateList, type ModelClass, ValidationError } from '../model/index';
import { ApiErrorKind } from './ApiErrorKind';
import { ApiResult } from './ApiResult';
import type { Finish } from './call';
import { hasField, isEnvelope, memberAt } from './envelope';
import { type Fault, faultOf, messageOf, sentence } from './faults';
import { HttpFailure } from './HttpFailure';
import { runProcessors } from './processors';
import type { Reply } from './Reply';
import { isRecord, serverFault } from './serverError';
import type { Settings } from './settings';

/** What the caller of an `...As` form asked for. */
export interface Wanted {
  model?: ModelClass<object>;
  list?: boolean;
}

/** Reads the value out of a successful reply. */
export function readAs<T>(wanted: Wanted): Finish<ApiResult<T>> {
  return (outcome, settings, fail) => {
    const { reply } = outcome;
    if (outcome.error || outcome.method === 'HEAD') return new ApiResult<T>(outcome);
    // Outside 2xx the body is not the value, even where successOn accepts the status.
    if (reply.status < 200 || reply.status > 299) return new ApiResult<T>(outcome);
    const mayBeEmpty = reply.status === 204 || reply.status === 205 || outcome.method !== 'GET' || !wanted.model;
    if (reply.bytes.length === 0 && mayBeEmpty) return new ApiResult<T>(outcome);
    try {
      const json = runProcessors(settings.inboundProcessors ?? [], parse(reply));
      if (wanted.model && isRecord(json) && json['success'] === false && !hasField(wanted.model, 'success')) {
        return new ApiResult<T>(fail(serverFault(reply)));
      }
      return new ApiResult<T>(outcome, toValue(json, wanted, settings) as T);
    } catch (thrown) {
      return new ApiResult<T>(fail(describe(thrown)));
    }
  };
}

function parse(reply: Reply): Object | null {
  try {
    return reply.parse();
  } catch (thrown) {
    const start = reply.text().trimStart().slice(0, 200);
    let reason = sentence(`The server's reply is not valid JSON: ${messageOf(thrown)}`);
    if (start === '') reason = 'The server sent an empty reply instead of JSON.';
    if (start.startsWith('<')) {
      const isPage = /html/i.test(start + reply.headers['content-type']);
      reason = `The server sent ${isPage ? 'an HTML page' : 'markup'} instead of JSON. Check the address.`;
    }
    throw new HttpFailure(ApiErrorKind.BadJson, reason);
  }
}

function toValue(json: Object | null, { model, list }: Wanted, settings: Settings): unknown {
  const wrapped = list ? memberAt(json, 'data') !== undefined : model && isEnvelope(json, model);
  const path = settings.envelope ?? (wrapped ? 'data' : '');
  const plain = memberAt(json, path) as Object | null | undefined;
  if (plain === undefined) throw new HttpFailure(ApiErrorKind.Validation, `The reply has no "${path}".`);
  if (!model) return plain;
  // Go, among others, writes an empty list as null.
  if (plain === null && list) return [];
  if (plain === null && path !== '') return undefined;
  const { store, hydrateOptions } = settings;
  if (Array.isArray(plain)) return store ? store.mergeList(model, plain) : hydrateList(model, plain, hydrateOptions);
  if (list) {
    throw new HttpFailure(ApiErrorKind.Validation, 'The reply is not a list. If it holds one, name it with envelope.');
  }
  return store ? store.merge(model, plain) : hydrate(model, plain, hydrateOptions);
}

function describe(thrown: unknown): Fault {
  if (!(thrown instanceof ValidationError)) return faultOf(thrown, ApiErrorKind.Handler, 'Reading the reply failed: ');
  const { details } = thrown;
  const first = `${details[0].property && `${details[0].property}: `}${details[0].constraints[0]}`;
  const rest = details.length > 1 ? ` (and ${details.length - 1} more)` : '';
  return { kind: ApiErrorKind.Validation, reason: sentence(`The reply has unexpected data: ${first}${rest}`), details };
}
