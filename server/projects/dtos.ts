import 'reflect-metadata';
import { Type } from 'class-transformer';
import {
  Allow, IsIn, IsInt, IsISO8601, IsObject, IsOptional, IsString, IsUUID, Max, MaxLength, Min, ValidateNested,
} from 'class-validator';
import { IsFilledText, MinTextLength, RecordDto } from '../fields';
import type { Attributes } from '../fields';
import { MAX_PICTURE_SIDE } from '../picture';
import { ToInteger } from '../validation/decorators';
import { PaginationQueryDto } from '../validation/dtos';

export const PROJECT_STATUSES = ['draft', 'active', 'completed', 'archived'];

export class PlanDto {
  @IsOptional() @IsIn(['blank', 'image']) kind?: string | null;
  @IsOptional() @IsInt() @Min(1) @Max(MAX_PICTURE_SIDE) width?: number | null;
  @IsOptional() @IsInt() @Min(1) @Max(MAX_PICTURE_SIDE) height?: number | null;
  @IsOptional() @IsInt() @Min(1) @Max(MAX_PICTURE_SIDE) drawnWidth?: number | null;
  @IsOptional() @IsInt() @Min(1) @Max(MAX_PICTURE_SIDE) drawnHeight?: number | null;
  @Allow() revision?: unknown;
}

export class ProjectFieldsDto extends RecordDto {
  @IsString() @IsFilledText() @MinTextLength(3) @MaxLength(200) title!: string;
  @IsString() @IsFilledText() @MinTextLength(10) @MaxLength(2000) description!: string;
  @IsOptional() @IsIn(PROJECT_STATUSES) status?: string | null;
  @IsOptional() @IsObject() @ValidateNested() @Type(() => PlanDto) plan?: PlanDto | null;
  @IsOptional() @IsObject() attributes?: Attributes | null;
  @Allow() pointCount?: unknown;
}

export class CreateProjectDto extends ProjectFieldsDto {
  @IsOptional() @IsUUID() id?: string | null;
}

export class UpdateProjectDto extends ProjectFieldsDto {
  @Allow() id?: unknown;
}

export class ProjectsQueryDto extends PaginationQueryDto {
  @IsOptional() @IsIn(['pointCount']) include?: string;
}

export class DeleteQueryDto {
  /** How many points the user knows of. */
  @IsOptional() @ToInteger() @IsInt() @Min(0) maxPoints?: number;
}

export class PlanQueryDto {
  @IsOptional() @IsIn(['true', 'false']) keepSize?: string;
}

export class RestoreQueryDto {
  /** Picks one of several deleted projects that had the same id. */
  @IsOptional() @IsISO8601({ strict: true }) deletedAt?: string;
}
