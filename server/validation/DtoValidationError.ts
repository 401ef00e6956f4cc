import { describeDetails } from './details';
import type { ValidationDetailDto } from './responses';

/** The input does not satisfy the DTO's rules. */
export class DtoValidationError extends Error {
  override readonly name = 'DtoValidationError';

  constructor(readonly details: ValidationDetailDto[], options?: ErrorOptions) {
    super(`Validation failed: ${describeDetails(details)}`, options);
  }
}
