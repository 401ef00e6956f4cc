import {
  Id, IsDefined, IsEnum, IsNumber, IsOptional, IsString, IsUUID, Matches, Max, MaxLength, Min, Nested
} from 'hydrant';

// The rules here are the server's (server/points/dtos.ts), so that a form can refuse an edit while offline.
const MAX_COORDINATE = 1000000;
const NO_NUL: RegExp = /^[^\0]*$/;

export enum DrainPointType {
  RoundSurface = 'roundsurface',
  SquareSurface = 'squaresurface',
  Channel = 'channel',
  Parapet = 'parapet'
}

export const DRAIN_POINT_TYPES: DrainPointType[] =
  [DrainPointType.RoundSurface, DrainPointType.SquareSurface, DrainPointType.Channel, DrainPointType.Parapet];

export enum FlowType {
  Normal = 'normal',
  Siphonic = 'siphonic',
  Emergency = 'emergency'
}

export const FLOW_TYPES: FlowType[] = [FlowType.Normal, FlowType.Siphonic, FlowType.Emergency];

/** In the plan's pixels, from its top left corner. */
@ObservedV2
export class PlanPosition {
  @Trace @IsDefined() @IsNumber() @Min(-MAX_COORDINATE) @Max(MAX_COORDINATE) x: number = 0;
  @Trace @IsDefined() @IsNumber() @Min(-MAX_COORDINATE) @Max(MAX_COORDINATE) y: number = 0;
}

@ObservedV2
export class DrainPoint {
  @Id() @IsUUID() uuid: string = '';
  @Trace @IsDefined() @IsEnum(DRAIN_POINT_TYPES) drainPointType: DrainPointType = DrainPointType.RoundSurface;
  @Trace @IsDefined() @IsEnum(FLOW_TYPES) flowType: FlowType = FlowType.Normal;
  @Trace @IsDefined() @Nested(() => PlanPosition) point: PlanPosition = new PlanPosition();
  @Trace @IsOptional() @IsNumber() @Min(0) @Max(1) flowCoefficient: number | null = null;

  @Trace @IsOptional() @IsString() @MaxLength(2000)
  @Matches(NO_NUL, { message: '$property must not contain a NUL character' })
  note: string | null = null;

  @Trace attributes: Map<string, Object | null> = new Map();
  /** In double quotes, this is the record's ETag. 0 until the server has the point. */
  @Trace version: number = 0;
  @Trace @Nested(() => Date) createdAt: Date = new Date();
  @Trace @Nested(() => Date) updatedAt: Date = new Date();
}
