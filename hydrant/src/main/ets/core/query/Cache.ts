import { Listeners } from '../Listeners';
import { isWithin, plainPath } from '../records/paths';
import type { StoredFile } from '../storage/index';
import { overLimits } from './readFiles';
import { type ReadRequest, singleRequest } from './ReadRequest';
import { type ReadNeeds, StoredRead } from './StoredRead';

const MAX_IDLE_READS = 32;
// A picture can be 20 MiB.
const MAX_IDLE_BYTE_READS = 2;

/** The reads in use, and the last few that were. The rest are on disk only. */
export class Cache {
  /** Called when a query has merged a reply, which may have changed the models of others. */
  readonly merges = new Listeners();
  /** Least recently asked for first. */
  private readonly reads = new Map<string, StoredRead>();
  private clearings = 0;
  private clearedAt = 0;

  constructor(private readonly needs: ReadNeeds) {
    needs.writes.bytesSaved.add(({ path, bytes }) => this.read(singleRequest(path, {}, true)).replace(bytes));
    needs.writes.written.add(({ collections, paths, trees }) => {
      const roots = [...trees];
      this.invalidate((path) => collections.has(path) || paths.has(path) || roots.some((root) => isWithin(path, root)));
    });
  }

  read(request: ReadRequest): StoredRead {
    const { key, binary, address } = request;
    const read = this.reads.get(key) ?? new StoredRead(this.needs, request, (stamp) => this.mayStore(stamp));
    read.paths.add(plainPath(address));
    if (request.keepIfGone) read.keepIfGone = true;
    this.reads.delete(key);
    const idle = [...this.reads.values()].filter((each) => each.changes.size === 0 && each.binary === binary);
    idle.slice(0, -(binary ? MAX_IDLE_BYTE_READS : MAX_IDLE_READS)).forEach((each) => this.reads.delete(each.key));
    this.reads.set(key, read);
    return read;
  }

  invalidate(matches: (path: string) => boolean): void {
    const reads = [...this.reads.values()].filter((read) => [...read.paths].some(matches));
    reads.forEach((read) => read.expire());
    reads.forEach((read) => read.invalidations.call());
  }

  /** Removes the stored reads that are over the limits. */
  async trim(maxBytes: number): Promise<void> {
    await this.remove(overLimits(await this.needs.files.list('reads'), maxBytes));
  }

  /** Removes every stored read. The reply to a request that went out before the end of this is not stored. */
  async clear(): Promise<void> {
    const { files, clock } = this.needs;
    this.clearings++;
    this.reads.forEach((read) => read.forgetFile());
    await files.settle();
    await this.remove(await files.list('reads'));
    this.clearings--;
    this.clearedAt = clock.next();
  }

  close(): void {
    this.reads.forEach((read) => read.abandon());
    this.reads.clear();
  }

  private mayStore(stamp: number): boolean {
    return this.clearings === 0 && stamp > this.clearedAt;
  }

  private async remove(stored: StoredFile[]): Promise<void> {
    await Promise.all(stored.map(({ name }) => this.needs.files.remove('reads', name).catch(() => undefined)));
  }
}
