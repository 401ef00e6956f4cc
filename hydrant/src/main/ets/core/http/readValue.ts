import { hydrate, hydrateList, type ModelClass, ValidationError } from '../model/index';
import { ApiErrorKind } from './ApiErrorKind';
import type { Outcome } from './ApiResponse';
import { ApiResult } from './ApiResult';
import type { Finish } from './call';
import { hasField, isEnvelope, memberAt } from './envelope';
import { type Fault, faultOf, sentence } from './faults';
import { HttpFailure } from './HttpFailure';
import { runProcessors } from './processors';
import { isRecord, serverFault } from './serverError';
import { Waits } from './Waits';

/** What the caller of an `...As` form asked for. */
export interface Wanted {
  model?: ModelClass<object>;
  list?: boolean;
}

// Above this, a merge runs in slices so that the UI goes on drawing.
const LARGE_REPLY = 128 * 1024;

/** Reads the value out of a successful reply. */
export function readAs<T>(wanted: Wanted): Finish<ApiResult<T>> {
  return async (outcome, settings, fail) => {
    if (!carriesValue(outcome, wanted)) return new ApiResult<T>(outcome);
    const { reply } = outcome;
    const { model } = wanted;
    const { store, hydrateOptions } = settings;
    try {
      const json = runProcessors(settings.inboundProcessors ?? [], reply.parse());
      if (model && isRecord(json) && json['success'] === false && !hasField(model, 'success')) {
        return new ApiResult<T>(fail(serverFault(reply)));
      }
      const plain = unwrap(json, wanted, settings.envelope);
      const many = Array.isArray(plain);
      let value: unknown;
      if (!model || plain === undefined) {
        value = plain;
      } else if (!store) {
        value = many ? hydrateList(model, plain, hydrateOptions) : hydrate(model, plain, hydrateOptions);
      } else if (reply.bytes.length < LARGE_REPLY) {
        value = many ? store.mergeList(model, plain) : store.merge(model, plain);
      } else {
        const merging = many ? store.mergeListAsync(model, plain) : store.mergeAsync(model, plain);
        value = await new Waits(0, settings.cancelToken).for(merging);
      }
      return new ApiResult<T>(outcome, value as T);
    } catch (thrown) {
      return new ApiResult<T>(fail(describe(thrown)));
    }
  };
}

function carriesValue({ error, method, reply }: Outcome, wanted: Wanted): boolean {
  const { status } = reply;
  // Outside 2xx the body is not the value, even where successOn accepts the status.
  if (error || method === 'HEAD' || status < 200 || status > 299 || status === 204 || status === 205) return false;
  // A write may be answered with nothing; a model that was asked for may not.
  return reply.bytes.length > 0 || (method === 'GET' && wanted.model !== undefined);
}

/** `undefined` for an envelope that holds no model. */
function unwrap(json: Object | null, { model, list }: Wanted, envelope: string | undefined): Object | null | undefined {
  const wrapped = (): boolean => (list ? memberAt(json, 'data') !== undefined : !!model && isEnvelope(json, model));
  const path = envelope ?? (wrapped() ? 'data' : '');
  const plain = memberAt(json, path) as Object | null | undefined;
  if (plain === undefined) throw new HttpFailure(ApiErrorKind.Validation, `The reply has no "${path}".`);
  if (!list) return plain === null && model && path !== '' ? undefined : plain;
  // Go, among others, writes an empty list as null.
  if (plain === null || Array.isArray(plain)) return plain ?? [];
  throw new HttpFailure(ApiErrorKind.Validation, 'The reply is not a list. If it holds one, name it with envelope.');
}

function describe(thrown: unknown): Fault {
  if (!(thrown instanceof ValidationError)) return faultOf(thrown, ApiErrorKind.Handler, 'Reading the reply failed: ');
  const reason = sentence(`The reply has unexpected data: ${thrown.message}`);
  return { kind: ApiErrorKind.Validation, reason, details: thrown.details };
}
