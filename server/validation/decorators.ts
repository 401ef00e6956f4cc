import { Transform } from 'class-transformer';
import { buildMessage, ValidateBy } from 'class-validator';
import type { ValidationOptions } from 'class-validator';

/**
 * Turns text that is wholly an integer into a number, for query and path values. Anything else (`12abc`, `1e3`, an
 * empty string) stays as it is, for `@IsInt()` to refuse.
 */
export function ToInteger(): PropertyDecorator {
  return Transform(({ value }: { value: unknown }) =>
    typeof value === 'string' && /^-?\d+$/.test(value) && Number.isSafeInteger(Number(value)) ? Number(value) : value,
  );
}

/** Requires a `bigint`. In a row of a raw query, any integer column becomes one. */
export function IsBigInt(options?: ValidationOptions): PropertyDecorator {
  return ValidateBy(
    {
      name: 'isBigInt',
      validator: {
        validate: (value: unknown) => typeof value === 'bigint',
        defaultMessage: buildMessage((each) => `${each}$property must be a bigint`, options),
      },
    },
    options,
  );
}
