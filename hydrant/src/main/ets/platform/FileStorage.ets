import { BusinessError } from '@kit.BasicServicesKit';
import { fileIo } from '@kit.CoreFileKit';
import { AccountStorage, StoredFile } from '../core/index';
import { writeBytes } from './kitFiles';

const NO_SUCH_FILE = 13900002;
const FILE_EXISTS = 13900015;
const UNFINISHED = '.part';

/** The unfinished files of this process. Any other was left by a crash. */
const beingWritten: Set<string> = new Set();

/** The kit's errors have a code; those thrown here have none. */
function plainError(error: BusinessError): Error {
  return new Error(error.code === undefined ? error.message : `${error.message} (${error.code})`);
}

function ignore(code: number, error: BusinessError): void {
  if (error.code !== code) {
    throw plainError(error);
  }
}

function withFile<T>(path: string, mode: number, work: (fd: number) => Promise<T>): Promise<T> {
  const use = async (): Promise<T> => {
    const file = await fileIo.open(path, mode);
    try {
      return await work(file.fd);
    } finally {
      await fileIo.close(file);
    }
  };
  return use();
}

/** An unfinished file would hold on to the room that the next write needs. */
function removeUnfinished(path: string): Promise<void> {
  return beingWritten.has(path) ? Promise.resolve() : fileIo.unlink(path).catch(() => {});
}

/** Files in the app's sandbox. */
export class FileStorage implements AccountStorage {
  private readonly root: string;
  private readonly folders: Set<string> = new Set();

  constructor(root: string) {
    this.root = root;
  }

  read(path: string): Promise<Uint8Array | undefined> {
    const reading = withFile(`${this.root}/${path}`, fileIo.OpenMode.READ_ONLY, async (fd: number): Promise<Uint8Array> => {
      const buffer = new ArrayBuffer((await fileIo.stat(fd)).size);
      const count = buffer.byteLength === 0 ? 0 : await fileIo.read(fd, buffer);
      if (count !== buffer.byteLength) {
        throw new Error(`Only ${count} of ${buffer.byteLength} bytes of ${path} were read`);
      }
      return new Uint8Array(buffer);
    });
    return reading.catch((error: BusinessError): undefined => {
      ignore(NO_SUCH_FILE, error);
      return undefined;
    });
  }

  async write(path: string, bytes: Uint8Array): Promise<void> {
    const target = `${this.root}/${path}`;
    const unfinished = target + UNFINISHED;
    const mode = fileIo.OpenMode.WRITE_ONLY | fileIo.OpenMode.CREATE | fileIo.OpenMode.TRUNC;
    beingWritten.add(unfinished);
    try {
      await this.makeFolder(target.slice(0, target.lastIndexOf('/')));
      await withFile(unfinished, mode, async (fd: number): Promise<void> => {
        // On a disk that fills up, a write reports fewer bytes instead of an error.
        if (bytes.length > 0 && await writeBytes(fd, bytes) !== bytes.length) {
          throw new Error('No space left on device');
        }
        // Renaming does not flush, so a power cut could leave an empty file under the final name.
        await fileIo.fsync(fd);
      });
      await fileIo.rename(unfinished, target);
      beingWritten.delete(unfinished);
    } catch (error) {
      beingWritten.delete(unfinished);
      await removeUnfinished(unfinished);
      throw plainError(error as BusinessError);
    }
  }

  remove(path: string): Promise<void> {
    return fileIo.unlink(`${this.root}/${path}`).catch((error: BusinessError) => ignore(NO_SUCH_FILE, error));
  }

  async list(folder: string): Promise<StoredFile[]> {
    const path = `${this.root}/${folder}`;
    let names: string[];
    try {
      names = await fileIo.access(path) ? await fileIo.listFile(path) : [];
    } catch (error) {
      throw plainError(error as BusinessError);
    }
    const files: StoredFile[] = [];
    await Promise.all(names.map(async (name: string) => {
      if (name.endsWith(UNFINISHED)) {
        await removeUnfinished(`${path}/${name}`);
        return;
      }
      try {
        const stat = await fileIo.stat(`${path}/${name}`);
        files.push({ name: name, size: stat.size, writtenAt: stat.mtime * 1000 });
      } catch (error) {
        ignore(NO_SUCH_FILE, error as BusinessError);
      }
    }));
    return files;
  }

  private async makeFolder(path: string): Promise<void> {
    if (!this.folders.has(path)) {
      await fileIo.mkdir(path, true).catch((error: BusinessError) => ignore(FILE_EXISTS, error));
      this.folders.add(path);
    }
  }
}
