import { stringify } from '../json/stringify';
import { say } from '../language';
import { hydrate, hydrateList, type ModelClass, ValidationError } from '../model/index';
import { idOf, infoOf } from '../model/internal';
import { ApiErrorKind } from './ApiErrorKind';
import type { Outcome } from './ApiResponse';
import { ApiResult } from './ApiResult';
import type { Reading } from './call';
import { unwrapList, unwrapValue } from './envelope';
import { type Fault, faultOf, sentence } from './faults';
import type { Wanted } from './judge';
import { runProcessors } from './processors';
import type { Settings } from './settings';
import { encodeFields, encodeText, isAbsolute } from './url';
import { Waits } from './Waits';

/** Finds what is to be hydrated in the JSON of a reply. */
export type Unwrap = (json: Object | null, settings: Settings) => unknown;

// Above this, a merge runs in slices so that the UI goes on drawing.
const LARGE_REPLY = 128 * 1024;

/** Reads the value out of a successful reply. */
export function readAs<T>(path: string, wanted: Wanted, unwrap: Unwrap = usualUnwrap(wanted)): Reading<ApiResult<T>> {
  return {
    wanted,
    async finish(outcome, settings, fail) {
      if (!carriesValue(outcome, wanted) || settings.repeats?.(outcome.reply)) return new ApiResult<T>(outcome);
      try {
        const plain = unwrap(runProcessors(settings.inboundProcessors ?? [], outcome.reply.parse()), settings);
        const { model } = wanted;
        if (!model || plain === undefined) return new ApiResult<T>(outcome, plain as T);
        return new ApiResult<T>(outcome, (await build(model, plain as Object, path, outcome, settings)) as T);
      } catch (thrown) {
        return new ApiResult<T>(fail(describe(thrown)));
      }
    },
  };
}

function build(model: ModelClass<object>, plain: Object, path: string, outcome: Outcome, settings: Settings): unknown {
  const { store, hydrateOptions, setAside } = settings;
  const many = Array.isArray(plain);
  if (!store) {
    if (!many) return hydrate(model, plain, hydrateOptions);
    return hydrateList(model, plain, setAside ? { ...hydrateOptions, setAside } : hydrateOptions);
  }
  const scope = infoOf(model).scoped ? settings.scope ?? scopeOf(path, many ? '' : idOf(model, plain)) : undefined;
  const options = { scope, setAside, source: sourceOf(path, outcome, settings) };
  if (outcome.reply.bytes.length < LARGE_REPLY) {
    return many ? store.mergeList(model, plain, options) : store.merge(model, plain, options);
  }
  const merging = many ? store.mergeListAsync(model, plain, options) : store.mergeAsync(model, plain, options);
  return new Waits(0, settings.cancelToken).for<unknown>(merging);
}

/** The same for equal reads, so that a key which one gave and the next leaves out is cleared. */
function sourceOf(path: string, { method, url, replaced }: Outcome, settings: Settings): string | undefined {
  if (method !== 'GET' || replaced || settings.keepOmitted) return undefined;
  const headers = Object.entries(settings.customHeaders ?? {}).filter(([name]) => !/^if-/i.test(name));
  // The URL is masked, which hides the difference between two sync tokens.
  return stringify([url, path, encodeFields(settings.query ?? {}), headers, settings.envelope ?? null]);
}

/** The path of the list, spelled as queries spell it: `orders/1/lines/7/?a=1` gives `/orders/1/lines` for the id 7. */
function scopeOf(path: string, id: string): string {
  const bare = path.split('?', 1)[0].replace(/\/+$/, '');
  const rooted = isAbsolute(bare) || bare.startsWith('/') ? bare : `/${bare}`;
  const ending = `/${encodeText(id)}`;
  return rooted.endsWith(ending) ? rooted.slice(0, -ending.length) : rooted;
}

function usualUnwrap({ model, list }: Wanted): Unwrap {
  return (json, settings) => (list ? unwrapList(json, settings) : unwrapValue(json, model, settings));
}

function carriesValue({ error, method, reply }: Outcome, wanted: Wanted): boolean {
  const { status } = reply;
  // Outside 2xx the body is not the value, even where successOn accepts the status.
  if (error || method === 'HEAD' || status < 200 || status > 299 || status === 204 || status === 205) return false;
  // A write may be answered with nothing; a model that was asked for may not.
  return reply.bytes.length > 0 || (method === 'GET' && wanted.model !== undefined);
}

function describe(thrown: unknown): Fault {
  if (!(thrown instanceof ValidationError)) {
    return faultOf(thrown, ApiErrorKind.Handler, say('Reading the reply failed: ', '读取响应失败：'));
  }
  const reason = sentence(say('The reply has unexpected data: ', '响应中的数据不符合预期：') + thrown.message);
  return { kind: ApiErrorKind.Validation, reason, details: thrown.details };
}
