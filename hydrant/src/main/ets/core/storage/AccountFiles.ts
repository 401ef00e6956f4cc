import { parseJson } from '../json/index';
import type { Dict } from '../json/values';
import { Listeners } from '../Listeners';
import type { AccountStorage, StoredFile } from './AccountStorage';
import { type Frame, nameFor, NewerFormatError, pack, unpack } from './frame';

export type Folder = 'reads' | 'edits';

/** A stored file that could not be used. It is kept, and the account goes on without it. */
export interface SetAsideFile {
  /** Where it is now, within the storage. */
  path: string;
  /** `newer`: a later release wrote it. `unreadable`: the storage failed, and it is tried again at the next start. */
  reason: 'damaged' | 'newer' | 'unreadable';
  /** It may hold edits that were never sent. Otherwise it was a copy of what the server has. */
  heldEdits: boolean;
}

type Parser<T> = (frame: Frame) => T | Promise<T>;

const ASIDE_NAME = /^(damaged|newer)-(reads|edits)-/;

const ROOT = 'hydrant';

/** The name under which a user's data on a server is stored. */
export function ownerOf(baseUrl: string, user: string): string {
  return JSON.stringify([baseUrl.replace(/\/+$/, ''), user]);
}

/** `undefined` if the owner is another user. */
export function baseUrlOf(owner: string, user: string): string | undefined {
  const [baseUrl, name] = parseJson(owner) as string[];
  return name === user ? baseUrl : undefined;
}

/** One account's files. Each names its owner and format, and the work on a folder is done in the order of the calls. */
export class AccountFiles {
  /** Replaced, never changed. */
  setAside: SetAsideFile[] = [];
  /** Called when `setAside` is replaced. */
  readonly reports = new Listeners();
  private readonly root: string;
  private readonly queues = { 'reads': Promise.resolve(), 'edits': Promise.resolve() };

  constructor(private readonly storage: AccountStorage, private readonly owner: string) {
    this.root = `${ROOT}/${nameFor(owner)}`;
  }

  /** Every owner that has a file of edits. A folder's name is a digest, so the name is read from a file in it. */
  static async owners(storage: AccountStorage): Promise<string[]> {
    const owners: string[] = [];
    for (const folder of new Set((await storage.list(ROOT)).map(({ name }) => name.split('/', 1)[0]))) {
      const edits = `${ROOT}/${folder}/edits`;
      for (const { name } of (await storage.list(edits)).sort((a, b) => a.size - b.size)) {
        const frame = await storage.read(`${edits}/${name}`).then((bytes) => bytes && unpack(bytes)).catch(() => undefined);
        const owner = frame?.head['owner'];
        if (typeof owner !== 'string') continue;
        owners.push(owner);
        break;
      }
    }
    return owners;
  }

  /** Reports again what earlier runs set aside, until it is dismissed. */
  async open(): Promise<void> {
    for (const { name } of await this.storage.list(`${this.root}/aside`).catch(() => [])) {
      const [, reason, folder] = ASIDE_NAME.exec(name) ?? [];
      if (reason !== undefined) {
        this.report(`${this.root}/aside/${name}`, reason as SetAsideFile['reason'], folder);
      }
    }
  }

  list(folder: Folder): Promise<StoredFile[]> {
    return this.storage.list(`${this.root}/${folder}`).catch(() => {
      this.report(`${this.root}/${folder}`, 'unreadable', folder);
      return [];
    });
  }

  /** Never rejects. A file is set aside if `parse` throws. */
  async read<T>(folder: Folder, name: string, parse: Parser<T>): Promise<T | undefined> {
    const path = this.pathOf(folder, name);
    await this.queues[folder];
    try {
      const bytes = await this.storage.read(path);
      return bytes && await this.examine(folder, name, bytes, parse);
    } catch {
      this.report(path, 'unreadable', folder);
      return undefined;
    }
  }

  write(folder: Folder, name: string, head: Dict, content: Uint8Array): Promise<void> {
    const packing = pack({ 'owner': this.owner, ...head }, content);
    // It may fail before its turn, and is reported then.
    packing.catch(() => undefined);
    return this.inTurn(folder, async () => this.storage.write(this.pathOf(folder, name), await packing));
  }

  remove(folder: Folder, name: string): Promise<void> {
    return this.inTurn(folder, () => this.storage.remove(this.pathOf(folder, name)));
  }

  /** Ends the reports. The files move on to the folder `dismissed`. */
  async dismiss(): Promise<void> {
    const files = this.setAside.filter(({ reason }) => reason !== 'unreadable');
    this.setAside = [];
    this.reports.call();
    for (const { path } of files) {
      const bytes = await this.storage.read(path);
      if (bytes !== undefined) {
        await this.move(path, path.replace('/aside/', '/dismissed/'), bytes);
      }
    }
  }

  /** Resolves when all the work asked for so far is done. */
  async settle(): Promise<void> {
    await Promise.all(Object.values(this.queues));
  }

  private async examine<T>(folder: Folder, name: string, bytes: Uint8Array, parse: Parser<T>): Promise<T | undefined> {
    try {
      const frame = await unpack(bytes);
      // Two owners whose names give the same digest would share a folder.
      return frame.head['owner'] === this.owner ? await parse(frame) : undefined;
    } catch (error) {
      const reason = error instanceof NewerFormatError ? 'newer' : 'damaged';
      const aside = `${this.root}/aside/${reason}-${folder}-${Date.now()}-${name}`;
      await this.inTurn(folder, () => this.move(this.pathOf(folder, name), aside, bytes));
      this.report(aside, reason, folder);
      return undefined;
    }
  }

  private async move(from: string, to: string, bytes: Uint8Array): Promise<void> {
    await this.storage.write(to, bytes);
    await this.storage.remove(from);
  }

  private report(path: string, reason: SetAsideFile['reason'], folder: string): void {
    if (!this.setAside.some((file) => file.path === path)) {
      this.setAside = [...this.setAside, { path, reason, heldEdits: folder === 'edits' }];
      this.reports.call();
    }
  }

  private inTurn(folder: Folder, work: () => Promise<void>): Promise<void> {
    const done = this.queues[folder].then(work);
    this.queues[folder] = done.catch(() => undefined);
    return done;
  }

  private pathOf(folder: Folder, name: string): string {
    return `${this.root}/${folder}/${name}`;
  }
}
