import { getMetadataStorage } from 'class-validator';
import { createDto } from './createDto';
import type { DtoClass } from './createDto';
import { toDetail } from './details';
import { DtoValidationError } from './DtoValidationError';
import type { ValidationDetailDto } from './responses';
import { RowValidationError } from './RowValidationError';

/** The names of each field's rules. Without emitted type metadata, they are all that tells a field's type. */
type Fields = Map<string, Set<string>>;

/** decimal.js and its kin, which Prisma gives for NUMERIC columns and so for sums in PostgreSQL and MySQL. */
interface Decimal {
  toFixed(): string;
}

const INTEGER = /^-?\d+$/;

export async function validateRows<T extends object>(Row: DtoClass<T>, rows: unknown): Promise<T[]> {
  if (!Array.isArray(rows)) throw new TypeError('$queryRaw did not resolve to an array of rows');
  const fields = fieldsOf(Row);
  const instances: T[] = [];
  for (const [index, row] of rows.entries()) {
    try {
      instances.push(await validateRow(Row, fields, row));
    } catch (error) {
      throw error instanceof DtoValidationError ? new RowValidationError(Row.name, index, error.details) : error;
    }
  }
  return instances;
}

async function validateRow<T extends object>(Row: DtoClass<T>, fields: Fields, row: object): Promise<T> {
  const columns: Record<string, unknown> = {};
  const faults: ValidationDetailDto[] = [];
  for (const [name, raw] of Object.entries(row)) {
    const rules = fields.get(name) ?? new Set();
    const value = convert(raw, rules);
    if (wouldRound(value, rules)) {
      faults.push(toDetail(name, value, [`${name} is beyond 2^53, where a number is not exact; use @IsBigInt()`]));
    }
    columns[name] = value;
  }
  // A default or @IsOptional() would otherwise hide a column that was renamed or dropped.
  for (const name of fields.keys()) {
    if (!Object.hasOwn(row, name)) faults.push({ property: name, constraints: [`column ${name} is missing`] });
  }
  if (faults.length > 0) throw new DtoValidationError(faults);
  return createDto(Row, columns);
}

function fieldsOf(Row: DtoClass<object>): Fields {
  const fields: Fields = new Map();
  for (const rule of getMetadataStorage().getTargetValidationMetadatas(Row, '', false, false)) {
    fields.set(rule.propertyName, (fields.get(rule.propertyName) ?? new Set<string>()).add(rule.name ?? rule.type));
  }
  return fields;
}

/** Drivers differ in how they give a number. Only conversions that lose nothing are made; the rules judge the rest. */
function convert(value: unknown, rules: Set<string>): unknown {
  // class-transformer copies a Buffer, but empties any other byte array.
  if (value instanceof Uint8Array) return Buffer.from(value);
  const wantsDigits = rules.has('isNumberString') || rules.has('isDecimal');
  if (isDecimal(value)) {
    const digits = value.toFixed();
    if (wantsDigits) return digits;
    return INTEGER.test(digits) ? convert(BigInt(digits), rules) : Number(digits);
  }
  // node-postgres gives 64-bit integers as text.
  if (typeof value === 'string' && rules.has('isBigInt') && INTEGER.test(value)) return BigInt(value);
  if (typeof value !== 'bigint' && !Number.isSafeInteger(value)) return value;
  const integer = BigInt(value as bigint | number);
  if (rules.has('isBigInt')) return integer;
  if (wantsDigits) return String(integer);
  if (rules.has('isBoolean') && (integer === 0n || integer === 1n)) return integer === 1n;
  return Number.isSafeInteger(Number(integer)) ? Number(integer) : integer;
}

function wouldRound(value: unknown, rules: Set<string>): boolean {
  if (typeof value === 'bigint') return !rules.has('isBigInt');
  // The driver has rounded it already.
  if (typeof value === 'number') return rules.has('isInt') && Math.abs(value) > Number.MAX_SAFE_INTEGER;
  // `@Type(() => Number)` is about to.
  const wantsNumber = ['isInt', 'isNumber', 'isPositive', 'min', 'max'].some((rule) => rules.has(rule));
  return wantsNumber && typeof value === 'string' && INTEGER.test(value) && !Number.isSafeInteger(Number(value));
}

function isDecimal(value: unknown): value is Decimal {
  return typeof value === 'object' && value !== null && typeof (value as Decimal).toFixed === 'function';
}
