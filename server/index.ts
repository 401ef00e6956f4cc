export { createDto } from './validation/createDto';
export type { DtoClass } from './validation/createDto';
export { IsBigInt, ToInteger } from './validation/decorators';
export { PaginationQueryDto, UuidParamsDto } from './validation/dtos';
export { DtoValidationError } from './validation/DtoValidationError';
export { handleErrors } from './validation/handleErrors';
export { validateDto, validateParamsDto, validateQueryDto } from './validation/middleware';
export type { DtoMiddleware } from './validation/middleware';
export { withValidatedQueries } from './validation/rawQuery';
export type { RawQueryClient, ValidatedClient, ValidatedQuery } from './validation/rawQuery';
export type {
  ErrorResponseDto,
  PaginatedResponseDto,
  PaginationDto,
  ResponseDto,
  ValidationDetailDto,
} from './validation/responses';
export { RowValidationError } from './validation/RowValidationError';
