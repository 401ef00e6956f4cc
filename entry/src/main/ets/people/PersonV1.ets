import { Id, IsInt, Min, Nested } from 'hydrant';

@Observed
export class TestAV1 {
  str: string = '';
}

@Observed
export class PersonV1 {
  @Id() number: number = 0;
  @IsInt() @Min(0) age: number = 0;
  @Nested(() => TestAV1) testA: TestAV1 = new TestAV1();
}
