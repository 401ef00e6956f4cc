import { parseJson } from '../json/index';
import { toJson } from '../model/index';
import { platform } from '../platform';
import type { AccountFiles } from '../storage/AccountFiles';
import type { StoredFile } from '../storage/AccountStorage';
import type { Clock } from '../storage/Clock';
import { listOf, NUMBER, OBJECT } from '../storage/formats';
import { type Frame, nameFor, NewerFormatError } from '../storage/frame';
import type { Entry } from './Entry';
import type { Records } from './Records';
import { readEntry, writeEntry } from './stored';

const LAYOUT = 1;
const ENDING = '.known';
const MAX_RECORDS = 1000;
const MAX_COLLECTIONS = 200;
/** The least time between two writes of a file, in milliseconds. */
const PAUSE = 1000;
/** How far a burst of stamps may take the clock ahead of the time. */
const MAX_LEAD = 60_000;

function fileOf(collection: string): string {
  return nameFor(collection) + ENDING;
}

/**
 * Stores the records that were written or pushed, so that a stored list that is older still shows them. Each
 * collection has one file, which is read when the collection is first used.
 */
export class Remembered {
  /** The files that have not been read to their end, and their reading once it has begun. */
  private readonly unread = new Map<string, Promise<void> | undefined>();
  private readonly watchers = new Set<{ collection: string; shownAt: () => number }>();
  /** By collection, what is to be done once it has been stored. */
  private readonly unsaved = new Map<string, (() => void)[]>();
  private pause: ReturnType<typeof setTimeout> | undefined;
  private clearings = 0;
  private clearedAt = 0;
  private readonly startedAt: number;

  /** @param saving Resolves once `open` has been called. */
  constructor(
    private readonly records: Records,
    private readonly files: AccountFiles,
    private readonly clock: Clock,
    private saving: Promise<unknown>,
  ) {
    this.startedAt = clock.next();
  }

  /** @param stored The files in the folder of edits. */
  open(stored: StoredFile[]): void {
    const newest = stored.filter(({ name }) => name.endsWith(ENDING)).sort((a, b) => b.writtenAt - a.writtenAt);
    newest.splice(MAX_COLLECTIONS).forEach(({ name }) => this.files.remove('edits', name).catch(() => undefined));
    newest.forEach(({ name }) => this.unread.set(name, undefined));
  }

  isUnread(collection: string): boolean {
    return this.unread.size > 0 && this.unread.has(fileOf(collection));
  }

  async restore(collection: string): Promise<void> {
    if (!this.isUnread(collection)) return;
    const file = fileOf(collection);
    if (this.unread.get(file) === undefined) this.unread.set(file, this.read(file));
    await this.unread.get(file);
  }

  watch(collection: string, shownAt: () => number): () => void {
    const watcher = { collection, shownAt };
    this.watchers.add(watcher);
    void this.restore(collection);
    return () => void this.watchers.delete(watcher);
  }

  /** Stores a collection now, or after the pause if one was just stored. */
  save(collection: string, onSaved?: () => void): void {
    const waiting = this.unsaved.get(collection) ?? [];
    this.unsaved.set(collection, waiting);
    if (onSaved) waiting.push(onSaved);
    if (this.pause === undefined) this.saveAndPause();
  }

  /** Stores what waits for the end of the pause. Resolves when all is stored. */
  async flush(): Promise<void> {
    clearTimeout(this.pause);
    this.pause = undefined;
    for (const [collection, waiting] of this.unsaved) {
      const writing = this.saving.then(() => this.write(collection));
      this.saving = writing.then(() => waiting.forEach((work) => work()), () => undefined);
    }
    this.unsaved.clear();
    await this.saving;
  }

  /** Removes the files while `alongside` runs. What is remembered before both have ended is never stored. */
  async clear(alongside: Promise<void>): Promise<void> {
    this.clearings++;
    try {
      await Promise.all([this.removeFiles(), alongside]);
    } finally {
      this.clearings--;
      this.clearedAt = this.clock.next();
    }
  }

  private async removeFiles(): Promise<void> {
    await this.flush();
    this.unread.clear();
    const stored = (await this.files.list('edits')).filter(({ name }) => name.endsWith(ENDING));
    await Promise.all(stored.map(({ name }) => this.files.remove('edits', name).catch(() => undefined)));
  }

  private saveAndPause(): void {
    const isIdle = this.unsaved.size === 0;
    void this.flush();
    if (!isIdle) this.pause = setTimeout(() => this.saveAndPause(), PAUSE);
  }

  private async read(file: string): Promise<void> {
    const { records } = this;
    for (const stored of await this.files.read('edits', file, (frame) => this.parse(frame)) ?? []) {
      this.clock.pass(stored.stamp);
      const entry = records.obtain(stored.collection, stored.id);
      entry.join(stored);
      records.show(entry);
    }
    this.unread.delete(file);
    records.announce();
  }

  private parse({ head, content }: Frame): Entry[] {
    if (NUMBER.read(head['layout']) > LAYOUT) throw new NewerFormatError(`It has layout ${head['layout']}`);
    // After the time was set back, its records would outrank the replies that are already on their way.
    const latest = NUMBER.read(head['stamp'] ?? 0) > this.startedAt + MAX_LEAD ? this.startedAt : Infinity;
    return listOf(OBJECT).read(parseJson(content)).map((json) => readEntry(json, this.records.versions, latest));
  }

  /** Keeps the newest records on disk, and in memory also those that an open list still needs. */
  private async write(collection: string): Promise<void> {
    await this.restore(collection);
    const newest = this.records.within(collection).filter(({ edits }) => !edits?.provisional);
    const older = newest.sort((a, b) => b.savedAt - a.savedAt).splice(MAX_RECORDS);
    const watchers = [...this.watchers].filter((each) => each.collection === collection);
    const shownAt = Math.min(...watchers.map((each) => each.shownAt()));
    older.filter(({ unsent, savedAt }) => !unsent && savedAt < shownAt).forEach((entry) => this.records.forget(entry));
    const json = newest.filter(({ savedAt }) => savedAt > this.clearedAt).map(writeEntry);
    if (json.length === 0 || this.clearings > 0) return;
    const head = { 'layout': LAYOUT, 'stamp': this.clock.next() };
    await this.files.write('edits', fileOf(collection), head, platform.encodeText(toJson(json)));
  }
}
