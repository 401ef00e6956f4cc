import { Id, IsInt, IsOptional, Nested } from 'hydrant';
import { PlanKind } from '../projects/Project';

@ObservedV2
export class Sheet {
  @Trace kind: PlanKind = PlanKind.Blank;
  @Trace width: number = 1;
  @Trace height: number = 1;
  @Trace @IsOptional() @IsInt() drawnWidth: number | undefined = undefined;
  @Trace @IsOptional() @IsInt() drawnHeight: number | undefined = undefined;
  @Trace revision: number = 0;
}

/** What the Plan page needs of a project. V2 state cannot hold the V1 `Project` on API 12. */
@ObservedV2
export class PlanProject {
  @Id() id: string = '';
  @Trace title: string = '';
  @Trace @Nested(() => Sheet) plan: Sheet = new Sheet();
  @Trace version: number = 0;
}
