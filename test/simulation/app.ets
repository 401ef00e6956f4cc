// The library, and a model for each kind of state and of id.
import { Id, IsOptional, Transform } from '../../hydrant/src/main/ets/core/index';

export * from '../../hydrant/src/main/ets/core/index';
export * from '../../hydrant/src/main/ets/state/index';
export { installPlatform } from '../../hydrant/src/main/ets/core/platform';

const fromCents = Transform((cents): number => cents.value / 100, { toClassOnly: true });
const toCents = Transform((price): number => Math.round(price.value * 100), { toPlainOnly: true });

class Fields {
  title: string = '';
  body: string = '';
  done: boolean = false;
  @fromCents @toCents price: number = 0;
  @IsOptional() assignee: string | null = null;
  @IsOptional() parentId: string | number | null = null;
  attributes: Map<string, Object> = new Map();
}

@Observed
export class Task extends Fields {
  @Id() id: string = '';
}

@Observed
export class NumberedTask extends Fields {
  @Id() id: number = 0;
}

@ObservedV2
class FieldsV2 {
  @Trace title: string = '';
  @Trace body: string = '';
  @Trace done: boolean = false;
  @fromCents @toCents @Trace price: number = 0;
  @IsOptional() @Trace assignee: string | null = null;
  @IsOptional() @Trace parentId: string | number | null = null;
  @Trace attributes: Map<string, Object> = new Map();
}

@ObservedV2
export class TaskV2 extends FieldsV2 {
  @Id() id: string = '';
}

@ObservedV2
export class NumberedTaskV2 extends FieldsV2 {
  @Id() id: number = 0;
}
