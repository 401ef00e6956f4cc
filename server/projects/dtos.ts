import 'reflect-metadata';
import { Type } from 'class-transformer';
import {
  Allow, IsIn, IsInt, IsObject, IsOptional, IsString, IsUUID, Max, MaxLength, Min, MinLength, ValidateNested,
} from 'class-validator';
import { IsFilledText, RecordDto } from '../fields';
import type { Attributes } from '../fields';

export const PROJECT_STATUSES = ['draft', 'active', 'completed', 'archived'];
export const MAX_PLAN_SIDE = 8192;

export class PlanDto {
  @IsOptional() @IsIn(['blank', 'image']) kind?: string | null;
  @IsOptional() @IsInt() @Min(1) @Max(MAX_PLAN_SIDE) width?: number | null;
  @IsOptional() @IsInt() @Min(1) @Max(MAX_PLAN_SIDE) height?: number | null;
  @Allow() revision?: unknown;
}

export class ProjectFieldsDto extends RecordDto {
  @IsString() @IsFilledText() @MinLength(3) @MaxLength(200) title!: string;
  @IsString() @IsFilledText() @MinLength(10) @MaxLength(2000) description!: string;
  @IsOptional() @IsIn(PROJECT_STATUSES) status?: string | null;
  @IsOptional() @IsObject() @ValidateNested() @Type(() => PlanDto) plan?: PlanDto | null;
  @IsOptional() @IsObject() attributes?: Attributes | null;
}

export class CreateProjectDto extends ProjectFieldsDto {
  @IsOptional() @IsUUID() id?: string | null;
}

export class UpdateProjectDto extends ProjectFieldsDto {
  @Allow() id?: unknown;
}
