// The one place that decides what a reply means.
import { say } from '../language';
import type { ModelClass } from '../model/index';
import { declaresKey } from '../model/internal';
import { warnOnce } from '../warn';
import { ApiErrorKind } from './ApiErrorKind';
import { ApiResponse } from './ApiResponse';
import { findCodeEnvelope, holdsNoData, messageKeyOf, saysSuccess } from './codeEnvelope';
import { type Fault, faultOf } from './faults';
import { isConditional } from './headers';
import { isRecord } from './memberAt';
import { emptyingRedirect } from './redirects';
import type { Reply } from './Reply';
import { type Judgement, readResultCode } from './resultCode';
import { readRetryAfter } from './retry';
import { maskUrl } from './secrets';
import { codeFault, serverFault } from './serverError';
import type { Settings } from './settings';
import type { TransportRequest } from './Transport';
import { Verdict } from './Verdict';

/** What the caller of an `...As` form asked for. */
export interface Wanted {
  model?: ModelClass<object>;
  list?: boolean;
}

/** A reply, and all that bears on its meaning. */
export interface Case {
  request: TransportRequest;
  reply: Reply;
  settings: Settings;
  /** Unset for a call that takes any body. */
  wanted: Wanted | undefined;
  /** The client, which is warned only once. */
  owner: object;
}

/** Why a reply is not accepted. */
export interface Objection extends Fault {
  verdict: Verdict;
  /** The call still succeeds, since its caller may have wanted just this: a web page, say. */
  tolerated?: boolean;
  /** No option says that this is a failure. */
  guessed?: boolean;
}

// Only something that stands between the app and the API sends these.
const GATEWAY_STATUSES = [407, 502, 504, 511];
// How proxies and routers word an address that leads nowhere. An API says what it lacks, or sends JSON.
const PROXY_TEXT = /^\s*((404 )?page not found|404 not found|default backend - 404|(410 )?gone)\s*$/i;
const PASSING_CODES = [408, 429, 502, 503, 504];
// A failure without data is short, so a call that takes any body need not parse a long one.
const LONGEST_FAILURE = 8 * 1024;

/** `undefined` when the API accepted the request. */
export function judge(given: Case): Objection | undefined {
  const byStatus = judgeStatus(given);
  if (given.settings.repeats?.(given.reply) && given.reply.redirects.length === 0) return byStatus;
  const foreign = judgeSender(given, byStatus);
  if (foreign && !foreign.tolerated) return foreign;
  const objection = given.reply.isMarkup() ? byStatus : judgeBody(given, byStatus);
  if (!foreign || !objection) return foreign ?? objection;
  // The server may refuse an emptied write for being empty. That it wants a sign-in, or is busy, still stands.
  if (objection.verdict !== Verdict.Refused) return objection;
  return { ...objection, ...foreign, reason: `${objection.reason} ${foreign.reason}`, tolerated: objection.tolerated };
}

function judgeStatus({ request, reply, settings }: Case): Objection | undefined {
  const { status } = reply;
  const banned = settings.errorOn.includes(status);
  const unchanged = status === 304 && isConditional(request.headers);
  if (!banned && (unchanged || settings.successOn.includes(status))) return undefined;
  const transient = !banned && settings.retryOn.includes(status);
  let verdict = transient ? Verdict.TryLater : Verdict.Refused;
  if (status === 401) verdict = Verdict.SignIn;
  return { ...serverFault(reply), verdict, transient, retryAfter: readRetryAfter(reply.headers) };
}

/** Objects to a reply that is not the API's answer to this request. */
function judgeSender(given: Case, byStatus: Objection | undefined): Objection | undefined {
  const { request, reply, settings, wanted } = given;
  const verdict = Verdict.NotFromApi;
  if (byStatus && GATEWAY_STATUSES.includes(reply.status)) return { ...byStatus, verdict };
  if (isForeignBody(given, byStatus !== undefined)) {
    if (byStatus) return { ...byStatus, verdict };
    const tolerated = !wanted || reply.status > 299;
    return { kind: ApiErrorKind.BadJson, reason: reply.whyNotJson(), verdict, tolerated };
  }
  const redirect = emptyingRedirect(request, reply, settings.trustRedirects === true);
  if (!redirect) return undefined;
  const target = maskUrl(redirect.url);
  const reason = say(
    `The server redirected the request to ${target}, and what was sent may not have arrived. Send it to that address.`,
    `服务器把请求重定向到了 ${target}，提交的内容可能没有送达。请直接发送到该地址。`,
  );
  // A 302 or 303 is also how a form says "done, now see this". A 301 never is.
  return { kind: ApiErrorKind.Redirected, reason, verdict, transient: false, tolerated: redirect.status !== 301 };
}

function isForeignBody({ request, reply, settings, wanted }: Case, failed: boolean): boolean {
  const isShortMiss = failed && [404, 410].includes(reply.status) && reply.bytes.length < 64;
  if (isShortMiss && PROXY_TEXT.test(reply.text())) return true;
  // Without its code, a damaged reply does not say how the request went.
  if (!reply.isMarkup()) return !failed && !!settings.resultCode && !!wanted && reply.isBrokenJson();
  // A servlet container words the API's own 401 as a page. A Wi-Fi network asks for no token.
  if (reply.status === 401 && /^(Bearer|Token|JWT)\b/i.test(reply.headers['www-authenticate'] ?? '')) return false;
  if (/html|xml/i.test(request.headers['accept'] ?? '')) return false;
  return failed || wanted !== undefined || reply.isPage();
}

