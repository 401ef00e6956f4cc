// The text that a session keeps in its secret. Keys are quoted against obfuscation.
import { parseJson } from '../json/index';
import { stringify } from '../json/stringify';
import { isPlain } from '../json/values';
import { say } from '../language';
import { hydrate, type ModelClass } from '../model/index';
import { wholeJson } from './logins';

const FORMAT = 1;

export interface StoredLogin<T> {
  login: T;
  /** The text of its jar. */
  cookies: string | undefined;
  expired: boolean;
}

export interface StoredSession<T> {
  current: StoredLogin<T> | undefined;
  /** Those who have signed out, and whose login the server has yet to end. */
  signedOut: StoredLogin<T>[];
}

export function writeSession<T>({ current, signedOut }: StoredSession<T>): string {
  const write = ({ login, cookies, expired }: StoredLogin<T>): object =>
    ({ 'login': wholeJson(login), 'cookies': cookies, 'expired': expired });
  return stringify({ 'format': FORMAT, 'current': current && write(current), 'signedOut': signedOut.map(write) });
}

/** Throws if the text is damaged, is of a later format, or does not fit the class. */
export function readSession<T extends object>(text: string, Login: ModelClass<T>): StoredSession<T> {
  const damaged = (): Error => new Error(say('The stored sign-in is damaged', '保存的登录信息已损坏'));
  let stored: unknown;
  try {
    stored = parseJson(text);
  } catch {
    // Not the parser's error, which quotes the text.
    throw damaged();
  }
  if (!isPlain(stored) || typeof stored['format'] !== 'number') throw damaged();
  if (stored['format'] !== FORMAT) {
    throw new Error(say(
      `The stored sign-in has format ${stored['format']}, and this release reads format ${FORMAT}`,
      `保存的登录信息是格式 ${stored['format']}，当前版本只能读取格式 ${FORMAT}`,
    ));
  }
  const read = (row: unknown): StoredLogin<T> => {
    if (!isPlain(row) || !isPlain(row['login'])) throw damaged();
    const cookies = typeof row['cookies'] === 'string' ? row['cookies'] : undefined;
    return { login: hydrate(Login, row['login']), cookies, expired: row['expired'] === true };
  };
  const [current, signedOut] = [stored['current'], stored['signedOut']];
  if (!Array.isArray(signedOut)) throw damaged();
  return { current: current === undefined ? undefined : read(current), signedOut: signedOut.map(read) };
}
