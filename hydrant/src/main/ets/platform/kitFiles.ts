import { fileIo } from '@kit.CoreFileKit';
import { bufferOf } from '../core/http/bytes';
import type { FileAccess } from '../core/platform';

/** The kit writes from a buffer's address on another thread, and does not keep the buffer from being collected. */
const beingWritten = new Set<{ buffer: ArrayBuffer }>();

/** Gives the count of bytes written. */
export const writeBytes = (descriptor: number, bytes: Uint8Array): Promise<number> => {
  const buffer = bufferOf(bytes);
  const writing = fileIo.write(descriptor, buffer);
  // In an object of its own, since two writes may share a buffer.
  const held = { buffer };
  beingWritten.add(held);
  return writing.finally(() => beingWritten.delete(held));
};

/** Files in the app's sandbox, for downloads. The core catches what these throw. */
export const kitFiles: FileAccess = {
  create: (path) => {
    // The descriptor lasts only as long as this object is held.
    const file = fileIo.openSync(path, fileIo.OpenMode.WRITE_ONLY | fileIo.OpenMode.CREATE | fileIo.OpenMode.TRUNC);
    return {
      write: (bytes) => writeBytes(file.fd, bytes),
      flush: () => fileIo.fsync(file.fd),
      close: () => fileIo.closeSync(file),
    };
  },
  rename: (from, to) => fileIo.renameSync(from, to),
  remove: (path) => fileIo.unlinkSync(path),
};
