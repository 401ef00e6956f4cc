import 'reflect-metadata';
import { plainToInstance } from 'class-transformer';
import { validate } from 'class-validator';
import { childPath, toDetails } from './details';
import { DtoValidationError } from './DtoValidationError';
import { escapeKey, isPlainObject, restoreKeys } from './keys';

export type DtoClass<T extends object> = new () => T;

const MAX_DEPTH = 64;
// class-transformer takes time quadratic in an object's keys.
const MAX_KEYS = 1000;

/**
 * Builds an instance, with the nested instances that `@Type` names, and then validates it. Unknown keys are refused.
 * Rejects with a `DtoValidationError`. `plain` is left as it was.
 */
export async function createDto<T extends object>(Dto: DtoClass<T>, plain: unknown): Promise<T> {
  if (typeof plain !== 'object' || plain === null || Array.isArray(plain)) {
    throw refusal('', `expected an object, but got ${describeKind(plain)}`);
  }
  const dto = build(Dto, escapeObject(plain, Dto.prototype, '', 1));
  const errors = await validate(dto, { whitelist: true, forbidNonWhitelisted: true });
  if (errors.length > 0) throw new DtoValidationError(toDetails(errors));
  restoreKeys(dto);
  return dto;
}

function build<T extends object>(Dto: DtoClass<T>, plain: object): T {
  try {
    return plainToInstance(Dto, plain, { exposeDefaultValues: true });
  } catch (cause) {
    // Transforms run before any rule, so `value.trim()` meets numbers too.
    if (cause instanceof TypeError) throw refusal('', 'a value has the wrong type', { cause });
    throw cause;
  }
}

function escapeObject(object: object, prototype: object, path: string, depth: number): object {
  const entries = Object.entries(object).filter(([, value]) => value !== undefined);
  if (entries.length > MAX_KEYS) throw refusal(path, `an object must have at most ${MAX_KEYS} keys`);
  return Object.fromEntries(
    entries.map(([key, value]) => [escapeKey(key, prototype), escapeValue(value, childPath(path, key, false), depth)]),
  );
}

function escapeValue(value: unknown, path: string, depth: number): unknown {
  if (!Array.isArray(value) && !isPlainObject(value)) return value;
  if (depth >= MAX_DEPTH) throw refusal(path, `values must be nested at most ${MAX_DEPTH} levels deep`);
  return Array.isArray(value)
    ? value.map((item, index) => escapeValue(item, childPath(path, String(index), true), depth + 1))
    : escapeObject(value, Object.prototype, path, depth + 1);
}

function describeKind(value: unknown): string {
  if (value === undefined) return 'nothing';
  if (value === null) return 'null';
  return Array.isArray(value) ? 'an array' : `a ${typeof value}`;
}

function refusal(property: string, constraint: string, options?: ErrorOptions): DtoValidationError {
  return new DtoValidationError([{ property, constraints: [constraint] }], options);
}
