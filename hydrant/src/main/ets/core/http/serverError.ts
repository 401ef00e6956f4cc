// What a server says when it refuses. Keys are quoted against obfuscation.
import { say } from '../language';
import type { ValidationDetail } from '../model/index';
import { ApiErrorKind } from './ApiErrorKind';
import { findCodeEnvelope, messageKeyOf } from './codeEnvelope';
import { type Fault, sentence } from './faults';
import { detailsOf, textsOf } from './fieldErrors';
import { isRecord } from './memberAt';
import type { Reply } from './Reply';
import { codeAt, type Judgement } from './resultCode';
import { Verdict } from './Verdict';

const MEANINGS: Record<number, [string, string]> = {
  400: ['The server refused the request', '服务器拒绝了请求'],
  401: ['You are not signed in', '你尚未登录'],
  403: ['You are not allowed to do this', '你没有权限执行此操作'],
  404: ['The server has nothing at this address', '服务器上没有这个地址的内容'],
  407: ['A proxy on the way asks you to sign in', '代理服务器要求登录'],
  408: ['The server gave up waiting for the request', '服务器等待请求超时'],
  409: ['The request conflicts with what the server has', '请求与服务器上的数据冲突'],
  412: ['The record has changed on the server', '这条记录已在服务器上被修改'],
  413: ['The request is too large for the server', '请求过大，服务器无法接收'],
  429: ['There were too many requests', '请求过于频繁'],
  503: ['The server is unavailable', '服务器暂时不可用'],
  511: ['This network asks you to sign in', '当前网络需要先登录认证'],
};
// An error page can be megabytes long, and is read on every failed attempt.
const LARGEST_ERROR_BODY = 1024 * 1024;

/** Reads `{error, details}`, and the message of other common error bodies. */
export function serverFault(reply: Reply): Fault {
  const { status } = reply;
  const body = bodyOf(reply);
  const details = detailsOf(body, status);
  const said = messageIn(body) || firstOf(details);
  const meaning = meaningOf(status);
  const reason = say(`${meaning} (${status})${said && `: ${said}`}`, `${meaning}（${status}）${said && `：${said}`}`);
  const code = findCodeEnvelope(body)?.code ?? codeAt(body, 'code');
  return { kind: ApiErrorKind.Status, status, code, reason: sentence(reason), details };
}

/** A server with result codes words its messages for the user, so the message alone is the reason. */
export function codeFault(reply: Reply, { verdict, code, message }: Judgement): Fault {
  const body = bodyOf(reply);
  const meaning = meaningOf(verdict === Verdict.SignIn ? 401 : verdict === Verdict.Refused ? 400 : 503);
  const general = code === undefined ? meaning : say(`${meaning} (code ${code})`, `${meaning}（错误码 ${code}）`);
  const details = detailsOf(body, reply.status);
  const reason = oneLine(message ?? '') || messageIn(body) || firstOf(details) || sentence(general);
  return { kind: ApiErrorKind.Status, status: reply.status, code, reason, details };
}

function meaningOf(status: number): string {
  const known = MEANINGS[status];
  if (known) return say(known[0], known[1]);
  return status >= 500 ? say('The server had an error', '服务器出错了') : say('The server did not accept the request', '服务器没有接受请求');
}

function bodyOf(reply: Reply): Record<string, unknown> {
  const json = reply.bytes.length <= LARGEST_ERROR_BODY ? reply.container() : undefined;
  return isRecord(json) ? json : {};
}

function messageIn(body: Record<string, unknown>): string {
  const error = body['error'];
  const detail = body['detail'];
  const said = [
    body['error_description'],
    body['message'],
    textsOf(body['message']).join('; '),
    isRecord(error) ? error['message'] : error,
    isRecord(detail) ? detail['message'] : detail,
    body['title'],
    body['msg'],
    body[messageKeyOf(body) ?? 'message'],
    textsOf(body['non_field_errors']).join(' '),
  ].find((text) => typeof text === 'string' && text.trim() !== '');
  return oneLine((said as string | undefined) ?? '');
}

function firstOf([detail]: ValidationDetail[]): string {
  if (!detail) return '';
  return oneLine(detail.property === '' ? detail.constraints[0] : `${detail.property}: ${detail.constraints[0]}`);
}

function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}
