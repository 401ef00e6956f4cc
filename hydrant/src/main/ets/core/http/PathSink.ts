import { say } from '../language';
import { type FileAccess, type OpenFile, platform } from '../platform';
import { ApiErrorKind } from './ApiErrorKind';
import { concat } from './bytes';
import { sizeText } from './faults';
import type { FileSink } from './FileSink';
import { HttpFailure } from './HttpFailure';

const LARGEST_BACKLOG = 64 * 1024 * 1024;
const CHUNKS_IN_A_WRITE = 64;

/** Writes beside the file, so that a failed download leaves an earlier one as it was. */
export class PathSink implements FileSink {
  private part: PartFile | undefined;

  constructor(private readonly path: string) {}

  begin(): void {
    void this.discard();
    this.part = new PartFile(this.path);
  }

  write(chunk: Uint8Array): void {
    this.part?.append(chunk);
  }

  async commit(): Promise<void> {
    await this.part?.finish();
  }

  async discard(): Promise<void> {
    const { part } = this;
    this.part = undefined;
    await part?.remove();
  }
}

/**
 * The bytes of one attempt. The device cannot slow a download down. If each chunk were written before the next is
 * taken, the rest would pile up inside the kit, unseen. So they wait here, where they can be counted.
 */
class PartFile {
  private static count = 0;
  private readonly path: string;
  private readonly file: OpenFile;
  private closed = false;
  private waiting: Uint8Array[] = [];
  private backlog = 0;
  private writing: Promise<void> | undefined;
  private failure: unknown;

  constructor(private readonly target: string) {
    // Two downloads to one path must not write into each other.
    this.path = `${target}.${++PartFile.count}.part`;
    this.file = files().create(this.path);
  }

  append(chunk: Uint8Array): void {
    if (this.failure) throw this.failure;
    if (this.backlog > LARGEST_BACKLOG) {
      const size = sizeText(LARGEST_BACKLOG);
      throw new Error(say(`the storage is slower than the network, and ${size} were waiting`, `存储比网络慢，已有 ${size} 等待写入`));
    }
    // A transport may fill the same buffer again.
    this.waiting.push(new Uint8Array(chunk));
    this.backlog += chunk.length;
    this.writing ??= this.drain();
  }

  async finish(): Promise<void> {
    await this.writing;
    if (this.failure) throw this.failure;
    // Renaming does not flush, so a power cut could leave an empty file under the final name.
    await this.file.flush();
    this.close();
    files().rename(this.path, this.target);
  }

  /** Never rejects: the failure that led here is the one to report. */
  async remove(): Promise<void> {
    this.waiting = [];
    // A descriptor that is closed under a write may by then be another file's.
    await this.writing;
    for (const step of [(): void => this.close(), (): void => files().remove(this.path)]) {
      try {
        step();
      } catch {
        // The next step may still work.
      }
    }
  }

  private async drain(): Promise<void> {
    // Chunks that come in one turn go into one write.
    await Promise.resolve();
    try {
      while (this.waiting.length > 0) {
        const bytes = concat(this.waiting.splice(0, CHUNKS_IN_A_WRITE));
        // On a disk that fills up, a write reports fewer bytes instead of an error.
        if (await this.file.write(bytes) !== bytes.length) throw new Error(say('No space left on device', '存储空间不足'));
        this.backlog -= bytes.length;
      }
    } catch (thrown) {
      this.failure = thrown;
    }
    this.writing = undefined;
  }

  private close(): void {
    if (this.closed) return;
    this.closed = true;
    this.file.close();
  }
}

function files(): FileAccess {
  const access = platform.files();
  if (access) return access;
  throw new HttpFailure(ApiErrorKind.Unsupported, say(
    'There is no file system here. Give download a FileSink.', '当前环境没有文件系统。请给 download 传入 FileSink。',
  ));
}
