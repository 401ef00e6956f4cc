/** In ms. Hypium's own 5 seconds are too few for a test that holds and drags. */
export const UI_TEST_TIMEOUT = '90000';

/** Reads hypium's output. Hypium's own exit code says nothing: it is 0 when tests fail. */
export class Report {
  passed = 0;
  failed = 0;
  private finishedLists = 0;
  /** In the lists that have finished. */
  private failedBefore = 0;

  /** @param lists How many List.test.ets are run, each of which ends with a summary. */
  constructor(
    private readonly log: (line: string) => void,
    private readonly lists: number = 1,
  ) {}

  get succeeded(): boolean {
    return this.finished && this.failed === 0 && this.passed > 0;
  }

  private get finished(): boolean {
    return this.finishedLists >= this.lists;
  }

  read(text: string): void {
    const field = (name: string): string | undefined =>
      new RegExp(`^OHOS_REPORT_STATUS: ${name}=(.*)`, 'm').exec(text)?.[1];
    const code = /^OHOS_REPORT_STATUS_CODE: (0|-\d)/m.exec(text)?.[1];
    const summary = /Tests run: \d+, Failure: (\d+), Error: (\d+)/.exec(text);
    const name = `${field('class')}#${field('test')}`;
    if (code === '0') {
      this.passed++;
      this.log(`ok    ${name}`);
    } else if (code) {
      this.fail(`${name}\n      ${field('stack')}`);
    } else if (summary) {
      this.finishedLists++;
      this.failed = Math.max(this.failed, this.failedBefore + Number(summary[1]) + Number(summary[2]));
      this.failedBefore = this.failed;
    } else if (!text.includes('OHOS_REPORT')) {
      this.fail(text.trim());
    }
  }

  fail(reason: string): void {
    this.failed++;
    this.log(`FAIL  ${reason}`);
  }

  summary(): string {
    return `${this.finished ? '' : 'The run did not finish.\n'}${this.passed} passed, ${this.failed} failed`;
  }
}
