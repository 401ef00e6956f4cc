// Edits that the same user made under another base URL, which may be another name of the same server.
import { AccountFiles, baseUrlOf, ownerOf } from '../../storage/AccountFiles';
import type { AccountStorage } from '../../storage/AccountStorage';
import { EditQueue } from '../EditQueue';
import type { Outbox } from '../Outbox';
import { QueueFiles } from './QueueFiles';

export interface EditsElsewhere {
  baseUrl: string;
  /** Those that wait and those with a problem. */
  count: number;
}

export class Elsewhere {
  private adopting: Promise<void> = Promise.resolve();

  constructor(
    private readonly outbox: Outbox,
    private readonly storage: AccountStorage,
    private readonly baseUrl: string,
    private readonly user: string,
    /** Resolves when an account that is closing has stored its edits. */
    private readonly closed: (owner: string) => Promise<void> | undefined,
  ) {}

  async find(): Promise<EditsElsewhere[]> {
    const found: EditsElsewhere[] = [];
    for (const owner of await AccountFiles.owners(this.storage)) {
      const baseUrl = baseUrlOf(owner, this.user);
      if (baseUrl === undefined || owner === ownerOf(this.baseUrl, this.user)) continue;
      const { queues } = await this.open(baseUrl);
      const count = queues.reduce((sum, { edits }) => sum + edits.length, 0);
      if (count > 0) found.push({ baseUrl, count });
    }
    return found;
  }

  adopt(baseUrl: string): Promise<void> {
    const work = this.adopting.then(() => this.move(baseUrl));
    this.adopting = work.catch(() => undefined);
    return work;
  }

  /** Each queue is stored here before it is removed there. All join at once, so none is sent without its parent. */
  private async move(baseUrl: string): Promise<void> {
    const { files, queues, lifecycle } = this.outbox.parts;
    if (ownerOf(baseUrl, this.user) === ownerOf(this.baseUrl, this.user)) return;
    const there = await this.open(baseUrl);
    const olds = there.queues.filter(({ unsent, unnamed }) => unsent || unnamed);
    if (!olds.some(({ unsent }) => unsent)) return;
    const arrived: EditQueue[] = [];
    try {
      for (const old of olds) {
        lifecycle.ensureOpen();
        const queue = Object.assign(new EditQueue(old.entry), { provisional: old.provisional, unnamed: old.unnamed });
        for (const edit of old.edits) {
          const copy = { ...edit, bytes: await there.files.bytesOf(edit), file: undefined };
          if (edit.file !== undefined && copy.bytes === undefined) throw new Error(`${edit.file} could not be read`);
          await files.saveBytes(copy);
          queue.edits.push(copy);
        }
        queue.adopted = old.edits.map(({ key }) => key);
        await files.save(queue);
        arrived.push(queue);
        await there.files.save(Object.assign(new EditQueue(old.entry), { file: old.file }), old.edits);
        queue.adopted = [];
      }
    } finally {
      if (!lifecycle.closed) queues.include(arrived);
      this.outbox.changes.call();
      this.outbox.offer();
    }
  }

  /** The queues at another address, oldest first, without the edits that a move has brought here before a crash. */
  private async open(baseUrl: string): Promise<{ files: QueueFiles; queues: EditQueue[] }> {
    const { lifecycle, clock, records, queues: own } = this.outbox.parts;
    const owner = ownerOf(baseUrl, this.user);
    await Promise.all([lifecycle.ready, this.closed(owner)]);
    const files = new QueueFiles(new AccountFiles(this.storage, owner), clock, records.versions);
    const queues = await files.load();
    const adopted = new Set(own.all().flatMap((queue) => queue.adopted));
    for (const queue of queues) {
      const here = queue.edits.filter(({ key }) => adopted.has(key));
      queue.remove(here, 'dropped');
      if (here.length > 0) await files.save(queue, here);
    }
    return { files, queues: queues.sort((a, b) => (a.edits[0]?.stamp ?? 0) - (b.edits[0]?.stamp ?? 0)) };
  }
}
