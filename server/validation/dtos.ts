import { IsInt, IsOptional, IsString, IsUUID, Max, MaxLength, Min } from 'class-validator';
import { ToInteger } from './decorators';

/** The parameters of a route such as `/projects/:id`. */
export class UuidParamsDto {
  @IsUUID() id!: string;
}

/** `?page=2&limit=50&search=roof`. Extend it to accept further keys. */
export class PaginationQueryDto {
  /** From 1. */
  @ToInteger() @IsInt() @Min(1) @Max(1_000_000_000) page: number = 1;
  /** At most 100. */
  @ToInteger() @IsInt() @Min(1) @Max(100) limit: number = 10;
  @IsOptional() @IsString() @MaxLength(200) search?: string;
}
