import { describeDetails } from './details';
import type { ValidationDetailDto } from './responses';

/** A row of a raw query does not fit its DTO. This is a fault of the query or the schema, not of the request. */
export class RowValidationError extends Error {
  override readonly name = 'RowValidationError';

  /** @param row The row's index in the result, from 0. */
  constructor(dtoName: string, readonly row: number, readonly details: ValidationDetailDto[]) {
    super(`Row ${row} is not a valid ${dtoName}: ${describeDetails(details)}`);
  }
}
