import { IsIn, IsInt, IsNumber, IsOptional, Max, Min } from 'class-validator';
import type { Database } from '../db/Database';
import type { ProjectRow } from '../projects/row';
import { withValidatedQueries } from '../validation/rawQuery';
import { DRAIN_POINT_TYPES } from './dtos';

class SummaryRowDto {
  /** Null in the row for all types together. */
  @IsOptional() @IsIn(DRAIN_POINT_TYPES) drainPointType!: string | null;
  @IsInt() @Min(0) count!: number;
  /** Over the points that have a coefficient; null when none has. */
  @IsOptional() @IsNumber() @Min(0) @Max(1) meanCoefficient!: number | null;
}

interface Summary {
  projectId: string;
  count: number;
  meanCoefficient: number | null;
  byType: SummaryRowDto[];
}

export async function summarize(db: Database, project: ProjectRow): Promise<Summary> {
  const [{ count, meanCoefficient }, ...byType] = await withValidatedQueries(db).$queryRaw`
    SELECT NULL AS drainPointType, count(*) AS count, round(avg(flow_coefficient), 12) AS meanCoefficient
    FROM points WHERE project_seq = ${project.seq}
    UNION ALL
    SELECT drain_point_type, count(*), round(avg(flow_coefficient), 12)
    FROM points WHERE project_seq = ${project.seq} GROUP BY drain_point_type
    ORDER BY drainPointType NULLS FIRST`.as(SummaryRowDto);
  return { projectId: project.id, count, meanCoefficient, byType };
}
