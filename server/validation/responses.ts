export interface ResponseDto<T> {
  success: true;
  data: T;
}

export interface PaginationDto {
  page: number;
  limit: number;
  /** The number of matches on all pages together. */
  total: number;
}

export interface PaginatedResponseDto<T> extends ResponseDto<T[]> {
  pagination: PaginationDto;
}

export interface ValidationDetailDto {
  /** A path such as `drainPoints[1].point.x`; empty when the input as a whole is at fault. */
  property: string;
  /** Left out for secrets, unknown keys, objects and arrays. Long text is cut short. */
  value?: string | number | boolean | null;
  constraints: string[];
}

export interface ErrorResponseDto {
  success: false;
  error: string;
  details?: ValidationDetailDto[];
}
