import { isWithin, recordPath } from '../query/paths';
import type { Clock } from '../storage/Clock';
import { nameFor } from '../storage/frame';
import type { Shelf } from '../storage/Shelf';
import type { Edit, Protocol } from './Edit';
import { Lane } from './Lane';
import { readLane, writeLane } from './laneFormat';

const LANE = '.record';
const BYTES = '.bytes';
const MAX_FINISHED_LANES = 1000;
// A process may hold only so many open files.
const FILES_AT_ONCE = 32;

/** All the lanes of an account, and their files. */
export class Lanes {
  private readonly byPath = new Map<string, Lane>();
  /** The paths of records that had a provisional id, and their paths now. */
  private readonly moves = new Map<string, string>();
  private readonly saves = new WeakMap<Lane, Promise<void>>();

  constructor(private readonly shelf: Shelf, private readonly clock: Clock) {}

  async load(): Promise<void> {
    const names = (await this.shelf.list('edits')).map(({ name }) => name).filter((name) => name.endsWith(LANE));
    for (let start = 0; start < names.length; start += FILES_AT_ONCE) {
      await Promise.all(names.slice(start, start + FILES_AT_ONCE).map((name) => this.loadLane(name)));
    }
    this.trim(MAX_FINISHED_LANES).forEach((lane) => this.byPath.delete(lane.path));
  }

  /** Removes the files of all but the newest lanes that have no edits left, and returns those lanes. */
  trim(kept: number): Lane[] {
    const finished = this.all().filter((lane) => lane.edits.length === 0);
    const oldest = finished.sort((a, b) => (b.last?.stamp ?? 0) - (a.last?.stamp ?? 0)).slice(kept);
    oldest.forEach((lane) => this.shelf.remove('edits', lane.file).catch(() => undefined));
    return oldest;
  }

  all(): Lane[] {
    return [...this.byPath.values()];
  }

  /** Those with edits. */
  busy(): Lane[] {
    return this.all().filter((lane) => lane.edits.length > 0);
  }

  at(path: string): Lane | undefined {
    return this.byPath.get(path);
  }

  obtain(collection: string, id: string, protocol: Protocol): Lane {
    const path = recordPath(collection, id);
    // With a stamp in its name, a new lane cannot overwrite a file that was unreadable at this start.
    const lane = this.at(path) ?? new Lane(`${nameFor(path)}-${this.clock.next()}${LANE}`, collection, id, protocol);
    lane.protocol = protocol;
    this.byPath.set(path, lane);
    return lane;
  }

  /** Whether the server cannot have `path` yet, since it is within a record that waits to be created. */
  isUnborn(path: string): boolean {
    return this.around(path).some((lane) => lane.creation !== undefined);
  }

  /** The lanes of the records that `path` is within. */
  around(path: string): Lane[] {
    const segments = path.split('/');
    return segments.flatMap((_, index) => this.at(segments.slice(0, index + 1).join('/')) ?? []);
  }

  /** `path`, with each provisional id in it replaced by the server's. */
  resolve(path: string): string {
    let resolved = path;
    this.moves.forEach((to, from) => {
      if (isWithin(resolved.split('?', 1)[0], from)) resolved = to + resolved.slice(from.length);
    });
    return resolved;
  }

  /** Gives a lane the id that the server made. The lanes within it move along, and are stored. */
  rename(lane: Lane, id: string): void {
    const from = lane.path;
    this.moves.set(from, recordPath(lane.collection, id));
    for (const each of this.all().filter(({ path }) => isWithin(path, from))) {
      this.byPath.delete(each.path);
      each.collection = this.resolve(each.collection);
      each.id = each === lane ? id : each.id;
      each.edits.forEach((edit) => (edit.invalidates = edit.invalidates.map((path) => this.resolve(path))));
      this.byPath.set(each.path, each);
      if (each !== lane) void this.save(each);
    }
  }

  /** Stores the lane as it is now. A failure need not be handled: `stored` tries again. */
  save(lane: Lane): Promise<void> {
    const empty = lane.edits.length === 0 && lane.last === undefined;
    const saving = empty ? this.shelf.remove('edits', lane.file) : this.shelf.write('edits', lane.file, {}, writeLane(lane));
    saving.catch(() => undefined);
    this.saves.set(lane, saving);
    return saving;
  }

  /** Resolves once the lane's latest state is durable. */
  async stored(lane: Lane): Promise<void> {
    await this.saves.get(lane)?.catch(() => this.save(lane));
  }

  async saveBytes(edit: Edit): Promise<void> {
    if (edit.bytes !== undefined) {
      edit.file = `${edit.stamp}${BYTES}`;
      await this.shelf.write('edits', edit.file, {}, edit.bytes);
    }
  }

  /** Stores a lane that has lost edits, and only then removes their bytes. */
  saveWithout(lane: Lane, ended: Edit[]): Promise<void> {
    const saving = this.save(lane);
    const files = ended.flatMap(({ file }) => file ?? []);
    saving.then(() => Promise.all(files.map((file) => this.shelf.remove('edits', file)))).catch(() => undefined);
    return saving;
  }

  private async loadLane(name: string): Promise<void> {
    const lane = await this.shelf.read('edits', name, ({ content }) => readLane(name, content));
    if (lane === undefined) return;
    for (const edit of lane.edits) {
      this.clock.pass(edit.stamp);
      if (edit.file !== undefined) edit.bytes = await this.shelf.read('edits', edit.file, ({ content }) => content);
    }
    this.clock.pass(lane.last?.stamp ?? 0);
    const twin = this.at(lane.path);
    this.byPath.set(lane.path, twin ?? lane);
    if (twin !== undefined) await this.join(twin, lane);
  }

  /** A record has two files if it was edited while the first was unreadable. */
  private async join(kept: Lane, other: Lane): Promise<void> {
    const edits = new Map([...other.edits, ...kept.edits].map((edit) => [edit.stamp, edit]));
    kept.edits = [...edits.values()].sort((a, b) => a.stamp - b.stamp);
    kept.last = (other.last?.stamp ?? 0) > (kept.last?.stamp ?? 0) ? other.last : kept.last;
    await this.save(kept).then(() => this.shelf.remove('edits', other.file)).catch(() => undefined);
  }
}