function judgeBody(given: Case, byStatus: Objection | undefined): Objection | undefined {
  const { reply, settings, wanted } = given;
  const { resultCode } = settings;
  if (!resultCode) {
    if (byStatus || (!wanted && reply.bytes.length > LONGEST_FAILURE)) return byStatus;
    return (resultCode === undefined ? guessCode(given) : undefined) ?? judgeFailureSigns(given);
  }
  const json = reply.container();
  if (json === undefined) return byStatus;
  if (typeof resultCode === 'function') return askTheApp(given, byStatus, (response) => resultCode(json, response));
  const judgement = readResultCode(json, resultCode);
  if (!judgement) return byStatus ?? judgeFailureSigns(given);
  if (judgement.verdict === Verdict.Accepted) return byStatus;
  // A 401 or a 429 says more than the general failure code beside it. A 500 is how many servers refuse.
  const outranked = byStatus && judgement.verdict === Verdict.Refused && reply.status !== 500;
  return objectTo(outranked ? { ...judgement, verdict: byStatus.verdict } : judgement, reply);
}

function askTheApp(
  { request, reply }: Case, byStatus: Objection | undefined, read: (response: ApiResponse) => Judgement | undefined,
): Objection | undefined {
  try {
    const judgement = read(new ApiResponse({ method: request.method, url: maskUrl(request.url), reply, log: [] }));
    if (!judgement) return byStatus;
    if (!Object.values(Verdict).includes(judgement.verdict)) {
      throw new Error(say('resultCode must return a Judgement or undefined', 'resultCode 必须返回 Judgement 或 undefined'));
    }
    return judgement.verdict === Verdict.Accepted ? undefined : objectTo(judgement, reply);
  } catch (thrown) {
    return byStatus ?? { ...faultOf(thrown, ApiErrorKind.Handler), verdict: Verdict.Refused };
  }
}

function objectTo(judgement: Judgement, reply: Reply): Objection {
  const { verdict } = judgement;
  const transient = verdict === Verdict.TryLater || verdict === Verdict.NotFromApi;
  return { ...codeFault(reply, judgement), verdict, transient, retryAfter: readRetryAfter(reply.headers) };
}

/** With nothing configured, only what cannot be a success is taken for a failure. */
function guessCode({ reply, settings, wanted, owner }: Case): Objection | undefined {
  const json = reply.container();
  const envelope = findCodeEnvelope(json);
  if (!envelope || !isRecord(json) || reply.status > 299 || settings.isValue?.(json)) return undefined;
  const { field, code, messageField } = envelope;
  const model = wanted?.list ? undefined : wanted?.model ?? settings.fills;
  const declares = (key: string | undefined): boolean => !!model && key !== undefined && declaresKey(model, key);
  if (declares(field) && (declares(messageField) || declares('data'))) return undefined;
  warnOnce(owner, 'resultCode', say(
    `Replies carry a result code in "${field}", so a failure may pass for a success. Give the client ` +
      `resultCode: { field: '${field}', success: [...] }, or resultCode: null if it is none.`,
    `响应的“${field}”里有业务状态码，失败可能被当作成功。请给客户端配置 ` +
      `resultCode: { field: '${field}', success: [...] }；如果它不是状态码，请配置 resultCode: null。`,
  ));
  const status = /^[45]\d\d$/.test(`${code}`) ? parseInt(`${code}`, 10) : 0;
  if (status === 0 || messageField === undefined) return undefined;
  if (!holdsNoData(json, messageField, json['total'] === 0 ? 'total' : undefined)) return undefined;
  let verdict = PASSING_CODES.includes(status) ? Verdict.TryLater : Verdict.Refused;
  if (status === 401) verdict = Verdict.SignIn;
  const said = json[messageField];
  return { ...objectTo({ verdict, code, message: typeof said === 'string' ? said : undefined }, reply), guessed: true };
}

function judgeFailureSigns(given: Case): Objection | undefined {
  return judgeSuccessFlag(given) ?? (given.settings.forEdit ? judgeErrorList(given) : undefined);
}

/** GraphQL and its like answer 200, with `errors` beside data that is null or has only nulls. */
function judgeErrorList({ reply }: Case): Objection | undefined {
  const json = reply.container();
  if (!isRecord(json) || !Array.isArray(json['errors']) || json['errors'].length === 0) return undefined;
  // Beside a word of success they are warnings, and the write has been made.
  if (saysSuccess(json)) return undefined;
  const data = json['data'] ?? {};
  const isEmpty = isRecord(data) && Object.values(data).every((value) => value === null);
  if (!isEmpty || !holdsNoData(json, 'data', 'extensions')) return undefined;
  const messages = json['errors'].map((error) => (isRecord(error) ? error['message'] : error));
  const said = messages.filter((each) => typeof each === 'string');
  return objectTo({ verdict: Verdict.Refused, message: said.join(' ') || undefined }, reply);
}

function judgeSuccessFlag({ reply, settings, wanted }: Case): Objection | undefined {
  const json = reply.container();
  if (!isRecord(json) || json['success'] !== false || reply.status > 299 || settings.isValue?.(json)) return undefined;
  const model = wanted?.model ?? settings.fills;
  const explained = 'error' in json || messageKeyOf(json) !== undefined || holdsNoData(json);
  const isRecordsOwn = model ? declaresKey(model, 'success') : 'id' in json || !explained;
  return isRecordsOwn ? undefined : { ...serverFault(reply), verdict: Verdict.Refused, tolerated: !wanted?.model };
}
