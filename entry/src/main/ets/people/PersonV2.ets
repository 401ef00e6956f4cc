import { Id, IsInt, Min, Nested } from 'hydrant';

@ObservedV2
export class TestAV2 {
  @Trace str: string = '';
}

@ObservedV2
export class PersonV2 {
  @Id() number: number = 0;
  @Trace @IsInt() @Min(0) age: number = 0;
  @Trace @Nested(() => TestAV2) testA: TestAV2 = new TestAV2();
}
