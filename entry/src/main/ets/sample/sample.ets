import { common } from '@kit.AbilityKit';
import { AccountStorage, HttpClient } from 'hydrant';
import { SampleFolder } from './SampleFolder';
import { SAMPLE_URL, SampleTransport } from './SampleTransport';

/** The built-in sample: its server, and the folder in which it and its account keep their data. */
export class Sample {
  readonly transport: SampleTransport = new SampleTransport();
  private context: common.UIAbilityContext | undefined = undefined;
  private folder: SampleFolder | undefined = undefined;

  /** Missing in the previewer, which has no files. */
  get storage(): AccountStorage | undefined {
    return this.folder?.storage;
  }

  client(): HttpClient {
    return new HttpClient(SAMPLE_URL, { transport: this.transport, maxAttempts: 1 });
  }

  open(context: common.UIAbilityContext): void {
    this.context = context;
    this.folder = new SampleFolder(context);
    this.transport.use(context.config.language, this.storage);
  }

  /** Removes all that was made in it, sent or not. Close its account first. */
  async clear(): Promise<void> {
    try {
      await this.folder?.clear();
    } finally {
      this.transport.use(this.context?.config.language, this.storage);
    }
  }
}

export const sample: Sample = new Sample();
