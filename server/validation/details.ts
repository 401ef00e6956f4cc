import type { ValidationError } from 'class-validator';
import { unescapeKey } from './keys';
import type { ValidationDetailDto } from './responses';

const SECRET_NAME = /pass(word|wd|phrase|code)|(^|\.)pass$|pwd|secret|token|api.?key|invite.?code/i;
const MEASURED_TYPE: Record<string, string> = {
  min: 'number', max: 'number', minLength: 'string', maxLength: 'string', isLength: 'string', matches: 'string',
};
const MAX_ECHOED_LENGTH = 200;
const MAX_DETAILS = 1000;
const MAX_DESCRIBED = 5;

export function childPath(path: string, key: string, inArray: boolean): string {
  if (inArray) return `${path}[${key}]`;
  return path === '' ? key : `${path}.${key}`;
}

/** Flattens class-validator's tree, where a nested error has neither its path nor a message at the top. */
export function toDetails(errors: ValidationError[], path = ''): ValidationDetailDto[] {
  const details = errors.flatMap((error) => {
    // An object that is no DTO at all is reported without a property.
    if (error.property === undefined) return [{ property: path, constraints: ['must be a DTO; is @Type missing?'] }];
    const key = unescapeKey(error.property);
    const property = childPath(path, key, Array.isArray(error.target));
    const { whitelistValidation, ...broken } = error.constraints ?? {};
    // An unknown key may be a misspelt password, so its value stays out.
    if (whitelistValidation) return [{ property, constraints: [`property ${key} should not exist`] }];
    const messages = messagesOf(broken, error.value);
    const own = messages.length > 0 ? [toDetail(property, error.value, messages)] : [];
    return own.concat(toDetails(error.children ?? [], property));
  });
  return details.slice(0, MAX_DETAILS);
}

export function toDetail(property: string, value: unknown, constraints: string[]): ValidationDetailDto {
  if (SECRET_NAME.test(property)) return { property, constraints: constraints.map((text) => hide(value, text)) };
  const shown = echo(value);
  return shown === undefined ? { property, constraints } : { property, value: shown, constraints };
}

export function describeDetails(details: ValidationDetailDto[]): string {
  const lines = details
    .slice(0, MAX_DESCRIBED)
    .map(({ property, constraints }) => (property === '' ? '' : `${property}: `) + constraints.join(', '));
  if (details.length > MAX_DESCRIBED) lines.push(`and ${details.length - MAX_DESCRIBED} more`);
  return lines.join('; ');
}

/** Every limit fails on a value of another type: the text "5" would be called both too large and too small. */
function messagesOf(broken: Record<string, string>, value: unknown): string[] {
  const type = typeof value;
  const telling = Object.keys(broken).filter((rule) => Array.isArray(value) || (MEASURED_TYPE[rule] ?? type) === type);
  return telling.length > 0 ? telling.map((rule) => broken[rule]) : Object.values(broken);
}

/** Objects and arrays are never echoed: they may hold a secret, and may be as large as the request. */
function echo(value: unknown): ValidationDetailDto['value'] {
  if (typeof value === 'string' || typeof value === 'bigint') {
    const text = String(value);
    return text.length > MAX_ECHOED_LENGTH ? `${text.slice(0, MAX_ECHOED_LENGTH)}…` : text;
  }
  return value === null || typeof value === 'number' || typeof value === 'boolean' ? value : undefined;
}

/** A custom message can quote the value through `$value`. Whole words only, or the password "a" would garble it. */
function hide(secret: unknown, message: string): string {
  const text = typeof secret === 'string' || typeof secret === 'number' ? String(secret) : '';
  if (text.trim() === '' || !message.includes(text)) return message;
  if (text.length > 3) return message.replaceAll(text, '***');
  const literal = text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  return message.replace(new RegExp(`(?<!\\w)${literal}(?!\\w)`, 'g'), '***');
}
