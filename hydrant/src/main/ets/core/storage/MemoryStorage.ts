import type { AccountStorage, StoredFile } from './AccountStorage';

/** Storage that lasts as long as the object: for samples, the previewer and tests. */
export class MemoryStorage implements AccountStorage {
  private readonly files = new Map<string, { bytes: Uint8Array; writtenAt: number }>();

  async read(path: string): Promise<Uint8Array | undefined> {
    return this.files.get(path)?.bytes;
  }

  async write(path: string, bytes: Uint8Array): Promise<void> {
    this.files.set(path, { bytes, writtenAt: Date.now() });
  }

  async remove(path: string): Promise<void> {
    this.files.delete(path);
  }

  async list(folder: string): Promise<StoredFile[]> {
    return [...this.files].flatMap(([path, { bytes, writtenAt }]) => {
      return path.startsWith(`${folder}/`) ? { name: path.slice(folder.length + 1), size: bytes.length, writtenAt } : [];
    });
  }
}
