import { Allow, Matches } from 'class-validator';

export type Attributes = Record<string, unknown>;

/** The database driver would cut the text short at a NUL. */
export function HasNoNul(): PropertyDecorator {
  return Matches(/^[^\0]*$/, { message: '$property must not contain a NUL character' });
}

export function IsFilledText(): PropertyDecorator {
  return Matches(/^(?=\s*\S)[^\0]*$/, { message: '$property must not be blank or contain a NUL character' });
}

/** Fields that the server owns. A client may send a record back whole, so they are accepted, and ignored. */
export class RecordDto {
  @Allow() version?: unknown;
  @Allow() createdAt?: unknown;
  @Allow() updatedAt?: unknown;
}
