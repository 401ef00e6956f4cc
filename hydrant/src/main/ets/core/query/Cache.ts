import { Listeners } from '../Listeners';
import { isWithin, plainPath } from '../records/paths';
import { type ReadRequest, singleRequest } from './ReadRequest';
import { type ReadNeeds, StoredRead } from './StoredRead';

const MAX_IDLE_READS = 32;
// A picture can be 20 MiB.
const MAX_IDLE_BYTE_READS = 2;
const MAX_STORED_READS = 2000;

/** The reads in use, and the last few that were. The rest are on disk only. */
export class Cache {
  /** Called when a query has merged a reply, which may have changed the models of others. */
  readonly merges = new Listeners();
  /** Least recently asked for first. */
  private readonly reads = new Map<string, StoredRead>();

  constructor(private readonly needs: ReadNeeds) {
    needs.writes.bytesSaved.add(({ path, bytes }) => this.read(singleRequest(path, {}, true)).replace(bytes));
    needs.writes.written.add(({ collections, paths, trees }) => {
      const roots = [...trees];
      this.invalidate((path) => collections.has(path) || paths.has(path) || roots.some((root) => isWithin(path, root)));
    });
  }

  read({ key, binary, address }: ReadRequest): StoredRead {
    const read = this.reads.get(key) ?? new StoredRead(this.needs, key, binary);
    read.paths.add(plainPath(address));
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

  /** Removes the oldest stored reads that are over the limits. */
  async trim(maxBytes: number): Promise<void> {
    const { files } = this.needs;
    const stored = (await files.list('reads')).sort((a, b) => b.writtenAt - a.writtenAt);
    let bytes = 0;
    const excess = stored.filter(({ size }, index) => (bytes += size) > maxBytes || index >= MAX_STORED_READS);
    await Promise.all(excess.map(({ name }) => files.remove('reads', name).catch(() => undefined)));
  }

  close(): void {
    this.reads.forEach((read) => read.abandon());
    this.reads.clear();
  }
}
