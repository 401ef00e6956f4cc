import { Id, IsDefined, IsEnum, IsInt, IsNumber, IsOptional, Min, Nested } from 'hydrant';
import { DRAIN_POINT_TYPES, DrainPointType } from './DrainPoint';

@ObservedV2
export class TypeSummary {
  @Trace @IsDefined() @IsEnum(DRAIN_POINT_TYPES) drainPointType: DrainPointType = DrainPointType.RoundSurface;
  @Trace @IsInt() @Min(0) count: number = 0;
  /** Over the points that have a coefficient; null when none has. */
  @Trace @IsOptional() @IsNumber() meanCoefficient: number | null = null;
}

@ObservedV2
export class Summary {
  @Id() projectId: string = '';
  @Trace @IsInt() @Min(0) count: number = 0;
  @Trace @IsOptional() @IsNumber() meanCoefficient: number | null = null;
  /** Only the types that have points. */
  @Trace @Nested(() => TypeSummary) byType: TypeSummary[] = [];
}
