import { Type } from 'class-transformer';
import {
  createRule, FieldDecorator, Id, IsEnum, IsInt, IsOptional, IsString, IsUUID, MapOf, Matches, Max, MaxLength, Min
} from 'hydrant';

// The rules here are the server's (server/projects/dtos.ts), so that a form can refuse an edit while offline.
const FILLED_TEXT: RegExp = /^(?=\s*\S)[^\0]*$/;
const FILLED_TEXT_MESSAGE = '$property must not be blank or contain a NUL character';
const CJK: RegExp = /[\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af\uf900-\ufaff]|[\ud840-\ud87f][\udc00-\udfff]/g;
/** A character and its variation selector, as in ❤️. */
const VARIED: RegExp = /[^\ufe0e\ufe0f][\ufe0e\ufe0f]/gu;

/** As `MinLength`, but a Chinese, Japanese or Korean character counts as three letters. */
function MinLetters(least: number): FieldDecorator {
  return createRule((text) => Array.from((text as string).replace(CJK, '...').replace(VARIED, '.')).length >= least,
    `$property must be longer than or equal to ${least} characters`);
}

/** The longest side of a sheet or a picture, in pixels. */
export const MAX_PLAN_SIDE = 8192;

export enum ProjectStatus {
  Draft = 'draft',
  Active = 'active',
  Completed = 'completed',
  Archived = 'archived'
}

export const PROJECT_STATUSES: ProjectStatus[] =
  [ProjectStatus.Draft, ProjectStatus.Active, ProjectStatus.Completed, ProjectStatus.Archived];

export enum PlanKind {
  Blank = 'blank',
  Image = 'image'
}

@Observed
export class Plan {
  @IsEnum([PlanKind.Blank, PlanKind.Image]) kind: PlanKind = PlanKind.Blank;
  @IsInt() @Min(1) @Max(MAX_PLAN_SIDE) width: number = 1600;
  @IsInt() @Min(1) @Max(MAX_PLAN_SIDE) height: number = 1200;
  /** Once a blank sheet has been resized. Positions still count out of `width` and `height`. */
  @IsOptional() @IsInt() @Min(1) @Max(MAX_PLAN_SIDE) drawnWidth?: number = undefined;
  @IsOptional() @IsInt() @Min(1) @Max(MAX_PLAN_SIDE) drawnHeight?: number = undefined;
  /** Rises when the picture or the size changes. */
  revision: number = 0;
}

@Observed
export class Project {
  @Id() @IsUUID() id: string = '';

  @IsString() @Matches(FILLED_TEXT, { message: FILLED_TEXT_MESSAGE }) @MinLetters(3) @MaxLength(200)
  title: string = '';

  @IsString() @Matches(FILLED_TEXT, { message: FILLED_TEXT_MESSAGE }) @MinLetters(10) @MaxLength(2000)
  description: string = '';

  @IsOptional() @IsEnum(PROJECT_STATUSES) status: ProjectStatus | null = null;
  @Type(() => Plan) plan: Plan = new Plan();
  @MapOf(() => Object) attributes: Map<string, Object | null> = new Map();
  /** In double quotes, this is the record's ETag. 0 until the server has the project. */
  version: number = 0;
  @Type(() => Date) createdAt: Date = new Date();
  @Type(() => Date) updatedAt: Date = new Date();
}
