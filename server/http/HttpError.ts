import type { ValidationDetailDto } from '../validation/responses';

interface Extras {
  details?: ValidationDetailDto[];
  /** The record as it is now, for a conflict. */
  current?: { version: number };
}

/** A refusal that the client is told about. Thrown inside a write, it undoes the write. */
export class HttpError extends Error {
  override readonly name = 'HttpError';

  constructor(readonly status: number, message: string, readonly extras: Extras = {}) {
    super(message);
  }

  /** A refusal that a form can show beside one field. */
  static atField(status: number, property: string, message: string, value?: string): HttpError {
    return new HttpError(status, message, { details: [{ property, value, constraints: [message] }] });
  }
}
