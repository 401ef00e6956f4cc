import { isPlain } from '../../json/values';
import type { Remembered } from '../../records/Remembered';
import type { Versions } from '../../records/tags';
import type { UnsentBytes } from '../../records/Writes';
import type { AccountFiles } from '../../storage/AccountFiles';
import type { Clock } from '../../storage/Clock';
import type { Edit, StoredRequest } from '../Edit';
import type { EditQueue } from '../EditQueue';
import { QUEUE_HEAD, readQueue, writeQueue } from './queueFormat';

const QUEUE = '.record';
const BYTES = '.bytes';
// A process may hold only so many open files.
const FILES_AT_ONCE = 32;

/** After a restart it matters how often these have arrived, and with which base. Any other is taken to have. */
function storesArrivals({ action, harmful, replaces }: Edit): boolean {
  return action === 'update' || harmful || replaces !== undefined;
}

/** The files of an account's edits: one for each queue, and one for each body that is not JSON, written once. */
export class QueueFiles {
  /** The latest save of each queue, while it is under way or has failed. */
  private readonly saves = new Map<EditQueue, Promise<void>>();
  /** A body stays in memory only while something shows or sends it. */
  private readonly loaded = new WeakMap<Edit, WeakRef<Uint8Array>>();
  // eslint-disable-next-line engine/weak-map -- The values are text.
  private readonly loads = new WeakMap<Edit, 'reading' | 'lost'>();

  /** @param remembered Takes over the record of a queue that has ended. */
  constructor(
    private readonly files: AccountFiles,
    private readonly clock: Clock,
    private readonly versions: Versions,
    private readonly remembered?: Remembered,
    private readonly keepAwake = (work: Promise<void>): Promise<void> => work,
  ) {}

  async load(): Promise<EditQueue[]> {
    const stored = await this.files.list('edits');
    this.remembered?.open(stored);
    const names = stored.map(({ name }) => name).filter((name) => name.endsWith(QUEUE));
    const queues: EditQueue[] = [];
    for (let start = 0; start < names.length; start += FILES_AT_ONCE) {
      const loaded = await Promise.all(names.slice(start, start + FILES_AT_ONCE).map((name) => this.loadQueue(name)));
      loaded.forEach((queue) => queue && queues.push(queue));
    }
    const replaced = new Set(queues.flatMap(({ oldFiles }) => oldFiles));
    this.remove(names.filter((name) => replaced.has(name))).catch(() => undefined);
    return queues.filter(({ file }) => !replaced.has(file as string));
  }

  /**
   * Stores a queue as it is, and only then removes the bytes of `ended`. If it fails, `stored` tries again.
   *
   * @param hasGrown It then gets a new file. A second account on this storage may have read the old one, and may
   * replace or remove that; so it never holds an edit which that account does not know.
   */
  save(queue: EditQueue, ended: Edit[] = [], hasGrown: boolean = false): Promise<void> {
    if (hasGrown || queue.file === undefined) {
      if (queue.file !== undefined) queue.oldFiles.push(queue.file);
      queue.file = this.newName(QUEUE);
    }
    const saving = this.keepAwake(queue.isOver ? this.close(queue) : this.write(queue));
    this.saves.set(queue, saving);
    saving.then(() => {
      if (this.saves.get(queue) === saving) this.saves.delete(queue);
      return this.remove(ended.flatMap(({ file }) => file ?? []));
    }).catch(() => undefined);
    return saving;
  }

  /** Removes the file of a queue that is over, once its record is among the remembered ones. */
  retire({ entry, file, oldFiles }: EditQueue): void {
    const names = [...oldFiles, file as string];
    this.remembered?.save(entry.collection, () => this.remove(names).catch(() => undefined));
  }

  /** Resolves once the queue's latest state is durable. */
  async stored(queue: EditQueue): Promise<void> {
    await this.saves.get(queue)?.catch(() => this.save(queue));
  }

