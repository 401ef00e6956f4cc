// What a session needs to know about the app's own class for a login.
import { textOf } from '../json/numbers';
import { type Dict, isObject, isPlain, put } from '../json/values';
import { say } from '../language';
import { toPlain } from '../model/index';
import { copyOf, fieldsOf, infoOfModel, isModel, same } from '../model/internal';
import type { UserSessionOptions } from './options';

/** Throws a TypeError for a login that names no user, or lacks its token, since it would open a stranger's data. */
export function userOf<T>(login: T, { userId, token }: UserSessionOptions<T>): string {
  const id = userId(login) as unknown;
  if (!['string', 'number', 'bigint'].includes(typeof id) || id === '' || id === 0 || Number.isNaN(id)) {
    throw new TypeError(say(
      'The login names no user: userId gave nothing. Check its class against the server\'s reply',
      '登录信息里没有用户：userId 没有返回值。请对照服务器的响应检查登录信息的类',
    ));
  }
  if (token !== undefined && !token(login)) {
    throw new TypeError(say(
      'The login has no token. Check its class against the server\'s reply', '登录信息里没有令牌。请对照服务器的响应检查登录信息的类',
    ));
  }
  return textOf(id);
}

/** The reply to a refresh seldom has the user, and often has no new refresh token. */
export function withRenewal<T extends object>(login: T, renewal: T): T {
  const blank = new (infoOfModel(renewal).Model)() as Dict;
  const renewed = copyOf(login);
  for (const { property, readable } of fieldsOf(renewal)) {
    const value = (renewal as Dict)[property];
    if (readable && value !== null && !same(value, blank[property])) (renewed as Dict)[property] = value;
  }
  return renewed;
}

/** As `toPlain`, but with the fields that are never sent to a server, which a user's id often is. */
export function wholeJson(value: unknown): unknown {
  if (!isObject(value)) return value;
  if (Array.isArray(value)) return value.map(wholeJson);
  const json = toPlain(value);
  if (!isModel(value) || !isPlain(json)) return json;
  for (const { property, key, readable, writable, kind } of fieldsOf(value)) {
    const held = (value as Dict)[property];
    if (readable && held !== undefined && (!writable || kind === 'model')) put(json, key, wholeJson(held));
  }
  return json;
}
