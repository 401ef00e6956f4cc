import {
  Id, IsEnum, IsInt, IsOptional, IsString, IsUUID, Matches, Max, MaxLength, Min, MinLength, Nested
} from 'hydrant';

// The rules here are the server's (server/projects/dtos.ts), so that a form can refuse an edit while offline.
const FILLED_TEXT: RegExp = /^(?=\s*\S)[^\0]*$/;
const FILLED_TEXT_MESSAGE = '$property must not be blank or contain a NUL character';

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
  /** Rises when the picture or the size changes. */
  revision: number = 0;
}

@Observed
export class Project {
  @Id() @IsUUID() id: string = '';

  @IsString() @Matches(FILLED_TEXT, { message: FILLED_TEXT_MESSAGE }) @MinLength(3) @MaxLength(200)
  title: string = '';

  @IsString() @Matches(FILLED_TEXT, { message: FILLED_TEXT_MESSAGE }) @MinLength(10) @MaxLength(2000)
  description: string = '';

  @IsOptional() @IsEnum(PROJECT_STATUSES) status: ProjectStatus | null = null;
  @Nested(() => Plan) plan: Plan = new Plan();
  attributes: Map<string, Object | null> = new Map();
  /** In double quotes, this is the record's ETag. 0 until the server has the project. */
  version: number = 0;
  @Nested(() => Date) createdAt: Date = new Date();
  @Nested(() => Date) updatedAt: Date = new Date();
}