  /** Call it before a write goes out, and with -1 if it turns out not to have arrived. */
  async countArrival(queue: EditQueue, edit: Edit, step: 1 | -1): Promise<void> {
    edit.arrivals += step;
    if (!storesArrivals(edit)) return;
    await this.save(queue).catch((cause) => {
      if (step === -1) return;
      edit.arrivals--;
      throw cause;
    });
  }

  async saveBytes(edit: Edit): Promise<void> {
    const { bytes } = edit;
    if (bytes === undefined) return;
    await this.files.write('edits', (edit.file ??= this.newName(BYTES)), {}, bytes);
    this.loaded.set(edit, new WeakRef(bytes));
    edit.bytes = undefined;
  }

  /** Gives an edit a body that was made again. A form keeps its stored files for as long as it keeps its fields. */
  async takeBody(edit: Edit, request: StoredRequest, bytes: Uint8Array | undefined): Promise<void> {
    const countOf = ({ json }: StoredRequest): number | undefined => (json as unknown[] | undefined)?.length;
    const keepsFile = Boolean(edit.file) && Array.isArray(request.json) && countOf(request) === countOf(edit.request);
    edit.request = bytes !== undefined && keepsFile ? { ...request, contentType: edit.request.contentType } : request;
    if (isPlain(request.json)) edit.file = undefined;
    if (bytes === undefined || keepsFile) return;
    edit.bytes = bytes;
    await this.saveBytes(edit);
  }

  /** `undefined` if the edit has none, or their file cannot be read. */
  async bytesOf(edit: Edit): Promise<Uint8Array | undefined> {
    const { file } = edit;
    const inMemory = edit.bytes ?? this.loaded.get(edit)?.deref();
    if (inMemory !== undefined || file === undefined) return inMemory;
    const bytes = await this.files.read('edits', file, ({ content }) => content);
    if (bytes !== undefined) this.loaded.set(edit, new WeakRef(bytes));
    return bytes;
  }

  /** @param onRead Called when it is worth asking again. */
  bytesToShow(edit: Edit, onRead: () => void): UnsentBytes {
    const bytes = edit.bytes ?? this.loaded.get(edit)?.deref();
    if (bytes !== undefined || edit.file === undefined || this.loads.get(edit) === 'lost') return { bytes };
    if (!this.loads.has(edit)) {
      this.loads.set(edit, 'reading');
      void this.bytesOf(edit).then((read) => {
        if (read === undefined) this.loads.set(edit, 'lost');
        else this.loads.delete(edit);
        onRead();
      });
    }
    return { reading: true };
  }

  private async write(queue: EditQueue): Promise<void> {
    const old = [...queue.oldFiles];
    await this.files.write('edits', queue.file as string, QUEUE_HEAD, writeQueue(queue));
    const forget = (): unknown => (queue.oldFiles = queue.oldFiles.filter((name) => !old.includes(name)));
    this.remove(old).then(forget, () => undefined);
  }

  /** The file is written once more, without edits, since the record is remembered only after a pause. */
  private async close(queue: EditQueue): Promise<void> {
    const names = [...queue.oldFiles, queue.file as string];
    if (this.remembered === undefined || queue.entry.savedAt === 0) return this.remove(names);
    const writing = this.write(queue);
    this.retire(queue);
    // On a full disk it goes at once, or its edits would be sent again.
    await writing.catch(() => this.remove(names));
  }

  private async remove(names: string[]): Promise<void> {
    await Promise.all(names.map((name) => this.files.remove('edits', name)));
  }

  /** Unlike that of any file that is there, even one that is unreadable or another account's. */
  private newName(ending: string): string {
    return `${this.clock.next()}-${Math.floor(Math.random() * 2 ** 30).toString(36)}${ending}`;
  }

  private async loadQueue(name: string): Promise<EditQueue | undefined> {
    const queue = await this.files.read('edits', name, (frame) => readQueue(frame, this.versions));
    if (queue === undefined) return undefined;
    queue.file = name;
    this.clock.pass(queue.entry.stamp);
    for (const edit of queue.edits) {
      this.clock.pass(edit.stamp);
      if (!storesArrivals(edit)) edit.arrivals = 1;
    }
    return queue;
  }
}
